//! Reads a hand-over from disk, and tells whether it still matches its inputs.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Blob, Handover, Location, ReadError, fingerprint, input_fingerprint};

/// The indexes of a prepared set: for debug builds, and for release builds.
pub const PREPARED_INDEXES: [&str; 2] = ["dev.index", "release.index"];

/// Why a prepared set cannot be used.
#[derive(Debug)]
pub struct Unusable {
    /// What is wrong.
    pub cause: String,
    /// What to do.
    pub help: String,
}

impl Handover {
    /// Reads an index file.
    pub fn load(index: &Path) -> Result<Self, ReadError> {
        Self::from_index(&fs::read_to_string(index).map_err(|_| ReadError::Damaged)?)
    }

    /// Every file beside the index that it names, some more than once.
    pub fn blobs(&self) -> impl Iterator<Item = &Blob> {
        let files = self.sets.iter().flat_map(|set| &set.files);
        files
            .flat_map(|file| [Some(&file.body), file.gzip.as_ref(), file.brotli.as_ref()])
            .flatten()
    }

    /// The first input that is not what it was.
    pub fn changed_input(&self, location: &Location) -> Option<&str> {
        let folder = location.config_dir();
        let changed = self.inputs.iter().find(|input| {
            input_fingerprint(&folder.join(&input.path)).ok() != Some(input.fingerprint)
        });
        changed.map(|input| input.path.as_str())
    }
}

impl Blob {
    /// Its bytes as they were written, even after a checkout changed its line endings.
    pub fn restore(&self, folder: &Path) -> Option<Vec<u8>> {
        let is_intact =
            |bytes: &Vec<u8>| bytes.len() == self.len && fingerprint(bytes) == self.fingerprint;
        let bytes = fs::read(folder.join(&self.name)).ok()?;
        if is_intact(&bytes) {
            return Some(bytes);
        }
        let unix = String::from_utf8(bytes).ok()?.replace("\r\n", "\n");
        [unix.replace('\n', "\r\n"), unix]
            .map(String::into_bytes)
            .into_iter()
            .find(is_intact)
    }
}

impl Location {
    /// Where `cargo icons prepare` writes: `icon.prepared` beside `icon.toml`.
    pub fn prepared_folder(&self) -> PathBuf {
        self.config_path().with_extension("prepared")
    }

    /// One index of the prepared set, if that is whole and current. Any version may have written it.
    pub fn read_prepared(&self, index: &str) -> Result<Handover, Unusable> {
        let (config, folder) = (self.config(), self.prepared_folder());
        let option = if config == "icon.toml" {
            String::new()
        } else {
            format!(" --config {config}")
        };
        let unusable = |fault: String| Unusable {
            cause: format!("the prepared icons of `{config}` {fault}"),
            help: format!("run `cargo icons prepare{option}`"),
        };
        let handover = Handover::load(&folder.join(index)).map_err(|error| match error {
            ReadError::Newer => Unusable {
                help: "update icon-runtime".to_owned(),
                ..unusable("are in a later format".to_owned())
            },
            ReadError::Damaged => unusable("are missing or damaged".to_owned()),
        })?;
        if let Some(input) = handover.changed_input(self) {
            return Err(unusable(format!(
                "are stale: `{input}` changed after they were prepared"
            )));
        }
        let damaged = handover
            .blobs()
            .find(|blob| blob.restore(&folder).is_none())
            .map(|blob| blob.name.clone());
        damaged.map_or(Ok(handover), |name| {
            Err(unusable(format!("have a missing or damaged file, {name}")))
        })
    }
}
