//! The one way to write a file.

use std::fs;
use std::path::Path;

use crate::diagnostics::error::{Problem, Result};

/// Leaves an equal file untouched, and never leaves half a file. Returns whether it wrote.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<bool> {
    let existing = fs::metadata(path).ok();
    if existing
        .as_ref()
        .is_some_and(|file| file.len() == bytes.len() as u64)
        && fs::read(path).is_ok_and(|old| old == bytes)
    {
        return Ok(false);
    }
    // Replacing a link would cut it from its target.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = target.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).map_err(|error| Problem::io("create the folder", folder, &error))?;
    let draft = folder.join(format!(
        ".icon-build-{}-{:?}.tmp",
        std::process::id(),
        std::thread::current().id()
    ));
    let written = fs::write(&draft, bytes)
        .and_then(|()| {
            existing
                .filter(fs::Metadata::is_file)
                .map_or(Ok(()), |file| {
                    fs::set_permissions(&draft, file.permissions())
                })
        })
        .and_then(|()| fs::rename(&draft, &target));
    written.map(|()| true).map_err(|error| {
        let _ = fs::remove_file(&draft);
        Problem::io("write", path, &error)
    })
}
