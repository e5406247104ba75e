//! Decides between a page's own tags and those of the set, so that it has one of each.
//!
//! What goes with the icons is the set's to say. What is about one page is that page's, unless a
//! block or a card names the page in `pages`.

use std::ops::Range;

use super::scan::OwnTag;
use crate::bundle::File;
use crate::markup::kind::Kind;
use crate::markup::tag::Tag;

/// A page's own link of one of these kinds is removed if the set has that kind too.
const ICON_RELS: [&str; 6] = [
    "icon",
    "apple-touch-icon",
    "apple-touch-startup-image",
    "manifest",
    "mask-icon",
    "yandex-tableau-widget",
];

/// Drops the tags that give way to the page's own, and gives the ranges of those that give way.
pub(super) fn settle(own_tags: &[OwnTag], tags: &mut Vec<Tag>) -> Vec<Range<usize>> {
    let mut removed = Vec::new();
    let mut kept = Vec::new();
    for own in own_tags {
        if tags.iter().any(|tag| replaces(tag, &own.tag)) {
            removed.push(own.range.clone());
        } else {
            kept.push(&own.tag);
        }
    }
    tags.retain(|tag| !kept.iter().any(|own| gives_way(tag, own)));
    removed
}

fn replaces(tag: &Tag, own: &Tag) -> bool {
    if is_icon_link_like(own, tag) {
        return true;
    }
    let (Some(kind), Some(own_kind)) = (Kind::of(tag), Kind::of(own)) else {
        return false;
    };
    if kind.goes_with_the_icons() {
        // Whatever its media query, an old theme colour would come first and hide the new one.
        return kind.name() == own_kind.name();
    }
    tag.pages.is_some() && kind.displaces(&own_kind)
}

fn gives_way(tag: &Tag, own: &Tag) -> bool {
    match (Kind::of(tag), Kind::of(own)) {
        (Some(kind), Some(own_kind)) => tag.pages.is_none() && own_kind.displaces(&kind),
        _ => is_same_void_element(tag, own),
    }
}

fn is_icon_link_like(own: &Tag, tag: &Tag) -> bool {
    if own.element() != "link" {
        return false;
    }
    let rels = own
        .attribute("rel")
        .unwrap_or_default()
        .to_ascii_lowercase();
    rels.split_whitespace()
        .map(|rel| rel.trim_end_matches("-precomposed"))
        .any(|rel| ICON_RELS.contains(&rel) && tag.attribute("rel") == Some(rel))
}

fn is_same_void_element(tag: &Tag, own: &Tag) -> bool {
    let is_in_own = |(name, value)| own.attribute(name) == Some(value);
    matches!(tag.element(), "meta" | "link")
        && tag.element() == own.element()
        && tag.attributes().len() == own.attributes().len()
        && tag.attributes().all(is_in_own)
}

/// The file that a tag of the page's own and one of `tags` would both run or apply.
///
/// Neither is dropped, since the page may count on the place of either.
pub(super) fn loaded_twice<'a>(own: &Tag, tags: &[Tag], files: &'a [File]) -> Option<&'a File> {
    let own_url = loaded_url(own)?;
    let path = own_url.split(['?', '#']).next()?;
    let file = files
        .iter()
        .find(|file| file.routes.iter().any(|route| route == path))?;
    // A module runs once for each URL.
    let is_same_module = own.attribute("type") == Some("module") && own_url == file.url();
    let has_tag = tags.iter().any(|tag| loaded_url(tag) == Some(file.url()));
    (has_tag && !is_same_module).then_some(file)
}

fn loaded_url(tag: &Tag) -> Option<&str> {
    match tag.element() {
        "script" => tag.attribute("src"),
        "link" if tag.attribute("rel") == Some("stylesheet") => tag.attribute("href"),
        _ => None,
    }
}
