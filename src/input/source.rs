//! Where bytes come from: a file or standard input, perhaps gzipped.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::GzDecoder;

use super::readers::npy;
use super::shared::error::Cause;
use super::{InputError, MOST_BYTES, printable};
use crate::host;

/// `FILE`, `FILE#name`, `FILE#2` or `-`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub pick: Option<String>,
}

impl Source {
    /// A `#` starts a pick only if the whole is not itself a file.
    pub(crate) fn parse(given: &Path) -> Self {
        let split = given.to_str().filter(|_| !given.exists()).and_then(|text| {
            let mut marks = text.rmatch_indices('#').map(|(at, _)| (&text[..at], &text[at + 1..]));
            marks.find(|(path, _)| *path == "-" || Path::new(path).exists())
        });
        match split {
            Some((path, pick)) => Self { path: path.into(), pick: Some(pick.to_owned()) },
            None => Self { path: given.to_owned(), pick: None },
        }
    }

    pub(crate) fn is_standard_input(&self) -> bool {
        self.path == Path::new("-")
    }

    /// The file as messages name it.
    pub(crate) fn label(&self) -> String {
        if self.is_standard_input() { "standard input".into() } else { printable(&self.path.to_string_lossy()) }
    }
}

/// The bytes of a source as they are stored.
pub(crate) fn load(source: &Source) -> Result<Vec<u8>, InputError> {
    let bytes = if source.is_standard_input() {
        read_limited(io::stdin().lock(), 0, Cause::Unreadable)
    } else {
        host::open(&source.path)
            .map_err(Cause::Unreadable)
            .and_then(|(file, size)| read_limited(file, size, Cause::Unreadable))
    };
    bytes.map_err(|cause| InputError::new(&source.label(), cause))
}

pub(super) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// Anything that expands more than real coordinates do is first measured and thrown away, so that a file past
/// the limit is refused without taking the memory.
pub(super) fn gunzip(bytes: &[u8]) -> Result<Vec<u8>, Cause> {
    let decoder = || Members(GzDecoder::new(bytes));
    let ordinary = (bytes.len() as u64 * 32).min(MOST_BYTES / 8);
    let start = read_limited(decoder().take(ordinary), 0, Cause::Gzip)?;
    if (start.len() as u64) < ordinary {
        return Ok(start);
    }
    drop(start);
    let size = io::copy(&mut decoder().take(MOST_BYTES + 1), &mut io::sink()).map_err(Cause::Gzip)?;
    read_limited(decoder(), size, Cause::Gzip)
}

/// The members of a gzip file, one after another. Tapes and some servers pad the last with zeros.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if count > 0 || buffer.is_empty() || rest.iter().all(|&byte| byte == 0) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

fn read_limited(mut reader: impl Read, expected: u64, failure: fn(io::Error) -> Cause) -> Result<Vec<u8>, Cause> {
    if expected > MOST_BYTES {
        return Err(Cause::TooLarge);
    }
    let mut bytes = Vec::new();
    reader.by_ref().take(npy::HEAD).read_to_end(&mut bytes).map_err(failure)?;
    npy::check_limits(&bytes)?;
    bytes.reserve_exact((expected as usize).saturating_sub(bytes.len()));
    reader.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() as u64 > MOST_BYTES { Err(Cause::TooLarge) } else { Ok(bytes) }
}
