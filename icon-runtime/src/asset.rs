//! One embedded file.

#![expect(
    missing_docs,
    reason = "public only for the code that the macro writes"
)]

use std::fmt;

use crate::text::Text;

/// One embedded file, such as `icons::FAVICON_ICO`. It is a pointer: copy it freely.
#[derive(Clone, Copy)]
pub struct Asset(pub(crate) &'static AssetData);

impl Asset {
    /// The name without prefix or hash: `favicon.ico`.
    pub const fn name(&self) -> &'static str {
        self.0.name
    }

    /// The content, uncompressed.
    pub const fn bytes(&self) -> &'static [u8] {
        self.0.body.bytes
    }

    /// The URL to put in a page, with origin and hash: `/favicon.ico?v=0a1b2c3d4e5f`.
    pub const fn url(&self) -> &'static str {
        self.0.url.0
    }

    /// The route that answers [`url`](Self::url): `/favicon.ico`.
    pub const fn path(&self) -> &'static str {
        self.0.routes[0]
    }

    /// The value of the `Content-Type` header.
    pub const fn content_type(&self) -> &'static str {
        self.0.content_type
    }

    /// The strong ETag of the uncompressed content, with its quotes.
    pub const fn etag(&self) -> &'static str {
        self.0.body.etag
    }

    /// The value for an `integrity` attribute: `sha384-...`.
    ///
    /// It is empty for a manifest or page that [`IconSet::at`](crate::IconSet::at) rewrote.
    pub const fn integrity(&self) -> &'static str {
        self.0.integrity
    }

    /// Width and height in pixels of a rendered bitmap; of the largest frame for an ICO.
    pub const fn dimensions(&self) -> Option<(u32, u32)> {
        self.0.dimensions
    }
}

impl PartialEq for Asset {
    fn eq(&self, other: &Self) -> bool {
        self.url() == other.url() && self.etag() == other.etag()
    }
}

impl Eq for Asset {}

impl fmt::Debug for Asset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Asset")
            .field("url", &self.url())
            .field("len", &self.bytes().len())
            .finish_non_exhaustive()
    }
}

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

impl AssetData {
    pub const fn wrap(&'static self) -> Asset {
        Asset(self)
    }
}
