//! What an element inherits about its paint, as far as it bounds its ink.
//!
//! Where the cascade could give either of two values, a pen has the one that
//! allows fewer changes.

use crate::number;

/// The initial `stroke-miterlimit`.
const MITER_LIMIT: f32 = 4.0;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) fills: bool,
    pub(super) strokes: bool,
    /// Whether a paint is laid out on the shape's own box.
    pub(super) measures: bool,
    /// Whether dashes, markers or hard edges make the least change show.
    pub(super) is_exact: bool,
    has_markers: bool,
    width: f32,
    miter_limit: f32,
}

impl Pen {
    pub(super) const INITIAL: Self = Self {
        fills: true,
        strokes: false,
        measures: false,
        is_exact: false,
        has_markers: false,
        width: 1.0,
        miter_limit: MITER_LIMIT,
    };

    /// Allows for a declaration that may or may not apply.
    pub(super) fn allow(&mut self, name: &str, value: &str) {
        if value == "none" {
            return;
        }
        let amount = || number::parse_length(value).map_or(f32::INFINITY, |amount| amount as f32);
        match name {
            "fill" => self.fills = true,
            "stroke" => self.strokes = true,
            "stroke-width" => self.width = self.width.max(amount()),
            "stroke-miterlimit" => self.miter_limit = self.miter_limit.max(amount()),
            "stroke-dasharray" | "pathLength" => self.is_exact = true,
            "shape-rendering" => self.is_exact |= !matches!(value, "auto" | "geometricPrecision"),
            "vector-effect" => self.width = f32::INFINITY,
            "marker" | "marker-start" | "marker-mid" | "marker-end" => {
                self.has_markers = true;
                self.is_exact = true;
            }
            _ => {}
        }
    }

    /// Takes an attribute that no rule can override.
    pub(super) fn take(&mut self, name: &str, value: &str) {
        match (name, value) {
            ("fill", "none") => self.fills = false,
            ("stroke", "none") => self.strokes = false,
            _ => self.allow(name, value),
        }
    }

    pub(super) fn leaves_ink(self) -> bool {
        self.fills || self.strokes || self.has_markers
    }

    /// How far ink may lie from the outline. It can be infinite.
    pub(super) fn margin(self) -> f32 {
        if self.has_markers {
            f32::INFINITY
        } else if self.strokes {
            self.width * self.miter_limit / 2.0
        } else {
            0.0
        }
    }
}
