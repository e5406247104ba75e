//! The five row filters of PNG.
//!
//! A filter predicts each byte from the same channel of the pixels that a
//! decoder already has, and stores the byte minus the prediction, modulo 256:
//!
//! ```text
//! corner  up
//! left    this pixel
//! ```
//!
//! Neighbours beyond the image count as zero. Nothing is lost and nothing gets
//! shorter, but where colours change smoothly the differences are small and
//! repeat, and Deflate compresses those far better. Each row names its own
//! filter in a byte at its start.
//!
//! The code takes a word at a time (see `layout`), with arithmetic that keeps
//! its four bytes apart.

use super::layout::write_word;

/// The top bit of each byte of a word.
const TOP_BITS: u32 = 0x8080_8080;
/// The seven other bits of each byte.
const LOW_BITS: u32 = !TOP_BITS;

/// The values are those in the file.
#[derive(Clone, Copy)]
pub(super) enum Filter {
    /// Predicts zero, so the bytes stay as they are.
    None = 0,
    /// Predicts `left`.
    Sub = 1,
    /// Predicts `up`.
    Up = 2,
    /// Predicts the mean of `left` and `up`, rounded down.
    Average = 3,
    /// Predicts whichever neighbour is nearest to `left + up - corner`.
    Paeth = 4,
}

impl Filter {
    pub(super) const ALL: [Self; 5] = [Self::None, Self::Sub, Self::Up, Self::Average, Self::Paeth];

    /// Writes the filter's number and then the differences into `line`, which
    /// must be all zeros: a difference of zero is not written.
    pub(super) fn apply(
        self,
        mut row: &[u32],
        mut above: &[u32],
        bytes_per_word: usize,
        line: &mut [u8],
    ) {
        line[0] = self as u8;
        let mut word_start = 1;
        let mut left = 0;
        let mut corner = 0;
        while let ([word, row_tail @ ..], [up, above_tail @ ..]) = (row, above) {
            let prediction = match self {
                Self::None => 0,
                Self::Sub => left,
                Self::Up => *up,
                Self::Average => average_bytes(left, *up),
                Self::Paeth => paeth_bytes(left, *up, corner),
            };
            if *word != prediction {
                write_word(line, word_start, subtract_bytes(*word, prediction));
            }
            word_start += bytes_per_word;
            left = *word;
            corner = *up;
            row = row_tail;
            above = above_tail;
        }
    }
}

/// Subtracts each byte on its own, modulo 256.
#[inline(always)]
fn subtract_bytes(a: u32, b: u32) -> u32 {
    // With the top bits set on one side and cleared on the other, no byte
    // borrows from the next. The real top bits are put in afterwards.
    let low_difference = (a | TOP_BITS) - (b & LOW_BITS);
    low_difference ^ ((a ^ !b) & TOP_BITS)
}

/// Averages each byte on its own, rounding down.
#[inline(always)]
fn average_bytes(a: u32, b: u32) -> u32 {
    // The bits that both have, and half of those that only one has.
    (a & b) + ((a ^ b) >> 1 & LOW_BITS)
}

/// The Paeth predictor for each byte.
#[inline(always)]
fn paeth_bytes(left: u32, up: u32, corner: u32) -> u32 {
    // Where two neighbours are equal, as in any flat area, the estimate is the third.
    if up == corner {
        return left;
    }
    if left == corner {
        return up;
    }
    paeth_byte(left, up, corner, 0)
        | paeth_byte(left, up, corner, 8)
        | paeth_byte(left, up, corner, 16)
        | paeth_byte(left, up, corner, 24)
}

/// The Paeth predictor for the byte at `shift`, in its place.
///
/// The specification compares three distances from `left + up - corner`. This
/// form gives the same answer with no absolute values: a low corner puts the
/// estimate nearest to the higher of the other two, and a high one to the lower.
#[inline(always)]
fn paeth_byte(left: u32, up: u32, corner: u32, shift: u32) -> u32 {
    let left = left >> shift & 255;
    let up = up >> shift & 255;
    let corner = corner >> shift & 255;
    let (low, high) = if left < up { (left, up) } else { (up, left) };
    let nearest = if 3 * corner <= left + up + low {
        high
    } else if 3 * corner >= left + up + high {
        low
    } else {
        corner
    };
    nearest << shift
}
