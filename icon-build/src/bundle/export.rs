//! Writes a bundle into a folder, for a site that does not embed it.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::Bundle;
use crate::diagnostics::error::{Error, Problem, Result};
use crate::files::output;
use crate::markup::tag::Place;

/// A file's name and content.
pub(crate) type Exported = (String, Arc<[u8]>);

pub(crate) const ASSETS_JSON: &str = "assets.json";
const HEAD_HTML: &str = "head.html";
/// The files that hold the tags, with the places of each.
const TAG_FILES: [(&str, &[Place]); 3] = [
    (HEAD_HTML, &Place::HEAD),
    ("body-start.html", &[Place::BodyStart]),
    ("body-end.html", &[Place::BodyEnd]),
];

impl Bundle {
    /// Writes the files, `head.html` and `assets.json` into `folder`, and nothing of the variants.
    ///
    /// Each file is replaced in one step or left untouched if it is equal. Nothing is deleted.
    ///
    /// # Errors
    ///
    /// If a file cannot be written, or would replace one of the [inputs](Self::inputs).
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.write_files(folder.as_ref(), &self.exported())?;
        Ok(())
    }

    /// Returns how many were written. Nothing is if one of them would replace an input.
    pub(crate) fn write_files(&self, folder: &Path, files: &[Exported]) -> Result<usize> {
        self.check_inputs_survive(folder, files)?;
        let mut written = 0;
        for (name, bytes) in files {
            if output::write(&folder.join(name), bytes)? {
                written += 1;
            }
        }
        Ok(written)
    }

    fn check_inputs_survive(&self, folder: &Path, files: &[Exported]) -> Result<()> {
        let inputs: HashSet<PathBuf> = self
            .inputs()
            .filter_map(|input| input.canonicalize().ok())
            .collect();
        for (name, bytes) in files {
            // The listing may be merged into itself.
            if name == ASSETS_JSON {
                continue;
            }
            let path = folder.join(name);
            let is_input = path.canonicalize().is_ok_and(|real| inputs.contains(&real));
            if is_input && fs::read(&path).is_ok_and(|old| old != **bytes) {
                let message = format!("{} is an input, and would be overwritten", path.display());
                return Err(Problem::new(message).help("write into another folder"));
            }
        }
        Ok(())
    }

    /// The name and content of each file that [`write`](Self::write) makes.
    pub(crate) fn exported(&self) -> Vec<Exported> {
        let mut all = Vec::new();
        for file in &self.files {
            all.push((file.file_name.clone(), file.content.bytes.clone()));
            if file.is_well_known && file.file_name != file.name {
                all.push((file.name.clone(), file.content.bytes.clone()));
            }
        }
        for (name, places) in TAG_FILES {
            let html = self.html(places).text;
            if !html.is_empty() || name == HEAD_HTML {
                let lines = html + "\n";
                all.push((name.to_owned(), lines.as_bytes().into()));
            }
        }
        all.push((ASSETS_JSON.to_owned(), self.assets_json().as_bytes().into()));
        all
    }

    pub(crate) fn assets_json(&self) -> String {
        let mut entries = self.listing_base.clone();
        for file in self.files.iter().filter(|file| file.is_served()) {
            let entry = json!({
                "url": file.url(),
                "size": file.bytes().len(),
                "integrity": file.integrity(),
            });
            entries.insert(file.name.clone(), entry);
        }
        let mut listing = Json::Object(entries);
        // Another crate in the build may turn on serde_json's `preserve_order`.
        listing.sort_all_objects();
        format!("{listing:#}\n")
    }
}
