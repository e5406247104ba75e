//! Builds a palette one colour at a time: a colour that has no entry near
//! enough becomes an entry itself.

use super::shade::{STEP, Shade};
use crate::encode::png::palette::MOST_COLORS;
use crate::pixels::OPAQUE;

/// Entries are filed on shelves by their two lumas added up, so that a search
/// looks at few. This is the range of one shelf.
const SHELF_WIDTH: i32 = 4 * STEP;
const SHELVES: usize = (2 * 255 * STEP / SHELF_WIDTH) as usize + 1;
/// Ends the list of a shelf.
const NO_ENTRY: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Entry {
    shade: Shade,
    opacity: u8,
    next_on_shelf: usize,
}

pub(super) struct Cover {
    pub(super) colors: Vec<u32>,
    entries: [Entry; MOST_COLORS],
    first_on_shelf: [usize; SHELVES],
}

impl Cover {
    pub(super) fn new() -> Self {
        let unused = Entry {
            shade: Shade::of(0),
            opacity: 0,
            next_on_shelf: NO_ENTRY,
        };
        Self {
            colors: Vec::new(),
            entries: [unused; MOST_COLORS],
            first_on_shelf: [NO_ENTRY; SHELVES],
        }
    }

    /// The index of the nearest entry within `tolerance` of `color`, or of a
    /// new one. `None` where that would be one too many.
    pub(super) fn place(&mut self, color: u32, tolerance: i32) -> Option<u8> {
        let shade = Shade::of(color);
        let opacity = opacity(color);
        let height = shade.over_black + shade.over_white;
        let mut nearest = NO_ENTRY;
        let mut least_distance = tolerance * tolerance;

        let mut shelf = shelf_at(height - 2 * tolerance);
        let last_shelf = shelf_at(height + 2 * tolerance);
        while shelf <= last_shelf {
            let mut index = self.first_on_shelf[shelf];
            while index != NO_ENTRY {
                let entry = &self.entries[index];
                if entry.opacity == opacity {
                    let distance = shade.squared_distance(&entry.shade);
                    if distance < least_distance {
                        least_distance = distance;
                        nearest = index;
                    }
                }
                index = entry.next_on_shelf;
            }
            shelf += 1;
        }
        if nearest != NO_ENTRY {
            return Some(nearest as u8);
        }

        let index = self.colors.len();
        let first = &mut self.first_on_shelf[shelf_at(height)];
        *self.entries.get_mut(index)? = Entry {
            shade,
            opacity,
            next_on_shelf: *first,
        };
        *first = index;
        self.colors.push(color);
        Some(index as u8)
    }
}

/// Clear, partial or opaque, which a pixel stays: masks and home screens rely on it.
#[inline(always)]
fn opacity(color: u32) -> u8 {
    (color >> 24 != 0) as u8 + (color >= OPAQUE) as u8
}

#[inline(always)]
fn shelf_at(height: i32) -> usize {
    if height < 0 {
        return 0;
    }
    let shelf = (height / SHELF_WIDTH) as usize;
    if shelf < SHELVES { shelf } else { SHELVES - 1 }
}
