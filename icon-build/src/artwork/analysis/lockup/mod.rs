//! A logo goes in. Out comes what it is made of: a symbol and a name, a name
//! alone, or one figure.
//!
//! The logo is drawn small and taken apart into a [`page`] of pieces. [`name`]
//! tells writing from figures, [`beside`] and [`above`] look for the symbol, and
//! [`outline`] draws the line around it. To cut a figure is far worse than to
//! miss a symbol, so in doubt the logo is one figure.

mod above;
mod bands;
mod beside;
mod name;
mod outline;
mod page;

use resvg::tiny_skia::{Point, Rect};

use super::Analysis;
use super::mark::Mark;
use super::probe::{Draw, Probe};
use crate::diagnostics::error::Result;
use crate::pixels::Rgba;
use crate::pixels::geometry::long_side;
use name::Name;
use page::{Page, Piece};

/// The pixels of the drawing: enough to keep letters apart, whatever its shape.
const PAGE_AREA: f32 = 48_000.0;
/// The longer side of a drawing of something as thin as a line.
const MOST_PAGE_SIDE: f32 = 1024.0;
/// With more pieces than this it is a picture or a text, and no logo.
const MOST_PIECES: usize = 600;
/// A symbol with a name beside it is at least this many times as wide as high.
const LEAST_ROW_ASPECT: f32 = 1.6;
/// From this ratio of width to height, a name cannot be read in a tab.
const LEAST_WORDMARK_ASPECT: f32 = 1.8;
/// The evidence from which a split is believed: more than one clear sign.
const LEAST_EVIDENCE: f32 = 1.2;
/// A symbol after the name is rare, and a coloured ending is not.
const DOUBT_OF_RIGHT: f32 = 0.3;
/// Where both ends could be the symbol, the right one must be better by this.
/// A symbol on the left spoils the measures of the name that it is judged by.
const LEFT_HEAD_START: f32 = 1.0;

pub(crate) enum Lockup {
    /// The corners of a polygon around the symbol, in source pixels.
    Symbol(Vec<Point>),
    /// A name with no symbol, in this colour.
    Wordmark(Rgba),
    Figure,
}

impl Lockup {
    pub(in crate::artwork) fn of(analysis: &Analysis, frame: Rect, draw: &Draw) -> Result<Self> {
        let paper = analysis.paper.as_ref();
        let logo = match paper {
            Some(paper) => &paper.mark,
            // A photograph, or a pattern.
            None if analysis.opaque => return Ok(Self::Figure),
            None => &analysis.ink,
        };
        let aspect = logo.bounds.width() / logo.bounds.height();
        let may_be_row = aspect >= LEAST_ROW_ASPECT;
        // Most icons end here, and cost no second drawing.
        if !may_be_row && !logo.has_waist() {
            return Ok(Self::Figure);
        }

        let probe = draw_page(logo, frame, draw)?;
        let page = Page::of(&probe, paper.map(|paper| paper.color));
        if page.pieces.len() > MOST_PIECES {
            return Ok(Self::Figure);
        }
        let above = above::find(&page).and_then(|symbol| outline::around(&page, &symbol));
        let beside = || may_be_row.then(|| outline_beside(&page)).flatten();
        if let Some(corners) = above.or_else(beside) {
            let in_source = corners.into_iter().map(|at| probe.point_in_source(at));
            return Ok(Self::Symbol(in_source.collect()));
        }

        let pieces: Vec<&Piece> = page.pieces.iter().collect();
        let name = Name::read(&pieces).filter(Name::is_unmistakable);
        Ok(match name {
            Some(name) if aspect >= LEAST_WORDMARK_ASPECT => Self::Wordmark(name.color()),
            _ => Self::Figure,
        })
    }
}

fn draw_page(logo: &Mark, frame: Rect, draw: &Draw) -> Result<Probe> {
    let area = logo.surroundings(frame);
    let scale = (PAGE_AREA / (area.width() * area.height())).sqrt();
    let side = (scale * long_side(area)).min(MOST_PAGE_SIDE);
    Probe::with_side(side, area, draw)
}

/// Around a symbol at the left or the right end.
fn outline_beside(page: &Page) -> Option<Vec<Point>> {
    let mirrored = page.mirrored();
    let left = beside::best_split(page);
    let right = beside::best_split(&mirrored);
    let for_left = left.as_ref().map_or(0.0, |split| split.evidence);
    let for_right = right.as_ref().map_or(0.0, |split| split.evidence) - DOUBT_OF_RIGHT;
    if for_left.max(for_right) < LEAST_EVIDENCE {
        return None;
    }
    if for_left >= LEAST_EVIDENCE && for_left + LEFT_HEAD_START >= for_right {
        return outline::around(page, &left?.in_symbol);
    }
    let mut corners = outline::around(&mirrored, &right?.in_symbol)?;
    for corner in &mut corners {
        corner.x = page.width as f32 - corner.x;
    }
    Some(corners)
}
