//! Compares paths by what they lead to, whatever links and `..` they hold.

use std::path::{Component, Path, PathBuf};

use icon_handover::relative_path;

/// The absolute path without links. Its end need not exist yet.
pub(crate) fn real(path: &Path) -> PathBuf {
    // On Windows, std gives `\\?\C:\`, which shares no start with the `C:\` of any other path.
    if let Ok(real) = dunce::canonicalize(path) {
        return real;
    }
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let Some(parent) = absolute.parent() else {
        return absolute;
    };
    let mut real = real(parent);
    match absolute.file_name() {
        Some(name) => real.push(name),
        // The path ends in `..`.
        None => _ = real.pop(),
    }
    real
}

/// The way from an absolute folder to `path`, with forward slashes.
pub(crate) fn way_from(folder: &Path, path: &Path) -> String {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let target = real(&absolute);
    let shortest = relative_path(folder, &absolute);
    if real(&folder.join(&shortest)) == target {
        return shortest;
    }
    // `link/..` is not where the link is. The link stays in the way, since it may
    // point elsewhere in another clone.
    below(folder, &absolute).unwrap_or_else(|| relative_path(&real(folder), &target))
}

/// What follows `folder` in `path`, with forward slashes.
pub(crate) fn below(folder: &Path, path: &Path) -> Option<String> {
    let rest = path.strip_prefix(folder).ok()?;
    let parts = rest.components().map(Component::as_os_str);
    let parts: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
    Some(parts.join("/"))
}
