//! Placeholders in text for what is only known later: a file's URL, its digest, the run-time base.
//!
//! They are made of Unicode non-characters, which no escaper touches and no input may hold.

use std::path::Path;

use icon_handover::Text;

use crate::diagnostics::error::{Document, Result, Span};

/// Where `IconSet::at` puts its base.
pub(crate) const BASE: char = '\u{fdd0}';
const URL: char = '\u{fdd1}';
const ABSOLUTE_URL: char = '\u{fdd2}';
const GROUND: char = '\u{fdd3}';
const INTEGRITY: char = '\u{fdd4}';
const CONTENT: char = '\u{fdd5}';
const END: char = '\u{fdd6}';

#[derive(Clone, Copy)]
pub(crate) enum Link {
    Url,
    AbsoluteUrl,
    /// The colour behind the artwork in an image.
    Ground,
    Integrity,
}

pub(crate) fn url(name: &str) -> String {
    format!("{URL}{name}{END}")
}

pub(crate) fn absolute_url(name: &str) -> String {
    format!("{ABSOLUTE_URL}{name}{END}")
}

pub(crate) fn ground(name: &str) -> String {
    format!("{GROUND}{name}{END}")
}

pub(crate) fn integrity(name: &str) -> String {
    format!("{INTEGRITY}{name}{END}")
}

/// Stands for the whole content of a tag.
pub(crate) fn content(name: &str) -> String {
    format!("{CONTENT}{name}")
}

pub(crate) fn content_of(placeholder: &str) -> Option<&str> {
    placeholder.strip_prefix(CONTENT)
}

/// Refuses a user's file that holds the character which marks a base.
pub(crate) fn check_free(path: &Path, text: &str) -> Result<()> {
    match text.find(BASE) {
        Some(at) => Err(Span::new(&Document::file(path, text.to_owned()), at..at)
            .problem("U+FDD0 cannot stand in a page")
            .help("write it as an escape")),
        None => Ok(()),
    }
}

/// A URL of the user's, with room for the base if it starts at the site's root.
pub(crate) fn on_site(url: &str) -> String {
    if url.starts_with('/') && !url.starts_with("//") {
        format!("{BASE}{url}")
    } else {
        url.to_owned()
    }
}

/// Fills in every placeholder but [`BASE`]. `None` where `lookup` knows no such file.
pub(crate) fn resolve(text: &str, lookup: impl Fn(Link, &str) -> Option<String>) -> Option<String> {
    let (mut out, mut rest) = (String::new(), text);
    while let Some((start, tail)) = rest.split_once(END) {
        let mut kinds = [
            (URL, Link::Url),
            (ABSOLUTE_URL, Link::AbsoluteUrl),
            (GROUND, Link::Ground),
            (INTEGRITY, Link::Integrity),
        ]
        .into_iter();
        let (link, (before, name)) =
            kinds.find_map(|(mark, link)| Some((link, start.split_once(mark)?)))?;
        out.extend([before, &lookup(link, name)?]);
        rest = tail;
    }
    Some(out + rest)
}

/// Takes out each [`BASE`] and notes where it stood.
pub(crate) fn to_text(marked: &str) -> Text {
    let mut text = Text::default();
    for piece in marked.split(BASE) {
        text.text.push_str(piece);
        text.bases.push(text.text.len());
    }
    text.bases.pop();
    text
}

/// The reverse of [`to_text`].
pub(crate) fn to_marked(text: &Text) -> String {
    let mut marked = text.text.clone();
    text.bases
        .iter()
        .rev()
        .for_each(|&offset| marked.insert(offset, BASE));
    marked
}
