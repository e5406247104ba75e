//! Splits a page at its empty rows.

use super::page::{Bounds, Page, Piece};

/// A tagline is under this share of the height of the row that it goes with ...
const MOST_TAGLINE_HEIGHT: f32 = 0.5;
/// ... and over this share of its width. What is narrower may be of the symbol.
const LEAST_TAGLINE_WIDTH: f32 = 0.5;

/// Pieces with an empty row above and below them.
pub(super) struct Band<'a> {
    pub(super) bounds: Bounds,
    pub(super) pieces: Vec<&'a Piece>,
}

/// From the top.
pub(super) fn of(page: &Page) -> Vec<Band<'_>> {
    let mut pieces: Vec<&Piece> = page.pieces.iter().collect();
    pieces.sort_by(|a, b| a.bounds.top.total_cmp(&b.bounds.top));
    let mut bands: Vec<Band> = Vec::new();
    for piece in pieces {
        match bands.last_mut() {
            Some(band) if piece.bounds.top < band.bounds.bottom => {
                band.bounds = band.bounds.join(piece.bounds);
                band.pieces.push(piece);
            }
            _ => bands.push(Band {
                bounds: piece.bounds,
                pieces: vec![piece],
            }),
        }
    }
    bands
}

/// All of the page but a tagline that runs above or below the rest.
pub(super) fn main_row(page: &Page) -> Option<Bounds> {
    let boxes: Vec<Bounds> = of(page).iter().map(|band| band.bounds).collect();
    let tallest = boxes
        .iter()
        .max_by(|a, b| a.height().total_cmp(&b.height()))?;
    let is_tagline = |band: &Bounds| {
        band.height() < MOST_TAGLINE_HEIGHT * tallest.height()
            && band.width() > LEAST_TAGLINE_WIDTH * tallest.width()
    };
    let others = boxes.iter().copied().filter(|band| !is_tagline(band));
    others.reduce(Bounds::join)
}
