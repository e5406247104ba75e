//! Tells whether pieces of ink are writing, and measures it as a typesetter would.

use super::page::{Bounds, Piece};
use crate::pixels::Rgba;

/// A row through a name of three letters enters the ink at least this often.
const LEAST_ROW_CROSSINGS: f32 = 3.0;
/// Letters have strokes above or beside each other, and bars and dots have none.
/// So on average a column or a row enters each piece of writing this often.
const LEAST_STROKES: f32 = 1.15;
/// The heaviest type has strokes of this share of its height.
const MOST_WEIGHT: f32 = 0.3;
/// A piece under this share of the usual letter's height is a dot, an accent
/// or small print.
const LEAST_LETTER_HEIGHT: f32 = 0.55;
/// Round letters pass the baseline by up to this share of their height.
const OVERSHOOT: f32 = 0.07;
/// A "g" or a "y" hangs below it by up to this share.
const DESCENDER: f32 = 0.38;
/// A capital is at most this much taller than a name of small letters.
const CAPITAL: f32 = 0.5;
/// Letters may be this far apart, as a share of their height, even where all the
/// others touch.
const LEAST_LETTER_GAP: f32 = 0.1;

pub(super) struct Name<'a> {
    pub(super) bounds: Bounds,
    /// From the left, without dots and small print.
    pub(super) letters: Vec<&'a Piece>,
    /// The top of its tall letters.
    pub(super) top: f32,
    /// Where most letters stand.
    pub(super) baseline: f32,
    /// The width of its strokes.
    weight: f32,
}

impl<'a> Name<'a> {
    /// `None` where the pieces are no writing.
    pub(super) fn read(pieces: &[&'a Piece]) -> Option<Self> {
        let bounds = Bounds::around(pieces)?;
        let usual_height = usual(pieces, |piece| piece.bounds.height());
        let mut letters = pieces.to_vec();
        letters.retain(|piece| piece.bounds.height() >= LEAST_LETTER_HEIGHT * usual_height);
        letters.sort_by(|a, b| a.bounds.left.total_cmp(&b.bounds.left));

        let name = Self {
            bounds,
            top: Bounds::around(&letters)?.top,
            baseline: usual(&letters, |letter| letter.bounds.bottom),
            weight: usual(&letters, Piece::weight),
            letters,
        };
        name.is_writing(pieces).then_some(name)
    }

    fn is_writing(&self, pieces: &[&Piece]) -> bool {
        let along_rows: f32 = pieces.iter().map(|piece| piece.row_crossings).sum();
        let is_long_enough = along_rows >= LEAST_ROW_CROSSINGS * self.height();
        has_strokes(pieces) && is_long_enough && self.weight <= MOST_WEIGHT * self.height()
    }

    /// Whether it is writing even with no symbol beside it to suggest so. A crab
    /// has as many legs as a word has strokes, but one heavy body.
    pub(super) fn is_unmistakable(&self) -> bool {
        const LEAST_LETTERS: usize = 3;
        const MOST_SCRIPT_WEIGHT: f32 = 0.13;
        self.letters.len() >= LEAST_LETTERS || self.weight <= MOST_SCRIPT_WEIGHT * self.height()
    }

    pub(super) fn height(&self) -> f32 {
        self.baseline - self.top
    }

    /// A gap that few of its letters pass. The widest may be a space.
    pub(super) fn letter_gap(&self) -> f32 {
        let mut gaps: Vec<f32> = self.letters.iter().filter_map(|l| l.gap_after).collect();
        gaps.sort_by(f32::total_cmp);
        let wide = gaps.get(gaps.len().saturating_sub(1) * 3 / 4);
        let least = LEAST_LETTER_GAP * self.height();
        wide.map_or(least, |gap| gap.max(least))
    }

    /// Whether `piece` stands on its baseline, or hangs below it as a letter does.
    pub(super) fn is_in_line(&self, piece: &Piece) -> bool {
        let rise = (self.baseline - piece.bounds.top) / self.height();
        let drop = (piece.bounds.bottom - self.baseline) / self.height();
        let stands = drop.abs() <= OVERSHOOT;
        // What is centred on the line passes it at the top as well.
        let hangs = (2.0 * OVERSHOOT..DESCENDER).contains(&drop) && rise <= 1.0 + OVERSHOOT;
        let has_height = (LEAST_LETTER_HEIGHT..1.0 + CAPITAL).contains(&rise);
        (stands || hangs) && has_height
    }

    /// By which factor its strokes are thicker or thinner than those given.
    pub(super) fn weight_ratio(&self, weight: f32) -> f32 {
        weight.max(self.weight) / weight.min(self.weight)
    }

    /// Whether `piece` is too small to be one of its letters.
    pub(super) fn dwarfs(&self, piece: &Piece) -> bool {
        piece.bounds.height() < LEAST_LETTER_HEIGHT / 2.0 * self.height()
    }

    /// The colour that has most of its ink, where a vivid one counts for more
    /// than black: that is the one to know the brand by.
    pub(super) fn color(&self) -> Rgba {
        /// Colours that are nearer than this are one.
        const SAME_COLOR: u8 = 32;
        /// What a grey counts for, beside a chroma of up to 255.
        const GREY_WORTH: f32 = 16.0;
        let worth = |color: Rgba| {
            let alike = |letter: &&&Piece| letter.color.distance(color) < SAME_COLOR;
            let area: f32 = self.letters.iter().filter(alike).map(|l| l.area).sum();
            area * (GREY_WORTH + f32::from(color.chroma()))
        };
        let colors = self.letters.iter().map(|letter| letter.color);
        let best = colors.max_by(|a, b| worth(*a).total_cmp(&worth(*b)));
        best.map_or(Rgba::BLACK, Rgba::opaque)
    }
}

/// Whether the pieces are more than bars and dots.
pub(super) fn has_strokes(pieces: &[&Piece]) -> bool {
    let along_rows: f32 = pieces.iter().map(|piece| piece.row_crossings).sum();
    let along_columns: f32 = pieces.iter().map(|piece| piece.column_crossings).sum();
    let heights: f32 = pieces.iter().map(|piece| piece.bounds.height()).sum();
    along_columns >= LEAST_STROKES * inked_width(pieces) || along_rows >= LEAST_STROKES * heights
}

/// The median of a measure over the ink, so that large pieces count for more.
pub(super) fn usual(pieces: &[&Piece], measure: impl Fn(&Piece) -> f32) -> f32 {
    let mut sorted = pieces.to_vec();
    sorted.sort_by(|a, b| measure(a).total_cmp(&measure(b)));
    let mut remaining = sorted.iter().map(|piece| piece.area).sum::<f32>() / 2.0;
    for piece in sorted {
        remaining -= piece.area;
        if remaining <= 0.0 {
            return measure(piece);
        }
    }
    0.0
}

/// How many columns have ink in them.
fn inked_width(pieces: &[&Piece]) -> f32 {
    let mut boxes: Vec<Bounds> = pieces.iter().map(|piece| piece.bounds).collect();
    boxes.sort_by(|a, b| a.left.total_cmp(&b.left));
    let mut width = 0.0;
    let mut reached = 0f32;
    for bounds in boxes {
        width += (bounds.right - bounds.left.max(reached)).max(0.0);
        reached = reached.max(bounds.right);
    }
    width
}
