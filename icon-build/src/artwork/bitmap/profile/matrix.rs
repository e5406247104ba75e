//! The matrices between linear RGB and XYZ, in which profiles describe colours.

/// Three channels, of any space.
pub(super) type Color = [f32; 3];
/// The x and y of CIE 1931.
pub(super) type Chromaticity = (f32, f32);

/// The white to which every profile is adapted, as XYZ.
pub(super) const D50: Color = [0.9642, 1.0, 0.8249];
const D65: Chromaticity = (0.3127, 0.3290);

/// From XYZ to the responses of the eye's cones, in which one white is scaled to another.
const BRADFORD: Matrix = Matrix([
    [0.8951, 0.2664, -0.1614],
    [-0.7502, 1.7135, 0.0367],
    [0.0389, -0.0685, 1.0296],
]);

pub(super) struct Primaries {
    pub(super) red: Chromaticity,
    pub(super) green: Chromaticity,
    pub(super) blue: Chromaticity,
    pub(super) white: Chromaticity,
}

impl Primaries {
    pub(super) const SRGB: Self = Self {
        red: (0.64, 0.33),
        green: (0.30, 0.60),
        blue: (0.15, 0.06),
        white: D65,
    };
    pub(super) const BT_2020: Self = Self {
        red: (0.708, 0.292),
        green: (0.170, 0.797),
        blue: (0.131, 0.046),
        white: D65,
    };
    pub(super) const DISPLAY_P3: Self = Self {
        red: (0.680, 0.320),
        green: (0.265, 0.690),
        blue: (0.150, 0.060),
        white: D65,
    };
    pub(super) const DCI_P3: Self = Self {
        white: (0.314, 0.351),
        ..Self::DISPLAY_P3
    };

    /// From linear RGB to XYZ with the white of D50. It is not finite where the primaries lie on a line.
    pub(super) fn to_xyz(&self) -> Matrix {
        let xyz = |(x, y): Chromaticity| [x, y, 1.0 - x - y];
        let (_, white_y) = self.white;
        let white = xyz(self.white).map(|part| part / white_y);

        // Each primary is made as bright as it must be for the three to give that white.
        let unscaled = Matrix::from_columns([xyz(self.red), xyz(self.green), xyz(self.blue)]);
        let brightness = Matrix::scaling(unscaled.inverse().apply(white));

        let own_cones = Matrix::scaling(BRADFORD.apply(white));
        let d50_cones = Matrix::scaling(BRADFORD.apply(D50));
        brightness
            .then(&unscaled)
            .then(&BRADFORD)
            .then(&own_cones.inverse())
            .then(&d50_cones)
            .then(&BRADFORD.inverse())
    }
}

/// Row by row.
pub(super) struct Matrix(pub(super) [Color; 3]);

impl Matrix {
    pub(super) fn from_columns([a, b, c]: [Color; 3]) -> Self {
        Self([[a[0], b[0], c[0]], [a[1], b[1], c[1]], [a[2], b[2], c[2]]])
    }

    pub(super) fn scaling([x, y, z]: Color) -> Self {
        Self([[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]])
    }

    #[inline(always)]
    pub(super) fn apply(&self, [x, y, z]: Color) -> Color {
        let [a, b, c] = &self.0;
        [
            a[0] * x + a[1] * y + a[2] * z,
            b[0] * x + b[1] * y + b[2] * z,
            c[0] * x + c[1] * y + c[2] * z,
        ]
    }

    /// The matrix that does this one and then `next`.
    pub(super) fn then(&self, next: &Self) -> Self {
        let Self(columns) = Self::from_columns(self.0);
        Self::from_columns(columns.map(|column| next.apply(column)))
    }

    /// It is not finite where there is none.
    pub(super) fn inverse(&self) -> Self {
        let [a, b, c] = self.0;
        let adjugate = Self::from_columns([cross(b, c), cross(c, a), cross(a, b)]);
        let [determinant, ..] = self.apply(cross(b, c));
        adjugate.then(&Self::scaling([1.0 / determinant; 3]))
    }

    pub(super) fn is_finite(&self) -> bool {
        self.0.as_flattened().iter().all(|entry| entry.is_finite())
    }
}

fn cross(a: Color, b: Color) -> Color {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}
