//! The finished files and tags of a config.

mod assemble;
mod assets;
mod check;
mod file;
mod minify;
#[cfg(feature = "pages")]
mod page;
mod stylesheet;
#[cfg(feature = "templates")]
mod template;

use std::collections::HashSet;
use std::path::Path;

use icon_handover::{Role, Text};
use serde_json::{Value as Json, json};

pub(crate) use assemble::assemble;
pub use file::File;

use crate::diagnostics::error::{Error, Problem, Result, Warning};
use crate::files::content::Content;
use crate::files::inputs::Fingerprints;
use crate::files::output;
use crate::markup::tag::{Place, Tag};
use crate::plan::urls::Urls;

/// A file's name and content.
pub(crate) type Exported = (String, std::sync::Arc<[u8]>);

pub(crate) const ASSETS_JSON: &str = "assets.json";
/// The files that [`Bundle::write`] adds, with the places whose tags they hold.
const TAG_FILES: [(&str, &[Place]); 3] = [
    ("head.html", &[Place::HeadStart, Place::HeadEnd]),
    ("body-start.html", &[Place::BodyStart]),
    ("body-end.html", &[Place::BodyEnd]),
];

/// The files and tags that [`Config::render`](crate::Config::render) made.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub(crate) files: Vec<File>,
    /// In page order.
    pub(crate) tags: Vec<Tag>,
    pub(crate) variants: Vec<(String, Bundle)>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) inputs: Fingerprints,
    pub(crate) urls: Urls,
    pub(crate) listing_base: serde_json::Map<String, Json>,
}

impl Bundle {
    /// Every file, in the order in which it was made.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The file with this [name](File::name).
    pub fn get(&self, name: &str) -> Option<&File> {
        self.files.iter().find(|file| file.name == name)
    }

    /// Every tag, in page order.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    /// The tags for the `<head>`, as HTML.
    pub fn head(&self) -> String {
        self.html(TAG_FILES[0].1).text
    }

    /// The set of each `[variant.NAME]`, with its name.
    pub fn variants(&self) -> impl Iterator<Item = (&str, &Bundle)> {
        self.variants
            .iter()
            .map(|(name, bundle)| (name.as_str(), bundle))
    }

    /// What will look wrong, in this set or a variant.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Every file and folder that was read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.inputs.keys().map(AsRef::as_ref)
    }

    /// Adds a file of your own, which gets a hashed URL, a route and a constant like any other.
    ///
    /// # Errors
    ///
    /// If the name is taken or is no relative path.
    pub fn add_file(&mut self, name: &str, bytes: impl AsRef<[u8]>) -> Result<&File, Error> {
        self.files.push(File::new(
            name,
            Content::new(bytes.as_ref()),
            Role::Asset,
            &self.urls,
        ));
        check::files(&self.files).inspect_err(|_| drop(self.files.pop()))?;
        Ok(&self.files[self.files.len() - 1])
    }

    /// Drops the files for which `keep` is false, and the tags that link to them.
    ///
    /// The manifest, pages and templates are finished by now and do not change.
    pub fn retain_files(&mut self, mut keep: impl FnMut(&File) -> bool) {
        for file in self.files.extract_if(.., |file| !keep(file)) {
            self.tags.retain(|tag| {
                file.url().is_empty()
                    || !tag
                        .attributes()
                        .any(|(_, value)| value.ends_with(file.url()))
            });
        }
    }

    /// Adds a tag after the others of its place. A value that is a file's URL follows a run-time base.
    ///
    /// # Errors
    ///
    /// If the element or an attribute has a name that HTML does not allow.
    pub fn add_tag(&mut self, mut tag: Tag) -> Result<(), Error> {
        check::tag(&tag)?;
        for (_, value) in &mut tag.attributes {
            if let Some(file) = self.files.iter().find(|file| file.url() == value.text) {
                *value = file.url.clone();
            }
        }
        self.tags.insert(
            self.tags.partition_point(|other| other.place <= tag.place),
            tag,
        );
        Ok(())
    }

    /// Drops the tags for which `keep` is false.
    pub fn retain_tags(&mut self, keep: impl FnMut(&Tag) -> bool) {
        self.tags.retain(keep);
    }

    /// Writes the files, `head.html` and `assets.json` into `folder`, and nothing of the variants.
    ///
    /// Each file is replaced in one step or left untouched if it is equal. Nothing is deleted.
    ///
    /// # Errors
    ///
    /// If a file cannot be written, or would replace one of the [inputs](Self::inputs).
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        Ok(self
            .write_files(folder.as_ref(), &self.exported())
            .map(drop)?)
    }

    /// Returns how many were written. Nothing is if one of them would replace an input.
    pub(crate) fn write_files(&self, folder: &Path, files: &[Exported]) -> Result<usize> {
        let inputs: HashSet<_> = self
            .inputs()
            .filter_map(|input| input.canonicalize().ok())
            .collect();
        for (name, bytes) in files.iter().filter(|(name, _)| name != ASSETS_JSON) {
            let path = folder.join(name);
            if path.canonicalize().is_ok_and(|path| inputs.contains(&path))
                && std::fs::read(&path).is_ok_and(|own| own != **bytes)
            {
                return Err(Problem::new(format!(
                    "{} is an input, and would be overwritten",
                    path.display()
                ))
                .help("write into another folder"));
            }
        }
        files
            .iter()
            .map(|(name, bytes)| output::write(&folder.join(name), bytes).map(usize::from))
            .sum()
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
            if !html.is_empty() || places.contains(&Place::HeadEnd) {
                all.push((name.to_owned(), (html + "\n").as_bytes().into()));
            }
        }
        all.push((ASSETS_JSON.to_owned(), self.assets_json().as_bytes().into()));
        all
    }

    pub(crate) fn html(&self, places: &[Place]) -> Text {
        let lines: Vec<Text> = self
            .tags
            .iter()
            .filter(|tag| places.contains(&tag.place))
            .map(Tag::html)
            .collect();
        Text::lines(&lines)
    }

    pub(crate) fn assets_json(&self) -> String {
        let entry = |file: &File| {
            (
                file.name.clone(),
                json!({ "url": file.url(), "size": file.bytes().len(), "integrity": file.integrity }),
            )
        };
        let ours = self
            .files
            .iter()
            .filter(|file| !file.routes.is_empty())
            .map(entry);
        let mut all: Json = self.listing_base.clone().into_iter().chain(ours).collect();
        all.sort_all_objects();
        format!("{all:#}\n")
    }
}
