//! Decides where in an exported folder each file goes, so that a plain file
//! server answers as the set's own routes would.
//!
//! The folder stands for the set's prefix. A file may always take its own name
//! there. Any other place is taken only from an earlier export.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::Arc;

use icon_handover::Role;
use percent_encoding::percent_decode_str;
use serde_json::Value as Json;

use super::export::{Export, listing_in};
use super::{Bundle, File};
use crate::diagnostics::error::Warning;
use crate::files::content::Content;
use crate::files::paths;
use crate::plan::names;

/// What a file server answers for a folder.
const FOLDER_PAGE: &str = "index.html";

pub(super) struct Placement<'a> {
    set: &'a Bundle,
    folder: &'a Path,
    /// The `assets.json` of the export before.
    earlier_listing: Json,
    placed: BTreeMap<String, Arc<[u8]>>,
    warnings: Vec<Warning>,
}

impl<'a> Placement<'a> {
    pub(super) fn new(set: &'a Bundle, folder: &'a Path) -> Self {
        Self {
            set,
            folder,
            earlier_listing: listing_in(folder),
            placed: BTreeMap::new(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, name: &str, bytes: Arc<[u8]>) {
        self.placed.insert(name.to_owned(), bytes);
    }

    /// Adds the files of the set. Each round gives way to the ones before it.
    pub(super) fn finish(mut self) -> Export {
        let files = self.set.files.iter();
        let (at_own_name, under_own_prefix): (Vec<&File>, Vec<&File>) =
            files.partition(|file| self.belongs_at_own_name(file));
        for file in at_own_name {
            self.add_at_own_name(file);
        }
        for file in under_own_prefix {
            self.add_under_own_prefix(file);
        }
        for file in &self.set.files {
            self.add_copy(file);
        }
        Export {
            files: self.placed.into_iter().collect(),
            warnings: self.warnings,
        }
    }

    fn belongs_at_own_name(&self, file: &File) -> bool {
        let Some(route) = file.routes.first() else {
            return true;
        };
        file.role == Role::Text || self.place_of(route).as_ref() == Some(&file.file_name)
    }

    fn add_at_own_name(&mut self, file: &File) {
        self.add(&file.file_name, file.content.bytes.clone());
        if file.is_well_known {
            self.add(&file.name, file.content.bytes.clone());
        }
    }

    fn add_under_own_prefix(&mut self, file: &File) {
        let route = &file.routes[0];
        match self.place_of(route) {
            Some(place) if self.try_to_add(&place, file) => return,
            Some(_) => {}
            None => self.warnings.push(Warning(format!(
                "{route} is outside the prefix {}, which the exported folder stands for; \
                 serve `{}` at that path yourself, or change its `prefix`",
                self.set.prefix(),
                file.file_name
            ))),
        }
        if self.is_free(&file.file_name) {
            self.add_at_own_name(file);
        }
    }

    /// A page also goes where its route leads. An asset also goes under its name without
    /// the hash, by which scripts and pages may ask for it.
    fn add_copy(&mut self, file: &File) {
        let route = match (file.role, file.routes.as_slice()) {
            (Role::Text, [route, ..]) => route_of_page_file(route),
            (Role::Asset, [_hashed, bare, ..]) => bare.clone(),
            _ => return,
        };
        if let Some(place) = self.place_of(&route) {
            self.try_to_add(&place, file);
        }
    }

    /// The path in the folder at which a file server looks for a route.
    fn place_of(&self, route: &str) -> Option<String> {
        let route = percent_decode_str(route).decode_utf8_lossy();
        let place = route.strip_prefix(&self.set.prefix())?;
        names::check(place).is_ok().then(|| place.to_owned())
    }

    /// Returns whether the place now answers for the file, and warns if not.
    fn try_to_add(&mut self, place: &str, file: &File) -> bool {
        if self.placed.get(place) == Some(&file.content.bytes) {
            return true;
        }
        let path = self.folder.join(place);
        if self.is_free(place) && self.may_replace(&path, file) {
            self.add(place, file.content.bytes.clone());
            return true;
        }
        self.warnings.push(Warning(format!(
            "`{}` is also asked for as {}, but another file is in the way and is left as it is; \
             move that file, or write into another folder",
            file.name,
            path.display()
        )));
        false
    }

    /// No other output is there, above it or below it.
    fn is_free(&self, place: &str) -> bool {
        let mut above = place.match_indices('/').map(|(end, _)| &place[..end]);
        let is_below_file = above.any(|folder| self.placed.contains_key(folder));
        let as_folder = format!("{place}/");
        let next = self.placed.range(as_folder.clone()..).next();
        let is_folder = next.is_some_and(|(name, _)| name.starts_with(&as_folder));
        !self.placed.contains_key(place) && !is_below_file && !is_folder
    }

    fn may_replace(&self, path: &Path, file: &File) -> bool {
        if !path.exists() {
            return !path.ancestors().any(Path::is_file);
        }
        let Ok(old) = fs::read(path) else {
            return false;
        };
        old == file.bytes() || (self.was_exported(&old, file) && !self.is_input(path))
    }

    /// Whether these bytes are what the export before wrote for the file.
    fn was_exported(&self, bytes: &[u8], file: &File) -> bool {
        let old = File::new(&file.name, Content::new(bytes), file.role, &self.set.urls);
        let entry = &self.earlier_listing[&file.name];
        // The hash in the URL still tells after a change of `integrity-hash`.
        let url = entry["url"].as_str().unwrap_or_default();
        entry["integrity"] == old.integrity() || url.contains(&old.content.hash())
    }

    fn is_input(&self, path: &Path) -> bool {
        let real = paths::real(path);
        self.set.inputs().any(|input| paths::real(input) == real)
    }
}

/// `/about` and `/about/` give `/about/index.html`, and `/about.html` stays.
fn route_of_page_file(route: &str) -> String {
    if route.ends_with(".html") || route.ends_with(".htm") {
        return route.to_owned();
    }
    format!("{}/{FOLDER_PAGE}", route.trim_end_matches('/'))
}
