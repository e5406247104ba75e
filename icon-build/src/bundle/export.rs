//! Writes a bundle into a folder, for a site that does not embed it.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use serde_json::{Value as Json, json};

use super::placement::Placement;
use super::{Bundle, Card};
use crate::diagnostics::error::{Error, Problem, Result, Warning};
use crate::files::{output, paths};
use crate::markup::tag::Place;

/// A file's name and content.
pub(crate) type Exported = (String, Arc<[u8]>);

/// What is to be written into a folder.
pub(crate) struct Export {
    pub(crate) files: Vec<Exported>,
    /// What will not work in that folder.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the command tells")
    )]
    pub(crate) warnings: Vec<Warning>,
}

pub(crate) const ASSETS_JSON: &str = "assets.json";
const HEAD_HTML: &str = "head.html";
/// The files that hold the tags, with the places of each.
const TAG_FILES: [(&str, &[Place]); 3] = [
    (HEAD_HTML, &Place::HEAD),
    ("body-start.html", &[Place::BodyStart]),
    ("body-end.html", &[Place::BodyEnd]),
];

impl Export {
    pub(crate) fn real_paths(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let names = self.files.iter().map(|(name, _)| name);
        names.map(|name| paths::real(&folder.join(name))).collect()
    }
}

/// `cards/a.head.html` for the card with the image `cards/a.png`.
fn head_file(card: &Card) -> String {
    let (stem, _extension) = card.image.rsplit_once('.').unwrap_or_default();
    format!("{stem}.{HEAD_HTML}")
}

/// The `assets.json` of a folder, or null.
pub(crate) fn listing_in(folder: &Path) -> Json {
    let bytes = fs::read(folder.join(ASSETS_JSON)).unwrap_or_default();
    serde_json::from_slice(&bytes).unwrap_or_default()
}

impl Bundle {
    /// Writes the files, `head.html` and `assets.json` into `folder`, and nothing of the variants.
    /// The head with a card's tags goes into `cards/NAME.head.html`.
    ///
    /// The folder is to be served at the set's prefix. An asset with a prefix below that goes into
    /// a subfolder.
    ///
    /// Each file is replaced in one step or left untouched if it is equal. Nothing is deleted.
    ///
    /// # Errors
    ///
    /// If a file cannot be written, or would replace one of the [inputs](Self::inputs), or
    /// if a glob reads from the folder and would take what is written for more input.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = folder.as_ref();
        self.write_files(folder, &self.exported(folder))?;
        Ok(())
    }

    /// Returns how many were written. Nothing is if one of them would replace an input.
    pub(crate) fn write_files(&self, folder: &Path, export: &Export) -> Result<usize> {
        self.check_inputs_survive(folder, &export.files)?;
        self.check_inputs_do_not_grow(folder, export)?;
        let mut written = 0;
        for (name, bytes) in &export.files {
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

    /// Fails where each export would read more of what the one before wrote.
    fn check_inputs_do_not_grow(&self, folder: &Path, export: &Export) -> Result<()> {
        let real_folder = paths::real(folder);
        let outputs = export.real_paths(folder);
        for glob in &self.searches {
            let found = glob.found.iter().map(|file| paths::real(&file.path));
            let found: HashSet<PathBuf> = found.collect();
            if !found.iter().any(|path| path.starts_with(&real_folder)) {
                continue;
            }
            let is_new_input = |path: &&PathBuf| !found.contains(*path) && glob.would_find(path);
            if let Some(path) = outputs.iter().find(is_new_input) {
                let message = format!(
                    "a glob reads from {}, and would take {} for an input the next time",
                    folder.display(),
                    path.display()
                );
                let help = "write into another folder, or name the outputs in `exclude`";
                return Err(Problem::new(message).help(help));
            }
        }
        Ok(())
    }

    /// The path under which the set is routed, with both slashes and without escapes.
    pub(crate) fn prefix(&self) -> String {
        let encoded = self.urls.bare_route("");
        percent_decode_str(&encoded)
            .decode_utf8_lossy()
            .into_owned()
    }

    /// What [`write`](Self::write) puts into this folder.
    pub(crate) fn exported(&self, folder: &Path) -> Export {
        let mut placement = Placement::new(self, folder);
        for (name, places) in TAG_FILES {
            let html = self.html(places).text;
            if !html.is_empty() || name == HEAD_HTML {
                let lines = html + "\n";
                placement.add(name, lines.as_bytes().into());
            }
        }
        for card in &self.cards {
            let lines = self.head_with(card) + "\n";
            placement.add(&head_file(card), lines.as_bytes().into());
        }
        placement.add(ASSETS_JSON, self.assets_json().as_bytes().into());
        placement.finish()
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
