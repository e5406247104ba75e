//! Finds the colour of a palette that is nearest to a pixel.

use super::color::{ALPHA, Color, GREEN, WEIGHTS, distance, pack, unpack};
use crate::encode::png::color_table::HASH_FACTOR;

/// The cache has a slot for each hash of this many bits.
const CACHE_BITS: u32 = 16;
/// More than any real distance, so that an opaque pixel does not become a hole.
const HOLE_PENALTY: i32 = 1 << 24;

/// A colour of the palette, and its distance from the pixel asked for.
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub(super) pixel: u32,
    pub(super) distance: i32,
}

#[derive(Clone, Copy)]
struct CacheEntry {
    asked: u32,
    answer: Nearest,
}

pub(super) struct Finder {
    /// Sorted by green.
    palette: Vec<Color>,
    /// The last answer for each hash.
    cache: Vec<Option<CacheEntry>>,
}

impl Finder {
    pub(super) fn new(mut palette: Vec<Color>) -> Self {
        palette.sort_unstable_by_key(|color| (color[GREEN], *color));
        Self {
            palette,
            cache: vec![None; 1 << CACHE_BITS],
        }
    }

    pub(super) fn nearest(&mut self, pixel: u32) -> Nearest {
        let hash = pixel.wrapping_mul(HASH_FACTOR) >> (32 - CACHE_BITS);
        let slot = &mut self.cache[hash as usize];
        if let Some(entry) = slot
            && entry.asked == pixel
        {
            return entry.answer;
        }
        let answer = search(&self.palette, unpack(pixel));
        *slot = Some(CacheEntry {
            asked: pixel,
            answer,
        });
        answer
    }
}

/// Searches up and down by turns, from the colours with the same green.
fn search(palette: &[Color], wanted: Color) -> Nearest {
    let mut search = Search {
        wanted,
        best: palette[0],
        best_distance: i32::MAX,
    };
    let start = palette.partition_point(|color| color[GREEN] < wanted[GREEN]);
    let (mut below, mut above) = palette.split_at(start);
    while !below.is_empty() || !above.is_empty() {
        if let [color, farther @ ..] = above {
            above = if search.consider(color) { farther } else { &[] };
        }
        if let [farther @ .., color] = below {
            below = if search.consider(color) { farther } else { &[] };
        }
    }
    Nearest {
        pixel: pack(search.best),
        distance: search.best_distance,
    }
}

struct Search {
    wanted: Color,
    best: Color,
    best_distance: i32,
}

impl Search {
    /// Keeps `color` if it is the best so far. Returns whether a colour beyond
    /// it could still be better, which ends when green alone is too far off.
    fn consider(&mut self, color: &Color) -> bool {
        let mut color_distance = distance(color, &self.wanted);
        if self.wanted[ALPHA] == 255 && color[ALPHA] != 255 {
            color_distance += HOLE_PENALTY;
        }
        if color_distance < self.best_distance {
            self.best = *color;
            self.best_distance = color_distance;
        }
        let green = color[GREEN] - self.wanted[GREEN];
        WEIGHTS[GREEN] * green * green < self.best_distance
    }
}
