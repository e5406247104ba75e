//! Path data as subpaths in absolute coordinates, which can be dropped and
//! rounded one by one without moving the others.

mod arc;
mod bounds;
mod parse;
mod text;
mod write;

use arc::Arc;
pub(super) use bounds::Bounds;
pub(super) use write::Precision;

/// x and y.
type Point = [f64; 2];

pub(super) struct Outline {
    subpaths: Vec<Subpath>,
    /// As it was parsed. `None` where it is empty.
    pub(super) bounds: Option<Bounds>,
}

struct Subpath {
    start: Point,
    segments: Vec<Segment>,
    is_closed: bool,
    /// They hold it, and may be larger than it.
    bounds: Bounds,
}

/// The last point of each is its end.
#[derive(Clone, Copy)]
enum Segment {
    Line(Point),
    Quadratic(Point, Point),
    Cubic(Point, Point, Point),
    Arc(Arc),
}

impl Outline {
    /// Drops the subpaths that stay further than `margin` from the window. Such
    /// a one winds around no point in it, so any fill rule gives what it gave.
    pub(super) fn keep_near(&mut self, window: Bounds, margin: f32) {
        self.subpaths
            .retain(|subpath| subpath.bounds.reaches(window, margin));
    }
}
