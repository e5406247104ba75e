//! Reads `If-Match`, `If-None-Match` and `If-Range`.

use super::encoding::Encoding;
use super::rules::Served;

/// Which of a file's ETags a request names.
///
/// The headers pass by only once, before the encoding is chosen, so each line
/// is compared with the ETag of every encoding.
#[derive(Default)]
pub(super) struct Preconditions {
    /// `None` for a request without that header.
    if_match: Option<Matches>,
    if_none_match: Matches,
    /// `None` for a request without that header.
    if_range: Option<Matches>,
}

impl Preconditions {
    #[inline]
    pub(super) fn add_if_match(&mut self, line: &[u8], file: &Served) {
        let matches = self.if_match.get_or_insert_default();
        matches.add(line, file, Comparison::Strong);
    }

    #[inline]
    pub(super) fn add_if_none_match(&mut self, line: &[u8], file: &Served) {
        self.if_none_match.add(line, file, Comparison::Weak);
    }

    /// `If-Range` holds one strong ETag. A date matches nothing, since no answer
    /// has `Last-Modified`, and neither does a second line.
    pub(super) fn add_if_range(&mut self, line: &[u8], file: &Served) {
        let is_first_line = self.if_range.is_none();
        let is_named = |encoding: Encoding| {
            let body = encoding.body_of(file);
            is_first_line && body.is_some_and(|body| body.etag.as_bytes() == line.trim_ascii())
        };
        self.if_range = Some(Matches(Encoding::ALL.map(is_named)));
    }

    /// Whether a part of the file in `encoding` fits the parts that the client has.
    #[inline]
    pub(super) fn allows_range(&self, encoding: Encoding) -> bool {
        match &self.if_range {
            Some(matches) => matches.contains(encoding),
            None => true,
        }
    }

    /// Whether `If-Match` asks for other content than the file in `encoding`.
    #[inline]
    pub(super) fn is_unmet(&self, encoding: Encoding) -> bool {
        match &self.if_match {
            Some(matches) => !matches.contains(encoding),
            None => false,
        }
    }

    /// Whether the client has the file in `encoding` already.
    #[inline]
    pub(super) fn is_cached(&self, encoding: Encoding) -> bool {
        self.if_none_match.contains(encoding)
    }
}

/// For each encoding, whether the lines of one header name its ETag.
#[derive(Default)]
struct Matches([bool; Encoding::ALL.len()]);

impl Matches {
    #[inline]
    fn add(&mut self, line: &[u8], file: &Served, comparison: Comparison) {
        for encoding in Encoding::ALL {
            if let Some(body) = encoding.body_of(file)
                && names_etag(line, body.etag, comparison)
            {
                self.0[encoding as usize] = true;
            }
        }
    }

    #[inline]
    fn contains(&self, encoding: Encoding) -> bool {
        self.0[encoding as usize]
    }
}

/// The two ways to compare ETags, from RFC 9110, section 8.8.3.2.
#[derive(Clone, Copy)]
enum Comparison {
    /// A tag that starts with `W/` matches nothing.
    Strong,
    /// `W/` is ignored.
    Weak,
}

/// Whether `line`, which is `*` or a list of ETags, names `etag`.
#[inline]
fn names_etag(line: &[u8], etag: &str, comparison: Comparison) -> bool {
    if line.trim_ascii() == b"*" {
        return true;
    }
    // Our tags hold no comma, and no tag holds a quote, so a piece of another
    // tag cannot match.
    for item in line.split(|&byte| byte == b',') {
        let tag = item.trim_ascii();
        let tag = match comparison {
            Comparison::Strong => tag,
            Comparison::Weak => tag.strip_prefix(b"W/").unwrap_or(tag),
        };
        if tag == etag.as_bytes() {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn etags_match_weakly_and_whole() {
        let matches = |line: &str| names_etag(line.as_bytes(), r#""ab""#, Comparison::Weak);
        for line in [r#""ab""#, r#"W/"ab""#, r#""x", W/"ab" ,"y""#, " * "] {
            assert!(matches(line), "{line}");
        }
        for line in ["", "ab", r#""abc""#, r#""ab-gzip""#, r#""a,*,b""#] {
            assert!(!matches(line), "{line}");
        }
    }
}
