//! An answer, made without allocating.

use std::fmt;

pub(super) const OK: u16 = 200;
pub(super) const PARTIAL_CONTENT: u16 = 206;
pub(super) const NOT_MODIFIED: u16 = 304;
pub(super) const METHOD_NOT_ALLOWED: u16 = 405;
pub(super) const PRECONDITION_FAILED: u16 = 412;
pub(super) const RANGE_NOT_SATISFIABLE: u16 = 416;

/// Every header that an answer can have.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Header {
    AcceptRanges,
    Allow,
    AllowOrigin,
    CacheControl,
    ContentEncoding,
    ContentLength,
    ContentRange,
    ContentSecurityPolicy,
    ContentType,
    ContentTypeOptions,
    ETag,
    Vary,
}

impl Header {
    /// The number of cases. No answer has a header twice, so none has more.
    pub(crate) const COUNT: usize = 12;

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::AcceptRanges => "accept-ranges",
            Self::Allow => "allow",
            Self::AllowOrigin => "access-control-allow-origin",
            Self::CacheControl => "cache-control",
            Self::ContentEncoding => "content-encoding",
            Self::ContentLength => "content-length",
            Self::ContentRange => "content-range",
            Self::ContentSecurityPolicy => "content-security-policy",
            Self::ContentType => "content-type",
            Self::ContentTypeOptions => "x-content-type-options",
            Self::ETag => "etag",
            Self::Vary => "vary",
        }
    }
}

/// What [`IconSet::respond`](crate::IconSet::respond) wants sent.
#[derive(Clone)]
pub struct Response {
    status: u16,
    /// The first `count` are in use, and the rest is filler.
    headers: [(Header, &'static str); Header::COUNT],
    count: usize,
    pub(super) body: &'static [u8],
}

impl Response {
    #[inline]
    pub(super) fn new(status: u16) -> Self {
        Self {
            status,
            headers: [(Header::Allow, ""); Header::COUNT],
            count: 0,
            body: &[],
        }
    }

    #[inline]
    pub(super) fn push(&mut self, header: Header, value: &'static str) {
        self.headers[self.count] = (header, value);
        self.count += 1;
    }

    /// The headers, for an adapter that has its own type for their names.
    pub(crate) fn fields(&self) -> &[(Header, &'static str)] {
        &self.headers[..self.count]
    }

    /// 200, 304, 405 or 412.
    pub const fn status(&self) -> u16 {
        self.status
    }

    /// Lower-case names with their values, `content-length` among them.
    pub fn headers(&self) -> impl ExactSizeIterator<Item = (&'static str, &'static str)> {
        self.fields()
            .iter()
            .map(|(header, value)| (header.name(), *value))
    }

    /// The value of one header.
    pub fn header(&self, name: &str) -> Option<&'static str> {
        self.headers()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The bytes to send: none, unless a GET is answered with 200.
    pub const fn body(&self) -> &'static [u8] {
        self.body
    }
}

impl fmt::Debug for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headers: Vec<_> = self.headers().collect();
        f.debug_struct("Response")
            .field("status", &self.status)
            .field("headers", &headers)
            .finish_non_exhaustive()
    }
}
