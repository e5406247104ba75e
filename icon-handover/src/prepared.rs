//! Reads a set that `cargo icons prepare` wrote, or says why it cannot be used.

use std::path::PathBuf;

use crate::index::ReadError;
use crate::location::Location;
use crate::model::Handover;

/// The indexes of a prepared set: for debug builds, and for release builds.
pub const PREPARED_INDEXES: [&str; 2] = ["dev.index", "release.index"];

/// The config that the command takes when it is given none.
const DEFAULT_CONFIG: &str = "icon.toml";

/// Why a prepared set cannot be used.
#[derive(Debug)]
pub struct Unusable {
    /// What is wrong.
    pub cause: String,
    /// What to do.
    pub help: String,
}

impl Location {
    /// Where `cargo icons prepare` writes: `icon.prepared` beside `icon.toml`.
    pub fn prepared_folder(&self) -> PathBuf {
        self.config_path().with_extension("prepared")
    }

    /// One index of the prepared set, if that is whole and current. Any version
    /// may have written it.
    pub fn read_prepared(&self, index: &str) -> Result<Handover, Unusable> {
        let folder = self.prepared_folder();
        let handover = match Handover::load(&folder.join(index)) {
            Ok(handover) => handover,
            Err(ReadError::Damaged) => return Err(self.unusable("are missing or damaged")),
            Err(ReadError::Newer) => {
                let mut unusable = self.unusable("are in a later format");
                unusable.help = "update icon-runtime".to_owned();
                return Err(unusable);
            }
        };
        if let Some(input) = handover.changed_input(self) {
            let fault = format!("are stale: `{input}` changed after they were prepared");
            return Err(self.unusable(&fault));
        }
        for blob in handover.blobs() {
            if blob.restore(&folder).is_none() {
                let fault = format!("have a missing or damaged file, {}", blob.name);
                return Err(self.unusable(&fault));
            }
        }
        Ok(handover)
    }

    /// A fault that preparing the set again mends.
    fn unusable(&self, fault: &str) -> Unusable {
        let config = self.config();
        let help = if config == DEFAULT_CONFIG {
            "run `cargo icons prepare`".to_owned()
        } else {
            format!("run `cargo icons prepare --config {config}`")
        };
        Unusable {
            cause: format!("the prepared icons of `{config}` {fault}"),
            help,
        }
    }
}
