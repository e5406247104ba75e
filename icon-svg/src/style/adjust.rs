//! Restates what a browser does beyond resvg, in terms that resvg has.

use tiny_skia_path::Rect;

use super::viewer::Viewer;
use super::{transform, typography};
use crate::css::math::NO_PERCENTAGE;
use crate::dom::{Dom, Id, Node, ROOT};
use crate::{frame, write};

/// resvg reads these from `style` alone.
const ONLY_AS_STYLE: [&str; 4] = [
    "mix-blend-mode",
    "isolation",
    "font-kerning",
    "image-rendering",
];

/// Of turbulence. More add nothing that can be seen, and each costs as much as
/// the first.
const MOST_OCTAVES: f32 = 9.0;

/// Adjusts an element whose styles are resolved, before it has children.
/// Returns whether the result depends on the viewer's size.
pub(super) fn element(dom: &mut Dom, id: Id, viewer: Viewer) -> bool {
    let node = &mut dom[id];
    limit_octaves(node);
    typography::restate(node);
    move_into_style(node);
    let white_space = node.get("white-space").unwrap_or_default();
    if white_space.starts_with("pre") {
        node.set("xml:space", "preserve");
    }
    let has_non_scaling_stroke = node.get("vector-effect") == Some("non-scaling-stroke");

    if id == ROOT {
        paint_background(dom);
    }
    if has_non_scaling_stroke {
        unscale_stroke(dom, id, viewer);
    }
    has_non_scaling_stroke
}

fn limit_octaves(node: &mut Node) {
    let Some(octaves) = node.get("numOctaves") else {
        return;
    };
    if octaves
        .trim()
        .parse()
        .is_ok_and(|octaves: f32| octaves > MOST_OCTAVES)
    {
        node.set("numOctaves", MOST_OCTAVES.to_string());
    }
}

fn move_into_style(node: &mut Node) {
    let mut style = String::new();
    node.attributes.retain(|(name, value)| {
        let moves = ONLY_AS_STYLE.contains(&name.as_str());
        if moves {
            style.push_str(&format!("{name}:{value};"));
        }
        !moves
    });
    if !style.is_empty() {
        node.set("style", style);
    }
}

/// Turns the root's background into its first shape.
fn paint_background(dom: &mut Dom) {
    let Some(color) = dom[ROOT].remove("background-color") else {
        return;
    };
    let Some(view) = frame::view_box(&dom[ROOT]) else {
        return;
    };
    // A background fills the image, also where the viewBox does not. The spare
    // room is added on both sides, as the viewBox may be aligned to either.
    let (width, height) = frame::size(&dom[ROOT]);
    let scale = scale_to_fit(view, width, height);
    let spare_x = width / scale - view.width();
    let spare_y = height / scale - view.height();
    let outline = write::rectangle(
        view.left() - spare_x,
        view.top() - spare_y,
        view.right() + spare_x,
        view.bottom() + spare_y,
    );
    let background = Node::element("path", &[])
        .with("d", outline)
        .with("fill", color)
        .with("fill-opacity", "1")
        .with("stroke", "none")
        .with("shape-rendering", "crispEdges");
    dom.append(Some(ROOT), background);
}

fn scale_to_fit(view: Rect, width: f32, height: f32) -> f32 {
    (width / view.width()).min(height / view.height())
}

/// `non-scaling-stroke`: undoes in the stroke's lengths whatever scales the
/// element.
fn unscale_stroke(dom: &mut Dom, id: Id, viewer: Viewer) {
    let scale = scale_on_screen(dom, id, viewer);
    let defaults = [
        ("stroke-width", Some("1")),
        ("stroke-dasharray", None),
        ("stroke-dashoffset", None),
    ];
    for (name, default) in defaults {
        let Some(lengths) = dom.inherited(id, name).or(default) else {
            continue;
        };
        if let Some(unscaled) = divide_lengths(lengths, scale) {
            dom[id].set(name, unscaled);
        }
    }
}

/// How many of the viewer's pixels one of the element's units is.
fn scale_on_screen(dom: &Dom, id: Id, viewer: Viewer) -> f32 {
    let (viewer_width, _) = viewer.size;
    let (root_width, _) = frame::size(&dom[ROOT]);
    let mut scale = viewer_width / root_width;
    for node in dom.ancestors(id) {
        if let Some(matrix) = node.get("transform").and_then(transform::from_attribute) {
            // The root of the change in area is a mean of both directions.
            let determinant = matrix.sx * matrix.sy - matrix.kx * matrix.ky;
            scale *= determinant.abs().sqrt();
        }
        if let Some(view_box_scale) = view_box_scale(dom, node) {
            scale *= view_box_scale;
        }
    }
    scale
}

fn view_box_scale(dom: &Dom, node: &Node) -> Option<f32> {
    let view = frame::view_box(node)?;
    let width = viewport_side(dom, node, "width")?;
    let height = viewport_side(dom, node, "height")?;
    Some(scale_to_fit(view, width, height))
}

/// The size on a `<use>` overrides that of what it shows.
fn viewport_side(dom: &Dom, node: &Node, side: &str) -> Option<f32> {
    if let Some(parent) = node.parent
        && dom[parent].name == "use"
        && let Some(length) = frame::length(&dom[parent], side, NO_PERCENTAGE)
    {
        return Some(length);
    }
    frame::length(node, side, NO_PERCENTAGE)
}

/// `None` unless every length in the list is in pixels.
fn divide_lengths(lengths: &str, divisor: f32) -> Option<String> {
    let mut divided = Vec::new();
    for length in lengths.split(' ') {
        let pixels: f32 = length.trim_end_matches("px").parse().ok()?;
        divided.push((pixels / divisor).to_string());
    }
    Some(divided.join(" "))
}

/// Applies `text-transform` to a text node.
pub(super) fn text(dom: &mut Dom, id: Id) {
    let text = &dom[id].text;
    let transformed = match dom.inherited(id, "text-transform") {
        Some("uppercase") => text.to_uppercase(),
        Some("lowercase") => text.to_lowercase(),
        Some("capitalize") => capitalize(text),
        _ => return,
    };
    dom[id].text = transformed;
}

fn capitalize(text: &str) -> String {
    let mut capitalized = String::new();
    let mut starts_word = true;
    for letter in text.chars() {
        if starts_word {
            capitalized.extend(letter.to_uppercase());
        } else {
            capitalized.push(letter);
        }
        starts_word = letter.is_whitespace();
    }
    capitalized
}
