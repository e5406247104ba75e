//! Looks for a palette that the eye cannot tell from the image.
//!
//! An error shows in a calm place, as a band, and hides beside an edge. So `usage` finds the
//! calmest place of each colour, which gives it a tolerance, measured as in `shade`. `cover` then
//! looks for 256 entries that meet every tolerance. Nothing is dithered.

mod cover;
mod shade;
mod usage;

use std::cmp::Reverse;

use super::palette::Palette;
use crate::pixels::Pixels;
use cover::Cover;
use shade::STEP;
use usage::{PLATEAU, Usage};

/// Under one level, so that a slow gradient keeps each of its steps in lightness.
const PLATEAU_TOLERANCE: i32 = STEP * 9 / 10;
/// For a colour that changes from pixel to pixel, however little.
const SLOPE_TOLERANCE: i32 = STEP * 3 / 2;
/// An edge hides an error of this share of its contrast,
const HIDDEN_SHARE: f32 = 0.3;
/// up to this.
const MOST_TOLERANCE: i32 = 12 * STEP;

/// A flat colour on this share of the image is kept exactly, however near another it is.
const EXACT_SHARE: f32 = 1.0 / 64.0;

/// In an image of more pixels, a sample of the rows shows first whether the search is hopeless.
const SAMPLED_ABOVE: usize = 256 * 256;
const SAMPLED_ROW_STEP: usize = 16;

pub(super) fn palette(pixels: &Pixels) -> Option<Palette> {
    if pixels.data.len() > SAMPLED_ABOVE {
        covering(Usage::of(pixels, SAMPLED_ROW_STEP)?)?;
    }
    covering(Usage::of(pixels, 1)?)
}

/// `None` where it would need too many entries.
fn covering(usage: Usage) -> Option<Palette> {
    // The colours, by their numbers. The most demanding come first, and so become the entries.
    let mut by_tolerance = vec![Vec::new(); MOST_TOLERANCE as usize + 1];
    let colors = usage.table.colors();
    for number in 0..colors.len() {
        by_tolerance[tolerance(&usage, number) as usize].push(number);
    }
    // So a brand's colour stands for the near misses around it, and not the other way round.
    by_tolerance[PLATEAU_TOLERANCE as usize].sort_by_key(|&number| Reverse(usage.areas[number]));

    let mut cover = Cover::new();
    let mut indices: Box<[u8]> = vec![0; colors.len()].into();
    for (tolerance, numbers) in by_tolerance.iter().enumerate() {
        for &number in numbers {
            indices[number] = cover.place(colors[number], tolerance as i32)?;
        }
    }
    Some(Palette::standing_for(usage.table, &cover.colors, indices))
}

/// How far from the colour with this `number` its entry may be.
fn tolerance(usage: &Usage, number: usize) -> i32 {
    let squared_contrast = usage.contrasts[number];
    if squared_contrast == PLATEAU {
        let share = usage.areas[number] as f32 / usage.whole_area as f32;
        return if share > EXACT_SHARE {
            0
        } else {
            PLATEAU_TOLERANCE
        };
    }
    let hidden = HIDDEN_SHARE * (squared_contrast as f32).sqrt();
    (SLOPE_TOLERANCE + hidden as i32).min(MOST_TOLERANCE)
}
