//! Mends what other systems do to a config, and only where it is no TOML.

use std::ops::RangeInclusive;

use toml::de::{DeTable, DeValue};

/// Valid TOML comes back as it is. No byte moves, so an offset in the result is
/// also one in `text`.
pub(crate) fn repair(text: &str) -> String {
    // TOML does not take a lone carriage return for the end of a line.
    let mut mended = if text.contains('\n') {
        text.to_owned()
    } else {
        text.replace('\r', "\n")
    };
    if !mended.contains('\\') {
        return mended;
    }

    // Only the parser knows a string from the same characters in a comment or
    // in another string, so its errors say where to look.
    let (_, errors) = DeTable::parse_recoverable(&mended);
    for error in errors {
        let offset = error.span().unwrap_or_default().start;
        if let Some(path) = windows_path_around(&mended, offset) {
            let (open, close) = path.into_inner();
            mended.replace_range(open..=open, "'");
            mended.replace_range(close..=close, "'");
        }
    }
    mended
}

/// From quote to quote of a string such as `"art\logo.svg"`, where `\l` is no
/// escape, and which single quotes would mend.
fn windows_path_around(text: &str, offset: usize) -> Option<RangeInclusive<usize>> {
    // Either kind of quote ends the search, so a mended string is not taken again.
    const BOUNDS: [char; 3] = ['"', '\'', '\n'];
    let (before, after) = text.split_at_checked(offset)?;
    let open = before.rfind(BOUNDS)?;
    let close = offset + after.find(BOUNDS)?;

    let string = &text[open..=close];
    let content = string.strip_prefix('"')?.strip_suffix('"')?;
    let is_inside_longer_string = text[..open].ends_with(['"', '\\']);
    let is_path = ends_like_a_path(content) && !is_inside_longer_string;
    (is_path && DeValue::parse(string).is_err()).then_some(open..=close)
}

/// Whether it ends in an extension or a glob's star.
fn ends_like_a_path(text: &str) -> bool {
    if text.ends_with('*') {
        return true;
    }
    let Some((_, extension)) = text.rsplit_once('.') else {
        return false;
    };
    extension
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '*')
}
