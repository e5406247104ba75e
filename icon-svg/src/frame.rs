//! The size of an SVG, as a browser takes it for an image.

use std::str::FromStr;

use svgtypes::ViewBox;
use tiny_skia_path::Rect;

use super::dom::{Dom, Node, ROOT};
use crate::css::math::Units;
use crate::css::value;

/// The canvas that percentages refer to in an SVG that states none.
const UNSTATED_SIDE: f32 = 192.0;

pub fn view_box(node: &Node) -> Option<Rect> {
    let ViewBox { x, y, w, h } = ViewBox::from_str(node.get("viewBox")?).ok()?;
    Rect::from_xywh(x as f32, y as f32, w as f32, h as f32)
        .filter(|rect| rect.width() > 0.0 && rect.height() > 0.0)
}

pub fn length(node: &Node, attribute: &str, whole: f32) -> Option<f32> {
    match value::parse(node.get(attribute)?)?.as_slice() {
        [length] => Units::default().svg_length(length, whole),
        _ => None,
    }
}

/// Gives the root a `viewBox`, `width` and `height` in plain numbers. Returns whether it stated a canvas.
pub fn normalize(root: &mut Node) -> bool {
    let absolute = |attribute| length(root, attribute, 0.0).filter(|length| *length > 0.0);
    let (width, height, stated) = (absolute("width"), absolute("height"), view_box(root));
    let page = Rect::from_xywh(
        0.0,
        0.0,
        width.unwrap_or(UNSTATED_SIDE),
        height.unwrap_or(UNSTATED_SIDE),
    );
    let Some(view) = stated.or(page) else {
        return false;
    };
    let ratio = view.width() / view.height();
    let size = match (width, height) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => (width, width / ratio),
        (None, Some(height)) => (height * ratio, height),
        (None, None) => (view.width(), view.height()),
    };
    set(root, view, size);
    stated.is_some() || width.and(height).is_some()
}

/// Makes `content` the canvas.
pub fn fit(dom: &mut Dom, content: Rect) {
    let has_percentage = |id| {
        dom[id]
            .attributes
            .iter()
            .any(|(name, value)| value.ends_with('%') && name != "offset")
    };
    if dom.descendants(ROOT).into_iter().any(has_percentage) {
        let old = |attribute| (attribute, dom[ROOT].get(attribute).unwrap_or_default());
        let canvas = Node::element(
            "svg",
            &[old("width"), old("height"), ("overflow", "visible")],
        );
        dom.wrap_children(ROOT, canvas);
    }
    set(&mut dom[ROOT], content, (content.width(), content.height()));
}

/// Hides what is outside the viewBox, which resvg shows of an SVG that is an image in another.
pub fn clip(dom: &mut Dom) {
    let Some(view) = view_box(&dom[ROOT]).filter(|_| dom[ROOT].get("clip-path").is_none()) else {
        return;
    };
    let data = format!(
        "M{} {}H{}V{}H{0}z",
        view.left(),
        view.top(),
        view.right(),
        view.bottom()
    );
    let clip = dom.append(
        Some(ROOT),
        Node::element("clipPath", &[("id", "icon-frame")]),
    );
    dom.append(Some(clip), Node::element("path", &[("d", &data)]));
    dom[ROOT].set("clip-path", "url(#icon-frame)");
}

fn set(root: &mut Node, view: Rect, (width, height): (f32, f32)) {
    root.set(
        "viewBox",
        format!(
            "{} {} {} {}",
            view.x(),
            view.y(),
            view.width(),
            view.height()
        ),
    );
    root.set("width", width.to_string());
    root.set("height", height.to_string());
    root.remove("x");
    root.remove("y");
}

/// Of a root that [`normalize`] has seen.
pub fn size(root: &Node) -> (f32, f32) {
    let number = |attribute| {
        root.get(attribute)
            .and_then(|number| number.parse().ok())
            .unwrap_or(1.0)
    };
    (number("width"), number("height"))
}
