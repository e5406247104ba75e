use super::buffer::{Pixels, scale};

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
        if (self.pixels.width, self.pixels.height) == (width, height) {
            return self.pixels;
        }
        let mut canvas = Pixels::clear(width, height);
        for y in 0..self.pixels.height {
            canvas.row_mut(self.y + y)[self.x..][..self.pixels.width]
                .copy_from_slice(self.pixels.row(y));
        }
        canvas
    }

    pub(crate) fn draw_over(&self, canvas: &mut Pixels) {
        for y in 0..self.pixels.height {
            let (mut from, mut to) = (
                self.pixels.row(y),
                &mut canvas.row_mut(self.y + y)[self.x..],
            );
            while let ([top, from_rest @ ..], [bottom, to_rest @ ..]) = (from, to) {
                if *top >= 0xff00_0000 {
                    *bottom = *top;
                } else if *top != 0 {
                    *bottom = top.wrapping_add(scale(*bottom, 255 - (*top >> 24)));
                }
                (from, to) = (from_rest, to_rest);
            }
        }
    }
}

impl Pixels {
    /// Keeps of each pixel as much as `mask`, of the same size, is opaque there.
    pub(crate) fn clip(&mut self, mask: &Pixels) {
        let (mut from, mut to) = (mask.data.as_slice(), self.data.as_mut_slice());
        while let ([cover, from_rest @ ..], [pixel, to_rest @ ..]) = (from, to) {
            if *cover < 0xff00_0000 && *pixel != 0 {
                *pixel = scale(*pixel, *cover >> 24);
            }
            (from, to) = (from_rest, to_rest);
        }
    }
}
