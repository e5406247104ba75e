//! Scales premultiplied pixels, so that the colour under clear ones never shows.

use super::blend::Patch;
use super::buffer::{Pixels, run_length, same};

const SHIFT: u32 = 14;
const ONE: i64 = 1 << SHIFT;

/// Where the source lands along one axis of a canvas, in fractions of a pixel.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) start: f32,
    pub(crate) length: f32,
    pub(crate) canvas: usize,
}

impl Extent {
    pub(crate) fn whole(canvas: usize) -> Self {
        Self {
            start: 0.0,
            length: canvas as f32,
            canvas,
        }
    }

    /// The canvas pixels that it touches.
    pub(crate) fn pixels(self) -> std::ops::Range<usize> {
        let clamp = |at: f32| (at.max(0.0) as usize).min(self.canvas);
        clamp((self.start + 0.002).floor())..clamp((self.start + self.length - 0.002).ceil())
    }
}

/// The source pixels that make one target pixel.
struct Taps {
    first: usize,
    end: usize,
    weights: Vec<i64>,
    /// Whether the weights add up to one, as they do away from the source's edges.
    full: bool,
}

impl Pixels {
    pub(crate) fn resized(&self, width: usize, height: usize) -> Pixels {
        self.resample(Extent::whole(width), Extent::whole(height), false)
            .pixels
    }

    /// Averages by area when shrinking and interpolates when enlarging, unless `pixelated`.
    pub(crate) fn resample(&self, x: Extent, y: Extent, pixelated: bool) -> Patch {
        let (across, down) = (
            taps(self.width, x, pixelated),
            taps(self.height, y, pixelated),
        );
        let unchanged = |taps: &[Taps], count: usize| {
            taps.len() == count
                && taps
                    .iter()
                    .enumerate()
                    .all(|(at, taps)| taps.first == at && taps.weights == [ONE])
        };
        let pixels = if across.is_empty() || down.is_empty() {
            return Pixels::clear(0, 0).into();
        } else if unchanged(&across, self.width) && unchanged(&down, self.height) {
            self.clone()
        } else {
            transposing_pass(&transposing_pass(self, &across), &down)
        };
        Patch {
            x: x.pixels().start,
            y: y.pixels().start,
            pixels,
        }
    }
}

fn taps(count: usize, extent: Extent, pixelated: bool) -> Vec<Taps> {
    let (source, step) = (count as f64, count as f64 / f64::from(extent.length));
    let inside = |at: f64| (at.max(0.0) as usize).min(count - 1);
    let one = |target: usize| {
        let low = (target as f64 - f64::from(extent.start)) * step;
        let (from, to, center) = (low.max(0.0), (low + step).min(source), low + step / 2.0);
        let (first, shares, cover) = if pixelated {
            (
                inside(center),
                vec![1.0],
                f64::from((0.0..source).contains(&center)),
            )
        } else if step > 0.999 {
            let (first, last) = (inside(from + 0.001), inside(to - 0.001));
            let overlap = |at: usize| (to.min(at as f64 + 1.0) - from.max(at as f64)).max(1e-9);
            (
                first,
                (first..=last.max(first)).map(overlap).collect(),
                (to - from) / step,
            )
        } else {
            let (first, last) = (inside(center - 1.5), inside(center + 1.5));
            let weight = |at: usize| catmull_rom((at as f64 + 0.5 - center).abs());
            (
                first,
                (first..=last).map(weight).collect(),
                (to - from) / step,
            )
        };
        let (total, full) = (shares.iter().sum::<f64>(), cover > 0.997);
        let gain = if full { 1.0 } else { cover.max(0.0) } * ONE as f64 / total;
        // Rounding the running sum keeps the total exact.
        let (mut sum, mut given) = (0.0, 0);
        let weight = |share: &f64| {
            sum += share * gain;
            let before = std::mem::replace(&mut given, sum.round() as i64);
            given - before
        };
        Taps {
            first,
            end: first + shares.len(),
            weights: shares.iter().map(weight).collect(),
            full,
        }
    };
    extent.pixels().map(one).collect()
}

