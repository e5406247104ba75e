//! Reads a hand-over from disk, and tells whether it still matches its inputs.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::fingerprint::{fingerprint, input_fingerprint};
use crate::index::ReadError;
use crate::location::Location;
use crate::model::{Blob, Glob, Handover};

impl Handover {
    /// Reads an index file.
    pub fn load(index: &Path) -> Result<Self, ReadError> {
        let text = fs::read_to_string(index).map_err(|_| ReadError::Damaged)?;
        Self::from_index(&text)
    }

    /// Every file beside the index that it names, some more than once.
    pub fn blobs(&self) -> impl Iterator<Item = &Blob> {
        let files = self.sets.iter().flat_map(|set| &set.files);
        files
            .flat_map(|file| [Some(&file.body), file.gzip.as_ref(), file.brotli.as_ref()])
            .flatten()
            .chain(self.sets.iter().flat_map(|set| &set.recipe))
    }

    /// The first input that is not what it was, or cannot be read, or else the
    /// first file that a glob has gained or lost.
    pub fn changed_input(&self, location: &Location) -> Option<String> {
        let folder = location.config_dir();
        for input in &self.inputs {
            let current = input_fingerprint(&folder.join(&input.path)).ok();
            if current != Some(input.fingerprint) {
                return Some(input.path.clone());
            }
        }
        self.globs
            .iter()
            .find_map(|glob| glob.changed_match(&folder))
    }
}

impl Glob {
    fn changed_match(&self, config_dir: &Path) -> Option<String> {
        let root = config_dir.join(&self.root);
        let Ok(found) = self.search.run(&root, |_| Ok(())) else {
            return Some(self.root.clone());
        };
        let now: BTreeSet<&String> = found.iter().map(|file| &file.name).collect();
        let before: BTreeSet<&String> = self.names.iter().collect();
        let name = now.symmetric_difference(&before).next()?;
        Some(format!("{}/{name}", self.root))
    }
}

impl Blob {
    /// Its bytes as they were written, even after a checkout changed its line
    /// endings. `None` if it is missing or was changed in any other way.
    pub fn restore(&self, folder: &Path) -> Option<Vec<u8>> {
        let bytes = fs::read(folder.join(&self.name)).ok()?;
        if self.has_content(&bytes) {
            return Some(bytes);
        }
        let text = String::from_utf8(bytes).ok()?;
        let with_lf = text.replace("\r\n", "\n");
        let with_crlf = with_lf.replace('\n', "\r\n");
        [with_crlf.into_bytes(), with_lf.into_bytes()]
            .into_iter()
            .find(|candidate| self.has_content(candidate))
    }

    fn has_content(&self, bytes: &[u8]) -> bool {
        bytes.len() == self.len && fingerprint(bytes) == self.fingerprint
    }
}
