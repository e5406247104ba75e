//! One embedded file: the public handle, and the data that the macro writes.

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
        self.0.url.text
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

/// What an [`Asset`] points to. Every header value is text already, so that
/// sending a whole file formats nothing.
#[derive(Clone, Copy)]
pub struct AssetData {
    /// See [`Asset::name`].
    pub name: &'static str,
    /// See [`Asset::content_type`].
    pub content_type: &'static str,
    /// The hash of the content, as it stands in a URL.
    pub hash: &'static str,
    /// See [`Asset::integrity`].
    pub integrity: &'static str,
    /// See [`Asset::url`].
    pub url: Text,
    /// The route of `url` first, then any aliases.
    pub routes: &'static [&'static str],
    /// Whether the first route has the hash in its file name.
    pub hashed_route: bool,
    /// How long a client may keep the file.
    pub caching: Caching,
    /// Whether it is a page, whose path the app may use for other methods.
    pub is_page: bool,
    /// See [`Asset::dimensions`].
    pub dimensions: Option<(u32, u32)>,
    /// Set for a file of translations.
    pub locale: Option<Locale>,
    /// The uncompressed content.
    pub body: Body<'static>,
    /// The offsets in `body` at which a base chosen at run time goes in.
    pub bases: &'static [usize],
    /// The content in gzip, where that pays.
    pub gzip: Option<Body<'static>>,
    /// The content in Brotli, where that pays.
    pub brotli: Option<Body<'static>>,
}

impl AssetData {
    /// The public handle.
    pub const fn wrap(&'static self) -> Asset {
        Asset(self)
    }
}

/// A file in one content encoding, with the header values that depend on it.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    /// What is sent.
    pub bytes: &'a [u8],
    /// The value of `Content-Length`.
    pub length: &'a str,
    /// The value of `ETag`, with its quotes.
    pub etag: &'a str,
}

/// How long a client may keep a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Caching {
    /// For good with the current hash, else for a day.
    Icon,
    /// For good with the current hash, else revalidated.
    Asset,
    /// Always revalidated.
    Document,
}

/// Which translation a file such as `main.de.i18n.json` holds.
#[derive(Clone, Copy)]
pub struct Locale {
    /// The name that all its translations share: `main`.
    pub group: &'static str,
    /// The locale: `de`.
    pub code: &'static str,
}
