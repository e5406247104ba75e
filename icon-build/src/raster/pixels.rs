use resvg::tiny_skia::{PixmapMut, PixmapRef};

use crate::rgba::Rgba;

/// Premultiplied RGBA, with red in the lowest byte of each pixel.
#[derive(Clone)]
pub(crate) struct Pixels {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) data: Vec<u32>,
}

impl Pixels {
    pub(crate) fn clear(width: usize, height: usize) -> Self {
        Self { width, height, data: vec![0; width * height] }
    }

    pub(crate) fn filled(width: usize, height: usize, color: Rgba) -> Self {
        Self {
            width,
            height,
            data: [premultiply(u32::from_le_bytes(color.0))].repeat(width * height),
        }
    }

    /// From 8-bit grey, grey and alpha, RGB or RGBA, told apart by the length.
    pub(crate) fn from_samples(width: usize, height: usize, samples: &[u8]) -> Self {
        let mut pixels = Self::clear(width, height);
        let channels = samples.len() / pixels.data.len().max(1);
        if channels == 4 {
            pixels.with_bytes(|bytes| bytes.copy_from_slice(samples));
        } else {
            let (mut from, mut to) = (samples, pixels.data.as_mut_slice());
            while let [pixel, rest @ ..] = to {
                (*pixel, from) = match (channels, from) {
                    (3, [r, g, b, tail @ ..]) => {
                        (*r as u32 | (*g as u32) << 8 | (*b as u32) << 16 | 0xff00_0000, tail)
                    }
                    (2, [grey, alpha, tail @ ..]) => {
                        ((*grey as u32 * 0x01_0101) | (*alpha as u32) << 24, tail)
                    }
                    (_, [grey, tail @ ..]) => ((*grey as u32 * 0x01_0101) | 0xff00_0000, tail),
                    _ => break,
                };
                to = rest;
            }
        }
        if channels.is_multiple_of(2) {
            pixels.map(premultiply);
        }
        pixels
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

    pub(crate) fn color_at(&self, x: usize, y: usize) -> Rgba {
        Rgba(unpremultiply(self.data[y * self.width + x]).to_le_bytes())
    }

    /// Changes every pixel, asking `change` once for each run of equal ones.
    pub(crate) fn map(&mut self, mut change: impl FnMut(u32) -> u32) {
        let Some(&(mut before)) = self.data.first() else { return };
        let (mut after, mut rest) = (change(before), self.data.as_mut_slice());
        while let [pixel, tail @ ..] = rest {
            if *pixel != before {
                before = *pixel;
                after = change(before);
            }
            *pixel = after;
            rest = tail;
        }
    }

    /// Lends the pixels as bytes in RGBA order.
    pub(crate) fn with_bytes<T>(&mut self, work: impl FnOnce(&mut [u8]) -> T) -> T {
        self.swap_on_big_endian();
        let result = work(bytemuck::cast_slice_mut(&mut self.data));
        self.swap_on_big_endian();
        result
    }

    pub(crate) fn paint(&mut self, paint: impl FnOnce(&mut PixmapMut)) {
        let (width, height) = (self.width as u32, self.height as u32);
        self.with_bytes(|bytes| {
            PixmapMut::from_bytes(bytes, width, height).map(|mut pixmap| paint(&mut pixmap))
        });
    }

    pub(crate) fn with_pixmap(&mut self, read: impl FnOnce(PixmapRef)) {
        self.paint(|pixmap| read(pixmap.as_ref()));
    }

    fn swap_on_big_endian(&mut self) {
        if cfg!(target_endian = "big") {
            self.map(u32::swap_bytes);
        }
    }
}

/// Multiplies all four channels by `factor / 255`, two at a time.
#[inline(always)]
pub(super) fn scale(pixel: u32, factor: u32) -> u32 {
    let even = (pixel & 0x00ff_00ff) * factor + 0x0080_0080;
    let odd = (pixel >> 8 & 0x00ff_00ff) * factor + 0x0080_0080;
    ((even + (even >> 8 & 0x00ff_00ff)) >> 8 & 0x00ff_00ff)
        | ((odd + (odd >> 8 & 0x00ff_00ff)) & 0xff00_ff00)
}

pub(crate) fn premultiply(pixel: u32) -> u32 {
    if pixel >= 0xff00_0000 { pixel } else { scale(pixel | 0xff00_0000, pixel >> 24) }
}

pub(crate) fn unpremultiply(pixel: u32) -> u32 {
    let alpha = pixel >> 24;
    if alpha == 255 {
        return pixel;
    }
    if alpha == 0 {
        return 0;
    }
    let channel = |value: u32| if value < alpha { (value * 255 + alpha / 2) / alpha } else { 255 };
    channel(pixel & 255)
        | channel(pixel >> 8 & 255) << 8
        | channel(pixel >> 16 & 255) << 16
        | alpha << 24
}

/// How many pixels at the start equal the first.
#[inline(always)]
pub(crate) fn run_length(pixels: &[u32]) -> usize {
    const STRIDE: usize = 64;
    let [first, ..] = *pixels else { return 0 };
    let mut length = 1;
    while length < pixels.len() && pixels[length] == first {
        length += 1;
        if length == 16 {
            while length + STRIDE <= pixels.len()
                && same(&pixels[length - 1..length - 1 + STRIDE], &pixels[length..length + STRIDE])
            {
                length += STRIDE;
            }
        }
    }
    length
}

#[inline(always)]
pub(crate) fn same(a: &[u32], b: &[u32]) -> bool {
    a == b
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_stays_white_at_every_alpha() {
        for alpha in 1..=255 {
            let white = 0x00ff_ffff | alpha << 24;
            assert_eq!(unpremultiply(premultiply(white)), white);
        }
    }

    #[test]
    fn runs_of_every_length_are_measured() {
        for length in 1..300 {
            assert_eq!(run_length(&[vec![7; length], vec![8; 100]].concat()), length);
            assert_eq!(run_length(&vec![7; length]), length);
        }
    }
}
