//! Small steps of geometry that tiny-skia's types lack.

use resvg::tiny_skia::{Point, Rect, Transform};

use super::size::Size;

/// In pixels: a gap below this comes from rounding, and cannot be seen.
pub(crate) const ROUNDING_ERROR: f32 = 0.01;

pub(crate) fn center(rect: Rect) -> Point {
    Point::from_xy(
        rect.x() + rect.width() / 2.0,
        rect.y() + rect.height() / 2.0,
    )
}

pub(crate) fn canvas_center(canvas: Size) -> Point {
    Point::from_xy(canvas.width as f32 / 2.0, canvas.height as f32 / 2.0)
}

pub(crate) fn long_side(rect: Rect) -> f32 {
    rect.width().max(rect.height())
}

pub(crate) fn short_side(rect: Rect) -> f32 {
    rect.width().min(rect.height())
}

/// The longer side over the shorter one.
pub(crate) fn aspect(rect: Rect) -> f32 {
    long_side(rect) / short_side(rect)
}

pub(crate) fn encloses(outer: Rect, inner: Rect) -> bool {
    outer.intersect(&inner) == Some(inner)
}

/// Whether `rect` reaches every edge of the canvas.
pub(crate) fn fills_canvas(rect: Rect, canvas: Size) -> bool {
    let gaps = [
        rect.left(),
        rect.top(),
        canvas.width as f32 - rect.right(),
        canvas.height as f32 - rect.bottom(),
    ];
    gaps.iter().all(|gap| *gap < ROUNDING_ERROR)
}

/// The largest scale at which `content` fits in a box.
pub(crate) fn scale_to_fit(content: Rect, width: f32, height: f32) -> f32 {
    (width / content.width()).min(height / content.height())
}

/// The smallest scale at which `content` covers a box.
pub(crate) fn scale_to_cover(content: Rect, width: f32, height: f32) -> f32 {
    (width / content.width()).max(height / content.height())
}

/// Scales around the point `from`, and moves that point to `to`.
pub(crate) fn scale_and_move(from: Point, scale: f32, to: Point) -> Transform {
    Transform::from_translate(-from.x, -from.y)
        .post_scale(scale, scale)
        .post_translate(to.x, to.y)
}

/// How much a transform enlarges, however it turns.
pub(crate) fn scale_of(transform: Transform) -> f32 {
    transform.sx.hypot(transform.ky)
}
