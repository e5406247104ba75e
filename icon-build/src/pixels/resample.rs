//! Scales premultiplied pixels, so that the colour under clear ones never shows.
//!
//! `image::imageops::resize` is too slow for a build script: unoptimised, its
//! Lanczos filter takes about 5 s to make seven icons from a 1024 px PNG. It
//! also cannot place an image at a fraction of a pixel, and a PNG source must
//! work without the `image` crate.

use super::blend::Patch;
use super::buffer::Pixels;
use super::runs::run_length;
use super::taps::{self, Extent, ONE, Taps, WEIGHT_BITS};

impl Pixels {
    pub(crate) fn resized(&self, width: usize, height: usize) -> Pixels {
        let x = Extent::whole(width);
        let y = Extent::whole(height);
        let pixelated = false;
        self.resample(x, y, pixelated).pixels
    }

    /// Averages by area when shrinking and interpolates when enlarging, unless `pixelated`.
    pub(crate) fn resample(&self, x: Extent, y: Extent, pixelated: bool) -> Patch {
        let across = taps::along(self.width, x, pixelated);
        let down = taps::along(self.height, y, pixelated);
        if across.is_empty() || down.is_empty() {
            return Pixels::clear(0, 0).into();
        }
        let is_copy =
            taps::change_nothing(&across, self.width) && taps::change_nothing(&down, self.height);
        let pixels = if is_copy {
            self.clone()
        } else {
            let transposed = rows_to_columns(self, &across, weighted_sum);
            rows_to_columns(&transposed, &down, weighted_sum)
        };
        Patch {
            x: x.pixels().start,
            y: y.pixels().start,
            pixels,
        }
    }
}

/// Makes one pixel of those that the taps pick from a row. Of equal pixels it makes that pixel.
type Mix = fn(&[u32], &Taps) -> u32;

/// Resamples each row and writes it as a column, so that two passes do both axes.
pub(super) fn rows_to_columns(source: &Pixels, all_taps: &[Taps], mix: Mix) -> Pixels {
    let mut target = Pixels::clear(source.height, all_taps.len());
    for y in 0..source.height {
        if source.row_repeats(y) {
            repeat_column(&mut target, y);
        } else {
            write_column(&mut target, y, source.row(y), all_taps, mix);
        }
    }
    target
}

/// Fills column `x` from the one on its left.
fn repeat_column(target: &mut Pixels, x: usize) {
    let out = target.data.as_mut_slice();
    let mut at = x;
    while at < out.len() {
        out[at] = out[at - 1];
        at += target.width;
    }
}

/// Fills column `x` with `row`, resampled.
fn write_column(target: &mut Pixels, x: usize, row: &[u32], mut all_taps: &[Taps], mix: Mix) {
    let out = target.data.as_mut_slice();
    let mut at = x;
    // Where the last measured run of equal pixels ends. Taps inside a run need
    // no weighing, and most of a logo is such runs.
    let mut run_end = 0;
    while let [taps, next_taps @ ..] = all_taps {
        // A run is measured only where it may span all of the taps.
        if run_end <= taps.first && row[taps.first] == row[taps.end - 1] {
            run_end = taps.first + run_length(&row[taps.first..]);
        }
        out[at] = if taps.end <= run_end && taps.is_covered {
            row[taps.first]
        } else {
            mix(row, taps)
        };
        at += target.width;
        all_taps = next_taps;
    }
}

pub(super) fn weighted_sum(row: &[u32], taps: &Taps) -> u32 {
    // Each sum holds two channels, 32 bits apart, which halves the
    // multiplications. Each channel starts at one half, to round.
    const HALVES: i64 = (ONE / 2) << 32 | (ONE / 2);
    let mut red_blue = HALVES;
    let mut green_alpha = HALVES;
    let mut weights = taps.weights.as_slice();
    let mut at = taps.first;
    while let [weight, next_weights @ ..] = weights {
        let pixel = row[at] as i64;
        red_blue += ((pixel & 0xff) | (pixel & 0x00ff_0000) << 16) * *weight;
        green_alpha += ((pixel >> 8 & 0xff) | (pixel & 0xff00_0000) << 8) * *weight;
        at += 1;
        weights = next_weights;
    }

    // A negative low channel has borrowed from the high one; subtracting it
    // gives that back.
    let red = red_blue as i32 as i64;
    let blue = (red_blue - red) >> 32;
    let green = green_alpha as i32 as i64;
    let alpha = (green_alpha - green) >> 32;

    // Interpolation overshoots, and a premultiplied channel may not exceed its alpha.
    let alpha = to_channel(alpha, 255);
    let red = to_channel(red, alpha);
    let green = to_channel(green, alpha);
    let blue = to_channel(blue, alpha);
    (red | green << 8 | blue << 16 | alpha << 24) as u32
}

/// The whole part of a fixed-point `sum`, from 0 to `most`.
#[inline(always)]
fn to_channel(sum: i64, most: i64) -> i64 {
    let value = sum >> WEIGHT_BITS;
    if value < 0 {
        0
    } else if value > most {
        most
    } else {
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pixels::Rgba;

    #[test]
    fn a_flat_colour_stays_flat_at_any_size() {
        let color = Rgba([9, 130, 250, 200]);
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..100 {
            let source = Pixels::filled(random.usize(1..60), random.usize(1..60), color);
            let width = random.usize(1..90);
            let height = random.usize(1..90);
            let resized = source.resized(width, height);
            assert_eq!(resized.data, vec![source.data[0]; width * height]);
        }
    }

    #[test]
    fn shrinking_averages_every_channel() {
        let source = Pixels::from_samples(2, 1, &[10, 20, 30, 110, 220, 130]);
        let average = source.resized(1, 1).color_at(0, 0);
        assert_eq!(average, Rgba([60, 120, 80, 255]));
    }

    #[test]
    fn a_fractional_edge_is_partly_covered() {
        let source = Pixels::filled(8, 8, Rgba::WHITE);
        let across = Extent {
            start: 0.25,
            length: 2.0,
            canvas: 4,
        };
        let pixelated = false;
        let patch = source.resample(across, Extent::whole(1), pixelated);
        let alphas: Vec<u32> = patch.pixels.data.iter().map(|pixel| pixel >> 24).collect();
        assert_eq!(alphas, [191, 255, 64]);
    }
}
