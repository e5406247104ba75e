//! Finds a symbol to the left of a name.
//!
//! Every way to split the pieces into a squarish left and a name on the right
//! is weighed by the signs that a designer leaves: the symbol is set apart, is
//! taller than the letters, and has another colour or weight. No one sign is
//! needed, since each is missing from some logos. One weak sign is not enough,
//! since a name may well start with a large or a coloured letter.
//!
//! Each sign is a ramp: it starts where names stop varying by themselves, and is
//! capped so that it cannot outvote the evidence against a split.

use std::ops::Range;

use super::bands;
use super::name::{Name, has_strokes, usual};
use super::page::{Bounds, Page, Piece};
use crate::artwork::analysis::pieces::neighbours;

/// The ratios of width to height that a symbol may have.
const SYMBOL_ASPECT: Range<f32> = 0.4..2.3;
/// Up to this ratio, it is more likely than not to be all of the symbol.
const SQUARISH: f32 = 1.3;
/// A name of two lines may be as squat as this.
const LEAST_NAME_ASPECT: f32 = 1.15;
/// As a share of the name's height. What is smaller is a full stop or a ®.
const LEAST_SYMBOL_HEIGHT: f32 = 0.62;
/// The share of its width by which a symbol may reach over or under the name.
const MOST_OVERLAP: f32 = 0.35;
/// A difference in any channel from which two inks are of different colours.
const OTHER_COLOR: u8 = 48;
/// The ratio by which the strokes of two letters of one typeface may differ.
const SAME_WEIGHT: f32 = 1.35;
/// The evidence that one sign gives where there is no doubt of it.
const CLEAR_SIGN: f32 = 1.0;
/// Colour and weight count for at most this many times what place and size do.
const MOST_STYLE_PER_PLACE: f32 = 2.0;
/// Splits are tried only at the ends of this many pieces, the largest ones.
const MOST_SPLITS: usize = 48;

pub(super) struct Split {
    /// Of each piece of the page, whether it belongs to the symbol.
    pub(super) in_symbol: Vec<bool>,
    /// The sum of the signs. One clear sign is worth 1.
    pub(super) evidence: f32,
}

pub(super) fn best_split(page: &Page) -> Option<Split> {
    let mut largest: Vec<&Piece> = page.pieces.iter().collect();
    largest.sort_by(|a, b| b.area.total_cmp(&a.area));
    largest.truncate(MOST_SPLITS);
    let row = bands::main_row(page)?;
    let splits = largest
        .iter()
        .filter_map(|last| split_after(page, row, last));
    splits.max_by(|a, b| a.evidence.total_cmp(&b.evidence))
}

/// The symbol is every piece of `row` whose middle is left of the end of `last`.
fn split_after(page: &Page, row: Bounds, last: &Piece) -> Option<Split> {
    if last.bounds.right > SYMBOL_ASPECT.end * page.height as f32 {
        return None;
    }
    let is_in_row = |piece: &Piece| row.top <= piece.bounds.top && piece.bounds.top < row.bottom;
    let is_in_symbol =
        |piece: &Piece| is_in_row(piece) && piece.bounds.middle() < last.bounds.right;
    let in_row = page.pieces.iter().filter(|piece| is_in_row(piece));
    let (symbol, rest): (Vec<&Piece>, _) = in_row.partition(|piece| is_in_symbol(piece));
    let bounds = Bounds::around(&symbol)?;
    if !SYMBOL_ASPECT.contains(&bounds.aspect()) {
        return None;
    }
    let name = Name::read(&rest)?;
    let is_possible = name.bounds.aspect() >= LEAST_NAME_ASPECT
        && bounds.height() >= LEAST_SYMBOL_HEIGHT * name.height()
        && bounds.right - name.bounds.left <= MOST_OVERLAP * bounds.width();
    if !is_possible {
        return None;
    }

    let in_symbol: Vec<bool> = page.pieces.iter().map(is_in_symbol).collect();
    let between_boxes = name.bounds.left - bounds.right;
    let along_rows = gap_between(page, &in_symbol)?.unwrap_or(between_boxes);
    let candidate = Candidate {
        gap: bounds.gap_to(name.bounds, along_rows),
        symbol,
        bounds,
        name,
    };
    Some(Split {
        in_symbol,
        evidence: candidate.evidence(),
    })
}

/// The least distance along a row from the symbol to the name, if they share a
/// row. `None` where some of the name is left of some of the symbol.
fn gap_between(page: &Page, in_symbol: &[bool]) -> Option<Option<f32>> {
    let mut gaps = Vec::new();
    for (run, next) in neighbours(&page.runs) {
        if run.y != next.y || in_symbol[run.piece] == in_symbol[next.piece] {
            continue;
        }
        if in_symbol[next.piece] {
            return None;
        }
        gaps.push(next.start - run.end);
    }
    Some(gaps.into_iter().min().map(|gap| gap as f32))
}

fn differ(one: &Piece, other: &Piece) -> bool {
    one.color.distance(other.color) >= OTHER_COLOR
}

struct Candidate<'a> {
    symbol: Vec<&'a Piece>,
    bounds: Bounds,
    name: Name<'a>,
    gap: f32,
}

