//! The ways in which clients write one path.
//!
//! axum compares a path as text, and actix-web does so for `+` and `%`. A
//! wildcard or a fallback would take requests from the app, so each spelling
//! becomes a route of its own.

use super::escapes::{Unit, Units, means_the_same};

/// What no client escapes, beside letters and digits.
const NEVER_ESCAPED: &[u8] = b"-._";

/// The punctuation that some clients escape and others do not.
const MARKS: &[u8] = b"!$%&'()*+,:;=@[]^|~";

/// The marks that the common encoders leave as they are.
const ENCODERS: [&[u8]; 8] = [
    // A link in a browser, by the older and the newer URL standard.
    MARKS,
    b"!$%&'()*+,:;=@[]~",
    // JavaScript's `encodeURI` and `encodeURIComponent`.
    b"!$&'()*+,:;=@~",
    b"!'()*~",
    // Go's `PathEscape`.
    b"$&+:=@~",
    // This project.
    b"+@~",
    // RFC 3986's unreserved characters, as in Python and PHP.
    b"~",
    b"",
];

/// A path with up to this many marks is spelled in every mix of escaped and
/// plain ones. Each further mark would double its routes.
const MOST_MIXED_MARKS: usize = 4;

/// How one client writes the bytes that it does not leave plain.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    UpperCase,
    LowerCase,
    /// Upper case, with all beyond ASCII left as UTF-8.
    Unicode,
}

/// The spellings of `route` other than itself, each once.
pub(crate) fn other_spellings(route: &str) -> Vec<String> {
    let units: Vec<Unit> = Units::of(route).collect();
    let mut spellings = Vec::new();
    for plain_marks in choices_of_plain_marks(&units) {
        for style in [Style::UpperCase, Style::LowerCase, Style::Unicode] {
            let Some(spelling) = spell(&units, &plain_marks, style) else {
                continue;
            };
            let is_new = spelling != route && !spellings.contains(&spelling);
            // A plain `%` before two hex digits would be read as an escape.
            if is_new && means_the_same(&spelling, route) {
                spellings.push(spelling);
            }
        }
    }
    spellings
}

/// Each choice lists the positions of the marks that stay plain.
fn choices_of_plain_marks(units: &[Unit]) -> Vec<Vec<usize>> {
    let marks = positions_of(MARKS, units);
    if marks.len() > MOST_MIXED_MARKS {
        let choices = ENCODERS.iter().map(|plain| positions_of(plain, units));
        return choices.collect();
    }
    let mut choices = vec![Vec::new()];
    for position in marks {
        for index in 0..choices.len() {
            let mut choice = choices[index].clone();
            choice.push(position);
            choices.push(choice);
        }
    }
    choices
}

fn positions_of(marks: &[u8], units: &[Unit]) -> Vec<usize> {
    let is_mark = |unit: Unit| matches!(unit, Unit::Byte(byte) if marks.contains(&byte));
    let positions = 0..units.len();
    positions.filter(|&index| is_mark(units[index])).collect()
}

/// `None` where the result is no UTF-8.
fn spell(units: &[Unit], plain_marks: &[usize], style: Style) -> Option<String> {
    let mut spelling = Vec::new();
    for (position, &unit) in units.iter().enumerate() {
        let Unit::Byte(byte) = unit else {
            spelling.push(b'/');
            continue;
        };
        let is_plain = byte.is_ascii_alphanumeric()
            || NEVER_ESCAPED.contains(&byte)
            || plain_marks.contains(&position)
            || (style == Style::Unicode && !byte.is_ascii());
        if is_plain {
            spelling.push(byte);
        } else if style == Style::LowerCase {
            spelling.extend(format!("%{byte:02x}").bytes());
        } else {
            spelling.extend(format!("%{byte:02X}").bytes());
        }
    }
    String::from_utf8(spelling).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spellings(route: &str) -> Vec<String> {
        let mut spellings = other_spellings(route);
        spellings.sort();
        spellings
    }

    #[test]
    fn a_plain_path_has_no_other_spelling() {
        assert!(spellings("/img/icon-192_a.png").is_empty());
    }

    #[test]
    fn marks_are_mixed_and_hex_has_either_case() {
        assert_eq!(spellings("/%281%29"), ["/%281)", "/(1%29", "/(1)"]);
        assert_eq!(spellings("/a%2Cb"), ["/a%2cb", "/a,b"]);
        assert_eq!(spellings("/caf%C3%A9"), ["/caf%c3%a9", "/café"]);
    }

    #[test]
    fn a_percent_sign_is_plain_only_where_it_starts_no_escape() {
        assert_eq!(spellings("/100%25.txt"), ["/100%.txt"]);
        assert!(spellings("/%2541").is_empty());
    }

    #[test]
    fn many_marks_get_only_the_spellings_of_the_encoders() {
        let route = format!("/{}", "%28%2C".repeat(20));
        let spellings = spellings(&route);
        assert!(spellings.contains(&format!("/{}", "(,".repeat(20))));
        assert!(spellings.contains(&format!("/{}", "(%2C".repeat(20))));
        assert_eq!(spellings.len(), 4);
    }
}
