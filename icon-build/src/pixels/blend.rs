//! Lays one image over another, and clips one by another.

use resvg::tiny_skia::{FillRule, Paint, Path, Transform};

use super::buffer::Pixels;
use super::packed::{OPAQUE, scale};

/// Pixels that cover a part of a canvas; the rest is clear.
#[derive(Clone)]
pub(crate) struct Patch {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) pixels: Pixels,
}

impl From<Pixels> for Patch {
    fn from(pixels: Pixels) -> Self {
        Self { x: 0, y: 0, pixels }
    }
}

impl Patch {
    /// The patch with the clear rest of its canvas.
    pub(crate) fn on_canvas(self, width: usize, height: usize) -> Pixels {
        if self.pixels.width == width && self.pixels.height == height {
            return self.pixels;
        }
        let mut canvas = Pixels::clear(width, height);
        for y in 0..self.pixels.height {
            let covered = self.row_on(&mut canvas, y);
            covered[..self.pixels.width].copy_from_slice(self.pixels.row(y));
        }
        canvas
    }

    pub(crate) fn draw_over(&self, canvas: &mut Pixels) {
        for y in 0..self.pixels.height {
            draw_row_over(self.pixels.row(y), self.row_on(canvas, y));
        }
    }

    /// The row of `canvas` under the patch's row `y`, from the patch's left edge on.
    fn row_on<'a>(&self, canvas: &'a mut Pixels, y: usize) -> &'a mut [u32] {
        &mut canvas.row_mut(self.y + y)[self.x..]
    }
}

/// Source-over: the bottom shows as far as the top is transparent.
fn draw_row_over(mut tops: &[u32], mut bottoms: &mut [u32]) {
    while let ([top, next_tops @ ..], [bottom, next_bottoms @ ..]) = (tops, bottoms) {
        if *top >= OPAQUE {
            *bottom = *top;
        } else if *top != 0 {
            let transparency = 255 - (*top >> 24);
            *bottom = top.wrapping_add(scale(*bottom, transparency));
        }
        tops = next_tops;
        bottoms = next_bottoms;
    }
}

impl Pixels {
    /// Keeps what lies inside `path`.
    pub(crate) fn clip_to_path(&mut self, path: &Path, transform: Transform) {
        let mut mask = Self::clear(self.width, self.height);
        let paint = Paint::default();
        mask.paint(|mask| mask.fill_path(path, &paint, FillRule::Winding, transform, None));
        self.clip(&mask);
    }

    /// Keeps of each pixel as much as `mask`, of the same size, is opaque there.
    pub(crate) fn clip(&mut self, mask: &Pixels) {
        let mut covers = mask.data.as_slice();
        let mut pixels = self.data.as_mut_slice();
        while let ([cover, next_covers @ ..], [pixel, next_pixels @ ..]) = (covers, pixels) {
            if *cover < OPAQUE && *pixel != 0 {
                *pixel = scale(*pixel, *cover >> 24);
            }
            covers = next_covers;
            pixels = next_pixels;
        }
    }
}