fn catmull_rom(distance: f64) -> f64 {
    match distance {
        ..1.0 => (1.5 * distance - 2.5) * distance * distance + 1.0,
        ..2.0 => ((2.5 - 0.5 * distance) * distance - 4.0) * distance + 2.0,
        _ => 0.0,
    }
}

/// Resamples each row and writes it as a column, so that two passes do both axes.
fn transposing_pass(source: &Pixels, all_taps: &[Taps]) -> Pixels {
    let mut target = Pixels::clear(source.height, all_taps.len());
    let (out, stride) = (target.data.as_mut_slice(), source.height);
    for y in 0..source.height {
        let (row, mut at) = (source.row(y), y);
        if y > 0 && same(row, source.row(y - 1)) {
            while at < out.len() {
                out[at] = out[at - 1];
                at += stride;
            }
            continue;
        }
        let (mut rest, mut run_end) = (all_taps, 0);
        while let [taps, tail @ ..] = rest {
            if run_end <= taps.first {
                let flat = row[taps.first] == row[taps.end - 1];
                run_end = taps.first
                    + if flat {
                        run_length(&row[taps.first..])
                    } else {
                        0
                    };
            }
            out[at] = if taps.end <= run_end && taps.full {
                row[taps.first]
            } else {
                weigh(row, taps)
            };
            at += stride;
            rest = tail;
        }
    }
    target
}

/// Each accumulator holds two channels, 32 bits apart.
#[inline(always)]
fn weigh(row: &[u32], taps: &Taps) -> u32 {
    const HALF: i64 = (ONE / 2) << 32 | (ONE / 2);
    let (mut red_blue, mut green_alpha) = (HALF, HALF);
    let (mut weights, mut at) = (taps.weights.as_slice(), taps.first);
    while let [weight, rest @ ..] = weights {
        let spread = row[at] as i64 | (row[at] as i64) << 16;
        let (even, odd) = (
            row[at] as i64 & 255 | spread & 255 << 32,
            row[at] as i64 >> 8 & 255 | spread >> 8 & 255 << 32,
        );
        red_blue += even * *weight;
        green_alpha += odd * *weight;
        at += 1;
        weights = rest;
    }
    // Interpolation overshoots, and a premultiplied channel may not exceed its alpha.
    let alpha = clamp((green_alpha - green_alpha as i32 as i64) >> 32, 255);
    let blue = clamp((red_blue - red_blue as i32 as i64) >> 32, alpha);
    (clamp(red_blue as i32 as i64, alpha)
        | clamp(green_alpha as i32 as i64, alpha) << 8
        | blue << 16
        | alpha << 24) as u32
}

#[inline(always)]
fn clamp(sum: i64, most: i64) -> i64 {
    let value = sum >> SHIFT;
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
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..100 {
            let source = Pixels::filled(
                random.usize(1..60),
                random.usize(1..60),
                Rgba([9, 130, 250, 200]),
            );
            let (width, height) = (random.usize(1..90), random.usize(1..90));
            assert_eq!(
                source.resized(width, height).data,
                vec![source.data[0]; width * height]
            );
        }
    }

    #[test]
    fn shrinking_averages_every_channel() {
        let source = Pixels::from_samples(2, 1, &[10, 20, 30, 110, 220, 130]);
        assert_eq!(
            source.resized(1, 1).color_at(0, 0),
            Rgba([60, 120, 80, 255])
        );
    }

    #[test]
    fn a_fractional_edge_is_partly_covered() {
        let across = Extent {
            start: 0.25,
            length: 2.0,
            canvas: 4,
        };
        let patch = Pixels::filled(8, 8, Rgba::WHITE).resample(across, Extent::whole(1), false);
        assert_eq!(
            patch
                .pixels
                .data
                .iter()
                .map(|pixel| pixel >> 24)
                .collect::<Vec<_>>(),
            [191, 255, 64]
        );
    }
}
