//! Answers a request for one path.

use super::caching::{self, PathKind};
use super::encoding::{Accepted, Encoding};
use super::preconditions::Preconditions;
use super::response::{
    Header, METHOD_NOT_ALLOWED, NOT_MODIFIED, OK, PRECONDITION_FAILED, Response,
};
use crate::asset::{AssetData, Body};

/// Opened as a page of its own, an SVG could otherwise run scripts on the
/// site's origin.
const SVG_POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/// One path at which a file is served.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    asset: &'static AssetData,
    /// Which of the asset's routes this is. All but the first are aliases.
    index: usize,
}

impl Route {
    pub(crate) fn all(asset: &'static AssetData) -> impl Iterator<Item = Route> {
        (0..asset.routes.len()).map(move |index| Route { asset, index })
    }

    pub(crate) fn path(self) -> &'static str {
        self.asset.routes[self.index]
    }

    /// `query` has no `?`. A header may come in several lines.
    pub(crate) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        self,
        method: &str,
        query: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Response {
        if method != "GET" && method != "HEAD" {
            return method_not_allowed();
        }

        let mut accepted = Accepted::default();
        let mut preconditions = Preconditions::default();
        for (name, value) in headers {
            let name = name.as_ref();
            let line = value.as_ref();
            if name.eq_ignore_ascii_case("if-none-match") {
                preconditions.add_if_none_match(line, self.asset);
            } else if name.eq_ignore_ascii_case("if-match") {
                preconditions.add_if_match(line, self.asset);
            } else if self.has_compressed_body() && name.eq_ignore_ascii_case("accept-encoding") {
                accepted.add(line);
            }
        }

        // Each encoding has its own ETag, so the preconditions come second.
        let (encoding, body) = accepted.choose(self.asset);
        if preconditions.is_unmet(encoding) {
            return precondition_failed();
        }
        let is_cached = preconditions.is_cached(encoding);
        let status = if is_cached { NOT_MODIFIED } else { OK };
        let mut response = Response::new(status);
        self.push_cache_headers(&mut response, body, query);
        response.push(Header::ContentTypeOptions, "nosniff");
        if is_cached {
            return response;
        }
        self.push_content_headers(&mut response, body, encoding);
        if method == "GET" {
            response.body = body.bytes;
        }
        response
    }

    /// The headers that a 304 repeats.
    #[inline]
    fn push_cache_headers(self, response: &mut Response, body: &Body, query: &str) {
        let cache_control = caching::cache_control(self.asset, self.path_kind(), query);
        response.push(Header::CacheControl, cache_control);
        response.push(Header::ETag, body.etag);
        if self.has_compressed_body() {
            response.push(Header::Vary, "Accept-Encoding");
        }
    }

    #[inline]
    fn push_content_headers(self, response: &mut Response, body: &Body, encoding: Encoding) {
        response.push(Header::ContentType, self.asset.content_type);
        response.push(Header::ContentLength, body.length);
        if encoding != Encoding::Identity {
            response.push(Header::ContentEncoding, encoding.name());
        }
        if self.asset.content_type == "image/svg+xml" {
            response.push(Header::ContentSecurityPolicy, SVG_POLICY);
        }
    }

    fn has_compressed_body(self) -> bool {
        self.asset.gzip.is_some() || self.asset.brotli.is_some()
    }

    fn path_kind(self) -> PathKind {
        if self.asset.hashed_route && self.index == 0 {
            PathKind::Hashed
        } else {
            PathKind::Bare
        }
    }
}

#[inline]
fn method_not_allowed() -> Response {
    let mut response = Response::new(METHOD_NOT_ALLOWED);
    response.push(Header::Allow, "GET, HEAD");
    response.push(Header::ContentLength, "0");
    response
}

#[inline]
fn precondition_failed() -> Response {
    let mut response = Response::new(PRECONDITION_FAILED);
    response.push(Header::ContentLength, "0");
    response
}
