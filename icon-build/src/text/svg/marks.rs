//! Notes that travel through usvg as the last names of a `font-family`.
//!
//! usvg keeps no `id` of a `<tspan>`, but it keeps these, and shows them to the font resolver.

use icon_svg::dom::{Dom, Id};
use resvg::usvg::{Font, FontKey};
use svgtypes::FontFamily;

const NODE_PREFIX: &str = "icon-node-";
const FACE_PREFIX: &str = "icon-face-";

/// Marks a `<tspan>` with its own id, and with the face for what its own font lacks.
pub(super) fn add(dom: &mut Dom, tspan: Id, face: Option<FontKey>) {
    let families = dom.inherited(tspan, "font-family").unwrap_or("sans-serif");
    let mut marked = format!("{families}, {NODE_PREFIX}{tspan}");
    if let Some(FontKey(face)) = face {
        marked.push_str(&format!(", {FACE_PREFIX}{face}"));
    }
    dom[tspan].set("font-family", marked);
}

pub(super) fn node(font: &Font) -> Option<Id> {
    number_after(NODE_PREFIX, font)
}

pub(in crate::text) fn face(font: &Font) -> Option<FontKey> {
    number_after(FACE_PREFIX, font).map(|index| FontKey(index as u64))
}

/// Whether the text is laid out only to be read back, so that any font will do.
pub(in crate::text) fn is_only_read(font: &Font) -> bool {
    node(font).is_some() && face(font).is_none()
}

fn number_after(prefix: &str, font: &Font) -> Option<usize> {
    let number = |family: &FontFamily| match family {
        FontFamily::Named(name) => name.strip_prefix(prefix)?.parse().ok(),
        _ => None,
    };
    font.families().iter().rev().find_map(number)
}
