//! Works out, along one axis, which source pixels make each target pixel and
//! how much each of them counts.

use std::ops::Range;

/// Weights are fixed-point numbers with this many bits after the point.
pub(super) const WEIGHT_BITS: u32 = 14;
/// The weight 1.
pub(super) const ONE: i64 = 1 << WEIGHT_BITS;

// Positions come from `f32` transforms and are seldom whole where they are
// meant to be. These four keep that error from changing the result.

/// An extent that reaches no further into a canvas pixel does not touch it.
const CANVAS_SLACK: f32 = 0.002;
/// A target pixel that reaches no further into a source pixel leaves it out.
const SOURCE_SLACK: f64 = 0.001;
/// A target pixel wider than this, in source pixels, is no enlargement.
const NEARLY_ONE_PIXEL: f64 = 0.999;
/// A target pixel with more of it on the source counts as fully covered.
const NEARLY_COVERED: f64 = 0.997;

/// Keeps the sum of the shares, which is divided by, above zero.
const LEAST_SHARE: f64 = 1e-9;
/// Catmull-Rom weighs the pixels whose centres are within 2 of a point. Those
/// are the pixels that come within 1.5 of it.
const CUBIC_REACH: f64 = 1.5;

/// Where the source lands along one axis of a canvas, in fractions of a pixel.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) start: f32,
    pub(crate) length: f32,
    /// The length of the canvas.
    pub(crate) canvas: usize,
}

impl Extent {
    pub(crate) fn whole(canvas: usize) -> Self {
        Self {
            start: 0.0,
            length: canvas as f32,
            canvas,
        }
    }

    /// The canvas pixels that it touches.
    pub(crate) fn pixels(self) -> Range<usize> {
        let start = (self.start + CANVAS_SLACK).floor();
        let end = (self.start + self.length - CANVAS_SLACK).ceil();
        let on_canvas = |position: f32| (position.max(0.0) as usize).min(self.canvas);
        on_canvas(start)..on_canvas(end)
    }
}

/// The source pixels that make one target pixel: those in `first..end`.
pub(super) struct Taps {
    pub(super) first: usize,
    pub(super) end: usize,
    pub(super) weights: Vec<i64>,
    /// Whether the weights add up to [`ONE`], as they do away from the source's edges.
    pub(super) is_covered: bool,
}

/// The taps of each canvas pixel that `extent` touches.
pub(super) fn along(source_length: usize, extent: Extent, pixelated: bool) -> Vec<Taps> {
    let width = source_length as f64 / f64::from(extent.length);
    let mut all_taps = Vec::new();
    for target in extent.pixels() {
        let footprint = Footprint {
            start: (target as f64 - f64::from(extent.start)) * width,
            width,
            source_length,
        };
        all_taps.push(if pixelated {
            footprint.nearest()
        } else if width > NEARLY_ONE_PIXEL {
            footprint.area_average()
        } else {
            footprint.interpolation()
        });
    }
    all_taps
}

/// Whether each target pixel is just the source pixel at the same place.
pub(super) fn change_nothing(all_taps: &[Taps], source_length: usize) -> bool {
    let is_copy = |(target, taps): (usize, &Taps)| taps.first == target && taps.weights == [ONE];
    all_taps.len() == source_length && all_taps.iter().enumerate().all(is_copy)
}

/// Where one target pixel lies on the source, in source pixels. It may reach
/// past either end.
struct Footprint {
    start: f64,
    width: f64,
    source_length: usize,
}

impl Footprint {
    /// The one source pixel under the centre.
    fn nearest(&self) -> Taps {
        let center = self.center();
        let is_on_source = (0.0..self.source_length as f64).contains(&center);
        let coverage = if is_on_source { 1.0 } else { 0.0 };
        Taps::new(self.pixel_at(center), &[1.0], coverage)
    }

    /// Each source pixel counts by how much of it lies in the footprint.
    fn area_average(&self) -> Taps {
        let Range { start, end } = self.on_source();
        let first = self.pixel_at(start + SOURCE_SLACK);
        let last = self.pixel_at(end - SOURCE_SLACK).max(first);
        let mut shares = Vec::with_capacity(last - first + 1);
        for pixel in first..=last {
            let overlap = end.min(pixel as f64 + 1.0) - start.max(pixel as f64);
            shares.push(overlap.max(LEAST_SHARE));
        }
        Taps::new(first, &shares, self.coverage())
    }

    /// A cubic curve through the source pixels around the centre.
    fn interpolation(&self) -> Taps {
        let center = self.center();
        let first = self.pixel_at(center - CUBIC_REACH);
        let last = self.pixel_at(center + CUBIC_REACH);
        let mut shares = Vec::new();
        for pixel in first..=last {
            let distance = (pixel as f64 + 0.5 - center).abs();
            shares.push(catmull_rom(distance));
        }
        Taps::new(first, &shares, self.coverage())
    }

    fn center(&self) -> f64 {
        self.start + self.width / 2.0
    }

    /// The part that lies on the source.
    fn on_source(&self) -> Range<f64> {
        let end = self.start + self.width;
        self.start.max(0.0)..end.min(self.source_length as f64)
    }

    /// The share that lies on the source.
    fn coverage(&self) -> f64 {
        let Range { start, end } = self.on_source();
        (end - start) / self.width
    }

    /// The source pixel at `position`, or the nearest one.
    fn pixel_at(&self, position: f64) -> usize {
        (position.max(0.0) as usize).min(self.source_length - 1)
    }
}

impl Taps {
    /// Scales `shares` to weights that add up to `coverage`, so that a target
    /// pixel on the source's edge is partly clear.
    pub(super) fn new(first: usize, shares: &[f64], coverage: f64) -> Self {
        let is_covered = coverage > NEARLY_COVERED;
        let coverage = if is_covered { 1.0 } else { coverage.max(0.0) };
        let gain = coverage * ONE as f64 / shares.iter().sum::<f64>();

        // Rounding the running sum, and not each weight, keeps the total exact.
        let mut weights = Vec::with_capacity(shares.len());
        let mut sum = 0.0;
        let mut rounded_before = 0;
        for share in shares {
            sum += share * gain;
            let rounded = sum.round() as i64;
            weights.push(rounded - rounded_before);
            rounded_before = rounded;
        }
        Self {
            first,
            end: first + shares.len(),
            weights,
            is_covered,
        }
    }
}

/// The weight of a pixel at `distance` in a Catmull-Rom spline.
fn catmull_rom(distance: f64) -> f64 {
    match distance {
        ..1.0 => (1.5 * distance - 2.5) * distance * distance + 1.0,
        ..2.0 => ((2.5 - 0.5 * distance) * distance - 4.0) * distance + 2.0,
        _ => 0.0,
    }
}
