//! Reads the percent-escapes of a path. It is `const`, so that the compiler
//! builds a set's table with the very code that later searches it.

/// The length of an escape such as `%20`.
const ESCAPE_LEN: usize = 3;

/// One step of a path.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    /// A slash between segments. `%2F` is none: it is a byte of a name.
    Separator,
    Byte(u8),
}

/// The units of a path, from its start.
pub(super) struct Units<'a> {
    path: &'a [u8],
    position: usize,
}

impl<'a> Units<'a> {
    #[inline]
    pub(super) const fn of(path: &'a str) -> Self {
        Self {
            path: path.as_bytes(),
            position: 0,
        }
    }

    /// [`Iterator::next`], which a constant cannot call.
    #[inline]
    pub(super) const fn read(&mut self) -> Option<Unit> {
        if self.position >= self.path.len() {
            return None;
        }
        let byte = self.path[self.position];
        // As in a browser, a `%` that starts no escape stands for itself.
        if byte == b'%'
            && let Some(escaped) = self.escaped_byte()
        {
            self.position += ESCAPE_LEN;
            return Some(Unit::Byte(escaped));
        }
        self.position += 1;
        match byte {
            b'/' => Some(Unit::Separator),
            _ => Some(Unit::Byte(byte)),
        }
    }

    const fn escaped_byte(&self) -> Option<u8> {
        if self.position + ESCAPE_LEN > self.path.len() {
            return None;
        }
        let high = (self.path[self.position + 1] as char).to_digit(16);
        let low = (self.path[self.position + 2] as char).to_digit(16);
        match (high, low) {
            (Some(high), Some(low)) => Some((high * 16 + low) as u8),
            _ => None,
        }
    }
}

impl Iterator for Units<'_> {
    type Item = Unit;

    fn next(&mut self) -> Option<Unit> {
        self.read()
    }
}

/// Whether two paths differ at most in what they escape, and how.
pub(crate) fn means_the_same(one: &str, other: &str) -> bool {
    one == other || Units::of(one).eq(Units::of(other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_escape_means_its_byte() {
        for (one, other) in [
            ("/a%2Cb", "/a,b"),
            ("/caf%C3%A9", "/caf%c3%a9"),
            ("/caf%C3%A9", "/café"),
            ("/%61", "/a"),
            ("/100%25", "/100%"),
            ("/%25zz%254", "/%zz%4"),
        ] {
            assert!(means_the_same(one, other), "{one} {other}");
        }
    }

    #[test]
    fn nothing_else_is_folded() {
        for (one, other) in [
            ("/a/b", "/a%2Fb"),
            ("/a%20b", "/a+b"),
            ("/%2561", "/%61"),
            ("/a", "/A"),
            ("/a", "/a/"),
        ] {
            assert!(!means_the_same(one, other), "{one} {other}");
        }
    }
}
