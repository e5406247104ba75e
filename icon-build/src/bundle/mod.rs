//! The finished files and tags of a config.
//!
//! The plans and the images that were rendered for them go in. Out comes a [`Bundle`], in which
//! every file has its URL and every link between files is filled in.

mod assemble;
mod assets;
mod card;
mod check;
mod css_urls;
mod export;
mod file;
#[cfg(feature = "cli")]
mod inject;
mod minify;
#[cfg(feature = "pages")]
mod page;
mod placement;
mod tags;
#[cfg(feature = "templates")]
mod template;

use std::path::Path;

use icon_handover::{Role, Text};

pub(crate) use assemble::assemble;
pub(crate) use card::Card;
pub(crate) use export::ASSETS_JSON;
#[cfg(feature = "cli")]
pub(crate) use export::{Export, Exported, listing_in};
pub use file::File;

use crate::diagnostics::error::{Error, Warning};
use crate::files::content::Content;
use crate::files::inputs::{Fingerprints, Searched};
use crate::markup::tag::{Place, Tag};
use crate::plan::recipe::Recipe;
use crate::plan::urls::Urls;
use crate::plan::{JsonObject, names};
use crate::render::decision::Decision;

/// The files and tags that [`Config::render`](crate::Config::render) made.
#[derive(Clone, Debug)]
pub struct Bundle {
    pub(crate) files: Vec<File>,
    /// In page order.
    pub(crate) tags: Vec<Tag>,
    /// In the order of the config.
    pub(crate) cards: Vec<Card>,
    pub(crate) variants: Vec<(String, Bundle)>,
    pub(crate) warnings: Vec<Warning>,
    /// What was decided for this set's icons, each once.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the command tells")
    )]
    pub(crate) decisions: Vec<Decision>,
    pub(crate) inputs: Fingerprints,
    pub(crate) searches: Vec<Searched>,
    pub(crate) urls: Urls,
    /// What `assets.json` is merged into.
    pub(crate) listing_base: JsonObject,
    /// With `upload = true`.
    pub(crate) recipe: Option<Recipe>,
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
        self.html(&Place::HEAD).text
    }

    /// The [head](Self::head) with the tags of the `[[card]]` of this name in place of the site's.
    pub fn card_head(&self, name: &str) -> Option<String> {
        let card = self.cards.iter().find(|card| card.name == name)?;
        Some(self.head_with(card))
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
        let content = Content::new(bytes.as_ref());
        let file = File::new(name, content, Role::Asset, &self.urls);
        // An icon that nobody asked for gives way to the caller's own file.
        let constant = names::constant(name);
        self.retain_files(|other| !other.is_unasked || names::constant(&other.name) != constant);
        self.files.push(file);
        if let Err(error) = check::files(&self.files) {
            self.files.pop();
            return Err(error);
        }
        Ok(&self.files[self.files.len() - 1])
    }

    /// Drops the files for which `keep` is false, and the tags and cards that link to them.
    ///
    /// The manifest, pages and templates are finished by now and do not change.
    pub fn retain_files(&mut self, mut keep: impl FnMut(&File) -> bool) {
        for file in self.files.extract_if(.., |file| !keep(file)) {
            self.tags.retain(|tag| !links_to(tag, &file, &self.urls));
            self.cards.retain(|card| card.image != file.name);
        }
    }

    /// Adds a tag after the others of its place. A value that is a file's URL follows a run-time
    /// base.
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
        let index = self.tags.partition_point(|other| other.place <= tag.place);
        self.tags.insert(index, tag);
        Ok(())
    }

    /// Drops the tags for which `keep` is false: the set's, and then those of each card.
    pub fn retain_tags(&mut self, mut keep: impl FnMut(&Tag) -> bool) {
        self.tags.retain(&mut keep);
        for card in &mut self.cards {
            card.tags.retain(&mut keep);
        }
    }

    /// The tags of these places, one a line.
    pub(crate) fn html(&self, places: &[Place]) -> Text {
        html(&self.tags, places)
    }

    pub(crate) fn head_with(&self, card: &Card) -> String {
        html(&card.apply(&self.tags, None), &Place::HEAD).text
    }
}

fn html(tags: &[Tag], places: &[Place]) -> Text {
    let placed = tags.iter().filter(|tag| places.contains(&tag.place));
    let lines: Vec<Text> = placed.map(Tag::html).collect();
    Text::lines(&lines)
}

fn links_to(tag: &Tag, file: &File, urls: &Urls) -> bool {
    let absolute = urls.absolute(&file.url);
    let is_its_url = |value: &str| value == file.url() || value == absolute.text;
    file.is_served() && tag.attributes().any(|(_, value)| is_its_url(value))
}
