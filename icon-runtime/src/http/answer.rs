//! What the rules decide to send. It borrows from the file, and only a range's allocates.

use std::ops::Range;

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

/// The status, the body, and the headers whose values the file holds.
#[derive(Clone)]
pub(crate) struct Parts<'a> {
    pub(crate) status: u16,
    /// The first `count` are in use, and the rest is filler.
    headers: [(Header, &'a str); Header::COUNT],
    count: usize,
    pub(crate) body: &'a [u8],
}

pub(crate) struct Answer<'a> {
    pub(crate) fixed: Parts<'a>,
    /// The headers that describe a range.
    pub(crate) computed: Vec<(Header, String)>,
}

impl<'a> Parts<'a> {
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
    pub(super) fn push(&mut self, header: Header, value: &'a str) {
        self.headers[self.count] = (header, value);
        self.count += 1;
    }

    pub(crate) fn fields(&self) -> &[(Header, &'a str)] {
        &self.headers[..self.count]
    }
}

impl<'a> Answer<'a> {
    #[inline]
    pub(super) fn whole(fixed: Parts<'a>) -> Self {
        Self {
            fixed,
            computed: Vec::new(),
        }
    }

    /// `part` is not empty.
    pub(super) fn part(mut fixed: Parts<'a>, file: &'a [u8], part: Range<usize>) -> Self {
        let content_range = format!("bytes {}-{}/{}", part.start, part.end - 1, file.len());
        let computed = vec![
            (Header::ContentLength, part.len().to_string()),
            (Header::ContentRange, content_range),
        ];
        fixed.body = &file[part];
        Self { fixed, computed }
    }

    pub(super) fn unsatisfiable(fixed: Parts<'a>, file: &[u8]) -> Self {
        let content_range = format!("bytes */{}", file.len());
        let computed = vec![(Header::ContentRange, content_range)];
        Self { fixed, computed }
    }
}
