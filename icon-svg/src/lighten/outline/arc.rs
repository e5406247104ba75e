//! An elliptical arc. Its centre is not written but follows from its ends, and
//! near a half or a whole turn it moves far more than they do.

use super::{Bounds, Point};

#[derive(Clone, Copy)]
pub(super) struct Arc {
    /// Not negative.
    pub(super) radii: [f64; 2],
    /// In degrees.
    pub(super) rotation: f64,
    pub(super) is_large: bool,
    pub(super) sweeps: bool,
    pub(super) end: Point,
}

impl Arc {
    /// The point halfway along it.
    pub(super) fn middle(self, start: Point) -> Point {
        let chord_middle = self.chord_middle(start);
        let Some([x, y]) = self.half_chord(start) else {
            return chord_middle;
        };
        let half_length = x.hypot(y);
        // Radii that are too short grow until they span the chord.
        let radius = half_length.max(1.0);
        let to_centre = (radius * radius - half_length * half_length).sqrt();
        let height = if self.is_large {
            radius + to_centre
        } else {
            radius - to_centre
        };
        let side = if self.sweeps { 1.0 } else { -1.0 };
        let along_normal = side * height / half_length;
        let across = y * along_normal * self.radii[0];
        let down = -x * along_normal * self.radii[1];
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        [
            chord_middle[0] + cos * across - sin * down,
            chord_middle[1] + sin * across + cos * down,
        ]
    }

    /// Together with its ends, they hold it.
    pub(super) fn bounds(self, start: Point) -> Bounds {
        let half_length = self.half_chord(start).map_or(0.0, |[x, y]| x.hypot(y));
        // A small arc stays in the circle on its chord.
        let radii = if self.is_large {
            half_length.max(2.0)
        } else {
            half_length
        };
        let reach = radii * self.radii[0].max(self.radii[1]);
        Bounds::around(self.chord_middle(start), [reach, reach])
    }

    fn chord_middle(self, [x, y]: Point) -> Point {
        [(x + self.end[0]) / 2.0, (y + self.end[1]) / 2.0]
    }

    /// In the space where the ellipse is a circle of radius 1. `None` where the
    /// arc is a line or nothing.
    fn half_chord(self, start: Point) -> Option<Point> {
        if self.radii.contains(&0.0) || start == self.end {
            return None;
        }
        let x = (self.end[0] - start[0]) / 2.0;
        let y = (self.end[1] - start[1]) / 2.0;
        let (sin, cos) = self.rotation.to_radians().sin_cos();
        Some([
            (cos * x + sin * y) / self.radii[0],
            (cos * y - sin * x) / self.radii[1],
        ])
    }
}
