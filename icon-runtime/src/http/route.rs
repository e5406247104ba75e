//! Answers a request for one path.

use super::caching::{self, PathKind};
use super::encoding::{Accepted, Encoding};
use super::preconditions::Preconditions;
use super::range::{Requested, Selection};
use super::ranged_response::RangedResponse;
use super::response::{
    Header, METHOD_NOT_ALLOWED, NOT_MODIFIED, OK, PARTIAL_CONTENT, PRECONDITION_FAILED,
    RANGE_NOT_SATISFIABLE, Response,
};
use crate::asset::{AssetData, Body};

/// Opened as a page of its own, an SVG could otherwise run scripts on the
/// site's origin.
const SVG_POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/// Whether the caller can send a part of a file.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ranges {
    Answered,
    Ignored,
}

/// What the headers of a request say.
#[derive(Default)]
struct Wishes {
    accepted: Accepted,
    preconditions: Preconditions,
    range: Requested,
}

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

    #[cfg(any(feature = "axum", feature = "actix"))]
    pub(crate) fn all(asset: &'static AssetData) -> impl Iterator<Item = Route> {
        (0..asset.routes.len()).map(move |index| Route { asset, index })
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
        if !is_reading(method) {
            return RangedResponse::whole(self.refusal(METHOD_NOT_ALLOWED));
        }
        let wishes = self.read_headers(headers);

        // Each encoding has its own ETag, so the preconditions come second.
        let (encoding, body) = wishes.accepted.choose(self.asset);
        if wishes.preconditions.is_unmet(encoding) {
            return RangedResponse::whole(self.refusal(PRECONDITION_FAILED));
        }
        if wishes.preconditions.is_cached(encoding) {
            let mut response = Response::new(NOT_MODIFIED);
            self.push_cache_headers(&mut response, body, query);
            return RangedResponse::whole(response);
        }

        // Only GET has ranges. They count the bytes of the chosen encoding.
        let is_get = method == "GET";
        let can_send_part = ranges == Ranges::Answered && is_get;
        let selection = if can_send_part && wishes.preconditions.allows_range(encoding) {
            wishes.range.select(body.bytes.len())
        } else {
            Selection::Whole
        };
        let status = match selection {
            Selection::Whole => OK,
            Selection::Part(_) => PARTIAL_CONTENT,
            Selection::Unsatisfiable => {
                let response = self.refusal(RANGE_NOT_SATISFIABLE);
                return RangedResponse::unsatisfiable(response, body.bytes);
            }
        };

        let mut response = Response::new(status);
        self.push_cache_headers(&mut response, body, query);
        response.push(Header::ContentType, self.asset.content_type);
        if status == OK {
            response.push(Header::ContentLength, body.length);
        }
        self.push_content_headers(&mut response, encoding);
        if ranges == Ranges::Answered {
            response.push(Header::AcceptRanges, "bytes");
        }
        if let Selection::Part(part) = selection {
            return RangedResponse::part(response, body.bytes, part);
        }
        if is_get {
            response.body = body.bytes;
        }
        RangedResponse::whole(response)
    }

    #[inline]
    fn read_headers<N: AsRef<str>, V: AsRef<[u8]>>(
        self,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Wishes {
        let mut wishes = Wishes::default();
        for (name, value) in headers {
            let name = name.as_ref();
            let line = value.as_ref();
            if name.eq_ignore_ascii_case("if-none-match") {
                wishes.preconditions.add_if_none_match(line, self.asset);
            } else if name.eq_ignore_ascii_case("if-match") {
                wishes.preconditions.add_if_match(line, self.asset);
            } else if name.eq_ignore_ascii_case("if-range") {
                wishes.preconditions.add_if_range(line, self.asset);
            } else if name.eq_ignore_ascii_case("range") {
                wishes.range.add(line);
            } else if self.has_compressed_body() && name.eq_ignore_ascii_case("accept-encoding") {
                wishes.accepted.add(line);
            }
        }
        wishes
    }

    /// An answer without content.
    fn refusal(self, status: u16) -> Response {
        let mut response = Response::new(status);
        if status == METHOD_NOT_ALLOWED {
            response.push(Header::Allow, "GET, HEAD");
        }
        response.push(Header::ContentLength, "0");
        self.push_cors_header(&mut response);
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
        response.push(Header::ContentTypeOptions, "nosniff");
        self.push_cors_header(response);
    }

    /// Browsers take a font, a module or a file with `integrity` from another
    /// origin only with this. It does not depend on the request's `Origin`,
    /// since a CDN keeps one answer for everyone.
    #[inline]
    fn push_cors_header(self, response: &mut Response) {
        if self.asset.is_cross_origin() {
            response.push(Header::AllowOrigin, "*");
        }
    }

    #[inline]
    fn push_content_headers(self, response: &mut Response, encoding: Encoding) {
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
fn is_reading(method: &str) -> bool {
    method == "GET" || method == "HEAD"
}
