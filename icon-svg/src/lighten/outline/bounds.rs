//! An upright box, which unlike a `Rect` can grow point by point.

use tiny_skia_path::Rect;

use super::Point;

#[derive(Clone, Copy)]
pub(in crate::lighten) struct Bounds {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Bounds {
    pub(in crate::lighten) fn at(point: Point) -> Self {
        Self::around(point, [0.0, 0.0])
    }

    pub(in crate::lighten) fn around([x, y]: Point, [across, down]: [f64; 2]) -> Self {
        Self {
            left: x - across,
            top: y - down,
            right: x + across,
            bottom: y + down,
        }
    }

    /// `min` and `max` would be calls in an unoptimised build.
    pub(in crate::lighten) fn include(&mut self, [x, y]: Point) {
        if x < self.left {
            self.left = x;
        } else if x > self.right {
            self.right = x;
        }
        if y < self.top {
            self.top = y;
        } else if y > self.bottom {
            self.bottom = y;
        }
    }

    pub(in crate::lighten) fn join(&mut self, other: Self) {
        self.include([other.left, other.top]);
        self.include([other.right, other.bottom]);
    }

    /// Whether it comes within `margin` of `window`.
    pub(in crate::lighten) fn reaches(self, window: Self, margin: f32) -> bool {
        let margin = f64::from(margin);
        self.left - margin <= window.right
            && self.right + margin >= window.left
            && self.top - margin <= window.bottom
            && self.bottom + margin >= window.top
    }

    pub(super) fn short_side(self) -> f64 {
        (self.right - self.left).min(self.bottom - self.top)
    }

    /// How far it goes from the origin along either axis.
    pub(super) fn extent(self) -> f64 {
        let across = self.right.max(-self.left);
        let down = self.bottom.max(-self.top);
        across.max(down)
    }

    pub(in crate::lighten) fn to_rect(self) -> Option<Rect> {
        let [left, top, right, bottom] =
            [self.left, self.top, self.right, self.bottom].map(|edge| edge as f32);
        Rect::from_ltrb(left, top, right, bottom)
    }
}

impl From<Rect> for Bounds {
    fn from(rect: Rect) -> Self {
        Self {
            left: rect.left().into(),
            top: rect.top().into(),
            right: rect.right().into(),
            bottom: rect.bottom().into(),
        }
    }
}
