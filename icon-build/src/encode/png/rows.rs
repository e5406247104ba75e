//! Chooses a filter for each row, and gives the filtered rows, ready to be
//! compressed.

use super::filter::Filter;
use super::layout::Layout;
use crate::pixels::{Pixels, run_length};

/// How many rows, at most, are looked at to tell a photograph from a drawing.
const SAMPLED_ROWS: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Strategy {
    /// One filter for every row.
    Fixed(Filter),
    /// One filter, but `Up` for a row that repeats the one above, which then costs no time.
    Quick(Filter),
    /// For each row, the filter that leaves the least entropy. That suits
    /// Deflate's Huffman codes.
    LeastEntropy,
    /// For each row, the filter that leaves the fewest distinct pairs of bytes.
    /// That suits Deflate's search for repeats.
    FewestPairs,
}

impl Strategy {
    /// A good strategy, found without trying any. Drawings compress best
    /// unfiltered, gradients and all; a photograph needs prediction.
    pub(super) fn guess(pixels: &Pixels, layout: &Layout) -> Self {
        if !layout.is_indexed() && is_photograph(pixels) {
            Self::Quick(Filter::Paeth)
        } else {
            Self::Quick(Filter::None)
        }
    }
}

/// Whether most pixels differ from their neighbour.
fn is_photograph(pixels: &Pixels) -> bool {
    let mut pixel_count = 0;
    let mut run_count = 0;
    let step = pixels.height.div_ceil(SAMPLED_ROWS);
    for y in (0..pixels.height).step_by(step) {
        let mut row = pixels.row(y);
        pixel_count += row.len();
        while !row.is_empty() {
            row = &row[run_length(row)..];
            run_count += 1;
        }
    }
    2 * run_count > pixel_count
}

/// A line for each row: the number of its filter, then its filtered bytes.
pub(super) fn filtered(pixels: &Pixels, layout: &Layout, strategy: Strategy) -> Vec<u8> {
    let word_count = layout.words_per_row(pixels.width);
    let mut window = Window {
        above: vec![0; word_count],
        row: vec![0; word_count],
        bytes_per_word: layout.bytes_per_word(),
    };
    let line_length = window.line_length();
    let mut out = vec![0; line_length * pixels.height];
    for (y, line) in out.chunks_exact_mut(line_length).enumerate() {
        if matches!(strategy, Strategy::Quick(_)) && pixels.row_repeats(y) {
            // Every difference is zero, as the line already is.
            line[0] = Filter::Up as u8;
            continue;
        }
        if let Strategy::Fixed(Filter::None) | Strategy::Quick(Filter::None) = strategy {
            layout.write_unfiltered(pixels.row(y), &mut line[1..]);
            continue;
        }
        layout.pack(pixels.row(y), &mut window.row);
        match strategy {
            Strategy::Fixed(filter) | Strategy::Quick(filter) => window.write(filter, line),
            Strategy::LeastEntropy => window.write_cheapest(relative_entropy, line),
            Strategy::FewestPairs => window.write_cheapest(distinct_pairs, line),
        }
        std::mem::swap(&mut window.above, &mut window.row);
    }
    out
}

/// The two rows that a filter sees, as words.
struct Window {
    above: Vec<u32>,
    row: Vec<u32>,
    bytes_per_word: usize,
}

impl Window {
    fn line_length(&self) -> usize {
        1 + self.row.len() * self.bytes_per_word
    }

    fn write(&self, filter: Filter, line: &mut [u8]) {
        filter.apply(&self.row, &self.above, self.bytes_per_word, line);
    }

    /// Tries every filter, and writes the first whose line has the least `cost`.
    fn write_cheapest(&self, cost: fn(&[u8]) -> i64, line: &mut [u8]) {
        let mut least_cost = i64::MAX;
        for filter in Filter::ALL {
            let mut candidate = vec![0; line.len()];
            self.write(filter, &mut candidate);
            let candidate_cost = cost(&candidate);
            if candidate_cost < least_cost {
                least_cost = candidate_cost;
                line.copy_from_slice(&candidate);
            }
        }
    }
}

/// The entropy in bits, less a term that is the same for all lines of a length.
fn relative_entropy(mut line: &[u8]) -> i64 {
    let mut counts = [0u32; 256];
    while let [byte, tail @ ..] = line {
        counts[*byte as usize] += 1;
        line = tail;
    }
    // The entropy is `length * log2(length)` minus this sum.
    let mut sum = 0.0;
    for &count in &counts {
        if count > 1 {
            sum += f64::from(count) * f64::from(count).log2();
        }
    }
    -(sum as i64)
}

/// How many different pairs of neighbouring bytes there are.
fn distinct_pairs(mut line: &[u8]) -> i64 {
    // A bit for each possible pair.
    let mut seen = [0u64; (1 << 16) / 64];
    let mut count = 0;
    let mut pair = 0;
    while let [byte, tail @ ..] = line {
        pair = (pair << 8 | *byte as usize) & 0xffff;
        let bit = 1 << (pair & 63);
        if seen[pair >> 6] & bit == 0 {
            seen[pair >> 6] |= bit;
            count += 1;
        }
        line = tail;
    }
    count
}
