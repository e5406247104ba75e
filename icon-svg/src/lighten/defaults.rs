//! Drops the attributes whose value an element would have without them.
//!
//! There must be no stylesheet, and only linked elements may have an id.

use std::collections::HashMap;

use super::{elements, properties};
use crate::dom::{Dom, Id, Node, ROOT};

/// The inherited properties around an element.
#[derive(Clone, Default)]
struct Inherited {
    /// `None` for a value that is not understood.
    values: HashMap<String, Option<String>>,
    /// Whether it may also be drawn elsewhere, so that a property that is not
    /// listed may have any value.
    is_reused: bool,
}

impl Inherited {
    fn is(&self, name: &str, value: &str) -> bool {
        match self.values.get(name) {
            Some(known) => known.as_deref() == Some(value),
            None => !self.is_reused && properties::find(name).is_some_and(|it| it.initial == value),
        }
    }
}

pub(super) fn drop_all(dom: &mut Dom) {
    let all = dom.descendants(ROOT);
    let may_stroke = |&id: &Id| {
        let is_styled = dom[id].get("style").is_some_and(|it| it.contains("stroke"));
        is_styled || dom[id].get("stroke").is_some_and(|paint| paint != "none")
    };
    // Markers are sized by the stroke's width, even where there is no stroke.
    let has_markers = !dom.named("marker").is_empty();
    let uses_strokes = has_markers || all.iter().any(may_stroke);
    let uses_clips = !dom.named("clipPath").is_empty();
    for id in all {
        dom[id].attributes.retain(|(name, _)| {
            (uses_strokes || !name.starts_with("stroke")) && (uses_clips || name != "clip-rule")
        });
    }
    drop_below(dom, ROOT, &Inherited::default(), has_markers);
}

fn drop_below(dom: &mut Dom, id: Id, outer: &Inherited, has_markers: bool) {
    let node = &mut dom[id];
    let is_definition = elements::is_definition(&node.name);
    let is_reused = node.has("id") && (!is_definition || node.name == "symbol");
    // Which properties a style sets is not worked out.
    let mut inherited = if is_reused || node.has("style") {
        Inherited {
            values: HashMap::new(),
            is_reused: true,
        }
    } else {
        outer.clone()
    };
    drop_own(node, &mut inherited);
    if node.has("style") {
        inherited.values.clear();
    }
    if elements::is_shape(&node.name) && !has_markers && inherited.is("stroke", "none") {
        node.attributes
            .retain(|(name, _)| !name.starts_with("stroke-"));
    }
    for child in dom[id].children.clone() {
        drop_below(dom, child, &inherited, has_markers);
    }
}

/// Adds to `inherited` what the element hands down.
fn drop_own(node: &mut Node, inherited: &mut Inherited) {
    node.attributes.retain(|(name, value)| {
        let Some(property) = properties::find(name) else {
            return !is_default(&node.name, name, value);
        };
        if !property.is_inherited {
            return value != property.initial;
        }
        if inherited.is(name, value) {
            return false;
        }
        let understood = property.shortest(value);
        inherited.values.insert(name.clone(), understood);
        true
    });
}

/// A gradient, a pattern or a filter is not listed, since it may take what it
/// lacks from another.
fn is_default(element: &str, attribute: &str, value: &str) -> bool {
    match (element, attribute) {
        ("rect" | "image" | "use" | "svg", "x" | "y")
        | ("circle" | "ellipse", "cx" | "cy")
        | ("line", "x1" | "y1" | "x2" | "y2")
        | ("stop", "offset") => value == "0",
        ("clipPath", "clipPathUnits") | ("mask", "maskContentUnits") => value == "userSpaceOnUse",
        ("svg" | "image" | "symbol", "preserveAspectRatio") => {
            matches!(value, "xMidYMid" | "xMidYMid meet")
        }
        (_, "overflow") => elements::is_shape(element) || matches!(element, "g" | "use"),
        _ => false,
    }
}
