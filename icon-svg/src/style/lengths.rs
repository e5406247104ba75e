//! The lengths that are attributes only, such as a line's `x1`. A browser
//! reads `rem` and `calc()` in them as it does in a property; resvg does not.

use super::scope::Scope;
use crate::css::math::{self, normalized_diagonal};
use crate::css::value::{self, Value};
use crate::dom::Node;

/// Writes them in pixels. Returns whether one depends on the viewer's size.
pub(super) fn resolve(node: &mut Node, scope: &Scope) -> bool {
    let mut depends_on_size = false;
    for (name, text) in &mut node.attributes {
        if let Some(whole) = hundred_percent(name, scope)
            && text.contains(|letter: char| letter.is_ascii_alphabetic())
            && let Some(values) = value::parse(text)
            && let Some(pixels) = in_pixels(&values, whole, scope)
        {
            depends_on_size |= value::any(&values, &has_viewport_unit);
            *text = pixels;
        }
    }
    depends_on_size
}

pub(super) fn has_viewport_unit(value: &Value) -> bool {
    matches!(value, Value::Dimension(_, unit) if math::viewport_axis(unit).is_some())
}

/// `None` for an attribute that is no such length. `x` and `y` are properties
/// too, but not on text.
fn hundred_percent(attribute: &str, scope: &Scope) -> Option<f32> {
    let (width, height) = scope.canvas;
    match attribute {
        "x" | "x1" | "x2" | "dx" | "fx" | "refX" | "markerWidth" | "textLength" => Some(width),
        "y" | "y1" | "y2" | "dy" | "fy" | "refY" | "markerHeight" => Some(height),
        "fr" | "startOffset" => Some(normalized_diagonal(width, height)),
        _ => None,
    }
}

/// Text takes a list of lengths.
fn in_pixels(values: &[Value], whole: f32, scope: &Scope) -> Option<String> {
    let mut lengths = Vec::new();
    for value in values {
        match value {
            Value::Delimiter(',') => {}
            Value::Percent(percent) => lengths.push(format!("{percent}%")),
            _ => lengths.push(scope.units.svg_length(value, whole)?.to_string()),
        }
    }
    Some(lengths.join(" "))
}