impl Candidate<'_> {
    fn evidence(&self) -> f32 {
        let place = self.set_apart() + self.taller();
        // Names are often set in two colours or weights, so these only confirm.
        let style = (self.other_color() + self.other_weight()).min(MOST_STYLE_PER_PLACE * place);
        place + style - self.lettering() - self.wider_gap_nearby()
    }

    /// By how much the gap passes those between the letters.
    fn set_apart(&self) -> f32 {
        /// As a share of the name's height. So wide a gap says nothing against a
        /// symbol, even where the letters are spaced wider still.
        const CLEAR_GAP: f32 = 0.25;
        let is_clear = self.gap >= CLEAR_GAP * self.name.height();
        let least = if is_clear { 0.0 } else { -0.3 };
        let ratio = self.gap / self.name.letter_gap();
        let sign = (1.6 * (ratio - 1.1)).clamp(least, 1.6);
        // Of two gaps that are both clear, the wider one wins.
        sign + (ratio / 10.0).min(0.5)
    }

    /// A capital rises above the other letters and a "g" hangs below them. A
    /// symbol does both, or one of them by far more.
    fn taller(&self) -> f32 {
        /// Fewer letters may all be small ones, beside which any other is tall.
        const LEAST_LETTERS: usize = 4;
        if self.name.letters.len() < LEAST_LETTERS && self.set_apart() < CLEAR_SIGN {
            return 0.0;
        }
        let height = self.name.height();
        let above = (self.name.top - self.bounds.top) / height;
        let below = (self.bounds.bottom - self.name.baseline) / height;
        let both_ways = (above.min(below) * 10.0).clamp(0.0, 1.2);
        let one_way = ((above + below - 0.45) * 3.0).clamp(0.0, 1.2);
        both_ways.max(one_way)
    }

    /// The share of the symbol that has another colour than the first letter,
    /// unless the letters change colour just as often.
    fn other_color(&self) -> f32 {
        let letters = &self.name.letters;
        let changes = neighbours(letters).filter(|(a, b)| differ(a, b));
        if changes.count() * 2 >= letters.len().max(3) {
            return 0.0;
        }
        let other = self.symbol.iter().filter(|piece| differ(piece, letters[0]));
        let other_area: f32 = other.map(|piece| piece.area).sum();
        let area: f32 = self.symbol.iter().map(|piece| piece.area).sum();
        (1.5 * other_area / area).min(1.0)
    }

    fn other_weight(&self) -> f32 {
        let ratio = self.name.weight_ratio(usual(&self.symbol, Piece::weight));
        (ratio - SAME_WEIGHT).clamp(0.0, 0.8)
    }

    /// How much the symbol, or its end, is like more of the name.
    fn lettering(&self) -> f32 {
        /// A symbol is often drawn from an initial, so one letter only asks for
        /// a clear gap.
        const PLAIN_INITIAL: f32 = 0.65;
        /// Names have coloured initials too, so this cancels the colour.
        const COLORED_INITIAL: f32 = 1.05;
        /// Letters side by side are a word, and outweigh a space after them.
        const WORD: f32 = 3.0;

        let mut pieces = self.symbol.clone();
        pieces.retain(|piece| !self.name.dwarfs(piece));
        pieces.sort_by(|a, b| a.bounds.middle().total_cmp(&b.bounds.middle()));
        // With no space between them, a bold word and a light one are one name.
        let may_be_bold = self.set_apart() < CLEAR_SIGN && pieces.len() > 1;
        let is_figure = |piece: &&Piece| {
            let has_weight = self.name.weight_ratio(piece.weight()) <= SAME_WEIGHT;
            !(self.name.is_in_line(piece) && (has_weight || may_be_bold))
        };
        let first_letter = pieces
            .iter()
            .rposition(is_figure)
            .map_or(0, |last| last + 1);
        let (figure, letters) = pieces.split_at(first_letter);
        let (Some(first), Some(last)) = (letters.first(), letters.last()) else {
            return 0.0;
        };
        let initial = self.name.letters[0];
        let is_like_name = !differ(first, initial) && has_strokes(letters);
        let starts_name = |figure: Bounds| {
            let is_apart = first.bounds.left - figure.right > self.name.letter_gap();
            is_apart || (is_like_name && last.bounds.middle() > figure.right)
        };
        match Bounds::around(figure) {
            Some(figure) if starts_name(figure) => WORD,
            Some(_) => 0.0,
            None if first.bounds.right < last.bounds.middle() && has_strokes(letters) => WORD,
            None if differ(last, initial) => COLORED_INITIAL,
            None => PLAIN_INITIAL,
        }
    }

    /// A wider gap inside the symbol speaks for a split there. So does one just
    /// after it, up to which the symbol would still be squarish.
    fn wider_gap_nearby(&self) -> f32 {
        let pieces = self.symbol.iter().chain(&self.name.letters);
        let mut boxes: Vec<Bounds> = pieces.map(|piece| piece.bounds).collect();
        boxes.sort_by(|a, b| a.left.total_cmp(&b.left));
        let squarish_end = self.bounds.left + SQUARISH * self.bounds.height();
        let end = self.bounds.right.max(squarish_end);

        let mut widest = 0f32;
        let mut reached = self.bounds.left;
        for bounds in boxes {
            if reached <= end && reached != self.bounds.right {
                widest = widest.max(bounds.left - reached);
            }
            reached = reached.max(bounds.right);
        }
        let own = self.gap.max(self.name.letter_gap());
        (2.0 * (widest / own - 1.0)).clamp(0.0, 2.5)
    }
}
