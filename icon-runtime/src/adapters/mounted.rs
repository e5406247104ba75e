//! A set at its place in an app, for the adapters that are shown every request.

use std::sync::Arc;

use bytes::Bytes;

use crate::http::{RangedResponse, Ranges};
use crate::path::means_the_same;
use crate::{IconSet, base};

/// A set, and the prefix under which it answers. It is cheap to clone.
#[derive(Clone, Debug)]
pub(super) struct Mounted {
    set: Set,
    prefix: Option<Arc<Prefix>>,
}

#[derive(Clone, Debug)]
pub(super) enum Set {
    Embedded(IconSet),
    #[cfg(feature = "brand")]
    Live(crate::LiveSet),
}

/// What a set wants sent, but for the body.
pub(super) struct Reply<'list, 'value> {
    pub(super) status: u16,
    pub(super) headers: &'list mut dyn Iterator<Item = (&'static str, &'value str)>,
}

#[derive(Debug)]
struct Prefix {
    /// Such as `/wiki`: never empty, and with no slash at its end.
    path: String,
    /// Whether the app's first page is at `/wiki`, and not at `/wiki/`.
    has_bare_root: bool,
}

/// What the HTTP rules need to know of a request.
pub(super) struct Question<'a, Headers> {
    pub(super) method: &'a str,
    pub(super) path: &'a str,
    /// Without its `?`.
    pub(super) query: &'a str,
    pub(super) headers: Headers,
    /// Whether a router has taken a prefix off the path, at which it serves the
    /// app's first page without a slash.
    pub(super) has_bare_root: bool,
}

impl Mounted {
    pub(super) fn new(set: Set) -> Self {
        Self { set, prefix: None }
    }

    pub(super) fn under(self, prefix: &str) -> Self {
        let prefix = Prefix {
            path: base::normalize(prefix),
            has_bare_root: !prefix.ends_with('/'),
        };
        let is_root = prefix.path.is_empty();
        Self {
            prefix: (!is_root).then(|| Arc::new(prefix)),
            ..self
        }
    }

    /// `None` leaves the request to the app. `translate` is given the answer
    /// and its body, and makes the framework's response of them.
    pub(super) fn answer<N: AsRef<str>, V: AsRef<[u8]>, Response>(
        &self,
        mut question: Question<impl IntoIterator<Item = (N, V)>>,
        translate: impl FnOnce(Reply, Bytes) -> Response,
    ) -> Option<Response> {
        if let Some(prefix) = &self.prefix {
            question.path = prefix.strip_from(question.path)?;
            question.has_bare_root = prefix.has_bare_root;
        }
        match &self.set {
            Set::Embedded(set) => {
                let answer = look_up(*set, question)?;
                let reply = Reply {
                    status: answer.status(),
                    headers: &mut answer.headers(),
                };
                Some(translate(reply, Bytes::from_static(answer.body())))
            }
            #[cfg(feature = "brand")]
            Set::Live(set) => {
                let Question {
                    method,
                    path,
                    query,
                    headers,
                    has_bare_root,
                } = question;
                let mut answer = set.answer(method, (path, query), headers, has_bare_root)?;
                let body = Bytes::from_owner(answer.take_body());
                let reply = Reply {
                    status: answer.status(),
                    headers: &mut answer.headers(),
                };
                Some(translate(reply, body))
            }
        }
    }
}

fn look_up<N: AsRef<str>, V: AsRef<[u8]>>(
    set: IconSet,
    question: Question<impl IntoIterator<Item = (N, V)>>,
) -> Option<RangedResponse> {
    let mut route = set.route_for(question.method, question.path)?;
    if question.has_bare_root {
        route = set.for_bare_root(route).unwrap_or(route);
    }
    let Question { method, query, .. } = question;
    Some(route.answer(method, query, question.headers, Ranges::Answered))
}

impl Prefix {
    /// What is left of `path` inside the prefix, however the client escaped that.
    fn strip_from<'a>(&self, path: &'a str) -> Option<&'a str> {
        let segment_count = self.path.matches('/').count();
        let (start, rest) = match path.match_indices('/').nth(segment_count) {
            Some((index, _)) => path.split_at(index),
            None => (path, "/"),
        };
        means_the_same(start, &self.path).then_some(rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prefix_is_whole_segments_in_any_spelling() {
        let prefix = Prefix {
            path: base::normalize("a/bäre/"),
            has_bare_root: false,
        };
        for (path, rest) in [
            ("/a/b%C3%A4re/x/y.png", Some("/x/y.png")),
            ("/%61/b%c3%a4re/y.png", Some("/y.png")),
            ("/a/bäre/", Some("/")),
            ("/a/bäre", Some("/")),
            ("/a/bären/y.png", None),
            ("/a%2Fbäre/y.png", None),
            ("/a", None),
            ("/y.png", None),
            ("*", None),
            ("", None),
        ] {
            assert_eq!(prefix.strip_from(path), rest, "{path}");
        }
    }
}
