//! A file that a brand has changed or brought, with its own bytes.

use std::hash::{DefaultHasher, Hasher};

use super::logo::DrawnFile;
use super::response::LiveResponse;
use crate::asset::{AssetData, Body, Caching};
use crate::base::insert_base;
use crate::http::{Ranges, Served};

/// As many hex digits as the hashes of the build have.
const HASH_DIGITS: usize = 12;

#[derive(Clone)]
pub(super) struct OwnFile {
    pub(super) name: String,
    pub(super) url: String,
    /// The route of `url` first, then any aliases.
    pub(super) routes: Vec<String>,
    pub(super) hashed_route: bool,
    /// As it stands in `url`.
    pub(super) hash: String,
    pub(super) is_page: bool,
    content_type: String,
    caching: Caching,
    body: OwnBody,
    gzip: Option<OwnBody>,
}

#[derive(Clone)]
struct OwnBody {
    bytes: Vec<u8>,
    length: String,
    etag: String,
}

impl OwnFile {
    pub(super) fn copy_of(asset: &AssetData) -> Self {
        Self {
            name: asset.name.to_owned(),
            url: asset.url.text.to_owned(),
            routes: asset.routes.iter().map(|&route| route.to_owned()).collect(),
            hashed_route: asset.hashed_route,
            hash: asset.hash.to_owned(),
            is_page: asset.is_page,
            content_type: asset.content_type.to_owned(),
            caching: asset.caching,
            body: OwnBody::new(asset.body.bytes.to_vec(), asset.body.etag.trim_matches('"')),
            gzip: None,
        }
    }

    pub(super) fn drawn(drawn: &DrawnFile, base: &str) -> Self {
        let gzip_etag = format!("{}-gzip", drawn.hash);
        let gzip = drawn.gzip.clone();
        let mut file = Self {
            name: drawn.name.clone(),
            url: url_under_base(drawn, base),
            routes: drawn.routes.clone(),
            hashed_route: drawn.hashed_route,
            hash: drawn.hash.clone(),
            is_page: false,
            content_type: drawn.content_type.clone(),
            caching: drawn.caching,
            body: OwnBody::new(drawn.bytes.clone(), &drawn.hash),
            gzip: gzip.map(|bytes| OwnBody::new(bytes, &gzip_etag)),
        };
        if !drawn.bases.is_empty() && !base.is_empty() {
            file.set_bytes(insert_base(&drawn.bytes, &drawn.bases, base));
        }
        file
    }

    /// `None` for a file that is no UTF-8.
    pub(super) fn text(&self) -> Option<&str> {
        str::from_utf8(&self.body.bytes).ok()
    }

    /// It keeps its URL. This crate has no compressor, so it is sent as it is.
    pub(super) fn set_bytes(&mut self, bytes: Vec<u8>) {
        let hash = hash_of(&bytes);
        self.body = OwnBody::new(bytes, &hash);
        self.gzip = None;
    }

    /// Puts the hash of the present bytes in place of the one in its URL.
    pub(super) fn renew_url(&mut self) {
        let hash = hash_of(&self.body.bytes);
        self.url = self.url.replace(&self.hash, &hash);
        self.routes[0] = self.routes[0].replace(&self.hash, &hash);
        self.hash = hash;
    }

    /// `route` is an index into its routes.
    pub(super) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        route: usize,
        method: &str,
        query: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> LiveResponse {
        let gzip = self.gzip.as_ref().map(OwnBody::borrowed);
        let body = self.body.borrowed();
        let served = Served {
            content_type: &self.content_type,
            hash: &self.hash,
            is_hash_in_path: self.hashed_route && route == 0,
            caching: self.caching,
            is_cross_origin: !self.url.starts_with('/'),
            body: &body,
            gzip: gzip.as_ref(),
            brotli: None,
        };
        LiveResponse::copy_of(served.answer(method, query, headers, Ranges::Answered))
    }
}

impl OwnBody {
    fn new(bytes: Vec<u8>, unquoted_etag: &str) -> Self {
        Self {
            length: bytes.len().to_string(),
            etag: format!("\"{unquoted_etag}\""),
            bytes,
        }
    }

    fn borrowed(&self) -> Body<'_> {
        Body {
            bytes: &self.bytes,
            length: &self.length,
            etag: &self.etag,
        }
    }
}

/// The base goes after any origin.
fn url_under_base(drawn: &DrawnFile, base: &str) -> String {
    let mut url = drawn.url.clone();
    let route_start = url.rfind(&drawn.routes[0]).unwrap_or(0);
    url.insert_str(route_start, base);
    url
}

/// It only tells one version from the next, and is the same in every process of one binary.
fn hash_of(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    let mut hash = format!("{:016x}", hasher.finish());
    hash.truncate(HASH_DIGITS);
    hash
}
