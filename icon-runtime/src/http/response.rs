//! An answer, made without allocating.

use std::fmt;

use super::answer::{Header, Parts};

/// What [`IconSet::respond`](crate::IconSet::respond) wants sent.
#[derive(Clone)]
pub struct Response(pub(super) Parts<'static>);

impl Response {
    /// The headers, for an adapter that has its own type for their names.
    pub(crate) fn fields(&self) -> &[(Header, &'static str)] {
        self.0.fields()
    }

    /// 200, 304, 405 or 412.
    pub const fn status(&self) -> u16 {
        self.0.status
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
        self.0.body
    }
}

impl fmt::Debug for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headers: Vec<_> = self.headers().collect();
        f.debug_struct("Response")
            .field("status", &self.status())
            .field("headers", &headers)
            .finish_non_exhaustive()
    }
}
