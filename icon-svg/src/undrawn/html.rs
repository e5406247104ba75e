//! HTML in `<foreignObject>`, which a browser draws and resvg does not.

use super::is_drawn;
use crate::dom::{Dom, Id};

const NOT_DRAWN: &str = "has HTML in <foreignObject>, which is not drawn; \
    convert it to shapes, or export a PNG";

/// Characters of a label that a warning quotes.
const MOST_QUOTED: usize = 40;

/// The HTML elements that stand on lines of their own.
const BLOCKS: [&str; 12] = [
    "br", "div", "p", "li", "tr", "hr", "h1", "h2", "h3", "h4", "h5", "h6",
];

pub(super) fn without_fallback(dom: &Dom, foreign_object: Id) -> Option<String> {
    let is_hidden = dom
        .ancestors(foreign_object)
        .any(|node| node.get("display") == Some("none"));
    let has_content = dom[foreign_object]
        .children
        .iter()
        .any(|&child| dom[child].is_element() || !dom[child].text.trim().is_empty());
    let is_lost = has_content && !is_hidden && fallback(dom, foreign_object).is_none();
    is_lost.then(|| NOT_DRAWN.to_owned())
}

/// draw.io writes a label as HTML, and as a fallback one line that it cuts off.
/// A fallback of shapes or an image is taken to be faithful.
pub(super) fn changed_label(dom: &Dom, id: Id) -> Option<String> {
    if dom[id].name != "foreignObject" || !is_drawn(dom, id) {
        return None;
    }
    let fallback = fallback(dom, id)?;
    let parts = dom.descendants(fallback);
    let count = |names: &[&str]| {
        let is_named = |part: &&Id| names.contains(&dom[**part].name.as_str());
        parts.iter().filter(is_named).count()
    };
    let most_lines = count(&["text", "tspan"]);
    let is_empty = dom[fallback].name == "g" && parts.len() == 1;
    if most_lines == 0 && !is_empty {
        return None;
    }

    let label = lines(dom, id);
    let drawn = lines(dom, fallback);
    let letters = |lines: &[String]| lines.concat().replace(' ', "");
    let is_same = letters(&label) == letters(&drawn) && label.len() <= most_lines;
    if label.is_empty() || is_same {
        return None;
    }
    Some(format!(
        "has the label \"{}\" as HTML in <foreignObject>, which is not drawn, and its \
         fallback is \"{}\"; make it plain text (in draw.io, turn off Word Wrap and \
         Formatted Text), or export a PNG",
        quote(&label),
        quote(&drawn)
    ))
}

/// In a `<switch>`, the next sibling is drawn in place of what cannot be.
fn fallback(dom: &Dom, id: Id) -> Option<Id> {
    let parent = &dom[dom[id].parent?];
    if parent.name != "switch" {
        return None;
    }
    let mut from_it = parent.children.iter().skip_while(|&&child| child != id);
    from_it.nth(1).copied()
}

/// The lines of text in an element, with single spaces, and none empty.
fn lines(dom: &Dom, id: Id) -> Vec<String> {
    let mut text = String::new();
    write_text(dom, id, &mut text);
    text.lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|line| !line.is_empty())
        .collect()
}

fn write_text(dom: &Dom, id: Id, out: &mut String) {
    let node = &dom[id];
    if matches!(node.name.as_str(), "style" | "title") {
        return;
    }
    let is_block = BLOCKS.contains(&node.name.as_str());
    let edge = if is_block { "\n" } else { "" };
    out.push_str(edge);
    out.push_str(&node.text.replace('\n', " "));
    for &child in &node.children {
        write_text(dom, child, out);
    }
    out.push_str(edge);
}

fn quote(lines: &[String]) -> String {
    let text = lines.join(" / ");
    match text.char_indices().nth(MOST_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
