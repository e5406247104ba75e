//! The steps of which every conversion of colours is made.

use super::curve::{Curve, Place};
use super::matrix::{Color, D50, Matrix};

pub(super) enum Step {
    /// One for each channel.
    Curves([Curve; 3]),
    Matrix(Matrix),
    Offset(Color),
    Grid(Grid),
    /// Takes L, a and b as shares of their ranges.
    LabToXyz,
}

impl Step {
    pub(super) fn same_curves(curve: Curve) -> Self {
        Self::Curves([curve.clone(), curve.clone(), curve])
    }

    #[inline(always)]
    pub(super) fn apply(&self, color: Color) -> Color {
        let [x, y, z] = color;
        match self {
            Self::Curves([first, second, third]) => [first.at(x), second.at(y), third.at(z)],
            Self::Matrix(matrix) => matrix.apply(color),
            Self::Offset([dx, dy, dz]) => [x + *dx, y + *dy, z + *dz],
            Self::Grid(grid) => grid.at(color),
            Self::LabToXyz => lab_to_xyz(color),
        }
    }
}

/// A table with a colour for each node of a cube.
pub(super) struct Grid {
    /// How many nodes lie along each axis. None is zero.
    pub(super) sides: [usize; 3],
    /// The last axis runs fastest.
    pub(super) nodes: Box<[Color]>,
}

impl Grid {
    /// Mixes the eight nodes around `color`.
    fn at(&self, color: Color) -> Color {
        let x = Place::among(self.sides[0], color[0]);
        let y = Place::among(self.sides[1], color[1]);
        let z = Place::among(self.sides[2], color[2]);
        let below = self.in_plane(x.below, &y, &z);
        let above = self.in_plane(x.above, &y, &z);
        mix(&x, &below, &above)
    }

    #[inline(always)]
    fn in_plane(&self, plane: usize, y: &Place, z: &Place) -> Color {
        let first_row = plane * self.sides[1];
        let below = self.in_row(first_row + y.below, z);
        let above = self.in_row(first_row + y.above, z);
        mix(y, &below, &above)
    }

    #[inline(always)]
    fn in_row(&self, row: usize, z: &Place) -> Color {
        let first = row * self.sides[2];
        mix(
            z,
            &self.nodes[first + z.below],
            &self.nodes[first + z.above],
        )
    }
}

#[inline(always)]
pub(super) fn mix(place: &Place, below: &Color, above: &Color) -> Color {
    [
        place.mix(below[0], above[0]),
        place.mix(below[1], above[1]),
        place.mix(below[2], above[2]),
    ]
}

/// The formula of CIE 1976. L runs from 0 to 100, and a and b from -128 to 127.
fn lab_to_xyz([lightness, a, b]: Color) -> Color {
    let y = (lightness * 100.0 + 16.0) / 116.0;
    let x = y + (a * 255.0 - 128.0) / 500.0;
    let z = y - (b * 255.0 - 128.0) / 200.0;
    [D50[0] * cube(x), D50[1] * cube(y), D50[2] * cube(z)]
}

/// It is a straight line near black.
#[inline(always)]
fn cube(root: f32) -> f32 {
    const KNEE: f32 = 6.0 / 29.0;

    if root > KNEE {
        root * root * root
    } else {
        3.0 * KNEE * KNEE * (root - 4.0 / 29.0)
    }
}
