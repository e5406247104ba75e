//! Finds a symbol above a name: a squarish figure, an empty band, and then
//! nothing but lines of writing that are each far lower than the figure.

use std::ops::Range;

use super::bands::{self, Band};
use super::name::Name;
use super::page::{Bounds, Page, Piece};

/// The ratios of width to height that a symbol may have.
const SYMBOL_ASPECT: Range<f32> = 0.4..2.4;
/// A line of writing is at least this many times as wide as it is high.
const LEAST_LINE_ASPECT: f32 = 1.6;
/// The symbol is at least this many times as high as any line.
const LEAST_HEIGHT_RATIO: f32 = 1.25;
/// A band under this share of the page's height is a rule, or a row of dots.
const THIN_BAND: f32 = 0.05;
/// The name is at least this share of the symbol's width. What is narrower is
/// a detail of the figure, such as its feet.
const LEAST_NAME_WIDTH: f32 = 0.4;

/// Of each piece of the page, whether it belongs to the symbol.
pub(super) fn find(page: &Page) -> Option<Vec<bool>> {
    let bands = bands::of(page);
    let is_line = |band: &Band| {
        band.bounds.aspect() >= LEAST_LINE_ASPECT && Name::read(&band.pieces).is_some()
    };
    let is_thin = |band: &Band| band.bounds.height() < THIN_BAND * page.height as f32;
    // The symbol ends with the last band that is neither.
    let last = bands.iter().rposition(|b| !is_line(b) && !is_thin(b))?;
    let (figure, below) = bands.split_at(last + 1);

    let symbol = figure.iter().map(|b| b.bounds).reduce(Bounds::join)?;
    let lines = below.iter().filter(|band| is_line(band));
    let name = lines.clone().map(|b| b.bounds).reduce(Bounds::join)?;
    let tallest = lines.map(|b| b.bounds.height()).fold(0.0, f32::max);
    let is_lockup = SYMBOL_ASPECT.contains(&symbol.aspect())
        && symbol.height() >= LEAST_HEIGHT_RATIO * tallest
        && name.width() >= LEAST_NAME_WIDTH * symbol.width();

    let is_in_symbol = |piece: &Piece| piece.bounds.bottom <= symbol.bottom;
    is_lockup.then(|| page.pieces.iter().map(is_in_symbol).collect())
}
