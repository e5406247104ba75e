//! Finds and rewrites the links from one element to another.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use percent_encoding::percent_decode_str;

use crate::dom::{Dom, Id, Node, ROOT};

/// The elements of SMIL. They name others in attributes of their own, and can
/// change any value.
pub(crate) const ANIMATIONS: [&str; 6] = [
    "animate",
    "animateColor",
    "animateMotion",
    "animateTransform",
    "discard",
    "set",
];

/// Whether this module finds every link in the attributes of the SVG, and
/// nothing else.
pub(crate) fn are_all_found(dom: &Dom) -> bool {
    dom.descendants(ROOT).into_iter().all(|id| {
        let node = &dom[id];
        let hides_links = |(name, value): &(String, String)| {
            may_hold_css(name) && value.contains('(') && is_obscure(value)
        };
        !ANIMATIONS.contains(&node.name.as_str()) && !node.attributes.iter().any(hides_links)
    })
}

/// An escape can spell a link, and a `data:` URL has links of its own.
pub(crate) fn is_obscure(css: &str) -> bool {
    css.contains('\\') || css.to_ascii_lowercase().contains("data:")
}

/// The ids that the attributes of `node` link to.
pub(crate) fn of(node: &Node) -> Vec<Cow<'_, str>> {
    let mut ids = Vec::new();
    for (name, value) in &node.attributes {
        ids.extend(in_attribute(name, value));
    }
    ids
}

pub(crate) fn in_attribute<'a>(name: &str, value: &'a str) -> Vec<Cow<'a, str>> {
    let places = places(name, value).into_iter();
    places.map(|place| decode(&value[place])).collect()
}

/// The element that the first link in an attribute leads to.
pub(crate) fn target(node: &Node, attribute: &str, ids: &HashMap<&str, Id>) -> Option<Id> {
    let links = in_attribute(attribute, node.get(attribute)?);
    ids.get(links.first()?.as_ref()).copied()
}

pub(crate) fn in_css(css: &str) -> Vec<Cow<'_, str>> {
    in_attribute("style", css)
}

/// Gives each link of `node` the id that `new_id` has for its present one.
pub(crate) fn rewrite(node: &mut Node, new_id: &mut impl FnMut(&str) -> String) {
    for (name, value) in &mut node.attributes {
        let mut rewritten = String::new();
        let mut copied = 0;
        for place in places(name, value) {
            rewritten += &value[copied..place.start];
            copied = place.end;
            rewritten += &new_id(&decode(&value[place]));
        }
        if copied > 0 {
            *value = rewritten + &value[copied..];
        }
    }
}

fn may_hold_css(attribute: &str) -> bool {
    !matches!(attribute, "d" | "points" | "id" | "href" | "transform")
}

/// Where the ids stand in the value of an attribute.
fn places(name: &str, value: &str) -> Vec<Range<usize>> {
    if name == "href" {
        let id = value.trim().strip_prefix('#');
        let end = value.trim_end().len();
        return Vec::from_iter(id.map(|id| end - id.len()..end));
    }
    if !may_hold_css(name) || !value.contains('(') {
        return Vec::new();
    }
    let lower = value.to_ascii_lowercase();
    let mut places = Vec::new();
    let mut searched = 0;
    while let Some(offset) = lower[searched..].find("url(") {
        searched += offset + "url(".len();
        if let Some(place) = id_in_url(&lower, searched) {
            searched = place.end;
            places.push(place);
        }
    }
    places
}

/// `start` is just after `url(`.
fn id_in_url(css: &str, start: usize) -> Option<Range<usize>> {
    let argument = css[start..].trim_start();
    let (url, closer) = match argument.chars().next()? {
        quote @ ('"' | '\'') => (argument[1..].trim_start(), quote),
        _ => (argument, ')'),
    };
    let rest = url.strip_prefix('#')?;
    let id = rest.split(closer).next()?.trim_end();
    let id_start = css.len() - rest.len();
    Some(id_start..id_start + id.len())
}

fn decode(id: &str) -> Cow<'_, str> {
    percent_decode_str(id).decode_utf8_lossy()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_is_found_however_it_is_spelt() {
        let css = "fill:URL( '#a)b' );mask:url(#%C3%A9 ) red;filter:url(x.svg#c);a:url(";
        assert_eq!(in_css(css), ["a)b", "é"]);
        assert_eq!(in_attribute("href", " #a "), ["a"]);
        assert!(in_attribute("fill", "#abc").is_empty());
    }
}
