//! Finds what a browser would draw and resvg will not.

use super::dom::{Dom, Id, ROOT};

/// Each as the end of a sentence that starts with the file's name.
pub fn find(dom: &Dom) -> Vec<String> {
    let mut found = Vec::new();
    for id in dom.descendants(ROOT) {
        let name = dom[id].name.as_str();
        match name {
            "foreignObject" if shows_html(dom, id) && !has_fallback(dom, id) => {
                found.push("has HTML in <foreignObject>, which is not drawn; convert it to shapes, or export a PNG".to_owned());
            }
            "animate" | "animateTransform" | "animateMotion" | "set" => {
                found.push(format!(
                    "is animated with <{name}>; the bitmaps show it without the animation"
                ));
            }
            "flowRoot" if !dom.text(id).trim().is_empty() => {
                found.push("has flowed text in <flowRoot>, which no browser draws; convert it to plain text".to_owned());
            }
            _ => {}
        }
    }
    found
}

fn shows_html(dom: &Dom, id: Id) -> bool {
    let hidden = dom
        .ancestors(id)
        .any(|node| node.get("display") == Some("none"));
    !hidden
        && dom[id]
            .children
            .iter()
            .any(|&child| dom[child].is_element() || !dom[child].text.trim().is_empty())
}

fn has_fallback(dom: &Dom, id: Id) -> bool {
    dom[id].parent.is_some_and(|parent| {
        dom[parent].name == "switch" && dom[parent].children.last() != Some(&id)
    })
}
