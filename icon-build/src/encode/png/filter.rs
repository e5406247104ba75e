//! Turns pixels into filtered rows, ready to be compressed.

use super::colors::Layout;
use crate::pixels::{Pixels, run_length, same};

/// The values are those in the file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Filter {
    None = 0,
    Sub = 1,
    Up = 2,
    Average = 3,
    Paeth = 4,
}

#[derive(Clone, Copy)]
pub(super) enum Strategy {
    Fixed(Filter),
    /// One filter, but `Up` for a row that repeats the one above, which then costs no time.
    Quick(Filter),
    /// For each row, the filter that leaves the least entropy.
    Entropy,
    /// For each row, the filter that leaves the fewest distinct pairs of bytes.
    Pairs,
}

/// Drawings compress best unfiltered, gradients and all. A photograph, in which nearly every pixel
/// differs a little from its neighbour, needs prediction.
pub(super) fn pick(pixels: &Pixels, layout: &Layout) -> Strategy {
    let (mut changes, mut sampled) = (0, 0);
    for y in (0..pixels.height).step_by(pixels.height.div_ceil(16)) {
        let mut row = pixels.row(y);
        sampled += row.len();
        while !row.is_empty() {
            row = &row[run_length(row)..];
            changes += 1;
        }
    }
    let is_photo = !matches!(layout, Layout::Indexed(_)) && 2 * changes > sampled;
    Strategy::Quick(if is_photo {
        Filter::Paeth
    } else {
        Filter::None
    })
}

pub(super) fn rows(pixels: &Pixels, layout: &Layout, strategy: Strategy) -> Vec<u8> {
    let (channels, depth) = (layout.color_type().samples(), layout.depth());
    let words = (pixels.width * depth).div_ceil(8);
    let stride = 1 + words * channels;
    let mut out = vec![0; stride * pixels.height];
    let (mut above, mut row) = (vec![0; words], vec![0; words]);
    for (y, line) in out.chunks_exact_mut(stride).enumerate() {
        if matches!(strategy, Strategy::Quick(_)) && y > 0 && same(pixels.row(y), pixels.row(y - 1))
        {
            line[0] = Filter::Up as u8;
            continue;
        }
        to_words(pixels.row(y), layout, &mut row);
        let filtered = |filter| {
            let mut line = vec![0; stride];
            apply(filter, &row, &above, channels, &mut line);
            line
        };
        let all = || {
            [
                Filter::None,
                Filter::Sub,
                Filter::Up,
                Filter::Average,
                Filter::Paeth,
            ]
            .into_iter()
            .map(filtered)
        };
        match strategy {
            Strategy::Fixed(filter) | Strategy::Quick(filter) => {
                apply(filter, &row, &above, channels, line)
            }
            Strategy::Entropy => {
                line.copy_from_slice(&all().min_by_key(|line| entropy(line)).unwrap_or_default())
            }
            Strategy::Pairs => {
                line.copy_from_slice(&all().min_by_key(|line| pairs(line)).unwrap_or_default())
            }
        }
        std::mem::swap(&mut above, &mut row);
    }
    out
}

/// Each word holds the bytes of one pixel, or one byte of several pixels below 8 bits.
fn to_words(pixels: &[u32], layout: &Layout, words: &mut [u32]) {
    let depth = layout.depth();
    if depth < 8 {
        for (word, group) in words.iter_mut().zip(pixels.chunks(8 / depth)) {
            *word = group
                .iter()
                .fold(0, |word, pixel| word << depth | layout.word(*pixel))
                << (8 - depth * group.len());
        }
        return;
    }
    let (mut from, mut to) = (pixels, words);
    let (mut last, mut last_word) = (from[0], layout.word(from[0]));
    while let ([pixel, from_rest @ ..], [word, to_rest @ ..]) = (from, to) {
        if *pixel != last {
            last = *pixel;
            last_word = layout.word(last);
        }
        *word = last_word;
        (from, to) = (from_rest, to_rest);
    }
}

/// Writes the filter's number and the differences into `line`, which is all zeros.
fn apply(filter: Filter, row: &[u32], above: &[u32], channels: usize, line: &mut [u8]) {
    const HIGH: u32 = 0x8080_8080;
    line[0] = filter as u8;
    let (mut left, mut corner, mut at) = (0, 0, 1);
    let (mut row, mut above) = (row, above);
    while let ([word, row_rest @ ..], [up, above_rest @ ..]) = (row, above) {
        let guess = match filter {
            Filter::None => 0,
            Filter::Sub => left,
            Filter::Up => *up,
            Filter::Average => (left & *up) + ((left ^ *up) >> 1 & !HIGH),
            Filter::Paeth if *up == corner => left,
            Filter::Paeth if left == corner => *up,
            Filter::Paeth => {
                paeth(left, *up, corner, 0)
                    | paeth(left, *up, corner, 8)
                    | paeth(left, *up, corner, 16)
                    | paeth(left, *up, corner, 24)
            }
        };
        if *word != guess {
            // Subtracts each byte on its own.
            let mut difference = ((*word | HIGH) - (guess & !HIGH)) ^ ((*word ^ !guess) & HIGH);
            let mut to = at;
            while difference != 0 {
                line[to] = difference as u8;
                difference >>= 8;
                to += 1;
            }
        }
        (left, corner, at) = (*word, *up, at + channels);
        (row, above) = (row_rest, above_rest);
    }
}

/// The Paeth predictor for the byte at `shift`, in a form that needs no absolute values.
#[inline(always)]
fn paeth(left: u32, up: u32, corner: u32, shift: u32) -> u32 {
    let (a, b, c) = (
        left >> shift & 255,
        up >> shift & 255,
        corner >> shift & 255,
    );
    let (low, high) = if a < b { (a, b) } else { (b, a) };
    let nearest = if 3 * c <= a + b + low {
        high
    } else if 3 * c >= a + b + high {
        low
    } else {
        c
    };
    nearest << shift
}

fn entropy(line: &[u8]) -> i64 {
    let (mut counts, mut rest) = ([0u32; 256], line);
    while let [byte, tail @ ..] = rest {
        counts[*byte as usize] += 1;
        rest = tail;
    }
    // The length is the same for every filter, so only this term differs.
    -(counts
        .iter()
        .filter(|count| **count > 1)
        .map(|&count| f64::from(count) * f64::from(count).log2())
        .sum::<f64>() as i64)
}

fn pairs(line: &[u8]) -> usize {
    let (mut seen, mut distinct, mut pair, mut rest) = ([0u64; 1024], 0, 0, line);
    while let [byte, tail @ ..] = rest {
        pair = (pair << 8 | *byte as usize) & 0xffff;
        if seen[pair >> 6] >> (pair & 63) & 1 == 0 {
            seen[pair >> 6] |= 1 << (pair & 63);
            distinct += 1;
        }
        rest = tail;
    }
    distinct
}
