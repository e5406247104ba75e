//! Says in terms that resvg has what a browser does beyond it, or notes that it cannot be said.

use super::{Viewer, transform};
use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::frame;

/// resvg reads these from `style` alone.
const ONLY_AS_STYLE: [&str; 4] = [
    "mix-blend-mode",
    "isolation",
    "font-kerning",
    "image-rendering",
];
/// More add nothing that can be seen, and each costs as much as the first.
const MOST_OCTAVES: f32 = 9.0;

/// Whether a property does anything on this element.
pub(super) fn applies(property: &str, node: &Node) -> bool {
    match property {
        "x" | "y" => !matches!(node.name.as_str(), "text" | "tspan") && node.parent.is_some(),
        "width" | "height" => node.parent.is_some(),
        "background-color" | "border-radius" => node.parent.is_none(),
        _ => true,
    }
}

/// Adjusts an element whose styles are resolved. Returns whether the result depends on the viewer's size.
pub(super) fn element(dom: &mut Dom, id: Id, viewer: Viewer) -> bool {
    let node = &mut dom[id];
    let (mut style, mut pins_stroke) = (String::new(), false);
    node.attributes.retain_mut(|(name, value)| {
        match name.as_str() {
            "numOctaves"
                if value
                    .trim()
                    .parse()
                    .is_ok_and(|octaves: f32| octaves > MOST_OCTAVES) =>
            {
                *value = MOST_OCTAVES.to_string()
            }
            "vector-effect" => pins_stroke = value == "non-scaling-stroke",
            name if ONLY_AS_STYLE.contains(&name) => {
                style.extend([name, ":", value, ";"]);
                return false;
            }
            _ => {}
        }
        true
    });
    if !style.is_empty() {
        node.set("style", style);
    }
    if node
        .get("white-space")
        .is_some_and(|value| value.starts_with("pre"))
    {
        node.set("xml:space", "preserve");
    }
    if id == ROOT {
        paint_background(dom);
    }
    if pins_stroke {
        pin_stroke(dom, id, viewer);
    }
    pins_stroke
}

/// A background fills the image, also where the viewBox does not.
fn paint_background(dom: &mut Dom) {
    let (Some(color), Some(view)) = (
        dom[ROOT].remove("background-color"),
        frame::view_box(&dom[ROOT]),
    ) else {
        return;
    };
    let (width, height) = frame::size(&dom[ROOT]);
    let scale = (width / view.width()).min(height / view.height());
    let (extra_x, extra_y) = (width / scale - view.width(), height / scale - view.height());
    let data = format!(
        "M{} {}H{}V{}H{0}z",
        view.left() - extra_x,
        view.top() - extra_y,
        view.right() + extra_x,
        view.bottom() + extra_y
    );
    let attributes = [
        ("d", &*data),
        ("fill", &color),
        ("fill-opacity", "1"),
        ("stroke", "none"),
        ("shape-rendering", "crispEdges"),
    ];
    dom.append(Some(ROOT), Node::element("path", &attributes));
}

/// `non-scaling-stroke`: undoes in the stroke's width whatever scales the element.
fn pin_stroke(dom: &mut Dom, id: Id, viewer: Viewer) {
    let mut scale = viewer.size.0 / frame::size(&dom[ROOT]).0;
    for node in dom.ancestors(id) {
        if let Some(matrix) = node.get("transform").and_then(transform::from_attribute) {
            scale *= (matrix.sx * matrix.sy - matrix.kx * matrix.ky).abs().sqrt();
        }
        let outer = node
            .parent
            .map(|parent| &dom[parent])
            .filter(|parent| parent.name == "use");
        let side = |name| {
            outer
                .and_then(|outer| frame::length(outer, name, f32::NAN))
                .or(frame::length(node, name, f32::NAN))
        };
        if let (Some(view), Some(width), Some(height)) =
            (frame::view_box(node), side("width"), side("height"))
        {
            scale *= (width / view.width()).min(height / view.height());
        }
    }
    for (name, default) in [
        ("stroke-width", "1"),
        ("stroke-dasharray", ""),
        ("stroke-dashoffset", ""),
    ] {
        let lengths = dom
            .inherited(id, name)
            .unwrap_or(default)
            .split(' ')
            .map(|length| length.trim_end_matches("px").parse::<f32>());
        if let Ok(lengths) = lengths
            .map(|length| length.map(|length| (length / scale).to_string()))
            .collect::<Result<Vec<_>, _>>()
        {
            dom[id].set(name, lengths.join(" "));
        }
    }
}

/// Applies `text-transform` to a text node.
pub(super) fn text(dom: &mut Dom, id: Id) {
    let text = &dom[id].text;
    let capitalized = |word: &str| {
        word.chars()
            .take(1)
            .flat_map(char::to_uppercase)
            .chain(word.chars().skip(1))
            .collect::<String>()
    };
    dom[id].text = match dom.inherited(id, "text-transform") {
        Some("uppercase") => text.to_uppercase(),
        Some("lowercase") => text.to_lowercase(),
        Some("capitalize") => text
            .split_inclusive(char::is_whitespace)
            .map(capitalized)
            .collect(),
        _ => return,
    };
}

/// A declaration that a browser draws and resvg does not, as the end of a sentence.
pub(super) fn undrawn(property: &str, values: &[Value], on_root: bool) -> Option<String> {
    let is_nothing = |value: &Value| {
        value.is("none") || matches!(value, Value::Number(0.0) | Value::Dimension(0.0, _))
    };
    let has_picture = || {
        value::any(values, &|value| match value {
            Value::Function(name, _) => name.ends_with("gradient"),
            Value::Url(url) => !url.starts_with('#'),
            _ => false,
        })
    };
    let lost = match property.trim_start_matches("-webkit-") {
        "animation" | "animation-name" if !values.iter().all(is_nothing) => {
            return Some(
                "is animated with CSS; the bitmaps show it without the animation".to_owned(),
            );
        }
        "mask" | "mask-image" => has_picture(),
        "background" | "background-image" => on_root && has_picture(),
        "border" | "padding" | "box-shadow" | "margin" => {
            on_root
                && !values.iter().any(is_nothing)
                && !values.iter().any(|value| value.is("auto"))
        }
        "text-shadow" | "offset-path" | "offset" | "perspective" | "outline" | "all" => {
            !values.iter().all(is_nothing)
        }
        "transform" => value::calls(values, "perspective"),
        "clip-path" => value::calls(values, "shape"),
        "mix-blend-mode" => values.iter().any(|value| value.is("plus-lighter")),
        _ => false,
    };
    lost.then(|| format!("has a CSS `{property}` that is not drawn; redraw that part with SVG shapes, or export a PNG"))
}
