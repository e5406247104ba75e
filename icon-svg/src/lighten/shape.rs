//! The geometry of one shape or image: its bounds, and its numbers in short.

use tiny_skia_path::Rect;

use super::outline::{Bounds, Outline};
use crate::dom::Node;
use crate::number;

/// Even a small length keeps this many digits, since the rounding of many thin
/// lines would add up to another shade.
const LEAST_DIGITS: u32 = 3;

const LENGTHS: [&str; 13] = [
    "x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2",
];

/// An attribute that is 0 where it is missing. `None` for a percentage or a
/// unit.
pub(super) fn coordinate(node: &Node, name: &str) -> Option<f32> {
    if node.has(name) {
        length(node, name)
    } else {
        Some(0.0)
    }
}

fn length(node: &Node, name: &str) -> Option<f32> {
    number::parse_length(node.get(name)?).map(|length| length as f32)
}

/// The outline of a path, a polygon or a polyline, if it is well-formed.
pub(super) fn outline(node: &Node) -> Option<Outline> {
    match node.name.as_str() {
        "path" => Outline::parse(node.get("d").unwrap_or_default()),
        "polygon" | "polyline" => Outline::parse(&format!("M{}", node.get("points")?)),
        _ => None,
    }
}

/// The box that `x`, `y`, `width` and `height` state.
pub(super) fn stated_box(node: &Node) -> Option<Bounds> {
    let x = coordinate(node, "x")?;
    let y = coordinate(node, "y")?;
    let rect = Rect::from_xywh(x, y, length(node, "width")?, length(node, "height")?)?;
    Some(rect.into())
}

/// Of an element that has no [`outline`]. `None` where they are not known.
pub(super) fn bounds(node: &Node) -> Option<Bounds> {
    let point = |x, y| Some([coordinate(node, x)?, coordinate(node, y)?].map(f64::from));
    let radius = match node.name.as_str() {
        "rect" | "image" => return stated_box(node),
        "line" => {
            let mut bounds = Bounds::at(point("x1", "y1")?);
            bounds.include(point("x2", "y2")?);
            return Some(bounds);
        }
        "circle" => [length(node, "r")?; 2],
        "ellipse" => [length(node, "rx")?, length(node, "ry")?],
        _ => return None,
    };
    // A negative radius stands for the other one.
    if radius.iter().any(|radius| *radius < 0.0) {
        return None;
    }
    Some(Bounds::around(point("cx", "cy")?, radius.map(f64::from)))
}

pub(super) fn round_lengths(node: &mut Node, decimals: u32) {
    for (name, value) in &mut node.attributes {
        if LENGTHS.contains(&name.as_str())
            && let Some(length) = number::parse_length(value)
        {
            let for_digits = number::decimals_for_digits(length, LEAST_DIGITS);
            let decimals = for_digits.clamp(decimals, number::MOST_DECIMALS);
            *value = number::short(length, Some(decimals));
        }
    }
}

pub(super) fn round_points(node: &mut Node, decimals: u32) {
    let numbers = svgtypes::NumberListParser::from(node.get("points").unwrap_or_default());
    let rounded = numbers.map(|value| value.map(|value| number::short(value, Some(decimals))));
    if let Ok(rounded) = rounded.collect::<Result<Vec<String>, _>>() {
        node.set("points", rounded.join(" "));
    }
}
