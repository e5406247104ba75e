//! The tables that the macro fills in and the public types wrap.

#![expect(
    missing_docs,
    reason = "public only for the code that the macro writes"
)]

use crate::{Asset, IconSet, Place, Tag};

/// Text with the byte offsets at which a base chosen at run time goes in.
#[derive(Clone, Copy)]
pub struct Text(pub &'static str, pub &'static [usize]);

/// A file in one content encoding, with the header values that depend on it.
#[derive(Clone, Copy)]
pub struct Body {
    pub bytes: &'static [u8],
    pub length: &'static str,
    pub etag: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Caching {
    /// For good with the current hash, else for a day.
    Icon,
    /// For good with the current hash, else revalidated.
    Asset,
    /// Always revalidated.
    Document,
}

#[derive(Clone, Copy)]
pub struct AssetData {
    pub name: &'static str,
    pub content_type: &'static str,
    pub hash: &'static str,
    pub integrity: &'static str,
    pub url: Text,
    /// The route of `url` first, then any aliases.
    pub routes: &'static [&'static str],
    /// Whether the first route has the hash in its file name.
    pub hashed_route: bool,
    pub caching: Caching,
    pub dimensions: Option<(u32, u32)>,
    /// The group and the locale of a data file.
    pub locale: Option<(&'static str, &'static str)>,
    pub body: Body,
    pub bases: &'static [usize],
    pub gzip: Option<Body>,
    pub brotli: Option<Body>,
}

#[derive(Clone, Copy)]
pub struct TagData {
    pub place: Place,
    pub element: &'static str,
    pub attributes: &'static [(&'static str, Text)],
    pub content: Text,
    pub html: Text,
}

pub struct SetData {
    pub head: Text,
    pub body_start: Text,
    pub body_end: Text,
    pub tags: &'static [Tag],
    pub assets: &'static [Asset],
}

impl AssetData {
    pub const fn wrap(&'static self) -> Asset {
        Asset(self)
    }
}

impl TagData {
    pub const fn wrap(&'static self) -> Tag {
        Tag(self)
    }
}

impl SetData {
    pub const fn wrap(&'static self) -> IconSet {
        IconSet {
            compiled: self,
            current: self,
        }
    }
}

/// `&text[start..end]` at compile time.
pub const fn part(text: &'static str, start: usize, end: usize) -> &'static str {
    text.split_at(end).0.split_at(start).1
}
