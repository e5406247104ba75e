//! Restates what resvg would draw otherwise than Chromium. An SVG whose styles
//! are resolved goes in, and is changed in place. It is for drawing only.

mod filters;
mod viewports;

pub(crate) use filters::reach;
pub use filters::{FilterExtent, filters};

use crate::dom::{Dom, Id, Node, ROOT};
use crate::links;

/// In user units. It is more than nothing, and less than a pixel at any size.
const NO_RADIUS: f64 = 1e-6;

const MARKERS: [&str; 3] = ["marker-start", "marker-mid", "marker-end"];

/// Chromium takes these for unknown names, and so reads the previous result.
/// resvg reads the source instead.
const UNKNOWN_INPUTS: [&str; 4] = [
    "BackgroundImage",
    "BackgroundAlpha",
    "FillPaint",
    "StrokePaint",
];

/// Mends what takes no measuring.
pub fn elements(dom: &mut Dom) {
    let has_markers = !dom.named("marker").is_empty();
    let mut masked = Vec::new();
    for id in dom.descendants(ROOT) {
        if dom[id].has("mask") {
            masked.push(id);
        }
        match dom[id].name.as_str() {
            "rect" | "circle" | "ellipse" if has_markers => drop_markers(&mut dom[id]),
            "use" => viewports::show_symbol_as_svg(dom, id),
            "svg" if id == ROOT => viewports::fill_root_box(dom),
            "svg" => viewports::state_size(&mut dom[id]),
            "feMorphology" => keep_both_radii_positive(&mut dom[id]),
            _ => {}
        }
        if dom[id].name.starts_with("fe") {
            drop_unknown_inputs(&mut dom[id]);
        }
    }
    drop_ignored_masks(dom, &masked);
}

/// Chromium draws markers on paths, lines and polygons only.
fn drop_markers(shape: &mut Node) {
    for name in MARKERS {
        shape.set(name, "none");
    }
}

/// With a radius of 0 along one axis, Chromium still works along the other.
/// resvg does nothing.
fn keep_both_radii_positive(morphology: &mut Node) {
    if let [x, y] = numbers(morphology, "radius")[..] {
        let radii = format!("{} {}", x.max(NO_RADIUS), y.max(NO_RADIUS));
        morphology.set("radius", radii);
    }
}

fn numbers(node: &Node, attribute: &str) -> Vec<f64> {
    let list = svgtypes::NumberListParser::from(node.get(attribute).unwrap_or_default());
    list.map_while(Result::ok).collect()
}

fn drop_unknown_inputs(primitive: &mut Node) {
    primitive.attributes.retain(|(name, value)| {
        !matches!(name.as_str(), "in" | "in2") || !UNKNOWN_INPUTS.contains(&value.as_str())
    });
}

/// Chromium ignores a mask on a mask, and a link to what is no mask. resvg
/// applies the first, and hides the element for the second.
fn drop_ignored_masks(dom: &mut Dom, masked: &[Id]) {
    if masked.is_empty() {
        return;
    }
    let ids = dom.ids();
    let is_ignored = |id: &Id| {
        let target = links::target(&dom[*id], "mask", &ids);
        dom[*id].name == "mask" || target.is_some_and(|target| dom[target].name != "mask")
    };
    let ignored: Vec<Id> = masked.iter().copied().filter(is_ignored).collect();
    for id in ignored {
        dom[id].remove("mask");
    }
}
