//! One embedded file.

use std::fmt;

use crate::data::AssetData;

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
