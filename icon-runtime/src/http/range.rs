//! Reads `Range`, by RFC 9110, section 14.
//!
//! A server may always send the whole file instead. That is the answer to
//! several ranges, to another unit and to a header that is malformed.

use std::ops::Range;

const UNIT: &[u8] = b"bytes=";

/// What the `Range` lines of a request ask for.
#[derive(Clone, Copy, Default)]
pub(super) enum Requested {
    #[default]
    Nothing,
    /// Something that is answered with the whole file.
    Unsupported,
    /// `first-last`, both included. An open end is the largest number.
    Span { first: usize, last: usize },
    /// `-length`, from the end.
    Suffix { length: usize },
}

/// Which bytes of a file are sent.
#[derive(Debug, PartialEq)]
pub(super) enum Selection {
    Whole,
    /// Never empty.
    Part(Range<usize>),
    Unsatisfiable,
}

impl Requested {
    pub(super) fn add(&mut self, line: &[u8]) {
        *self = match self {
            Self::Nothing => single_range(line).unwrap_or(Self::Unsupported),
            _ => Self::Unsupported,
        };
    }

    #[inline]
    pub(super) fn select(self, file_len: usize) -> Selection {
        match self {
            Self::Nothing | Self::Unsupported => Selection::Whole,
            Self::Span { first, .. } if first >= file_len => Selection::Unsatisfiable,
            Self::Span { first, last } => Selection::Part(first..last.min(file_len - 1) + 1),
            Self::Suffix { length: 0 } => Selection::Unsatisfiable,
            // This can be satisfied, but `Content-Range` cannot name no bytes.
            Self::Suffix { .. } if file_len == 0 => Selection::Whole,
            Self::Suffix { length } => Selection::Part(file_len.saturating_sub(length)..file_len),
        }
    }
}

fn single_range(line: &[u8]) -> Option<Requested> {
    let (unit, list) = line.trim_ascii().split_at_checked(UNIT.len())?;
    if !unit.eq_ignore_ascii_case(UNIT) {
        return None;
    }
    let items = list.split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
    let mut ranges = items.filter(|item| !item.is_empty());
    let range = ranges.next()?;
    if ranges.next().is_some() {
        return None;
    }

    let (first, last) = str::from_utf8(range).ok()?.split_once('-')?;
    if first.is_empty() {
        let length = number(last)?;
        return Some(Requested::Suffix { length });
    }
    let first = number(first)?;
    let last = match last {
        "" => usize::MAX,
        digits => number(digits)?,
    };
    (first <= last).then_some(Requested::Span { first, last })
}

/// A number too large to hold lies beyond any file, as the largest one does.
fn number(digits: &str) -> Option<usize> {
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Some(digits.parse().unwrap_or(usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn select(line: &str, file_len: usize) -> Selection {
        let mut requested = Requested::default();
        requested.add(line.as_bytes());
        requested.select(file_len)
    }

    #[test]
    fn a_range_is_cut_to_the_file() {
        for (line, part) in [
            ("bytes=2-4", 2..5),
            ("bytes=0-0", 0..1),
            ("bytes=0-", 0..10),
            ("bytes=9-10", 9..10),
            ("bytes=-3", 7..10),
            ("bytes=-11", 0..10),
            ("bytes=1-99999999999999999999999", 1..10),
            (" BYTES=, 02-04 ,", 2..5),
        ] {
            assert_eq!(select(line, 10), Selection::Part(part), "{line}");
        }
    }

    #[test]
    fn a_range_without_a_byte_of_the_file_is_unsatisfiable() {
        for line in ["bytes=10-", "bytes=-0", "bytes=99999999999999999999999-"] {
            assert_eq!(select(line, 10), Selection::Unsatisfiable, "{line}");
        }
        assert_eq!(select("bytes=0-", 0), Selection::Unsatisfiable);
    }

    #[test]
    fn anything_else_selects_the_whole_file() {
        for line in [
            "",
            "bytes=",
            "bytes=-",
            "bytes=4-2",
            "bytes=+1-2",
            "bytes=1-2-3",
            "bytes=0-1,3-4",
            "items=0-1",
        ] {
            assert_eq!(select(line, 10), Selection::Whole, "{line}");
        }
        assert_eq!(select("bytes=-1", 0), Selection::Whole);
    }
}
