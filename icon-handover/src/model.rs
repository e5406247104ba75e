//! The content of an index.

#![expect(
    missing_docs,
    reason = "a private format whose plain fields explain themselves"
)]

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
}

/// A file or folder that the result depends on.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// From the config's folder.
    pub path: String,
    /// See [`crate::input_fingerprint`].
    pub fingerprint: u64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set {
    pub variant: Option<Variant>,
    pub tags: Vec<Tag>,
    pub files: Vec<File>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    pub name: String,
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
            joined
                .bases
                .extend(line.bases.iter().map(|offset| start + offset));
            joined.text.push_str(&line.text);
        }
        joined
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Head,
    BodyStart,
    BodyEnd,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    pub place: Place,
    pub element: String,
    pub attributes: Vec<(String, Text)>,
    pub content: Text,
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

#[derive(Clone, Debug, PartialEq)]
pub struct Locale {
    pub group: String,
    pub code: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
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
    pub body: Blob,
    /// The offsets in `body` at which a base chosen at run time goes in.
    pub bases: Vec<usize>,
    pub gzip: Option<Blob>,
    pub brotli: Option<Blob>,
}
