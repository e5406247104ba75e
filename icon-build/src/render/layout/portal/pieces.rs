//! Parts the ink outside the ground into connected pieces: a head, an arm, a foot.

use super::grid::Grid;

pub(super) struct Piece {
    pub(super) cells: Vec<usize>,
    /// The heights of its highest and its lowest cell on the canvas.
    pub(super) top: f32,
    pub(super) bottom: f32,
    /// Whether an edge of the canvas cuts it.
    pub(super) runs_off: bool,
}

/// `is_inked` has an entry for each cell.
pub(super) fn find(grid: &Grid, mut is_inked: Vec<bool>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for first in 0..grid.cell_count() {
        if !is_inked[first] {
            continue;
        }
        let cells = take_connected(grid, &mut is_inked, first);
        let last = cells.iter().copied().max().unwrap_or(first);
        pieces.push(Piece {
            top: grid.middle_of(first).y,
            bottom: grid.middle_of(last).y,
            runs_off: cells.iter().any(|&cell| grid.is_outermost(cell)),
            cells,
        });
    }
    pieces
}

fn take_connected(grid: &Grid, is_inked: &mut [bool], first: usize) -> Vec<usize> {
    is_inked[first] = false;
    let mut cells = vec![first];
    let mut visited = 0;
    while visited < cells.len() {
        for neighbor in grid.around(cells[visited]) {
            if is_inked[neighbor] {
                is_inked[neighbor] = false;
                cells.push(neighbor);
            }
        }
        visited += 1;
    }
    cells
}
