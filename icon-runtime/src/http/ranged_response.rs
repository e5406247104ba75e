//! An answer that may hold only a part of its file.

use std::fmt;

use super::answer::{Answer, Header};
use super::response::Response;

/// What [`IconSet::respond_with_ranges`](crate::IconSet::respond_with_ranges) wants sent.
///
/// Unlike those of a [`Response`], its header values are borrowed, since a range's are made for
/// the request.
#[derive(Clone)]
pub struct RangedResponse {
    /// The status, the body and the headers that were known at build time.
    pub(crate) fixed: Response,
    /// The headers that describe a range. Other answers have none, and allocate nothing.
    pub(crate) computed: Vec<(Header, String)>,
}

impl RangedResponse {
    #[inline]
    pub(super) fn of(answer: Answer<'static>) -> Self {
        Self {
            fixed: Response(answer.fixed),
            computed: answer.computed,
        }
    }

    /// 200, 206, 304, 405, 412 or 416.
    pub const fn status(&self) -> u16 {
        self.fixed.status()
    }

    /// Lower-case names with their values, `content-length` among them.
    pub fn headers(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let fixed = self.fixed.fields().iter();
        let fixed = fixed.map(|&(header, value)| (header.name(), value));
        let computed = self.computed.iter();
        fixed.chain(computed.map(|(header, value)| (header.name(), value.as_str())))
    }

    /// The value of one header.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The bytes to send: none, unless a GET is answered with 200 or 206.
    pub const fn body(&self) -> &'static [u8] {
        self.fixed.body()
    }
}

impl fmt::Debug for RangedResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headers: Vec<_> = self.headers().collect();
        f.debug_struct("RangedResponse")
            .field("status", &self.status())
            .field("headers", &headers)
            .finish_non_exhaustive()
    }
}
