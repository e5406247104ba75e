//! Finds the elements that the bitmaps will lack, or show otherwise than
//! Chromium. An SVG whose styles are resolved goes in; warnings come out.

mod html;
mod markers;
mod references;

use crate::dom::{Dom, Id, ROOT};

const FLOWED_TEXT: &str = "has flowed text in <flowRoot>, which no browser draws; \
    convert it to plain text";

/// Each is the end of a sentence that starts with the file's name.
pub fn find(dom: &Dom) -> Vec<String> {
    let all = dom.descendants(ROOT);
    let mut warnings: Vec<String> = all.iter().filter_map(|&id| warning(dom, id)).collect();
    warnings.extend(first_of(&all, |id| html::changed_label(dom, id)));
    warnings.extend(markers::misplaced(dom, &all));
    warnings.extend(references::find(dom, &all));
    warnings
}

fn warning(dom: &Dom, id: Id) -> Option<String> {
    let name = dom[id].name.as_str();
    match name {
        "foreignObject" => html::without_fallback(dom, id),
        "animate" | "animateTransform" | "animateMotion" | "set" => Some(format!(
            "is animated with <{name}>; the bitmaps show it without the animation"
        )),
        "flowRoot" if !dom.text(id).trim().is_empty() => Some(FLOWED_TEXT.to_owned()),
        _ => None,
    }
}

/// One warning for a kind of fault, however many elements have it.
fn first_of(elements: &[Id], warning: impl Fn(Id) -> Option<String>) -> Option<String> {
    let mut warnings = elements.iter().filter_map(|&id| warning(id));
    let first = warnings.next()?;
    Some(match warnings.count() {
        0 => first,
        more => format!("{first} (and {more} more like it)"),
    })
}

/// Whether it is in the picture, as against hidden or only defined. What a
/// `<use>` shows is its child by now. A mask or a pattern is taken to be used.
fn is_drawn(dom: &Dom, id: Id) -> bool {
    for node in dom.ancestors(id) {
        let is_used = node.parent.is_some_and(|parent| dom[parent].name == "use");
        match node.name.as_str() {
            _ if node.get("display") == Some("none") => return false,
            "mask" | "pattern" | "marker" => return true,
            "defs" | "clipPath" => return false,
            "symbol" if !is_used => return false,
            _ => {}
        }
    }
    true
}
