//! Answers a request for one file, embedded or made at run time.

use super::answer::{
    Answer, Header, METHOD_NOT_ALLOWED, NOT_MODIFIED, OK, PARTIAL_CONTENT, PRECONDITION_FAILED,
    Parts, RANGE_NOT_SATISFIABLE,
};
use super::caching;
use super::encoding::{Accepted, Encoding};
use super::preconditions::Preconditions;
use super::range::{Requested, Selection};
use crate::asset::{Body, Caching};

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

/// What the rules need to know of a file, and of the path by which it was asked for.
pub(crate) struct Served<'a> {
    pub(crate) content_type: &'a str,
    pub(crate) hash: &'a str,
    pub(crate) is_hash_in_path: bool,
    pub(crate) caching: Caching,
    /// Whether its URL has an `origin`, so that pages load it from another site.
    pub(crate) is_cross_origin: bool,
    pub(crate) body: &'a Body<'a>,
    pub(crate) gzip: Option<&'a Body<'a>>,
    pub(crate) brotli: Option<&'a Body<'a>>,
}

impl<'a> Served<'a> {
    /// `query` has no `?`. A header may come in several lines.
    pub(crate) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        method: &str,
        query: &str,
        headers: impl IntoIterator<Item = (N, V)>,
        ranges: Ranges,
    ) -> Answer<'a> {
        if !is_reading(method) {
            return Answer::whole(self.refusal(METHOD_NOT_ALLOWED));
        }
        let wishes = self.read_headers(headers);

        // Each encoding has its own ETag, so the preconditions come second.
        let (encoding, body) = wishes.accepted.choose(self);
        if wishes.preconditions.is_unmet(encoding) {
            return Answer::whole(self.refusal(PRECONDITION_FAILED));
        }
        if wishes.preconditions.is_cached(encoding) {
            let mut response = Parts::new(NOT_MODIFIED);
            self.push_cache_headers(&mut response, body, query);
            return Answer::whole(response);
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
                return Answer::unsatisfiable(response, body.bytes);
            }
        };

        let mut response = Parts::new(status);
        self.push_cache_headers(&mut response, body, query);
        response.push(Header::ContentType, self.content_type);
        if status == OK {
            response.push(Header::ContentLength, body.length);
        }
        self.push_content_headers(&mut response, encoding);
        if ranges == Ranges::Answered {
            response.push(Header::AcceptRanges, "bytes");
        }
        if let Selection::Part(part) = selection {
            return Answer::part(response, body.bytes, part);
        }
        if is_get {
            response.body = body.bytes;
        }
        Answer::whole(response)
    }

    #[inline]
    fn read_headers<N: AsRef<str>, V: AsRef<[u8]>>(
        &self,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Wishes {
        let mut wishes = Wishes::default();
        for (name, value) in headers {
            let name = name.as_ref();
            let line = value.as_ref();
            if name.eq_ignore_ascii_case("if-none-match") {
                wishes.preconditions.add_if_none_match(line, self);
            } else if name.eq_ignore_ascii_case("if-match") {
                wishes.preconditions.add_if_match(line, self);
            } else if name.eq_ignore_ascii_case("if-range") {
                wishes.preconditions.add_if_range(line, self);
            } else if name.eq_ignore_ascii_case("range") {
                wishes.range.add(line);
            } else if self.has_compressed_body() && name.eq_ignore_ascii_case("accept-encoding") {
                wishes.accepted.add(line);
            }
        }
        wishes
    }

    /// An answer without content.
    fn refusal(&self, status: u16) -> Parts<'a> {
        let mut response = Parts::new(status);
        if status == METHOD_NOT_ALLOWED {
            response.push(Header::Allow, "GET, HEAD");
        }
        response.push(Header::ContentLength, "0");
        self.push_cors_header(&mut response);
        response
    }

    /// The headers that a 304 repeats.
    #[inline]
    fn push_cache_headers(&self, response: &mut Parts<'a>, body: &Body<'a>, query: &str) {
        let cache_control = caching::cache_control(self, query);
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
    fn push_cors_header(&self, response: &mut Parts<'a>) {
        if self.is_cross_origin {
            response.push(Header::AllowOrigin, "*");
        }
    }

    #[inline]
    fn push_content_headers(&self, response: &mut Parts<'a>, encoding: Encoding) {
        if encoding != Encoding::Identity {
            response.push(Header::ContentEncoding, encoding.name());
        }
        if self.content_type == "image/svg+xml" {
            response.push(Header::ContentSecurityPolicy, SVG_POLICY);
        }
    }

    fn has_compressed_body(&self) -> bool {
        self.gzip.is_some() || self.brotli.is_some()
    }
}

#[inline]
pub(crate) fn is_reading(method: &str) -> bool {
    method == "GET" || method == "HEAD"
}
