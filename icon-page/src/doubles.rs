//! Decides between a page's own tags and those of the set, so that it has one of each.
//!
//! What goes with the icons is the set's to say. What is about one page is that page's, unless a
//! block or a card names the page in `pages`.

use std::ops::Range;

use crate::scan::Landmarks;
use crate::tag::{Element, Tag};

/// Drops the tags that have no place or give way to the page's own, and gives the ranges of the
/// page's own that give way.
pub(crate) fn settle(page: &Landmarks, tags: &mut Vec<Tag>) -> Vec<Range<usize>> {
    tags.retain(|tag| page.takes(tag.place));
    let mut removed = Vec::new();
    let mut kept = Vec::new();
    for own in &page.own_tags {
        if tags.iter().any(|tag| replaces(tag, &own.element)) {
            removed.push(own.range.clone());
        } else {
            kept.push(&own.element);
        }
    }
    tags.retain(|tag| !kept.iter().any(|own| gives_way(tag, own)));
    removed
}

fn replaces(tag: &Tag, own: &Element) -> bool {
    // An icon link goes only if the set has that kind too.
    if own
        .icon_rels()
        .any(|rel| tag.element.attribute("rel") == Some(rel))
    {
        return true;
    }
    let (Some(kind), Some(own_kind)) = (tag.element.kind(), own.kind()) else {
        return false;
    };
    if kind.goes_with_the_icons() {
        // Whatever its media query, an old theme colour would come first and hide the new one.
        return kind.name() == own_kind.name();
    }
    tag.is_for_this_page && kind.displaces(&own_kind)
}

fn gives_way(tag: &Tag, own: &Element) -> bool {
    match (tag.element.kind(), own.kind()) {
        (Some(kind), Some(own_kind)) => !tag.is_for_this_page && own_kind.displaces(&kind),
        _ => is_same_void_element(&tag.element, own),
    }
}

fn is_same_void_element(tag: &Element, own: &Element) -> bool {
    let is_in_own = |(name, value)| own.attribute(name) == Some(value);
    matches!(tag.name(), "meta" | "link")
        && tag.name() == own.name()
        && tag.attributes().len() == own.attributes().len()
        && tag.attributes().all(is_in_own)
}
