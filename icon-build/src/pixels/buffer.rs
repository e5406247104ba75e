use resvg::tiny_skia::{PixmapMut, PixmapRef};

use super::rgba::Rgba;

/// Premultiplied RGBA, with red in the lowest byte of each pixel.
#[derive(Clone)]
pub(crate) struct Pixels {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) data: Vec<u32>,
}

impl Pixels {
    pub(crate) fn clear(width: usize, height: usize) -> Self {
        Self {
            width,
            height,
            data: vec![0; width * height],
        }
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
        let copy = |to: &mut [u8]| {
            to.copy_from_slice(samples);
            Ok::<_, std::convert::Infallible>(())
        };
        let Ok(pixels) = Self::decode(width, height, samples.len() / (width * height), copy);
        pixels
    }

    /// Has `read` write 8-bit grey, grey and alpha, RGB or RGBA, and widens that in place.
    pub(crate) fn decode<E>(
        width: usize,
        height: usize,
        channels: usize,
        read: impl FnOnce(&mut [u8]) -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut pixels = Self::clear(width, height);
        pixels.with_bytes(|bytes| {
            let count = width * height;
            read(&mut bytes[..count * channels])?;
            // From the end, so that no sample is overwritten before it is read.
            let (mut from, mut to) = (count * channels, if channels < 4 { count * 4 } else { 0 });
            while to > 0 {
                (from, to) = (from - channels, to - 4);
                let first = bytes[from];
                (bytes[to + 1], bytes[to + 2], bytes[to + 3]) = match channels {
                    3 => (bytes[from + 1], bytes[from + 2], 255),
                    2 => (first, first, bytes[from + 1]),
                    _ => (first, first, 255),
                };
                bytes[to] = first;
            }
            Ok(())
        })?;
        if channels.is_multiple_of(2) {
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

    pub(crate) fn color_at(&self, x: usize, y: usize) -> Rgba {
        Rgba(unpremultiply(self.data[y * self.width + x]).to_le_bytes())
    }

    /// Changes every pixel, asking `change` once for each run of equal ones.
    pub(crate) fn map(&mut self, mut change: impl FnMut(u32) -> u32) {
        let Some(&(mut before)) = self.data.first() else {
            return;
        };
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
    if pixel >= 0xff00_0000 {
        pixel
    } else {
        scale(pixel | 0xff00_0000, pixel >> 24)
    }
}

pub(crate) fn unpremultiply(pixel: u32) -> u32 {
    let alpha = pixel >> 24;
    if alpha == 255 {
        return pixel;
    }
    if alpha == 0 {
        return 0;
    }
    let channel = |value: u32| {
        if value < alpha {
            (value * 255 + alpha / 2) / alpha
        } else {
            255
        }
    };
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
                && same(
                    &pixels[length - 1..length - 1 + STRIDE],
                    &pixels[length..length + STRIDE],
                )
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
            assert_eq!(
                run_length(&[vec![7; length], vec![8; 100]].concat()),
                length
            );
            assert_eq!(run_length(&vec![7; length]), length);
        }
    }
}
