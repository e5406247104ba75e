//! The icons that were drawn from a logo at run time, as `icon-build` hands them over.

use std::fmt;
use std::sync::Arc;

/// The icons of one logo, for [`Brand::logo`](crate::Brand::logo). A clone shares them.
///
/// The feature `upload` of `icon-build` draws one.
#[derive(Clone)]
pub struct Logo(pub(crate) Arc<LogoData>);

/// What takes the place of the embedded logo's files and tags. No URL in it has a base.
pub struct LogoData {
    /// What it was drawn from.
    pub source: Vec<u8>,
    /// The names of the embedded files that give way.
    pub replaced_files: Vec<String>,
    /// The indexes of the embedded tags that give way, ascending.
    pub replaced_tags: Vec<usize>,
    /// The manifest is among them, if the set has one.
    pub files: Vec<DrawnFile>,
    /// In page order.
    pub tags: Vec<DrawnTag>,
}

/// One file of a [`Logo`]. The fields are those of [`AssetData`](crate::asset::AssetData).
#[allow(missing_docs)]
pub struct DrawnFile {
    pub name: String,
    pub content_type: String,
    pub hash: String,
    pub url: String,
    pub routes: Vec<String>,
    pub hashed_route: bool,
    pub caching: crate::asset::Caching,
    pub bytes: Vec<u8>,
    pub bases: Vec<usize>,
    pub gzip: Option<Vec<u8>>,
}

/// An empty element for the head.
pub struct DrawnTag {
    /// Its name: `link`.
    pub element: String,
    /// Each name, its unescaped value, and the offsets in that at which a base goes in.
    pub attributes: Vec<(String, String, Vec<usize>)>,
}

impl LogoData {
    /// The public handle.
    pub fn wrap(self) -> Logo {
        Logo(Arc::new(self))
    }
}

impl Logo {
    /// The bytes that it was drawn from. Store them, to draw it again when the server restarts.
    pub fn source(&self) -> &[u8] {
        &self.0.source
    }
}

impl fmt::Debug for Logo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.0.files.iter().map(|file| &*file.name).collect();
        f.debug_struct("Logo")
            .field("files", &names)
            .finish_non_exhaustive()
    }
}
