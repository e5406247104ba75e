//! The ways in which a PNG can store a pixel.
//!
//! Here a *word* is a `u32` that holds the bytes of one pixel as the file has
//! them, the first one lowest. Below 8 bits it holds one byte, of several
//! pixels. Either way it is the unit that a filter predicts, so a filter can
//! take a word at a time in place of a byte.

use super::palette::Palette;
use crate::pixels::{COLOR_BITS, OPAQUE, unpremultiply};

/// White with no alpha.
const CLEAR_WHITE: u32 = COLOR_BITS;

pub(super) enum Layout {
    Indexed(Palette),
    Grey,
    GreyAlpha,
    Rgb,
    Rgba,
    /// RGBA whose clear pixels are white, for readers that drop the alpha.
    RgbaOnWhite,
}

impl Layout {
    pub(super) fn is_indexed(&self) -> bool {
        matches!(self, Self::Indexed(_))
    }

    pub(super) fn color_type(&self) -> png::ColorType {
        match self {
            Self::Indexed(_) => png::ColorType::Indexed,
            Self::Grey => png::ColorType::Grayscale,
            Self::GreyAlpha => png::ColorType::GrayscaleAlpha,
            Self::Rgb => png::ColorType::Rgb,
            Self::Rgba | Self::RgbaOnWhite => png::ColorType::Rgba,
        }
    }

    /// Bits in a sample.
    pub(super) fn depth(&self) -> usize {
        let Self::Indexed(palette) = self else {
            return 8;
        };
        match palette.len() {
            0..=2 => 1,
            3..=4 => 2,
            5..=16 => 4,
            _ => 8,
        }
    }

    pub(super) fn bytes_per_word(&self) -> usize {
        self.color_type().samples()
    }

    pub(super) fn words_per_row(&self, width: usize) -> usize {
        (width * self.depth()).div_ceil(8)
    }

    /// Converts one row of `pixels` into `words`.
    pub(super) fn pack(&self, pixels: &[u32], words: &mut [u32]) {
        if self.depth() < 8 {
            self.pack_several_to_a_word(pixels, words);
        } else {
            self.pack_one_to_a_word(pixels, words);
        }
    }

    /// The leftmost pixel gets the highest bits of the byte.
    fn pack_several_to_a_word(&self, pixels: &[u32], words: &mut [u32]) {
        let depth = self.depth();
        for (word, group) in words.iter_mut().zip(pixels.chunks(8 / depth)) {
            let mut byte = 0;
            for pixel in group {
                byte = byte << depth | self.stored_value(*pixel);
            }
            // The last group of a row may be short.
            let unused_bits = 8 - depth * group.len();
            *word = byte << unused_bits;
        }
    }

    fn pack_one_to_a_word(&self, mut pixels: &[u32], mut words: &mut [u32]) {
        // A run of equal pixels is converted once.
        let mut last_pixel = pixels[0];
        let mut last_word = self.stored_value(last_pixel);
        while let ([pixel, next_pixels @ ..], [word, next_words @ ..]) = (pixels, words) {
            if *pixel != last_pixel {
                last_pixel = *pixel;
                last_word = self.stored_value(last_pixel);
            }
            *word = last_word;
            pixels = next_pixels;
            words = next_words;
        }
    }

    /// What the file has for a premultiplied pixel.
    #[inline(always)]
    fn stored_value(&self, pixel: u32) -> u32 {
        match self {
            // The commonest case, which this arm spares a call.
            Self::Rgba if pixel >= OPAQUE => pixel,
            Self::Rgb => pixel & COLOR_BITS,
            Self::Indexed(palette) => palette.index_of(pixel),
            Self::Grey => pixel & 255,
            // Blue stands for the grey, since alpha follows it.
            Self::GreyAlpha => unpremultiply(pixel) >> 16,
            Self::RgbaOnWhite if pixel == 0 => CLEAR_WHITE,
            Self::Rgba | Self::RgbaOnWhite => unpremultiply(pixel),
        }
    }
}
