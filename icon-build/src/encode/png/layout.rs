//! The ways in which a PNG can store a pixel.
//!
//! Here a *word* is a `u32` that holds the bytes of one pixel as the file has
//! them, the first one lowest. Below 8 bits it holds one byte, of several
//! pixels. Either way it is the unit that a filter predicts, so a filter can
//! take a word at a time in place of a byte.

use super::palette::Palette;
use crate::pixels::{COLOR_BITS, OPAQUE, run_length_at, unpremultiply};

/// White with no alpha.
const CLEAR_WHITE: u32 = COLOR_BITS;

/// Fewer words than this are quicker written one by one than copied.
const WORDS_WORTH_COPYING: usize = 8;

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

    /// Converts one row of `pixels` straight into the `bytes` of an unfiltered
    /// line, which must be all zeros. It takes a run at a time.
    pub(super) fn write_unfiltered(&self, pixels: &[u32], bytes: &mut [u8]) {
        let depth = self.depth();
        let size = self.bytes_per_word();
        let mut x = 0;
        while x < pixels.len() {
            let length = run_length_at(pixels, x);
            let value = self.stored_value(pixels[x]);
            if depth < 8 {
                write_bits(bytes, x * depth, (x + length) * depth, value, depth);
            } else {
                write_words(bytes, x * size, (x + length) * size, value, size);
            }
            x += length;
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

/// Writes `word` over the zeros from byte `at` on, its lowest byte first.
#[inline(always)]
pub(super) fn write_word(bytes: &mut [u8], mut at: usize, mut word: u32) {
    while word != 0 {
        bytes[at] = word as u8;
        word >>= 8;
        at += 1;
    }
}

/// Fills the zeros from bit `start` up to bit `end` with a `value` of `depth` bits.
#[inline(always)]
fn write_bits(bytes: &mut [u8], start: usize, end: usize, value: u32, depth: usize) {
    let mut bit = start;
    while bit < end && value != 0 {
        if bit & 7 == 0 && end - bit >= 8 {
            // The quotient has the lowest bit of each pixel of a byte.
            let whole_byte = value * (255 / ((1 << depth) - 1));
            write_words(bytes, bit / 8, end / 8, whole_byte, 1);
            bit = end / 8 * 8;
        } else {
            bytes[bit / 8] |= (value << (8 - depth - bit % 8)) as u8;
            bit += depth;
        }
    }
}

/// Fills the zeros from byte `start` up to byte `end` with a `word` of `size` bytes.
#[inline(always)]
fn write_words(bytes: &mut [u8], start: usize, end: usize, word: u32, size: usize) {
    let mut filled = start;
    while filled < end && word != 0 {
        let length = filled - start;
        if length < WORDS_WORTH_COPYING * size {
            write_word(bytes, filled, word);
            filled += size;
        } else {
            // Each copy doubles what is there.
            let length = length.min(end - filled);
            bytes.copy_within(start..start + length, filled);
            filled += length;
        }
    }
}
