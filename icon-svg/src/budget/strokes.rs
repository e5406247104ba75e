//! How the work of stroking a curve grows with its numbers.
//!
//! The stroker halves a curve until each piece is right to a quarter of a unit. Far from the
//! origin an `f32` is coarser than that, and it halves without getting any closer.

use svgtypes::{Length, SimplePathSegment, SimplifyingPathParser, Transform};

use crate::dom::Node;
use crate::frame;

/// Up to this far from the origin, a curve takes few pieces.
const USUAL_REACH: f32 = 4_000.0;
/// Up to here, an `f32` is eight times as fine as the stroker asks.
const MOST_REACH: f32 = 262_144.0;

/// How many times the usual work it takes to stroke curves that `reach` so far from the origin.
pub fn stroke_pieces(reach: f32) -> f32 {
    if reach < MOST_REACH {
        (reach / USUAL_REACH).sqrt().max(1.0)
    } else {
        f32::INFINITY
    }
}

/// What the elements around a shape do to the numbers of its stroke, at most.
#[derive(Clone, Copy)]
pub(super) struct Magnitudes {
    width: f32,
    scale: f32,
    shift: f32,
}

impl Default for Magnitudes {
    fn default() -> Self {
        Self {
            width: 1.0,
            scale: 1.0,
            shift: 0.0,
        }
    }
}

impl Magnitudes {
    pub(super) fn inside(mut self, node: &Node) -> Self {
        if node.has("stroke-width") {
            self.width = magnitude(node, "stroke-width");
        }
        let transform = node.get("transform").and_then(|text| text.parse().ok());
        if let Some(Transform { a, b, c, d, e, f }) = transform {
            self.shift += self.scale * e.abs().max(f.abs()) as f32;
            self.scale *= a.hypot(b).max(c.hypot(d)) as f32;
        }
        if matches!(node.name.as_str(), "svg" | "symbol" | "use") {
            self.shift += self.scale * magnitude(node, "x").max(magnitude(node, "y"));
        }
        if let Some(view) = frame::view_box(node) {
            let size = magnitude(node, "width").max(magnitude(node, "height"));
            self.scale *= (size / view.width().min(view.height())).max(1.0);
        }
        self
    }

    /// [`stroke_pieces`] for a shape or a text, which is stroked in its own units and in the root's.
    pub(super) fn pieces(self, node: &Node) -> f32 {
        let own = self.width + reach_of_curves(node);
        stroke_pieces(own.max(own * self.scale + self.shift))
    }
}

/// Whatever its unit. It is zero where the attribute is missing.
pub(super) fn magnitude(node: &Node, attribute: &str) -> f32 {
    let length = node
        .get(attribute)
        .and_then(|text| text.parse::<Length>().ok());
    length.map_or(0.0, |length| length.number.abs() as f32)
}

fn reach_of_curves(node: &Node) -> f32 {
    const LENGTHS: [&str; 10] = [
        "x",
        "y",
        "width",
        "height",
        "cx",
        "cy",
        "r",
        "rx",
        "ry",
        "font-size",
    ];

    let Some(path) = node.get("d") else {
        return LENGTHS.iter().map(|name| magnitude(node, name)).sum();
    };
    let mut reach: f64 = 0.0;
    for segment in SimplifyingPathParser::from(path).map_while(Result::ok) {
        let numbers: &[f64] = match segment {
            SimplePathSegment::MoveTo { x, y } | SimplePathSegment::LineTo { x, y } => &[x, y],
            SimplePathSegment::Quadratic { x1, y1, x, y } => &[x1, y1, x, y],
            SimplePathSegment::CurveTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
            } => &[x1, y1, x2, y2, x, y],
            SimplePathSegment::ClosePath => &[],
        };
        reach = numbers
            .iter()
            .fold(reach, |most, number| most.max(number.abs()));
    }
    reach as f32
}
