//! The one way to write a file.
//!
//! It writes a draft and renames it. tempfile could too, at the price of more
//! crates in every user's cold build.

use std::path::Path;
use std::time::Duration;
use std::{fs, io, process, thread};

use crate::diagnostics::error::{Problem, Result};

/// Leaves an equal file untouched, and never leaves half a file. Returns
/// whether it wrote.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<bool> {
    if holds(path, bytes) {
        return Ok(false);
    }
    // Replacing a link would cut it from its target.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|error| Problem::io("create the folder", folder, &error))?;

    // A rename cannot cross file systems, so the draft stands beside the target.
    let draft = folder.join(draft_name());
    if let Err(error) = replace(&target, &draft, bytes) {
        // The draft may not exist, and the first error is the one to report.
        let _ = fs::remove_file(&draft);
        return Err(Problem::io("write", path, &error));
    }
    Ok(true)
}

/// Whether the file at `path` has this content already.
fn holds(path: &Path, bytes: &[u8]) -> bool {
    let is_same_length = fs::metadata(path).is_ok_and(|file| file.len() == bytes.len() as u64);
    is_same_length && fs::read(path).is_ok_and(|old| old == bytes)
}

/// A name that no other process or thread writes to at the same time.
fn draft_name() -> String {
    let process = process::id();
    let thread = thread::current().id();
    format!(".icon-build-{process}-{thread:?}.tmp")
}

/// Puts `bytes` in place of `target`, keeping its permissions.
fn replace(target: &Path, draft: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::write(draft, bytes)?;
    if let Ok(old) = fs::metadata(target)
        && old.is_file()
    {
        fs::set_permissions(draft, old.permissions())?;
    }
    let rename = || fs::rename(draft, target);
    if cfg!(windows) {
        patiently(rename)
    } else {
        rename()
    }
}

/// Windows refuses to replace a file that a virus scanner or a server is reading just then.
fn patiently(mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    /// Together they last half a second.
    const PAUSES_MS: [u64; 4] = [1, 10, 100, 400];
    /// ERROR_SHARING_VIOLATION, which has no `ErrorKind`.
    const IN_USE: i32 = 32;

    for pause in PAUSES_MS {
        match attempt() {
            Err(error)
                if error.kind() == io::ErrorKind::PermissionDenied
                    || error.raw_os_error() == Some(IN_USE) =>
            {
                thread::sleep(Duration::from_millis(pause));
            }
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use std::io::ErrorKind::{NotFound, PermissionDenied};

    use super::*;

    #[test]
    fn only_a_file_in_use_is_tried_again() {
        let mut outcomes = vec![Ok(()), Err(PermissionDenied.into())];
        assert!(patiently(|| outcomes.pop().unwrap()).is_ok());
        let mut outcomes = vec![Ok(()), Err(NotFound.into())];
        assert!(patiently(|| outcomes.pop().unwrap()).is_err());
    }
}
