//! Draws a line around a symbol that leaves the name outside.

use resvg::tiny_skia::Point;

use super::page::{Bounds, Page, Piece};

/// How far, in pixels of the page, a soft edge or a sharp tip may reach past
/// what counts as ink.
const SOFT_EDGE: f32 = 2.0;

/// The corners of a polygon, in pixels of the page. It is a box, with steps cut
/// out of its right side where the name reaches into it.
pub(super) fn around(page: &Page, in_symbol: &[bool]) -> Option<Vec<Point>> {
    let with_flags = page.pieces.iter().zip(in_symbol);
    let symbol: Vec<&Piece> = with_flags.filter(|(_, is)| **is).map(|(p, _)| p).collect();
    let bounds = Bounds::around(&symbol)?;
    let left = bounds.left - SOFT_EDGE;
    let top = (bounds.top - SOFT_EDGE).max(0.0);
    let bottom = bottom_edge(page, bounds);

    let rows = Rows::of(page, in_symbol, bounds);
    let mut corners = vec![Point::from_xy(left, top)];
    let mut y = top as usize;
    while (y as f32) < bottom {
        let (right, end) = rows.straight_edge(y, bottom.ceil() as usize);
        corners.push(Point::from_xy(right, y as f32));
        corners.push(Point::from_xy(right, (end as f32).min(bottom)));
        y = end;
    }
    corners.push(Point::from_xy(left, bottom));
    Some(corners)
}

/// At most halfway to a name below.
fn bottom_edge(page: &Page, symbol: Bounds) -> f32 {
    let boxes = page.pieces.iter().map(|piece| piece.bounds);
    let below = boxes.filter(|other| other.top >= symbol.bottom && other.left < symbol.right);
    let halfway = below.map(|other| (symbol.bottom + other.top) / 2.0);
    let furthest = (symbol.bottom + SOFT_EDGE).min(page.height as f32);
    halfway.fold(furthest, f32::min)
}

/// For each row, the room between the symbol and the name.
struct Rows {
    symbol_ends: Vec<f32>,
    name_starts: Vec<f32>,
    symbol_right: f32,
}

impl Rows {
    fn of(page: &Page, in_symbol: &[bool], symbol: Bounds) -> Self {
        let mut symbol_ends = vec![symbol.left; page.height];
        let mut name_starts = vec![f32::INFINITY; page.height];
        for run in &page.runs {
            // A soft edge also reaches into the rows next to its own.
            for y in run.y.saturating_sub(1)..page.height.min(run.y + 2) {
                if in_symbol[run.piece] {
                    symbol_ends[y] = symbol_ends[y].max(run.end as f32);
                } else if (run.y as f32) < symbol.bottom {
                    name_starts[y] = name_starts[y].min(run.start as f32);
                }
            }
        }
        Self {
            symbol_ends,
            name_starts,
            symbol_right: symbol.right,
        }
    }

    /// The longest upright edge from row `first` that has the symbol on its left
    /// and the name on its right: where it runs, and the row before which it ends.
    fn straight_edge(&self, first: usize, limit: usize) -> (f32, usize) {
        let mut symbol_end = self.symbol_ends[first];
        let mut name_start = self.name_starts[first];
        let mut end = first + 1;
        while end < limit {
            let next_symbol_end = symbol_end.max(self.symbol_ends[end]);
            let next_name_start = name_start.min(self.name_starts[end]);
            if next_name_start - next_symbol_end < SOFT_EDGE {
                break;
            }
            symbol_end = next_symbol_end;
            name_start = next_name_start;
            end += 1;
        }
        let halfway = (symbol_end + name_start) / 2.0;
        (halfway.min(self.symbol_right + SOFT_EDGE), end)
    }
}
