//! Stores a much enlarged bitmap in small blocks of one colour.
//!
//! Such an image is all soft slopes. Stored exactly, 32 px of it fill hundreds of kilobytes, and a
//! palette would draw contours on it. Blocks of a third of a source pixel lose no detail, and their
//! errors cancel within each block, so they leave no bands.

use crate::pixels::Pixels;

const BLOCKS_PER_SOURCE_PIXEL: f32 = 3.0;
/// In pixels. Larger blocks can be made out on a screen.
const LARGEST_SIDE: usize = 4;
/// From black to white between two source pixels, as the resampler draws it at its steepest.
const STEEPEST_SLOPE: f32 = 1.5 * 255.0;

/// Returns whether the image is enlarged enough to have blocks.
pub(super) fn flatten(pixels: &mut Pixels, enlargement: f32) -> bool {
    let side = (enlargement / BLOCKS_PER_SOURCE_PIXEL).round() as usize;
    let side = side.min(LARGEST_SIDE);
    if side < 2 {
        return false;
    }
    let most_step = (STEEPEST_SLOPE / enlargement) as i32;
    let width = pixels.width;
    for band in pixels.data.chunks_exact_mut(side * width) {
        for block_index in 0..width / side {
            let block = Block {
                left: block_index * side,
                side,
                width,
            };
            if let Some(mean) = block.mean_of_slope(band, most_step) {
                block.fill(band, mean);
            }
        }
    }
    true
}

/// A square in a band of rows that is just as high.
struct Block {
    left: usize,
    side: usize,
    /// Of a row.
    width: usize,
}

impl Block {
    /// `None` where two neighbours differ by more than `most_step`. That is a sharp edge, as of a
    /// badge or a plate, and stays one.
    fn mean_of_slope(&self, band: &[u32], most_step: i32) -> Option<u32> {
        // Each channel has 16 bits of the sum.
        let mut sum = 0;
        let mut index = 0;
        let count = self.side * self.side;
        while index < count {
            let x = index % self.side;
            let at = index / self.side * self.width + self.left + x;
            let pixel = band[at];
            let is_edge = (x > 0 && is_step(pixel, band[at - 1], most_step))
                || (at >= self.width && is_step(pixel, band[at - self.width], most_step));
            if is_edge {
                return None;
            }
            sum += (pixel & 0x00ff_00ff) as u64 | ((pixel & 0xff00_ff00) as u64) << 24;
            index += 1;
        }
        let mean = |shift: u32| ((sum >> shift & 0xffff) as u32 + count as u32 / 2) / count as u32;
        Some(mean(0) | mean(32) << 8 | mean(16) << 16 | mean(48) << 24)
    }

    fn fill(&self, band: &mut [u32], pixel: u32) {
        let mut index = 0;
        while index < self.side * self.side {
            band[index / self.side * self.width + self.left + index % self.side] = pixel;
            index += 1;
        }
    }
}

#[inline(always)]
fn is_step(mut one: u32, mut other: u32, most_step: i32) -> bool {
    while one != other {
        let difference = (one & 255) as i32 - (other & 255) as i32;
        if difference > most_step || -difference > most_step {
            return true;
        }
        one >>= 8;
        other >>= 8;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two equal rows of these greys, after flattening.
    fn flattened(greys: [u8; 5], enlargement: f32) -> Vec<u8> {
        let mut pixels = Pixels::from_samples(5, 2, &greys.repeat(2));
        flatten(&mut pixels, enlargement);
        assert!(pixels.row_repeats(1));
        pixels.row(0).iter().map(|pixel| *pixel as u8).collect()
    }

    #[test]
    fn a_slope_becomes_blocks_and_an_edge_stays() {
        let greys = [10, 30, 50, 250, 240];
        assert_eq!(flattened(greys, 6.0), [20, 20, 50, 250, 240]);
        assert_eq!(flattened(greys, 4.0), greys);
    }
}
