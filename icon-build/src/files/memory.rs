//! Files that are embedded in a program, and stand in for the disk.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

#[derive(Default)]
pub(crate) struct MemoryFiles(HashMap<PathBuf, &'static [u8]>);

impl MemoryFiles {
    #[cfg(feature = "upload")]
    pub(crate) fn insert(&mut self, path: &Path, bytes: &'static [u8]) {
        self.0.insert(tidied(path), bytes);
    }

    pub(super) fn get(&self, path: &Path) -> Option<&'static [u8]> {
        self.0.get(&tidied(path)).copied()
    }
}

/// Without `.`, and without each `..` that follows a name.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if tidy.file_name().is_some() => _ = tidy.pop(),
            _ => tidy.push(part),
        }
    }
    tidy
}
