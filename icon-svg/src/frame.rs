//! The size of an SVG, as a browser takes it for an image.

use svgtypes::{Align, AspectRatio, ViewBox};
use tiny_skia_path::{Rect, Transform};

use crate::css::math::{DEFAULT_FONT_SIZE, Units};
use crate::css::value;
use crate::dom::{Dom, Node, ROOT};
use crate::write;

/// The canvas that percentages refer to in an SVG that states none.
const UNSTATED_SIDE: f32 = 192.0;

/// An element's `viewBox`, if it is valid and has an area.
pub fn view_box(node: &Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = node.get("viewBox")?.parse().ok()?;
    let view = Rect::from_xywh(x as f32, y as f32, w as f32, h as f32)?;
    let has_area = view.width() > 0.0 && view.height() > 0.0;
    has_area.then_some(view)
}

/// An attribute's length in pixels, where 100% is `whole`.
pub fn length(node: &Node, attribute: &str, whole: f32) -> Option<f32> {
    let length = value::parse_one(node.get(attribute)?)?;
    Units::default().svg_length(&length, whole)
}

/// The width and height of a root that [`normalize`] has seen.
pub fn size(root: &Node) -> (f32, f32) {
    let number = |attribute| {
        root.get(attribute)
            .and_then(|number| number.parse().ok())
            .unwrap_or(1.0)
    };
    (number("width"), number("height"))
}

/// Gives the root a `viewBox`, `width` and `height` in plain numbers. Returns
/// whether it stated a canvas; if not, [`fit`] can give it one.
pub fn normalize(root: &mut Node) -> bool {
    let width = absolute_length(root, "width");
    let height = absolute_length(root, "height");
    let stated_view = view_box(root);
    let page = Rect::from_xywh(
        0.0,
        0.0,
        width.unwrap_or(UNSTATED_SIDE),
        height.unwrap_or(UNSTATED_SIDE),
    );
    let Some(view) = stated_view.or(page) else {
        return false;
    };

    let ratio = view.width() / view.height();
    let size = match (width, height) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width / ratio),
        (None, Some(height)) => (height * ratio, height),
        (None, None) => (view.width(), view.height()),
    };
    set_frame(root, view, size);
    stated_view.is_some() || (width.is_some() && height.is_some())
}

/// An image has no page to be a percentage of, so that counts as no length.
fn absolute_length(root: &Node, attribute: &str) -> Option<f32> {
    let font_size = length(root, "font-size", DEFAULT_FONT_SIZE).unwrap_or(DEFAULT_FONT_SIZE);
    let units = Units {
        font_size,
        root_font_size: font_size,
        ..Units::default()
    };
    let length = units.svg_length(&value::parse_one(root.get(attribute)?)?, 0.0)?;
    (length > 0.0).then_some(length)
}

/// Makes `content` the canvas.
pub fn fit(dom: &mut Dom, content: Rect) {
    let has_percentages = dom
        .descendants(ROOT)
        .into_iter()
        .any(|id| has_percentage(&dom[id]));
    if has_percentages {
        // They must go on referring to the canvas that `content` was measured
        // on.
        let root = &dom[ROOT];
        let old_canvas = Node::element("svg", &[])
            .with("width", root.get("width").unwrap_or_default())
            .with("height", root.get("height").unwrap_or_default())
            .with("overflow", "visible");
        dom.wrap_children(ROOT, old_canvas);
    }
    set_frame(&mut dom[ROOT], content, (content.width(), content.height()));
}

/// A stop's `offset` is a share of its gradient, never of the canvas.
fn has_percentage(node: &Node) -> bool {
    node.attributes
        .iter()
        .any(|(name, value)| value.ends_with('%') && name != "offset")
}

/// From the coordinates of a viewBox to those of the viewport that shows it.
pub(crate) fn to_viewport(view: Rect, port: Rect, ratio: AspectRatio) -> Transform {
    let from_view = Transform::from_translate(-view.x(), -view.y());
    let across = port.width() / view.width();
    let down = port.height() / view.height();
    let (share_left, share_above) = match ratio.align {
        Align::None => return from_view.post_scale(across, down),
        Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    };
    let scale = if ratio.slice {
        across.max(down)
    } else {
        across.min(down)
    };
    let left = (port.width() - view.width() * scale) * share_left;
    let top = (port.height() - view.height() * scale) * share_above;
    from_view.post_scale(scale, scale).post_translate(left, top)
}

/// Like [`normalize`], for an SVG that is an image of this size in another.
/// Chromium lays it out anew in that box, and does not just scale it.
pub fn normalize_in_box(root: &mut Node, (width, height): (f32, f32)) {
    if view_box(root).is_none() {
        let own_width = absolute_length(root, "width").unwrap_or(width);
        let own_height = absolute_length(root, "height").unwrap_or(height);
        root.set("viewBox", format!("0 0 {own_width} {own_height}"));
        root.set("preserveAspectRatio", "none");
    }
    normalize(root);
    root.set("width", width.to_string());
    root.set("height", height.to_string());
}

/// Hides what is outside the frame, which resvg shows of an SVG that is an
/// image in another. It adds a group, so styles must be resolved by now.
pub fn clip(dom: &mut Dom) {
    let Some(shown) = shown_area(&dom[ROOT]) else {
        return;
    };
    let clipped = Node::element("g", &[("clip-path", "url(#icon-frame)")]);
    dom.wrap_children(ROOT, clipped);
    let outline = write::rectangle(shown.left(), shown.top(), shown.right(), shown.bottom());
    let clip_path = Node::element("clipPath", &[("id", "icon-frame")]);
    let clip_path = dom.append(Some(ROOT), clip_path);
    dom.append(Some(clip_path), Node::element("path", &[("d", &outline)]));
}

/// The frame in the coordinates of the content. It is not the viewBox where
/// their proportions differ.
pub(crate) fn shown_area(root: &Node) -> Option<Rect> {
    let (width, height) = size(root);
    let port = Rect::from_xywh(0.0, 0.0, width, height)?;
    let stated = root.get("preserveAspectRatio");
    let ratio = stated
        .and_then(|text| text.parse().ok())
        .unwrap_or_default();
    port.transform(to_viewport(view_box(root)?, port, ratio).invert()?)
}

fn set_frame(root: &mut Node, view: Rect, (width, height): (f32, f32)) {
    let view_box = format!(
        "{} {} {} {}",
        view.x(),
        view.y(),
        view.width(),
        view.height()
    );
    root.set("viewBox", view_box);
    root.set("width", width.to_string());
    root.set("height", height.to_string());
    // These do nothing on a root, but would move it once it is nested.
    root.remove("x");
    root.remove("y");
}
