//! What a plan holds.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use icon_handover::Locale;

use super::picture::Job;
use super::recipe::Recipe;
use super::render;
use super::urls::Urls;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Document, Located, Span, Warning};
use crate::markup::links::LinkedText;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;

pub(crate) type JsonObject = serde_json::Map<String, serde_json::Value>;

/// One set to make.
pub(crate) struct Plan {
    /// `None` for the main set.
    pub(crate) variant: Option<Located<String>>,
    /// Of keys that do not do what they say.
    pub(crate) warnings: Vec<Warning>,
    pub(crate) site_name: String,
    pub(crate) urls: Urls,
    pub(crate) fonts: FontChoice,
    /// A document comes after the files that it links to.
    pub(crate) files: Vec<PlannedFile>,
    pub(crate) tags: Vec<PlannedTag>,
    pub(crate) cards: Vec<PlannedCard>,
    /// What `assets.json` is merged into.
    pub(crate) listing_base: JsonObject,
    /// With `upload = true`.
    pub(crate) recipe: Option<Recipe>,
}

/// A `[[card]]`, whose images are among the plan's files.
pub(crate) struct PlannedCard {
    pub(crate) name: String,
    /// The name of the image that its tags link to.
    pub(crate) image: String,
    /// Where its images are among the plan's files.
    pub(crate) files: Range<usize>,
    /// No other card has any of these.
    pub(crate) pages: Vec<String>,
    /// Each ends in the attribute that holds its value.
    pub(crate) tags: Vec<PlannedTag>,
    pub(crate) own_words: OwnWords,
}

/// Which of a card's words are its own, and not the site's.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OwnWords {
    pub(crate) title: bool,
    pub(crate) subtitle: bool,
}

/// The fonts that the config asks for, beside the bundled one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct FontChoice {
    pub(crate) files: Vec<FilePath>,
    pub(crate) system: bool,
    /// The language of the text, which chooses among a font's forms of a letter.
    pub(crate) lang: Option<String>,
}

pub(crate) struct PlannedFile {
    /// It still holds `{index}` for the frames of an animation, and `{width}` or `{height}` for a
    /// side that is free.
    pub(crate) name: String,
    /// The `{index}` of the first frame.
    pub(crate) first_index: usize,
    pub(crate) wanted: Wanted,
    pub(crate) urls: Urls,
    /// Names that also answer at the site's root.
    pub(crate) aliases: &'static [&'static str],
    /// The line that asks for it, if it is not there by default.
    pub(crate) span: Option<Span>,
}

impl PlannedFile {
    /// The name of one of its images, now that they are drawn.
    pub(crate) fn image_name(&self, frame: usize, size: Size) -> String {
        render::finished_name(&self.name, self.first_index + frame, size)
    }
}

/// How a file's content comes about.
pub(crate) enum Wanted {
    Image(Job),
    /// A text of a platform's, such as the manifest.
    Document(LinkedText),
    Asset(AssetFile),
    Page {
        document: Arc<Document>,
        route: Option<String>,
    },
    Template(Arc<Document>),
}

/// A file of an `[[asset]]`.
pub(crate) struct AssetFile {
    /// With symbolic links resolved.
    pub(crate) path: PathBuf,
    pub(crate) bytes: Vec<u8>,
    pub(crate) minify: bool,
    pub(crate) locale: Option<Locale>,
    /// Whether files beside it were left out on purpose.
    pub(crate) has_exclusions: bool,
    /// Whether its block asks for a hash, and not only `[urls]`.
    pub(crate) has_own_hash: bool,
}
