//! Blurs and spreads ink. What lies outside the image counts as clear.

use super::buffer::Pixels;
use super::resample::{rows_to_columns, weighted_sum};
use super::taps::{Extent, Taps};

/// How far a blur reaches, in standard deviations.
pub(crate) const BLUR_REACH: f32 = 3.0;
/// A blur is made on fewer pixels as long as its deviation still spans this many of them. The
/// result is then within two levels of the exact one.
const LEAST_DEVIATION: f32 = 1.6;

impl Pixels {
    /// A Gaussian blur with these standard deviations.
    pub(crate) fn blurred(&self, across: f32, down: f32) -> Pixels {
        let x = Axis::new(self.width, across);
        let y = Axis::new(self.height, down);
        let pixelated = false;
        let small = self.resample(x.shrunk(), y.shrunk(), pixelated).pixels;
        let transposed = rows_to_columns(&small, &x.taps(small.width), weighted_sum);
        let blurred = rows_to_columns(&transposed, &y.taps(small.height), weighted_sum);
        let restored = blurred.resample(x.restored(), y.restored(), pixelated);
        restored.pixels
    }

    /// Each channel becomes the most that it is within so many pixels.
    pub(crate) fn dilated(&self, across: usize, down: usize) -> Pixels {
        let transposed = rows_to_columns(self, &windows(self.width, across), channel_maxima);
        rows_to_columns(&transposed, &windows(self.height, down), channel_maxima)
    }
}

/// One direction of a blur.
struct Axis {
    length: usize,
    /// How many pixels are taken together as one.
    step: usize,
    /// In those larger pixels.
    deviation: f64,
}

impl Axis {
    fn new(length: usize, deviation: f32) -> Self {
        let step = ((deviation / LEAST_DEVIATION) as usize).clamp(1, length);
        // Taking pixels together is itself a blur.
        let step_variance = (step * step - 1) as f64 / 12.0;
        let variance = f64::from(deviation.max(0.0)).powi(2) - step_variance;
        Self {
            length,
            step,
            deviation: variance.sqrt() / step as f64,
        }
    }

    fn shrunk(&self) -> Extent {
        Extent {
            length: self.length as f32 / self.step as f32,
            ..Extent::whole(self.length.div_ceil(self.step))
        }
    }

    fn restored(&self) -> Extent {
        Extent {
            length: self.length.next_multiple_of(self.step) as f32,
            ..Extent::whole(self.length)
        }
    }

    /// For each of `length` pixels.
    fn taps(&self, length: usize) -> Vec<Taps> {
        let radius = (f64::from(BLUR_REACH) * self.deviation).ceil() as usize;
        let mut bell = vec![1.0; 2 * radius + 1];
        for distance in 1..=radius {
            let share = (-0.5 * (distance as f64 / self.deviation).powi(2)).exp();
            bell[radius - distance] = share;
            bell[radius + distance] = share;
        }
        let total: f64 = bell.iter().sum();

        let mut all_taps = windows(length, radius);
        for (center, taps) in all_taps.iter_mut().enumerate() {
            let shares = &bell[taps.first + radius - center..taps.end + radius - center];
            *taps = Taps::new(taps.first, shares, shares.iter().sum::<f64>() / total);
        }
        all_taps
    }
}

/// For each of `length` pixels, those within `radius` of it, without weights.
fn windows(length: usize, radius: usize) -> Vec<Taps> {
    let mut windows = Vec::with_capacity(length);
    for center in 0..length {
        windows.push(Taps {
            first: center.saturating_sub(radius),
            end: length.min(center + radius + 1),
            weights: Vec::new(),
            is_covered: true,
        });
    }
    windows
}

fn channel_maxima(row: &[u32], window: &Taps) -> u32 {
    let mut most = 0;
    let mut at = window.first;
    while at < window.end {
        let mut channel = if row[at] == most { 0 } else { 0xff };
        while channel != 0 {
            if row[at] & channel > most & channel {
                most = (most & !channel) | (row[at] & channel);
            }
            channel <<= 8;
        }
        at += 1;
    }
    most
}
