//! Finds the declarations that a browser draws and resvg does not.

use super::{longhands, properties};
use crate::css::math;
use crate::css::value::{self, Value};
use crate::dom::{Id, Node, ROOT};

/// The warning for a CSS animation.
pub const ANIMATED: &str = "is animated with CSS; the bitmaps show it without the animation";

/// The functions that give a value in Chromium, and are not read here.
const UNREAD_FUNCTIONS: [&str; 6] = [
    "attr",
    "env",
    "if",
    "random",
    "sibling-count",
    "sibling-index",
];

/// The end of a sentence that starts with the file's name.
pub(super) fn warning(property: &str, values: &[Value], element: Id) -> Option<String> {
    let unprefixed = property.trim_start_matches("-webkit-");
    if matches!(unprefixed, "animation" | "animation-name") && has_effect(values) {
        return Some(ANIMATED.to_owned());
    }
    if !is_lost(unprefixed, values, element) {
        return None;
    }
    Some(format!(
        "has a CSS `{property}` that is not drawn; \
         redraw that part with SVG shapes, or export a PNG"
    ))
}

/// Like [`warning`], for a value that is drawn, but not as Chromium draws it.
pub(super) fn difference(property: &str, values: &[Value], element: &Node) -> Option<String> {
    let is_root = element.parent.is_none();
    let (cause, fix) = match longhands::names(property)[0] {
        name if properties::find(name).is_none() => return None,
        _ if value::any(values, &is_unread) => ("a function that is not read", "write its value"),
        name if value::any(values, &is_font_metric) && !is_of_text(name, element) => {
            ("a unit that depends on the viewer's font", "use px or em")
        }
        _ if value::any(values, &is_accent) => ("the viewer's accent colour", "write a colour"),
        "clip-path" | "border-radius" if is_root && value::any(values, &is_length) => (
            "a length that Chromium takes in screen pixels",
            "use percentages",
        ),
        "filter" if recolors_after_link(values) => (
            "a function after url(), which Chromium applies in other colours",
            "move the function to a <g> around it",
        ),
        _ => return None,
    };
    Some(format!(
        "has in `{property}` of {} {cause}, so the bitmaps may differ from a browser's \
         picture; {fix}",
        element.label()
    ))
}

fn is_unread(value: &Value) -> bool {
    let Value::Function(name, arguments) = value else {
        return false;
    };
    let is_time =
        |value: &Value| matches!(value, Value::Dimension(_, unit) if unit == "s" || unit == "ms");
    // A name with two dashes is that of a function from `@function`.
    UNREAD_FUNCTIONS.contains(&name.as_str())
        || name.starts_with("--")
        || arguments.iter().any(is_time)
}

fn is_accent(value: &Value) -> bool {
    value.is("AccentColor") || value.is("AccentColorText")
}

fn is_font_metric(value: &Value) -> bool {
    matches!(value, Value::Dimension(_, unit) if math::is_font_metric(unit))
}

/// Text is set in our fonts anyway.
fn is_of_text(property: &str, element: &Node) -> bool {
    property.starts_with("font")
        || property.ends_with("spacing")
        || matches!(element.name.as_str(), "text" | "tspan" | "textPath")
}

fn is_length(value: &Value) -> bool {
    match value {
        Value::Dimension(length, _) => *length != 0.0,
        Value::Function(name, _) => name == "path",
        _ => false,
    }
}

fn recolors_after_link(filters: &[Value]) -> bool {
    let is_link = |filter: &&Value| matches!(filter, Value::Url(_));
    let mut from_link = filters.iter().skip_while(|filter| !is_link(filter));
    from_link.any(|filter| match filter {
        Value::Function(name, _) => !matches!(name.as_str(), "blur" | "drop-shadow" | "opacity"),
        _ => false,
    })
}

fn is_lost(property: &str, values: &[Value], element: Id) -> bool {
    // Only the root is a CSS box, with a background, a border and margins.
    let is_box = element == ROOT;
    match property {
        "mask" | "mask-image" => value::any(values, &is_picture),
        "background" | "background-image" => is_box && value::any(values, &is_picture),
        "border" | "padding" | "box-shadow" | "margin" => {
            is_box
                && !values
                    .iter()
                    .any(|value| is_nothing(value) || value.is("auto"))
        }
        "text-shadow" | "offset-path" | "offset" | "perspective" | "outline" | "all" => {
            has_effect(values)
        }
        "transform" => value::calls(values, "perspective"),
        "clip-path" => value::calls(values, "shape"),
        "mix-blend-mode" => values.iter().any(|value| value.is("plus-lighter")),
        _ => false,
    }
}

fn has_effect(values: &[Value]) -> bool {
    !values.iter().all(is_nothing)
}

fn is_nothing(value: &Value) -> bool {
    value.is("none") || matches!(value, Value::Number(0.0) | Value::Dimension(0.0, _))
}

/// A CSS gradient or an image, as against a link to an element.
fn is_picture(value: &Value) -> bool {
    match value {
        Value::Function(name, _) => name.ends_with("gradient"),
        Value::Url(url) => !url.starts_with('#'),
        _ => false,
    }
}
