//! Splits a figure into the pieces that do not touch each other.

/// Neighbouring pixels of the figure in one row.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) y: usize,
    pub(super) start: usize,
    /// One past its last pixel.
    pub(super) end: usize,
    /// The number of the piece that it belongs to.
    pub(super) piece: usize,
    /// How many of its pixels have one of the figure right above them.
    pub(super) covered: usize,
}

pub(super) struct Pieces {
    /// Row by row, from the left.
    pub(super) runs: Vec<Run>,
    pub(super) count: usize,
}

impl Pieces {
    /// `figure` tells of each pixel, row by row, whether it belongs. Pixels
    /// that meet at a corner touch.
    pub(super) fn of(figure: &[bool], width: usize) -> Self {
        let mut runs = Vec::new();
        let mut groups = Groups::default();
        let mut above = 0..0;
        for (y, row) in figure.chunks(width).enumerate() {
            let first = runs.len();
            push_runs(row, y, &mut runs, &mut groups);
            let (earlier, new) = runs.split_at_mut(first);
            join_rows(&earlier[above], new, &mut groups);
            above = first..runs.len();
        }
        let count = groups.renumber(&mut runs);
        Self { runs, count }
    }
}

/// Each item with the next.
pub(super) fn neighbours<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.iter().skip(1))
}

/// Each run starts as a piece of its own.
fn push_runs(row: &[bool], y: usize, runs: &mut Vec<Run>, groups: &mut Groups) {
    let width = row.len();
    let mut x = 0;
    while x < width {
        let start = x;
        while x < width && row[x] {
            x += 1;
        }
        if x > start {
            runs.push(Run {
                y,
                start,
                end: x,
                piece: groups.add(),
                covered: 0,
            });
        }
        x += 1;
    }
}

fn join_rows(mut above: &[Run], mut below: &mut [Run], groups: &mut Groups) {
    while let ([upper, next_above @ ..], [lower, ..]) = (above, &mut *below) {
        let start = upper.start.max(lower.start);
        let end = upper.end.min(lower.end);
        if start <= end {
            groups.join(upper.piece, lower.piece);
            lower.covered += end - start;
        }
        // The one that ends first can touch no other.
        if upper.end < lower.end {
            above = next_above;
        } else {
            below = &mut below[1..];
        }
    }
}

/// A union-find: each member points to an earlier one of its group, and the
/// first to itself.
#[derive(Default)]
struct Groups(Vec<usize>);

impl Groups {
    fn add(&mut self) -> usize {
        let member = self.0.len();
        self.0.push(member);
        member
    }

    fn first(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            // Skipping a step keeps the chains short.
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, one: usize, other: usize) {
        let one = self.first(one);
        let other = self.first(other);
        self.0[one.max(other)] = one.min(other);
    }

    /// Numbers the groups from 0, and gives how many there are.
    fn renumber(mut self, runs: &mut [Run]) -> usize {
        let mut count = 0;
        for index in 0..runs.len() {
            let first = self.first(index);
            if first == index {
                runs[index].piece = count;
                count += 1;
            } else {
                runs[index].piece = runs[first].piece;
            }
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_are_what_touches() {
        let rows = ["#.#..#", "#.#.#.", "###...", "....##"];
        let figure: Vec<bool> = rows.concat().chars().map(|c| c == '#').collect();
        let pieces = Pieces::of(&figure, 6);
        let numbers: Vec<usize> = pieces.runs.iter().map(|run| run.piece).collect();
        assert_eq!(numbers, [0, 0, 1, 0, 0, 1, 0, 2]);
        assert_eq!(pieces.count, 3);
        let covered: Vec<usize> = pieces.runs.iter().map(|run| run.covered).collect();
        assert_eq!(covered, [0, 0, 0, 1, 1, 0, 2, 0]);
    }
}
