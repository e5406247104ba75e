//! Finds how an image uses each of its colours: how much, and in how calm a place.

use super::shade::Shade;
use crate::encode::png::color_table::ColorTable;
use crate::pixels::{Pixels, run_length_at};

/// An image with more is given up, which bounds the time and the memory.
const MOST_COLORS: usize = 512 * 512;
/// A run of so many pixels is an area of its own, whatever lies beside it.
const CALM_RUN: usize = 16;
/// A colour that holds for so many pixels on every side lies on a plateau.
const PLATEAU_REACH: usize = 2;

/// In place of a contrast, and less than any: the colour fills a flat area, or
/// a band of a slow gradient.
pub(super) const PLATEAU: i32 = -1;

pub(super) struct Usage {
    pub(super) table: ColorTable,
    /// By number, how many of the pixels looked at have the colour.
    pub(super) areas: Box<[u32]>,
    /// How many pixels were looked at.
    pub(super) whole_area: usize,
    /// By number, the least squared contrast around any of those pixels.
    pub(super) contrasts: Box<[i32]>,
}

impl Usage {
    /// Looks at one row in `row_step`. `None` where there are too many colours.
    pub(super) fn of(pixels: &Pixels, row_step: usize) -> Option<Self> {
        let mut usage = Self {
            table: ColorTable::new(),
            areas: Box::default(),
            whole_area: 0,
            contrasts: Box::default(),
        };
        let mut repeats = 0;
        for y in (row_step / 2..pixels.height).step_by(row_step) {
            repeats = if pixels.row_repeats(y) {
                repeats + 1
            } else {
                0
            };
            // By now one of these rows was seen between two equal ones.
            if repeats > 2 * PLATEAU_REACH && row_step == 1 {
                continue;
            }
            usage.make_room(pixels.width);
            usage.add_row(pixels, y);
            if usage.table.colors().len() > MOST_COLORS {
                return None;
            }
        }
        Some(usage)
    }

    /// Most icons have few colours, and room for the most would be megabytes to clear.
    fn make_room(&mut self, new_colors: usize) {
        let needed = self.table.colors().len() + new_colors;
        if needed > self.areas.len() {
            lengthen(&mut self.areas, 2 * needed);
            lengthen(&mut self.contrasts, 2 * needed);
        }
    }

    fn add_row(&mut self, pixels: &Pixels, y: usize) {
        let near = Cross::on_row(pixels, y, 1);
        let far = Cross::on_row(pixels, y, PLATEAU_REACH);
        let row = near.row;
        self.whole_area += row.len();

        let mut x = 0;
        while x < row.len() {
            let length = run_length_at(row, x);
            let middle = x + length / 2;
            let number = self.table.add(row[x]);
            x += length;

            if self.areas[number] == 0 {
                self.contrasts[number] = i32::MAX;
            }
            self.areas[number] += length as u32;
            let least = self.contrasts[number];
            if least == PLATEAU {
                continue;
            }
            self.contrasts[number] = if length >= CALM_RUN || far.is_flat(middle) {
                PLATEAU
            } else {
                near.contrast_up_to(least, middle)
            };
        }
    }
}

/// Fills the new end with zeros.
fn lengthen<T: Copy + Default>(values: &mut Box<[T]>, length: usize) {
    let mut longer = vec![T::default(); length];
    longer[..values.len()].copy_from_slice(values);
    *values = longer.into();
}

/// The four pixels at one distance from each pixel of a row, or at the image's edge.
struct Cross<'a> {
    above: &'a [u32],
    row: &'a [u32],
    below: &'a [u32],
    reach: usize,
}

impl<'a> Cross<'a> {
    fn on_row(pixels: &'a Pixels, y: usize, reach: usize) -> Self {
        Self {
            above: pixels.row(y.saturating_sub(reach)),
            row: pixels.row(y),
            below: pixels.row((y + reach).min(pixels.height - 1)),
            reach,
        }
    }

    #[inline(always)]
    fn left(&self, x: usize) -> u32 {
        self.row[x.saturating_sub(self.reach)]
    }

    #[inline(always)]
    fn right(&self, x: usize) -> u32 {
        let last = self.row.len() - 1;
        self.row[if x + self.reach < last {
            x + self.reach
        } else {
            last
        }]
    }

    /// Whether all four equal the pixel between them.
    #[inline(always)]
    fn is_flat(&self, x: usize) -> bool {
        let pixel = self.row[x];
        self.above[x] == pixel
            && self.below[x] == pixel
            && self.left(x) == pixel
            && self.right(x) == pixel
    }

    /// The squared contrast down or across, whichever is greater, but `limit` at most.
    #[inline(always)]
    fn contrast_up_to(&self, limit: i32, x: usize) -> i32 {
        if limit == 0 {
            return limit;
        }
        let down = contrast(self.above[x], self.below[x]);
        if down >= limit {
            return limit;
        }
        let across = contrast(self.left(x), self.right(x));
        if across >= limit {
            return limit;
        }
        if across > down { across } else { down }
    }
}

#[inline(always)]
fn contrast(one: u32, other: u32) -> i32 {
    if one == other {
        return 0;
    }
    Shade::of(one).squared_distance(&Shade::of(other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_rows_still_count_after_many_more_colours() {
        // A flat row, then rows in which every pixel has a new colour.
        let (width, height) = (CALM_RUN, 200);
        let mut pixels = Pixels::clear(width, height);
        for at in width..width * height {
            pixels.data[at] = crate::pixels::OPAQUE | at as u32;
        }

        let usage = Usage::of(&pixels, 1).unwrap();

        let count = usage.table.colors().len();
        assert_eq!(count, 1 + width * (height - 1));
        assert_eq!(usage.areas[0], width as u32);
        assert_eq!(usage.contrasts[0], PLATEAU);
        assert!(usage.areas[1..count].iter().all(|&area| area == 1));
    }
}
