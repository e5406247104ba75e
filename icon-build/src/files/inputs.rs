//! The one way to read the user's files, so that every one of them is watched.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io};

use crate::diagnostics::error::{Problem, Result, nearest};
use crate::diagnostics::limits::MEGABYTE;
use crate::diagnostics::poison::lock;

/// Each file and folder that was read, with the fingerprint that it had then.
pub(crate) type Fingerprints = BTreeMap<PathBuf, u64>;

/// A file that is only in memory so far, and the path that it will have.
#[derive(Clone)]
pub(crate) struct UnsavedFile {
    pub(crate) path: PathBuf,
    pub(crate) bytes: Arc<[u8]>,
}

/// Reads files, from any thread, and remembers which.
#[derive(Default)]
pub(crate) struct Inputs {
    fingerprints: Mutex<Fingerprints>,
    unsaved: Option<UnsavedFile>,
}

impl Inputs {
    pub(crate) fn with_unsaved(unsaved: Option<UnsavedFile>) -> Self {
        Self {
            unsaved,
            ..Self::default()
        }
    }

    /// Reads a file of at most `limit` bytes.
    pub(crate) fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>> {
        if let Some(unsaved) = &self.unsaved
            && unsaved.path == path
        {
            return Ok(unsaved.bytes.to_vec());
        }
        check_kind_and_size(path, limit)?;
        let bytes = fs::read(path).map_err(|error| unreadable(path, &error))?;
        let fingerprint = icon_handover::content_fingerprint(&bytes);
        lock(&self.fingerprints).insert(path.to_owned(), fingerprint);
        Ok(bytes)
    }

    /// Records files and folders that were read elsewhere.
    pub(crate) fn extend(&self, read: impl IntoIterator<Item = (PathBuf, u64)>) {
        lock(&self.fingerprints).extend(read);
    }

    pub(crate) fn fingerprints(&self) -> Fingerprints {
        lock(&self.fingerprints).clone()
    }
}

/// Comes before opening the file, since a pipe could block and a device could
/// have no end.
fn check_kind_and_size(path: &Path, limit: usize) -> Result<()> {
    let shown = path.display();
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, &error))?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() {
            "a folder"
        } else {
            "a device or a pipe"
        };
        return Err(Problem::new(format!("{shown} is {kind}")).help("name a file"));
    }
    if metadata.len() > limit as u64 {
        let size_mb = metadata.len().div_ceil(MEGABYTE as u64);
        let limit_mb = limit / MEGABYTE;
        let message = format!("{shown} is {size_mb} MB; the limit is {limit_mb} MB");
        return Err(Problem::new(message).help("use a smaller file"));
    }
    Ok(())
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    if error.kind() != io::ErrorKind::NotFound {
        return Problem::io("read", path, error);
    }
    let tried = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let siblings = names_beside(&tried);
    let help = match nearest(&name, siblings.iter().map(String::as_str)) {
        Some(sibling) => format!("did you mean `{sibling}`?"),
        None => "a path starts at the folder of the file that holds it".to_owned(),
    };
    let message = format!("cannot find `{name}`: tried {}", tried.display());
    Problem::new(message).help(help)
}

/// The names in the folder of `path`, as far as they can be read.
fn names_beside(path: &Path) -> Vec<String> {
    let Some(Ok(entries)) = path.parent().map(fs::read_dir) else {
        return Vec::new();
    };
    entries
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect()
}
