//! Writing a file whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::host;
use crate::input::printable;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {path}: {cause}")]
pub(crate) struct WriteError {
    path: String,
    cause: io::Error,
}

impl WriteError {
    pub(crate) fn is_closed_pipe(&self) -> bool {
        self.cause.kind() == io::ErrorKind::BrokenPipe
    }
}

impl From<WriteError> for io::Error {
    fn from(why: WriteError) -> Self {
        Self::new(why.cause.kind(), why.to_string())
    }
}

/// Whether writing `output` would change the file that is read as `input`, which is `-` for standard input.
pub(crate) fn overwrites(output: &Path, input: &Path) -> bool {
    // Opening a pipe would wait for its other end.
    let file = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input == Path::new("-") { Handle::stdin().ok() } else { file(input) };
    input.is_some() && input == file(output)
}

/// Whether two outputs lead to one place, where there may be no file yet.
pub(crate) fn collide(a: &Path, b: &Path) -> bool {
    let place = |path: &Path| {
        let target = follow_links(path).ok()??;
        Some(folder_of(&target).canonicalize().ok()?.join(target.file_name()?))
    };
    a == b || place(a).is_some_and(|a| Some(a) == place(b)) || overwrites(a, &Path::new(".").join(b))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Fills a file that has no name, then puts it in place. If anything fails or the process is ended, `path` is as it was,
/// and nothing is left beside it.
pub(crate) fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), WriteError> {
    replace(path, fill).map_err(|cause| WriteError { path: printable(&path.to_string_lossy()), cause })
}

/// Where `path` leads, whether or not a file is there, so that it is never a link that is replaced. `None` if it
/// leads to an open descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = path.parent().map(|folder| Path::new(".").join(folder)).unwrap_or_default();
        let holds_descriptors =
            |folder: PathBuf| folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd");
        if folder.canonicalize().is_ok_and(holds_descriptors) {
            return Ok(None);
        }
        let Ok(target) = fs::read_link(&path) else { return Ok(Some(path)) };
        path = folder.join(target);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Standard output or standard error, if it is this very file. Writing through it keeps its place in the file.
#[cfg(unix)]
fn standard_stream(file: &fs::Metadata) -> Option<fs::File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let is_it =
        |stream: &fs::File| stream.metadata().is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()));
    streams.into_iter().flatten().map(fs::File::from).find(is_it)
}

#[cfg(not(unix))]
fn standard_stream(_: &fs::Metadata) -> Option<fs::File> {
    None
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    if host::IS_A_BROWSER {
        let mut bytes = Vec::new();
        return fill(&mut bytes).and_then(|()| host::hand_over(path, bytes, None));
    }
    let fill_and_flush = |file: &fs::File| {
        let mut writer = BufWriter::new(file);
        fill(&mut writer).and_then(|()| writer.flush())
    };
    let (existing, destination) = (fs::metadata(path).ok(), follow_links(path)?);
    if let Some(stream) = existing.as_ref().and_then(standard_stream) {
        return fill_and_flush(&stream);
    }
    // An open descriptor, a device or a pipe is written to, not replaced.
    let Some(target) = destination.filter(|_| existing.as_ref().is_none_or(fs::Metadata::is_file)) else {
        return fill_and_flush(&fs::File::options().append(true).open(path)?);
    };
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let filled = tempfile::tempfile_in(folder_of(&target))?;
    fill_and_flush(&filled)?;
    filled.sync_all()?;
    let named =
        tempfile::Builder::new().prefix(".leash-").make_in(folder_of(&target), |name| give_name(&filled, name))?;
    if let Some(metadata) = existing {
        fs::set_permissions(named.path(), metadata.permissions())?;
    }
    // On Windows the standard library replaces a file that is open where that is allowed, and `persist` never does.
    fs::rename(named.path(), target).map_err(|why| match why.kind() {
        io::ErrorKind::PermissionDenied if cfg!(windows) => io::Error::new(why.kind(), "another program has it open"),
        _ => why,
    })
}

/// Where a file cannot be given a name, it is copied to one.
fn give_name(mut file: &fs::File, name: &Path) -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{AtFlags, CWD, linkat};
        let open = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file));
        if linkat(CWD, open, CWD, name, AtFlags::SYMLINK_FOLLOW).is_ok() {
            return Ok(());
        }
    }
    let mut copy = fs::File::create_new(name)?;
    let copied = file.rewind().and_then(|()| io::copy(&mut file, &mut copy)).and_then(|_| copy.sync_all());
    copied.inspect_err(|_| _ = fs::remove_file(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disk_that_fills_up_leaves_the_old_file_whole_and_no_litter() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept.json");
        write(&path, |out| out.write_all(b"old")).unwrap();
        let failure = write(&path, |out| out.write_all(&[b'x'; 100_000]).and(Err(io::ErrorKind::StorageFull.into())));
        assert!(failure.unwrap_err().to_string().contains("kept.json"));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_file_that_is_open_is_replaced_or_left_whole_with_the_reason() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("open.svg");
        fs::write(&path, "old").unwrap();
        let _viewer = fs::File::open(&path).unwrap();
        let outcome = write(&path, |out| out.write_all(b"new")).map_err(|why| why.to_string());
        assert!(outcome.as_ref().err().is_none_or(|why| cfg!(windows) && why.contains("has it open")), "{outcome:?}");
        assert_eq!(fs::read(&path).unwrap(), if outcome.is_ok() { b"new" } else { b"old" });
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn while_a_file_is_filled_there_is_nothing_to_leave_behind() {
        let folder = tempfile::tempdir().unwrap();
        let [path, plain] = ["new", "plain"].map(|name| folder.path().join(name));
        write(&path, |out| write!(out, "{}", fs::read_dir(folder.path())?.count())).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"0");
        fs::write(&plain, "").unwrap();
        assert_eq!(path.metadata().unwrap().permissions(), plain.metadata().unwrap().permissions());
    }
}
