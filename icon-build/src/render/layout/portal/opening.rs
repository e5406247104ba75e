//! Decides which pieces come out of a portal, and outlines the area in which they show.

use resvg::tiny_skia::Point;

use super::grid::Grid;
use super::pieces::Piece;

/// How far below the ground's middle a piece may hang, as a share of the radius. One that goes
/// lower hides the bottom of the rim, and the figure no longer stands in the portal.
const LOWEST_REACH: f32 = 0.75;
/// The cells around a piece that share its fate: its soft edge, and the half pixel by which a
/// bitmap may move at 16 px.
const HALO: usize = 3;
/// How far the handles of a dome's curve reach towards its corner: rounder than a squircle, and
/// still wide enough for a head.
const DOME_HANDLE: f32 = 0.75;

/// The outline of the ground, in cells.
pub(super) struct Rim {
    pub(super) center: Point,
    pub(super) radius: f32,
    pub(super) is_round: bool,
}

impl Rim {
    fn top(&self) -> f32 {
        self.center.y - self.radius
    }

    fn lowest_reach(&self) -> f32 {
        self.center.y + LOWEST_REACH * self.radius
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// The area outside the ground in which artwork shows, as SVG path data in cells.
pub(super) fn path_data(grid: &Grid, rim: &Rim, pieces: &[Piece]) -> String {
    let mut opening = Opening {
        grid,
        rim,
        is_shown: vec![None; grid.cell_count()],
        newest: Vec::new(),
        domes: Vec::new(),
    };
    for piece in pieces {
        if piece.top < rim.top() {
            opening.add_head(piece);
        } else {
            opening.add_limb(piece);
        }
    }
    for _ in 0..HALO {
        opening.spread();
    }
    let domes: String = opening.domes.iter().map(|side| dome(rim, *side)).collect();
    opening.boxes() + &domes
}

struct Opening<'a> {
    grid: &'a Grid,
    rim: &'a Rim,
    /// For each cell. One that is left open shows if it is above the ground's middle.
    is_shown: Vec<Option<bool>>,
    /// The cells that were decided last.
    newest: Vec<usize>,
    domes: Vec<Side>,
}

impl Opening<'_> {
    /// A limb comes out if it starts above the middle and all of it can be shown.
    fn add_limb(&mut self, piece: &Piece) {
        let starts_high = piece.top < self.rim.center.y;
        let ends_in_time = piece.bottom < self.rim.lowest_reach();
        let is_shown = starts_high && ends_in_time && !piece.runs_off;
        self.decide(&piece.cells, is_shown);
    }

    /// What rises above the ground always comes out. On a side where it has no end to show, the
    /// rim curves on upwards to cut it.
    fn add_head(&mut self, piece: &Piece) {
        for side in [Side::Left, Side::Right] {
            let mut cells = piece.cells.clone();
            cells.retain(|&cell| self.side_of(cell) == side);
            if !cells.iter().any(|&cell| self.is_past_any_end(cell)) {
                self.decide(&cells, true);
            } else if self.rim.is_round {
                self.decide(&cells, false);
                self.domes.push(side);
            }
        }
    }

    /// Whether ink there goes on down around the rim, as long hair does, or off a side.
    fn is_past_any_end(&self, cell: usize) -> bool {
        self.grid.middle_of(cell).y >= self.rim.lowest_reach() || self.grid.is_off_a_side(cell)
    }

    fn side_of(&self, cell: usize) -> Side {
        if self.grid.middle_of(cell).x < self.rim.center.x {
            Side::Left
        } else {
            Side::Right
        }
    }

    fn decide(&mut self, cells: &[usize], is_shown: bool) {
        for &cell in cells {
            self.is_shown[cell] = Some(is_shown);
        }
        self.newest.extend(cells);
    }

    /// Passes each decision on to the open cells around it.
    fn spread(&mut self) {
        for cell in std::mem::take(&mut self.newest) {
            for neighbor in self.grid.around(cell) {
                if self.is_shown[neighbor].is_none() {
                    self.is_shown[neighbor] = self.is_shown[cell];
                    self.newest.push(neighbor);
                }
            }
        }
    }

    /// A clockwise box for each run of shown cells. Equal rows share their boxes.
    fn boxes(&self) -> String {
        let rows: Vec<_> = (0..self.grid.canvas.height).map(|y| self.row(y)).collect();
        let mut data = String::new();
        let mut top = 0;
        for band in rows.chunk_by(|upper, lower| upper == lower) {
            let bottom = top + band.len();
            let mut left = 0;
            for run in band[0].chunk_by(|one, next| one == next) {
                let right = left + run.len();
                if run[0] {
                    data += &format!("M{left} {top}H{right}V{bottom}H{left}z");
                }
                left = right;
            }
            top = bottom;
        }
        data
    }

    /// Whether each cell of one row of the canvas is shown.
    fn row(&self, y: u32) -> Vec<bool> {
        let start = self.grid.cell_at(0, y);
        let end = self.grid.cell_at(self.grid.canvas.width, y);
        let is_high = self.grid.middle_of(start).y < self.rim.center.y;
        let cells = self.is_shown[start..end].iter();
        cells.map(|shown| shown.unwrap_or(is_high)).collect()
    }
}

/// One half of a curve that leaves the rim at its widest and reaches the top of the canvas. It
/// runs clockwise like the boxes, so that it adds to them where they overlap.
fn dome(rim: &Rim, side: Side) -> String {
    let Point { x, y } = rim.center;
    let reach = match side {
        Side::Left => -rim.radius,
        Side::Right => rim.radius,
    };
    let edge = x + reach;
    let edge_handle = format!("{edge} {}", y * (1.0 - DOME_HANDLE));
    let top_handle = format!("{} 0", x + reach * DOME_HANDLE);
    match side {
        Side::Left => format!("M{edge} {y}C{edge_handle} {top_handle} {x} 0V{y}z"),
        Side::Right => format!("M{x} 0C{top_handle} {edge_handle} {edge} {y}H{x}z"),
    }
}
