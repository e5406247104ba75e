//! One path of an embedded file.

use super::ranged_response::RangedResponse;
use super::rules::{Ranges, Served, is_reading};
use crate::asset::AssetData;

/// One path at which a file is served.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    asset: &'static AssetData,
    /// Which of the asset's routes this is. All but the first are aliases.
    index: usize,
}

impl Route {
    pub(crate) fn new(asset: &'static AssetData, index: usize) -> Self {
        Self { asset, index }
    }

    pub(crate) fn all(asset: &'static AssetData) -> impl Iterator<Item = Route> {
        (0..asset.routes.len()).map(move |index| Route { asset, index })
    }

    #[cfg(feature = "brand")]
    pub(crate) fn name(self) -> &'static str {
        self.asset.name
    }

    pub(crate) fn path(self) -> &'static str {
        self.asset.routes[self.index]
    }

    /// Whether a request with this method is the app's to answer, as the POST of
    /// a form on a page is.
    pub(crate) fn leaves_to_app(self, method: &str) -> bool {
        self.is_page() && !is_reading(method)
    }

    pub(crate) fn is_page(self) -> bool {
        self.asset.is_page
    }

    /// `query` has no `?`. A header may come in several lines.
    pub(crate) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        self,
        method: &str,
        query: &str,
        headers: impl IntoIterator<Item = (N, V)>,
        ranges: Ranges,
    ) -> RangedResponse {
        RangedResponse::of(self.served().answer(method, query, headers, ranges))
    }

    #[inline]
    pub(crate) fn served(self) -> Served<'static> {
        let asset = self.asset;
        Served {
            content_type: asset.content_type,
            hash: asset.hash,
            is_hash_in_path: asset.hashed_route && self.index == 0,
            caching: asset.caching,
            is_cross_origin: !asset.url.text.starts_with('/'),
            body: &asset.body,
            gzip: asset.gzip.as_ref(),
            brotli: asset.brotli.as_ref(),
        }
    }
}
