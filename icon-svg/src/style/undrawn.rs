//! Finds the declarations that a browser draws and resvg does not.

use crate::css::value::{self, Value};
use crate::dom::{Id, ROOT};

const ANIMATED: &str = "is animated with CSS; the bitmaps show it without the animation";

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
