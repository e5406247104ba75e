//! Counts the curves that stand in for arcs. One of an absurd radius takes millions.

use svgtypes::{PathParser, PathSegment};

use super::strokes::magnitude;
use crate::dom::Node;

/// An arc takes the sixth root of its radius in these units, as the renderer's tolerance has it.
const STEPS_PER_UNIT: f64 = 12.0;
/// So many curves for each are in the price of a path's bytes.
const USUAL_CURVES: f64 = 8.0;

/// How many more than usual there are for a shape, at most.
pub(crate) fn extra_curves(node: &Node) -> usize {
    let radii = ["r", "rx", "ry"].map(|name| f64::from(magnitude(node, name)));
    let of_shape = extra_for(radii.into_iter().sum());
    of_shape.saturating_add(node.get("d").map_or(0, extra_curves_in_path))
}

fn extra_curves_in_path(path: &str) -> usize {
    if !path.contains(['a', 'A']) {
        return 0;
    }
    let mut extra: usize = 0;
    // No two points so far are further apart than this.
    let mut span = 0.0;
    for segment in PathParser::from(path).map_while(Result::ok) {
        span += step(segment);
        if let PathSegment::EllipticalArc { rx, ry, .. } = segment {
            let shorter = rx.abs().min(ry.abs());
            let longer = rx.abs().max(ry.abs());
            // Without a radius it is a line. Radii that cannot bridge its ends are enlarged.
            if shorter > 0.0 {
                extra = extra.saturating_add(extra_for(longer * (span / shorter).max(1.0)));
            }
        }
    }
    extra
}

fn extra_for(radius: f64) -> usize {
    ((radius * STEPS_PER_UNIT).powf(1.0 / 6.0) - USUAL_CURVES) as usize
}

/// The most that a segment moves the pen from where it is, or from the origin.
fn step(segment: PathSegment) -> f64 {
    match segment {
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. }
        | PathSegment::EllipticalArc { x, y, .. } => x.abs() + y.abs(),
        PathSegment::HorizontalLineTo { x, .. } => x.abs(),
        PathSegment::VerticalLineTo { y, .. } => y.abs(),
        PathSegment::ClosePath { .. } => 0.0,
    }
}
