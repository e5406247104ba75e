//! The content of an index.

#![expect(
    missing_docs,
    reason = "a private format whose plain fields explain themselves"
)]

use crate::cards::Cards;
use crate::search::Search;

/// Everything rendered from one config.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Handover {
    /// The version of the `icon-build` that wrote it.
    pub version: String,
    /// The config's path from the package's folder.
    pub config: String,
    pub inputs: Vec<Input>,
    /// The main set, then the variants.
    pub sets: Vec<Set>,
    pub globs: Vec<Glob>,
}

/// A search that must still find the same files.
#[derive(Clone, Debug, PartialEq)]
pub struct Glob {
    /// From the config's folder.
    pub root: String,
    pub search: Search,
    /// What it found, sorted.
    pub names: Vec<String>,
}

/// A file that the result depends on. Format 1 may also name a folder, in place of a [`Glob`].
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// From the config's folder.
    pub path: String,
    /// See [`crate::input_fingerprint`].
    pub fingerprint: u64,
}

/// The tags and files of the main set or of one variant.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set {
    /// `None` for the main set.
    pub variant: Option<Variant>,
    pub tags: Vec<Tag>,
    pub files: Vec<File>,
    pub cards: Cards,
    /// What `icon-build` needs to draw the set again at run time. Empty without `upload = true`.
    pub recipe: Vec<Blob>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    /// The `NAME` of `[variant.NAME]`.
    pub name: String,
    /// The name of the Rust module that holds its constants.
    pub module: String,
}

/// Text with the byte offsets at which a base chosen at run time goes in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub text: String,
    pub bases: Vec<usize>,
}

impl Text {
    /// Joins texts with line breaks.
    pub fn lines<'a>(lines: impl IntoIterator<Item = &'a Text>) -> Text {
        let mut joined = Text::default();
        for line in lines {
            if !joined.text.is_empty() {
                joined.text.push('\n');
            }
            let start = joined.text.len();
            for offset in &line.bases {
                joined.bases.push(start + offset);
            }
            joined.text.push_str(&line.text);
        }
        joined
    }
}

/// Where in a page a tag belongs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Head,
    BodyStart,
    BodyEnd,
}

/// One HTML element.
#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub place: Place,
    pub element: String,
    /// Names and unescaped values.
    pub attributes: Vec<(String, Text)>,
    pub content: Text,
    /// The whole element, escaped.
    pub html: Text,
}

/// Decides how a file is cached and what type its constant has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// An image: its bare URL is cached for a day.
    Icon,
    /// Any other file with a hashed URL.
    Asset,
    /// A file whose URL never changes, such as the manifest.
    Document,
    /// A `&str` constant, served like a document where it has a route.
    Text,
}

/// A file beside the index.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Blob {
    pub name: String,
    pub len: usize,
    /// See [`crate::fingerprint()`].
    pub fingerprint: u64,
}

/// Which translation a file holds: `main` and `de` for `main.de.i18n.json`.
#[derive(Clone, Debug, PartialEq)]
pub struct Locale {
    pub group: String,
    pub code: String,
}

/// One file of a set, with all that is needed to declare and serve it.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    /// The name of its Rust constant.
    pub constant: String,
    pub role: Role,
    pub content_type: String,
    pub hash: String,
    pub integrity: String,
    pub url: Text,
    /// The route of `url` first, then any aliases.
    pub routes: Vec<String>,
    /// Whether the first route has the hash in its file name.
    pub hashed_route: bool,
    pub dimensions: Option<(u32, u32)>,
    pub locale: Option<Locale>,
    /// The uncompressed content.
    pub body: Blob,
    /// The offsets in `body` at which a base chosen at run time goes in.
    pub bases: Vec<usize>,
    pub gzip: Option<Blob>,
    pub brotli: Option<Blob>,
}
