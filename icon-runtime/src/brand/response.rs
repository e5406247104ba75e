//! An answer that outlives the set that gave it.

use std::borrow::Cow;
use std::fmt;

use crate::http::{Answer, Header, RangedResponse};

/// What [`LiveSet::respond`](crate::LiveSet::respond) wants sent.
#[derive(Clone)]
pub struct LiveResponse {
    status: u16,
    headers: Vec<(Header, Cow<'static, str>)>,
    body: Cow<'static, [u8]>,
}

impl LiveResponse {
    /// Icons are small, and a copy lets a slow client keep no replaced set alive.
    pub(super) fn copy_of(answer: Answer) -> Self {
        let fixed = answer.fixed.fields().iter();
        let fixed = fixed.map(|&(header, value)| (header, value.to_owned()));
        let headers = fixed.chain(answer.computed);
        Self {
            status: answer.fixed.status,
            headers: headers.map(|(name, value)| (name, value.into())).collect(),
            body: answer.fixed.body.to_vec().into(),
        }
    }

    pub(super) fn embedded(answer: RangedResponse) -> Self {
        let fixed = answer.fixed.fields().iter();
        let fixed = fixed.map(|&(header, value)| (header, Cow::Borrowed(value)));
        let computed = answer.computed.into_iter();
        let computed = computed.map(|(header, value)| (header, Cow::Owned(value)));
        Self {
            status: answer.fixed.status(),
            headers: fixed.chain(computed).collect(),
            body: answer.fixed.body().into(),
        }
    }

    #[allow(dead_code, reason = "only the adapters use it")]
    pub(crate) fn take_body(&mut self) -> Cow<'static, [u8]> {
        std::mem::take(&mut self.body)
    }

    /// 200, 206, 304, 405, 412 or 416.
    pub fn status(&self) -> u16 {
        self.status
    }

    /// Lower-case names with their values, `content-length` among them.
    pub fn headers(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let headers = self.headers.iter();
        headers.map(|(header, value)| (header.name(), value.as_ref()))
    }

    /// The value of one header.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The bytes to send: none, unless a GET is answered with 200 or 206.
    pub fn into_body(self) -> Cow<'static, [u8]> {
        self.body
    }
}

impl fmt::Debug for LiveResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headers: Vec<_> = self.headers().collect();
        f.debug_struct("LiveResponse")
            .field("status", &self.status)
            .field("headers", &headers)
            .finish_non_exhaustive()
    }
}
