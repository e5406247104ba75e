//! What HTML says about the names of elements and attributes.

use crate::diagnostics::error::{Problem, Result};

const VOID_ELEMENTS: [&str; 13] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
];

/// Whether the element has no content and no end tag.
pub(crate) fn is_void(element: &str) -> bool {
    VOID_ELEMENTS.contains(&element)
}

/// Refuses what HTML cannot hold as the name of an element or an attribute.
pub(crate) fn check_name(name: &str) -> Result<()> {
    let starts_with_letter = name.starts_with(|c: char| c.is_ascii_alphabetic());
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_:.".contains(c);
    if starts_with_letter && name.chars().all(is_allowed) {
        return Ok(());
    }
    let message = format!("{name:?} is not a name that HTML allows");
    let help = "start with a letter, and go on with letters, digits and hyphens";
    Err(Problem::new(message).help(help))
}
