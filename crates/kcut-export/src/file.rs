//! Writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

/// What writes a file's bytes.
pub type Content<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

/// How many links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

/// The hidden files that are being written, and will take the place of others.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Writes the file at `path`. If that fails, an earlier file there stays as it was.
///
/// A name for something that is already open, such as standard output, is written to and not replaced.
pub fn write(path: &Path, content: Content<'_>) -> io::Result<()> {
    if let Some(file) = replaced_file(path) {
        replace(&file, content)
    } else if is_same_file(path, Handle::stdout) {
        buffered(io::stdout().lock(), content)
    } else if is_same_file(path, Handle::stderr) {
        buffered(io::stderr(), content)
    } else {
        buffered(File::options().append(true).open(path)?, content)
    }
}

/// Fails now if [`write()`] would not be allowed to replace the file at `path`.
pub fn check_writable(path: &Path) -> io::Result<()> {
    let Some(file) = replaced_file(path) else { return Ok(()) };
    permissions_to_keep(&file)?;
    tempfile::tempfile_in(folder(&file)).map(drop).map_err(|error| error.kind().into())
}

/// The plain file that `path` leads to. `None` for a device, a pipe or something that is already open.
fn replaced_file(path: &Path) -> Option<PathBuf> {
    let mut links = chain_of_links(path);
    let is_open = is_same_file(path, Handle::stdout)
        || is_same_file(path, Handle::stderr)
        || links.iter().any(|link| is_descriptor(link));
    links.pop().filter(|_| !is_open && (path.is_file() || !path.exists()))
}

/// Those of an earlier file at `path`. Fails if they forbid writing.
fn permissions_to_keep(path: &Path) -> io::Result<Option<Permissions>> {
    match fs::metadata(path).ok().map(|old| old.permissions()) {
        Some(permissions) if permissions.readonly() => Err(ErrorKind::PermissionDenied.into()),
        permissions => Ok(permissions),
    }
}

/// Whether `path` is the file that `input` names, or with `None` the one on standard input.
pub fn is_input(path: &Path, input: Option<&Path>) -> bool {
    match input {
        Some(input) => input.is_file() && is_same_file(path, || Handle::from_path(input)),
        None => is_same_file(path, Handle::stdin),
    }
}

/// Removes the files that are half written, and runs `end` before any other can be begun or finished.
pub fn discard_drafts(end: impl FnOnce()) {
    let drafts = drafts();
    drafts.iter().for_each(|draft| _ = fs::remove_file(draft));
    end();
}

/// Writes through a buffer, and flushes it.
pub fn buffered(sink: impl Write, content: Content<'_>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    content(&mut out).and_then(|()| out.flush())
}

/// The folder that a file lies in.
pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Only plain files are compared, since opening a pipe would wait for its other end.
fn is_same_file(path: &Path, other: impl FnOnce() -> io::Result<Handle>) -> bool {
    path.is_file()
        && Handle::from_path(path).is_ok_and(|own| other().is_ok_and(|other| own == other))
}

/// The path, what it links to, and so on.
fn chain_of_links(path: &Path) -> Vec<PathBuf> {
    let target = |link: &PathBuf| Some(folder(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), target).take(MAX_LINKS).collect()
}

/// Whether this is the system's name for one of a process's open files.
fn is_descriptor(path: &Path) -> bool {
    folder(path).canonicalize().is_ok_and(|folder| {
        folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
    })
}

/// Writes beside `path` and renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, content: Content<'_>) -> io::Result<()> {
    let create = |name: &Path| {
        let mut drafts = drafts();
        File::create_new(name).inspect(|_| drafts.push(name.into()))
    };
    let mut draft = tempfile::Builder::new().prefix(".kcut").make_in(folder(path), create)?;
    let filled = fill(draft.as_file_mut(), path, content);

    let mut drafts = drafts();
    drafts.retain(|name| name != draft.path());
    match filled {
        Ok(()) => draft.persist(path).map(drop).map_err(|failed| failed.error),
        Err(error) => draft.close().and(Err(error)),
    }
}

fn fill(draft: &mut File, replaced: &Path, content: Content<'_>) -> io::Result<()> {
    if let Some(permissions) = permissions_to_keep(replaced)? {
        draft.set_permissions(permissions)?;
    }
    buffered(&mut *draft, content)?;
    draft.sync_data()
}

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}
