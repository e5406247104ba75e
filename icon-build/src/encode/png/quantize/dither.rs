//! Redraws an image in a palette's colours, dithering where bands would show.
//!
//! This is Floyd-Steinberg: what a pixel lacks of its true colour is passed on
//! to the neighbours not yet drawn. Alpha is never dithered.

use super::color::{ALPHA, BLUE, CHANNELS, Color, GREEN, RED, distance, pack, unpack};
use super::nearest::Finder;
use crate::pixels::{Pixels, run_length};

/// A neighbour nearer than this is shading, where bands would show; a farther one is an edge.
const SHADING_DISTANCE: i32 = 1200;
/// An error up to this cannot be seen as a band, so it is not worth the bytes
/// that dithering costs.
const UNSEEN_DISTANCE: i32 = 60;
/// Floyd-Steinberg's shares add up to 16. Dividing by more lets an error fade.
const SHARE_DIVISOR: i32 = 18;

pub(super) fn redraw(pixels: &mut Pixels, finder: &mut Finder) {
    let mut errors = Errors::new(pixels.width);
    for y in 0..pixels.height {
        redraw_row(pixels.row_mut(y), finder, &mut errors);
        errors.start_next_row();
    }
}

fn redraw_row(row: &mut [u32], finder: &mut Finder, errors: &mut Errors) {
    let mut x = 0;
    while x < row.len() {
        let wanted = unpack(row[x]);
        let nearest = finder.nearest(row[x]);
        let would_band = nearest.distance > UNSEEN_DISTANCE
            && x + 1 < row.len()
            && distance(&wanted, &unpack(row[x + 1])) < SHADING_DISTANCE;
        if would_band {
            let aim = errors.added_to(&wanted, x);
            row[x] = finder.nearest(pack(aim)).pixel;
            errors.pass_on(&aim, &unpack(row[x]), x);
            x += 1;
        } else {
            let run = run_length(&row[x..]);
            row[x..x + run].fill(nearest.pixel);
            x += run;
        }
    }
}

/// The errors passed on so far, times their shares. Each row has a spare place
/// at either end, so pixel `x` is at `x + 1`.
struct Errors {
    this_row: Vec<Color>,
    next_row: Vec<Color>,
}

impl Errors {
    fn new(width: usize) -> Self {
        Self {
            this_row: vec![[0; CHANNELS]; width + 2],
            next_row: vec![[0; CHANNELS]; width + 2],
        }
    }

    fn start_next_row(&mut self) {
        let empty_row = vec![[0; CHANNELS]; self.next_row.len()];
        self.this_row = std::mem::replace(&mut self.next_row, empty_row);
    }

    /// `color`, with what was passed on to pixel `x`.
    fn added_to(&self, color: &Color, x: usize) -> Color {
        let error = &self.this_row[x + 1];
        let alpha = color[ALPHA];
        let sum =
            |channel: usize| (color[channel] + error[channel] / SHARE_DIVISOR).clamp(0, alpha);
        [sum(RED), sum(GREEN), sum(BLUE), alpha]
    }

    /// Shares out what pixel `x` was `drawn` short of its `aim`.
    fn pass_on(&mut self, aim: &Color, drawn: &Color, x: usize) {
        let here = x + 1;
        for channel in RED..ALPHA {
            let error = aim[channel] - drawn[channel];
            self.this_row[here + 1][channel] += 7 * error;
            self.next_row[here - 1][channel] += 3 * error;
            self.next_row[here][channel] += 5 * error;
            self.next_row[here + 1][channel] += error;
        }
    }
}
