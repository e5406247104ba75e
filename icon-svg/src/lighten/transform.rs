//! Reads the transforms that an element sets up, and writes one briefly.

use svgtypes::AspectRatio;
use tiny_skia_path::{Rect, Transform};

use super::shape;
use crate::dom::Node;
use crate::{frame, number, write};

/// The errors of nested transforms add up, so each is this much more precise
/// than a point.
const HEADROOM: f32 = 10.0;

/// An element's `transform` attribute. `None` where its effect is not known.
pub(super) fn of(node: &Node) -> Option<Transform> {
    let Some(text) = node.get("transform") else {
        return Some(Transform::identity());
    };
    // On an `<svg>` or a `<symbol>`, browsers and renderers disagree about it.
    if node.has("transform-origin") || matches!(node.name.as_str(), "svg" | "symbol") {
        return None;
    }
    let svgtypes::Transform { a, b, c, d, e, f } = text.parse().ok()?;
    let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(|entry| entry as f32);
    Some(Transform::from_row(a, b, c, d, e, f))
}

/// From the inside of an `<svg>` or a `<symbol>` to its outside. A `<use>` that
/// shows it may give it another size.
pub(super) fn of_viewport(node: &Node, user: Option<&Node>) -> Option<Transform> {
    let corner = translation(node)?;
    if node.name == "symbol" && !corner.is_identity() {
        return None;
    }
    if !node.has("viewBox") {
        return Some(corner);
    }
    let view = frame::view_box(node)?;
    let side = |name| {
        let text = user.and_then(|user| user.get(name)).or(node.get(name))?;
        number::parse_length(text).map(|length| length as f32)
    };
    let port = Rect::from_xywh(0.0, 0.0, side("width")?, side("height")?)?;
    let ratio = match node.get("preserveAspectRatio") {
        Some(text) => text.parse().ok()?,
        None => AspectRatio::default(),
    };
    Some(corner.pre_concat(frame::to_viewport(view, port, ratio)))
}

/// The move by an element's `x` and `y`.
pub(super) fn translation(node: &Node) -> Option<Transform> {
    let x = shape::coordinate(node, "x")?;
    let y = shape::coordinate(node, "y")?;
    Some(Transform::from_translate(x, y))
}

/// About the most that a transform stretches any length.
pub(super) fn stretch(transform: Transform) -> f32 {
    let across = transform.sx.hypot(transform.ky);
    let down = transform.kx.hypot(transform.sy);
    across.max(down)
}

/// `outer_scale` is the pixels in a unit around the element, and `window` what
/// shows of the units in it.
pub(super) fn shorten(node: &mut Node, outer_scale: f32, window: Rect) {
    let Some((old, transform)) = node.get("transform").zip(of(node)) else {
        return;
    };
    let new = write::rounded_transform(transform, outer_scale * HEADROOM, window);
    if new.is_empty() {
        node.remove("transform");
    } else if new.len() < old.len() {
        node.set("transform", new);
    }
}
