//! Reads a set that `cargo icons prepare` wrote, or says why it cannot be used.

use std::path::{Path, PathBuf};

use crate::index::ReadError;
use crate::location::Location;
use crate::model::Handover;

/// The indexes of a prepared set: for debug builds, and for release builds.
pub const PREPARED_INDEXES: [&str; 2] = ["dev.index", "release.index"];

/// That of a prepared set's folder.
const EXTENSION: &str = "prepared";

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

/// Whether it holds the prepared set of any config, or the start of one.
pub(crate) fn is_prepared_folder(folder: &Path) -> bool {
    let mut own_files = PREPARED_INDEXES.iter().chain(&[".gitattributes"]);
    folder.extension().is_some_and(|found| found == EXTENSION)
        && own_files.any(|name| folder.join(name).is_file())
}

impl Location {
    /// Where `cargo icons prepare` writes: `icon.prepared` beside `icon.toml`.
    pub fn prepared_folder(&self) -> PathBuf {
        self.config_path().with_extension(EXTENSION)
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

    /// The help for a prepared set that is stale or damaged.
    pub fn prepare_again(&self) -> String {
        let config = self.config();
        if config == DEFAULT_CONFIG {
            "run `cargo icons prepare`".to_owned()
        } else if config.contains(' ') {
            format!("run `cargo icons prepare --config \"{config}\"`")
        } else {
            format!("run `cargo icons prepare --config {config}`")
        }
    }

    /// A fault that preparing the set again mends.
    fn unusable(&self, fault: &str) -> Unusable {
        Unusable {
            cause: format!("the prepared icons of `{}` {fault}", self.config()),
            help: self.prepare_again(),
        }
    }
}
