//! Finds a set's SVG favicon, which a browser prefers to the ICO and the PNGs.

use icon_handover::Role;

use crate::bundle::{Bundle, File};

/// `favicon.svg`, or the `favicon-auto.svg` of a bitmap under whatever number it got.
/// An asset of the user's with such a name is not it.
pub(super) fn of(set: &Bundle) -> Option<&File> {
    let unasked = set.files().iter().find(|file| file.is_unasked);
    let file = unasked.or(set.get("favicon.svg"))?;
    matches!(file.role, Role::Icon).then_some(file)
}
