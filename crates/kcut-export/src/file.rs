//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use crate::prepared::Refusal;

/// Extensions that promise something other than plain text.
const NOT_TEXT: [&str; 7] = ["gz", "bz2", "zst", "xz", "zip", "xlsx", "ods"];

/// Writes the file at `path`. If that fails, an earlier file there stays as it was.
pub fn write(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // A device or a pipe cannot be replaced, only written to.
    if path.exists() && !path.is_file() {
        return buffered(File::create(path)?, content);
    }
    replace(path, content)
}

/// Refuses a name that promises compressed or binary content.
pub fn check_plain(path: &Path) -> Result<(), Refusal> {
    match NOT_TEXT.contains(&&*extension(path)) {
        true => Err(Refusal {
            cause: format!("cannot write {}: kcut writes plain text only", path.display()),
            help: "write .csv, or pipe the output to a compressor",
        }),
        false => Ok(()),
    }
}

/// The extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Writes through a buffer, and flushes it.
pub fn buffered(
    sink: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, sink);
    content(&mut out).and_then(|()| out.flush())
}

/// Writes beside `path` and renames, so that a failure leaves the old file as it was.
fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let create = |path: &Path| File::create_new(path);
    let mut draft = tempfile::Builder::new().prefix(".kcut").make_in(folder(path), create)?;
    if let Ok(old) = fs::metadata(path) {
        if old.permissions().readonly() {
            return Err(ErrorKind::PermissionDenied.into());
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    buffered(draft.as_file_mut(), content)?;
    draft.as_file().sync_data()?;
    draft.persist(path).map(drop).map_err(|failed| failed.error)
}

/// The folder that a file lies in.
pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
