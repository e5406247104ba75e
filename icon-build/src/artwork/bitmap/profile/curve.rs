//! A function of one channel, as a table.

/// Four for each step of an 8-bit sample, so that every such sample falls on a point.
const SAMPLED_INTERVALS: usize = 4 * 255;

/// Its values at even steps from 0 to 1. There is at least one.
#[derive(Clone)]
pub(super) struct Curve(Box<[f32]>);

/// The most general formula of ICC.1, with its letters: `(a * x + b) ^ g + e`
/// from `d` up, and `c * x + f` below.
#[derive(Clone, Copy)]
pub(super) struct Formula {
    pub(super) g: f32,
    pub(super) a: f32,
    pub(super) b: f32,
    pub(super) c: f32,
    pub(super) d: f32,
    pub(super) e: f32,
    pub(super) f: f32,
}

impl Formula {
    pub(super) const SRGB: Self = Self {
        a: 1.0 / 1.055,
        b: 0.055 / 1.055,
        c: 1.0 / 12.92,
        d: 0.04045,
        ..Self::gamma(2.4)
    };

    pub(super) const fn gamma(exponent: f32) -> Self {
        Self {
            g: exponent,
            a: 1.0,
            b: 0.0,
            c: 0.0,
            d: 0.0,
            e: 0.0,
            f: 0.0,
        }
    }

    pub(super) fn at(&self, x: f32) -> f32 {
        if x < self.d {
            return self.c * x + self.f;
        }
        (self.a * x + self.b).max(0.0).powf(self.g) + self.e
    }
}

impl From<Formula> for Curve {
    fn from(formula: Formula) -> Self {
        let point = |index| formula.at(index as f32 / SAMPLED_INTERVALS as f32);
        Self((0..SAMPLED_INTERVALS + 1).map(point).collect())
    }
}

impl Curve {
    pub(super) fn line(start: f32, end: f32) -> Self {
        Self(Box::new([start, end]))
    }

    pub(super) fn from_points(points: Vec<f32>) -> Option<Self> {
        (!points.is_empty()).then(|| Self(points.into()))
    }

    #[inline(always)]
    pub(super) fn at(&self, x: f32) -> f32 {
        let place = Place::among(self.0.len(), x);
        place.mix(self.0[place.below], self.0[place.above])
    }
}

/// Where a value lies among points at even steps from 0 to 1.
pub(super) struct Place {
    pub(super) below: usize,
    pub(super) above: usize,
    /// How far it is from the one to the other.
    share: f32,
}

impl Place {
    /// A `value` past either end is put on that end, and one that is no number on the first point.
    #[inline(always)]
    pub(super) fn among(point_count: usize, value: f32) -> Self {
        let last = point_count - 1;
        let position = if value > 0.0 {
            value * last as f32
        } else {
            0.0
        };
        let below = position as usize;
        if below >= last {
            return Self {
                below: last,
                above: last,
                share: 0.0,
            };
        }
        Self {
            below,
            above: below + 1,
            share: position - below as f32,
        }
    }

    #[inline(always)]
    pub(super) fn mix(&self, below: f32, above: f32) -> f32 {
        below + (above - below) * self.share
    }
}
