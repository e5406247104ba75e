//! A drawing of the logo, taken apart into pieces of ink with their measures.

use crate::artwork::analysis::pieces::{Pieces, Run, neighbours};
use crate::artwork::analysis::probe::Probe;
use crate::pixels::Rgba;

/// Alpha from which a pixel is ink. Soft shadows stay below it.
const INK_ALPHA: u32 = 80;
/// The difference from the paper from which a pixel is ink. JPEG noise stays
/// below it.
const INK_DISTANCE: u8 = 40;
/// A piece of fewer pixels is noise.
const LEAST_AREA: usize = 3;

pub(super) struct Page {
    pub(super) width: usize,
    pub(super) height: usize,
    /// Row by row, from the left. They number their pieces as in `pieces`.
    pub(super) runs: Vec<Run>,
    pub(super) pieces: Vec<Piece>,
}

/// A box of whole pixels. Its right and bottom are one past its last.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) left: f32,
    pub(super) top: f32,
    pub(super) right: f32,
    pub(super) bottom: f32,
}

#[derive(Clone)]
pub(super) struct Piece {
    pub(super) bounds: Bounds,
    pub(super) area: f32,
    /// How often a row enters it.
    pub(super) row_crossings: f32,
    /// How often a column enters it.
    pub(super) column_crossings: f32,
    /// The mean.
    pub(super) color: Rgba,
    /// To the next piece on its right.
    pub(super) gap_after: Option<f32>,
}

impl Page {
    pub(super) fn of(probe: &Probe, paper: Option<Rgba>) -> Self {
        let width = probe.pixels.width;
        let found = Pieces::of(&ink_mask(probe, paper), width);
        let mut groups = vec![Vec::new(); found.count];
        for run in found.runs {
            groups[run.piece].push(run);
        }
        groups.retain(|runs| area(runs) >= LEAST_AREA);

        let mut runs = Vec::new();
        let mut pieces = Vec::new();
        for (piece, group) in groups.iter().enumerate() {
            runs.extend(group.iter().map(|&run| Run { piece, ..run }));
            pieces.extend(Piece::of(group, probe));
        }
        Self::new(width, probe.pixels.height, runs, pieces)
    }

    /// With left and right exchanged.
    pub(super) fn mirrored(&self) -> Self {
        let mut runs = self.runs.clone();
        for run in &mut runs {
            let start = self.width - run.end;
            run.end = self.width - run.start;
            run.start = start;
        }
        let mut pieces = self.pieces.clone();
        for piece in &mut pieces {
            piece.bounds = piece.bounds.mirrored(self.width);
            piece.gap_after = None;
        }
        Self::new(self.width, self.height, runs, pieces)
    }

    fn new(width: usize, height: usize, mut runs: Vec<Run>, mut pieces: Vec<Piece>) -> Self {
        runs.sort_by_key(|run| run.y * width + run.start);
        for (run, next) in neighbours(&runs) {
            if run.y == next.y && run.piece != next.piece {
                let along_row = (next.start - run.end) as f32;
                let gap = pieces[run.piece]
                    .bounds
                    .gap_to(pieces[next.piece].bounds, along_row);
                let least = &mut pieces[run.piece].gap_after;
                *least = Some(least.map_or(gap, |least| least.min(gap)));
            }
        }
        Self {
            width,
            height,
            runs,
            pieces,
        }
    }
}

fn ink_mask(probe: &Probe, paper: Option<Rgba>) -> Vec<bool> {
    probe.pixels.mask(|pixel| {
        let is_covered = pixel >> 24 >= INK_ALPHA;
        let differs = |paper| Rgba::of_pixel(pixel).distance(paper) >= INK_DISTANCE;
        is_covered && paper.is_none_or(differs)
    })
}

fn area(runs: &[Run]) -> usize {
    runs.iter().map(|run| run.end - run.start).sum()
}

impl Piece {
    fn of(runs: &[Run], probe: &Probe) -> Option<Self> {
        let area = area(runs);
        let covered: usize = runs.iter().map(|run| run.covered).sum();
        Some(Self {
            bounds: runs.iter().map(Bounds::of_run).reduce(Bounds::join)?,
            area: area as f32,
            row_crossings: runs.len() as f32,
            column_crossings: (area - covered) as f32,
            color: mean_color(runs, probe),
            gap_after: None,
        })
    }

    /// The width of its strokes: twice its area over the length of its outline.
    pub(super) fn weight(&self) -> f32 {
        self.area / (self.row_crossings + self.column_crossings)
    }
}

/// Takes each run at its middle, which is furthest from the soft edges.
fn mean_color(runs: &[Run], probe: &Probe) -> Rgba {
    let mut sums = [0; 4];
    for run in runs {
        let color = probe.pixels.color_at((run.start + run.end) / 2, run.y);
        for (sum, channel) in sums.iter_mut().zip(color.0) {
            *sum += usize::from(channel) * (run.end - run.start);
        }
    }
    let area = area(runs);
    Rgba(sums.map(|sum| (sum / area) as u8))
}

impl Bounds {
    fn of_run(run: &Run) -> Self {
        Self {
            left: run.start as f32,
            top: run.y as f32,
            right: run.end as f32,
            bottom: (run.y + 1) as f32,
        }
    }

    pub(super) fn around(pieces: &[&Piece]) -> Option<Self> {
        pieces.iter().map(|piece| piece.bounds).reduce(Self::join)
    }

    pub(super) fn join(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The gap that the eye sees to a box on the right, where the ink of the two
    /// is at least `along_rows` apart. That alone would set the "T" of "Te" apart.
    pub(super) fn gap_to(self, next: Self, along_rows: f32) -> f32 {
        /// How much of the room under an overhang counts, as a share of the height.
        const MOST_TUCK: f32 = 0.06;
        let between_boxes = (next.left - self.right).max(0.0);
        let tuck = MOST_TUCK * self.height().min(next.height());
        along_rows.min(between_boxes + tuck)
    }

    fn mirrored(self, page_width: usize) -> Self {
        Self {
            left: page_width as f32 - self.right,
            right: page_width as f32 - self.left,
            ..self
        }
    }

    pub(super) fn width(self) -> f32 {
        self.right - self.left
    }

    pub(super) fn height(self) -> f32 {
        self.bottom - self.top
    }

    /// Its width over its height.
    pub(super) fn aspect(self) -> f32 {
        self.width() / self.height()
    }

    /// Halfway from its left to its right.
    pub(super) fn middle(self) -> f32 {
        (self.left + self.right) / 2.0
    }
}
