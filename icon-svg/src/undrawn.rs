//! Finds the elements that will be missing from the bitmaps.

use crate::dom::{Dom, Id, ROOT};

const HTML: &str = "has HTML in <foreignObject>, which is not drawn; \
    convert it to shapes, or export a PNG";
const FLOWED_TEXT: &str = "has flowed text in <flowRoot>, which no browser draws; \
    convert it to plain text";

/// A warning for each, as the end of a sentence that starts with the file's
/// name.
pub fn find(dom: &Dom) -> Vec<String> {
    dom.descendants(ROOT)
        .into_iter()
        .filter_map(|id| warning(dom, id))
        .collect()
}

fn warning(dom: &Dom, id: Id) -> Option<String> {
    let name = dom[id].name.as_str();
    match name {
        "foreignObject" if shows_html(dom, id) && !has_fallback(dom, id) => Some(HTML.to_owned()),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some(format!(
            "is animated with <{name}>; the bitmaps show it without the animation"
        )),
        "flowRoot" if !dom.text(id).trim().is_empty() => Some(FLOWED_TEXT.to_owned()),
        _ => None,
    }
}

fn shows_html(dom: &Dom, foreign_object: Id) -> bool {
    let is_hidden = dom
        .ancestors(foreign_object)
        .any(|node| node.get("display") == Some("none"));
    let has_content = dom[foreign_object]
        .children
        .iter()
        .any(|&child| dom[child].is_element() || !dom[child].text.trim().is_empty());
    has_content && !is_hidden
}

/// In a `<switch>`, a later sibling is drawn in place of what cannot be.
fn has_fallback(dom: &Dom, id: Id) -> bool {
    let Some(parent) = dom[id].parent else {
        return false;
    };
    dom[parent].name == "switch" && dom[parent].children.last() != Some(&id)
}
