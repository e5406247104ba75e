//! The one way to read the user's files, so that every one of them is watched.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use crate::diagnostics::error::{Problem, Result, nearest};
use crate::diagnostics::limits::MEGABYTE;

/// Each file and folder that was read, with the fingerprint that it had then.
pub(crate) type Fingerprints = BTreeMap<PathBuf, u64>;

/// A file that is only in memory so far, and the path that it will have.
pub(crate) type Unsaved = Option<(PathBuf, Arc<[u8]>)>;

#[derive(Default)]
pub(crate) struct Inputs {
    read: Mutex<Fingerprints>,
    unsaved: Unsaved,
}

impl Inputs {
    pub(crate) fn with(unsaved: Unsaved) -> Self {
        Self {
            unsaved,
            ..Self::default()
        }
    }

    pub(crate) fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>> {
        if let Some((_, bytes)) = self.unsaved.as_ref().filter(|(unsaved, _)| unsaved == path) {
            return Ok(bytes.to_vec());
        }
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
            let (size, limit) = (metadata.len().div_ceil(MEGABYTE as u64), limit / MEGABYTE);
            let message = format!("{shown} is {size} MB; the limit is {limit} MB");
            return Err(Problem::new(message).help("use a smaller file"));
        }
        let bytes = fs::read(path).map_err(|error| unreadable(path, &error))?;
        self.extend([(path.to_owned(), icon_handover::content_fingerprint(&bytes))]);
        Ok(bytes)
    }

    pub(crate) fn extend(&self, read: impl IntoIterator<Item = (PathBuf, u64)>) {
        self.set().extend(read);
    }

    pub(crate) fn fingerprints(&self) -> Fingerprints {
        self.set().clone()
    }

    fn set(&self) -> MutexGuard<'_, Fingerprints> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    if error.kind() != io::ErrorKind::NotFound {
        return Problem::io("read", path, error);
    }
    let tried = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let beside = tried
        .parent()
        .and_then(|folder| fs::read_dir(folder).ok())
        .into_iter()
        .flatten();
    let names: Vec<String> = beside
        .flatten()
        .filter_map(|file| file.file_name().into_string().ok())
        .collect();
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let help = match nearest(&name, names.iter().map(String::as_str)) {
        Some(other) => format!("did you mean `{other}`?"),
        None => "a path starts at the folder of the file that holds it".to_owned(),
    };
    Problem::new(format!("cannot find `{name}`: tried {}", tried.display())).help(help)
}
