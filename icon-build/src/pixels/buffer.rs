//! An image in memory, and its conversions to and from bytes.

use resvg::tiny_skia::{PixmapMut, PixmapRef};

use super::packed::{premultiply, unpremultiply};
use super::rgba::Rgba;
use super::runs::run_length;

/// Premultiplied RGBA, row by row, with red in the lowest byte of each pixel.
#[derive(Clone)]
pub(crate) struct Pixels {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) data: Vec<u32>,
}

impl Pixels {
    /// A transparent image.
    pub(crate) fn clear(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            data: vec![0; width * height],
        }
    }

    pub(crate) fn filled(width: usize, height: usize, color: Rgba) -> Self {
        Self::repeating(width, height, color.to_pixel())
    }

    pub(crate) fn repeating(width: usize, height: usize, pixel: u32) -> Self {
        Self {
            width,
            height,
            // `repeat` fills with `memcpy`, where `vec!` would loop.
            data: [pixel].repeat(width * height),
        }
    }

    /// From 8-bit grey, grey and alpha, RGB or RGBA, told apart by the length.
    #[cfg(any(feature = "bitmaps", feature = "avif", test))]
    pub(crate) fn from_samples(width: usize, height: usize, samples: &[u8]) -> Self {
        let channels = samples.len() / (width * height);
        let copy = |target: &mut [u8]| -> Result<(), std::convert::Infallible> {
            target.copy_from_slice(samples);
            Ok(())
        };
        let Ok(pixels) = Self::decode(width, height, channels, copy);
        pixels
    }

    /// Has `read` write 8-bit grey, grey and alpha, RGB or RGBA straight into
    /// the image's own memory, so that a large photograph is held only once.
    pub(crate) fn decode<E>(
        width: usize,
        height: usize,
        channels: usize,
        read: impl FnOnce(&mut [u8]) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut pixels = Self::clear(width, height);
        pixels.with_bytes(|bytes| {
            read(&mut bytes[..width * height * channels])?;
            widen_to_rgba(bytes, channels);
            Ok(())
        })?;
        let has_alpha = matches!(channels, 2 | 4);
        if has_alpha {
            pixels.map(premultiply);
        }
        Ok(pixels)
    }

    /// RGBA bytes with straight alpha.
    pub(crate) fn to_samples(&self) -> Vec<u8> {
        let mut straight = self.clone();
        straight.map(unpremultiply);
        straight.with_bytes(|bytes| bytes.to_vec())
    }

    pub(crate) fn row(&self, y: usize) -> &[u32] {
        &self.data[y * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [u32] {
        &mut self.data[y * self.width..][..self.width]
    }

    /// Whether row `y` equals the one above it, whose result can then be reused.
    pub(crate) fn row_repeats(&self, y: usize) -> bool {
        y > 0 && self.row(y) == self.row(y - 1)
    }

    pub(crate) fn color_at(&self, x: usize, y: usize) -> Rgba {
        Rgba::of_pixel(self.data[y * self.width + x])
    }

    /// Whether `test` holds, of every pixel. It is asked once for each run of
    /// equal ones.
    pub(crate) fn mask(&self, test: impl Fn(u32) -> bool) -> Vec<bool> {
        let mut mask = vec![false; self.data.len()];
        let mut start = 0;
        while start < mask.len() {
            let end = start + run_length(&self.data[start..]);
            if test(self.data[start]) {
                mask[start..end].fill(true);
            }
            start = end;
        }
        mask
    }

    /// Changes every pixel, asking `change` once for each run of equal ones.
    pub(crate) fn map(&mut self, mut change: impl FnMut(u32) -> u32) {
        let Some(&first) = self.data.first() else {
            return;
        };
        let mut before = first;
        let mut after = change(first);
        let mut rest = self.data.as_mut_slice();
        while let [pixel, tail @ ..] = rest {
            if *pixel != before {
                before = *pixel;
                after = change(before);
            }
            *pixel = after;
            rest = tail;
        }
    }

    /// The same with the pixels of an image of the same size.
    pub(crate) fn combine(&mut self, other: &Self, change: impl Fn(u32, u32) -> u32) {
        let mut before = (0, 0);
        let mut after = change(0, 0);
        let mut pixels = self.data.as_mut_slice();
        let mut others = other.data.as_slice();
        while let ([pixel, next_pixels @ ..], [other, next_others @ ..]) = (pixels, others) {
            if *pixel != before.0 || *other != before.1 {
                before = (*pixel, *other);
                after = change(*pixel, *other);
            }
            *pixel = after;
            pixels = next_pixels;
            others = next_others;
        }
    }

    /// An image of this size that shows these pixels with their corner at `across` and `down`.
    pub(crate) fn moved(&self, across: i32, down: i32, width: usize, height: usize) -> Self {
        let mut moved = Self::clear(width, height);
        let left = across.max(0) as usize;
        let top = down.max(0) as usize;
        let lost_columns = across.min(0).unsigned_abs() as usize;
        let lost_rows = down.min(0).unsigned_abs() as usize;
        let columns = self.width.saturating_sub(lost_columns);
        let columns = columns.min(width.saturating_sub(left));
        if columns > 0 {
            for (from, to) in (lost_rows..self.height).zip(top..height) {
                let row = &self.row(from)[lost_columns..][..columns];
                moved.row_mut(to)[left..][..columns].copy_from_slice(row);
            }
        }
        moved
    }

    /// Lends the pixels as bytes in RGBA order.
    pub(crate) fn with_bytes<T>(&mut self, work: impl FnOnce(&mut [u8]) -> T) -> T {
        self.swap_on_big_endian();
        let result = work(bytemuck::cast_slice_mut(&mut self.data));
        self.swap_on_big_endian();
        result
    }

    /// Lends the pixels to tiny-skia to draw on. An empty image is not lent.
    pub(crate) fn paint(&mut self, paint: impl FnOnce(&mut PixmapMut)) {
        let width = self.width as u32;
        let height = self.height as u32;
        self.with_bytes(|bytes| {
            if let Some(mut pixmap) = PixmapMut::from_bytes(bytes, width, height) {
                paint(&mut pixmap);
            }
        });
    }

    /// Lends the pixels to tiny-skia to read. An empty image is not lent.
    pub(crate) fn with_pixmap(&mut self, read: impl FnOnce(PixmapRef)) {
        self.paint(|pixmap| read(pixmap.as_ref()));
    }

    fn swap_on_big_endian(&mut self) {
        if cfg!(target_endian = "big") {
            self.map(u32::swap_bytes);
        }
    }
}

/// Spreads the pixels of one to four `channels` at the start of `bytes` over
/// all of it, as RGBA.
pub(crate) fn widen_to_rgba(bytes: &mut [u8], channels: usize) {
    if channels == 4 {
        return;
    }
    // From the last byte down, so that no sample is overwritten before it is read.
    let mut to = bytes.len();
    let mut from = bytes.len() / 4 * channels;
    while to > 0 {
        from -= channels;
        to -= 4;
        bytes[to + 3] = if channels == 2 { bytes[from + 1] } else { 255 };
        if channels == 3 {
            bytes[to + 2] = bytes[from + 2];
            bytes[to + 1] = bytes[from + 1];
            bytes[to] = bytes[from];
        } else {
            let grey = bytes[from];
            bytes[to + 2] = grey;
            bytes[to + 1] = grey;
            bytes[to] = grey;
        }
    }
}
