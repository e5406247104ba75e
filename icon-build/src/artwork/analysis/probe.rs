//! A small drawing of the artwork, which is all that the analysis looks at.

use resvg::tiny_skia::{Point, Rect, Transform};

use crate::diagnostics::error::Result;
use crate::pixels::geometry::long_side;
use crate::pixels::{Patch, Pixels, Rgba, Size};

/// The longer side of the drawing: enough to place an edge within 1%, and quick unoptimised.
const SIDE: f32 = 128.0;
/// Alpha, or a difference in colour, up to which a pixel counts as empty.
pub(super) const FAINT: u8 = 12;
/// Alpha from which a pixel is more ink than ground.
const HALF: u8 = 128;
/// Alpha from which a pixel counts as opaque. Resampling leaves some just short of 255.
pub(super) const SOLID: u8 = 250;
/// Colours are sampled at every so many pixels: a prime, so that no column is favoured.
const SAMPLE_STEP: usize = 13;
/// How far, in probe pixels, the soft edge of a figure may reach.
pub(super) const SOFT_EDGE: f32 = 2.0;

/// Draws the artwork onto a canvas, with a transform that starts from source pixels.
pub(in crate::artwork) type Draw<'a> = dyn Fn(Transform, Size) -> Result<Patch> + 'a;

pub(super) struct Probe {
    pub(super) pixels: Pixels,
    /// What it shows, in source pixels.
    pub(super) area: Rect,
    /// The size of one probe pixel in source pixels.
    pub(super) step: Point,
}

impl Probe {
    pub(super) fn of(area: Rect, draw: &Draw) -> Result<Self> {
        Self::with_side(SIDE, area, draw)
    }

    /// `side` is the longer one of the drawing.
    pub(super) fn with_side(side: f32, area: Rect, draw: &Draw) -> Result<Self> {
        let scale = side / long_side(area);
        let width = (area.width() * scale).round().max(1.0);
        let height = (area.height() * scale).round().max(1.0);
        let step = Point::from_xy(area.width() / width, area.height() / height);
        let transform = Transform::from_translate(-area.x(), -area.y());
        let transform = transform.post_scale(1.0 / step.x, 1.0 / step.y);
        let patch = draw(
            transform,
            Size {
                width: width as u32,
                height: height as u32,
            },
        )?;
        let pixels = patch.on_canvas(width as usize, height as usize);
        Ok(Self { pixels, area, step })
    }

    pub(super) fn alpha(&self, x: usize, y: usize) -> u8 {
        (self.pixels.data[y * self.pixels.width + x] >> 24) as u8
    }

    /// Whether a pixel is opaque, and at most `tolerance` from `color`.
    pub(super) fn is_solid_near(&self, x: usize, y: usize, color: Rgba, tolerance: u8) -> bool {
        let pixel = self.pixels.data[y * self.pixels.width + x];
        pixel == u32::from_le_bytes(color.0)
            || (pixel >> 24 >= u32::from(SOLID)
                && Rgba::of_pixel(pixel).distance(color) <= tolerance)
    }

    pub(super) fn solid_count(&self) -> usize {
        let is_solid = |pixel: &&u32| **pixel >> 24 >= u32::from(SOLID);
        self.pixels.data.iter().filter(is_solid).count()
    }

    pub(super) fn is_opaque(&self) -> bool {
        self.solid_count() == self.pixels.data.len()
    }

    /// From probe pixels to source pixels.
    pub(super) fn to_source(&self, left: f32, top: f32, right: f32, bottom: f32) -> Option<Rect> {
        let x = |column: f32| self.area.x() + column * self.step.x;
        let y = |row: f32| self.area.y() + row * self.step.y;
        Rect::from_ltrb(x(left), y(top), x(right), y(bottom))
    }

    pub(super) fn point_in_source(&self, point: Point) -> Point {
        let x = self.area.x() + point.x * self.step.x;
        let y = self.area.y() + point.y * self.step.y;
        Point::from_xy(x, y)
    }

    /// `bounds` without its soft edge.
    pub(super) fn interior(&self, bounds: Rect) -> Rect {
        let inner = bounds.inset(SOFT_EDGE * self.step.x, SOFT_EDGE * self.step.y);
        inner.unwrap_or(bounds)
    }

    /// A sample of the ink's colours.
    pub(super) fn colors(&self) -> Vec<Rgba> {
        let sample = self.pixels.data.iter().step_by(SAMPLE_STEP);
        let inked = sample.filter(|pixel| **pixel >> 24 >= u32::from(HALF));
        inked.map(|pixel| Rgba::of_pixel(*pixel)).collect()
    }

    /// The colours along the ink's outer edge.
    pub(super) fn rim(&self) -> Vec<Rgba> {
        let firm = self.edge(HALF, 0);
        if firm.is_empty() {
            self.edge(1, 0)
        } else {
            firm
        }
    }

    /// Comes in from each of the four sides along every other line, and takes the colour `depth`
    /// pixels past the first pixel that has `alpha`.
    pub(super) fn edge(&self, alpha: u8, depth: usize) -> Vec<Rgba> {
        let Pixels { width, height, .. } = self.pixels;
        let mut colors = Vec::new();
        for y in (0..height).step_by(2) {
            if let Some(ends) = ends(width, depth, |x| self.alpha(x, y) >= alpha) {
                colors.extend(ends.map(|x| self.pixels.color_at(x, y)));
            }
        }
        for x in (0..width).step_by(2) {
            if let Some(ends) = ends(height, depth, |y| self.alpha(x, y) >= alpha) {
                colors.extend(ends.map(|y| self.pixels.color_at(x, y)));
            }
        }
        colors
    }
}

/// The first and the last inked place of a line, each moved inwards by up to `depth`.
pub(super) fn ends(
    length: usize,
    depth: usize,
    is_inked: impl Fn(usize) -> bool,
) -> Option<[usize; 2]> {
    let first = (0..length).find(|&place| is_inked(place))?;
    let last = (0..length).rfind(|&place| is_inked(place))?;
    let depth = depth.min((last - first) / 2);
    Some([first + depth, last - depth])
}
