//! The HTTP rules, free of any framework's types.

mod negotiate;
mod response;

pub(crate) use response::Header;
pub use response::Response;

use crate::asset::{AssetData, Caching};
use negotiate::{Accepted, Encoding, names_etag};

const FOR_GOOD: &str = "public, max-age=31536000, immutable";
const FOR_A_DAY: &str = "public, max-age=86400";
const REVALIDATE: &str = "no-cache";

/// Opened as a page of its own, an SVG could otherwise run scripts on the site's origin.
const SVG_POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/// One path at which a file is served.
#[derive(Clone, Copy)]
pub(crate) struct Route {
    asset: &'static AssetData,
    index: usize,
}

impl Route {
    pub(crate) fn all(asset: &'static AssetData) -> impl Iterator<Item = Route> {
        (0..asset.routes.len()).map(move |index| Route { asset, index })
    }

    pub(crate) fn path(self) -> &'static str {
        self.asset.routes[self.index]
    }

    pub(crate) fn answer<N: AsRef<str>, V: AsRef<[u8]>>(
        self,
        method: &str,
        query: &str,
        headers: impl IntoIterator<Item = (N, V)>,
    ) -> Response {
        if method != "GET" && method != "HEAD" {
            let mut response = Response::new(405);
            response.push(Header::Allow, "GET, HEAD");
            response.push(Header::ContentLength, "0");
            return response;
        }

        let asset = self.asset;
        let bodies = [asset.brotli, asset.gzip, Some(asset.body)];
        let mut accepted = Accepted::default();
        // For each encoding, whether a precondition names its tag.
        let (mut cached, mut demanded) = ([false; 3], None);
        let note = |named: &mut [bool; 3], line: &[u8], weakly| {
            for (named, body) in named.iter_mut().zip(&bodies) {
                *named |= body.is_some_and(|body| names_etag(line, body.etag, weakly));
            }
        };
        for (name, value) in headers {
            let (name, value) = (name.as_ref(), value.as_ref());
            if name.eq_ignore_ascii_case("if-none-match") {
                note(&mut cached, value, true);
            } else if name.eq_ignore_ascii_case("if-match") {
                note(demanded.get_or_insert([false; 3]), value, false);
            } else if self.varies() && name.eq_ignore_ascii_case("accept-encoding") {
                accepted.add(value);
            }
        }
        let encoding = accepted.choose(|encoding| bodies[encoding as usize].is_some());
        let body = bodies[encoding as usize].unwrap_or(asset.body);

        if demanded.is_some_and(|demanded| !demanded[encoding as usize]) {
            let mut response = Response::new(412);
            response.push(Header::ContentLength, "0");
            return response;
        }
        let unchanged = cached[encoding as usize];
        let mut response = Response::new(if unchanged { 304 } else { 200 });
        response.push(Header::CacheControl, self.cache_control(query));
        response.push(Header::ETag, body.etag);
        if self.varies() {
            response.push(Header::Vary, "Accept-Encoding");
        }
        response.push(Header::ContentTypeOptions, "nosniff");
        if unchanged {
            return response;
        }
        response.push(Header::ContentType, asset.content_type);
        response.push(Header::ContentLength, body.length);
        if encoding != Encoding::Identity {
            response.push(Header::ContentEncoding, encoding.name());
        }
        if asset.content_type == "image/svg+xml" {
            response.push(Header::ContentSecurityPolicy, SVG_POLICY);
        }
        if method == "GET" {
            response.body = body.bytes;
        }
        response
    }

    fn varies(self) -> bool {
        self.asset.gzip.is_some() || self.asset.brotli.is_some()
    }

    fn cache_control(self, query: &str) -> &'static str {
        let asset = self.asset;
        if asset.caching == Caching::Document {
            return REVALIDATE;
        }
        match query
            .as_bytes()
            .split(|&byte| byte == b'&')
            .find_map(|pair| pair.strip_prefix(b"v="))
        {
            Some(hash) if hash == asset.hash.as_bytes() => FOR_GOOD,
            Some(_) => REVALIDATE,
            None if asset.hashed_route && self.index == 0 => FOR_GOOD,
            None if asset.caching == Caching::Icon => FOR_A_DAY,
            None => REVALIDATE,
        }
    }
}
