//! Files in memory: those that were dropped on the page, and those that were saved from it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// Reading cannot be stopped, and this much takes about a second.
pub(crate) const MOST_BYTES: u64 = 32 << 20;
pub(crate) const MOST_BYTES_IN_WORDS: &str = "32 MiB in a browser";

pub(crate) struct Download {
    pub name: String,
    pub bytes: Vec<u8>,
    /// If it is to be a copy of the page, the name that the bytes have inside that.
    pub held_as: Option<String>,
}

thread_local! {
    static FILES: RefCell<HashMap<PathBuf, Rc<[u8]>>> = RefCell::default();
    static DOWNLOADS: RefCell<Vec<Download>> = RefCell::default();
}

pub(crate) fn keep(path: &Path, bytes: &[u8]) {
    FILES.with_borrow_mut(|files| files.insert(path.into(), bytes.into()));
}

pub(crate) fn open(path: &Path) -> io::Result<(impl Read, u64)> {
    let bytes = FILES.with_borrow(|files| files.get(path).cloned()).ok_or(io::ErrorKind::NotFound)?;
    Ok((Cursor::new(bytes.clone()), bytes.len() as u64))
}

pub(crate) fn is_a_file(path: &Path) -> bool {
    FILES.with_borrow(|files| files.contains_key(path))
}

/// Saves `bytes` as a download, by themselves or `held_as` a file in a copy of the page. A lesson can be added to.
pub(crate) fn hand_over(path: &Path, bytes: Vec<u8>, held_as: Option<&str>) -> io::Result<()> {
    let name = path.file_name().ok_or(io::ErrorKind::InvalidFilename)?.to_string_lossy().into();
    if held_as.is_none() {
        keep(path, &bytes);
    }
    DOWNLOADS.with_borrow_mut(|downloads| downloads.push(Download { name, bytes, held_as: held_as.map(Into::into) }));
    Ok(())
}

pub(crate) fn take_downloads() -> Vec<Download> {
    DOWNLOADS.take()
}
