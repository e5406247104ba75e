//! The colours of an indexed PNG, and the index of each.
//!
//! It has a small hash table of its own because it is asked at every change of
//! colour, and unoptimised, one look-up in a `HashMap` is dozens of calls.

use crate::pixels::unpremultiply;

/// An index is a byte at most.
const MOST_COLORS: usize = 256;
/// Four slots for each colour keep the searches short.
const SLOT_BITS: u32 = 10;
const SLOTS: usize = 1 << SLOT_BITS;

/// A prime near 2^32 over the golden ratio. The top bits of a 32-bit product
/// with it are a good hash.
pub(super) const HASH_FACTOR: u32 = 0x9e37_79b1;

pub(super) struct Palette {
    /// Premultiplied.
    colors: Vec<u32>,
    /// An index plus one, or zero where the slot is free.
    slots: Box<[u16; SLOTS]>,
}

impl Palette {
    pub(super) fn new() -> Self {
        Self {
            colors: Vec::new(),
            slots: Box::new([0; SLOTS]),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.colors.len()
    }

    /// Adds `color` if it is new, and returns whether the palette still fits a
    /// PNG. Once it does not, add no more.
    pub(super) fn add(&mut self, color: u32) -> bool {
        let slot = self.slot(color);
        if self.slots[slot] == 0 {
            self.colors.push(color);
            self.slots[slot] = self.colors.len() as u16;
        }
        self.colors.len() <= MOST_COLORS
    }

    /// The index of a colour that was added.
    #[inline(always)]
    pub(super) fn index_of(&self, color: u32) -> u32 {
        self.slots[self.slot(color)] as u32 - 1
    }

    /// By alpha, which keeps the transparency chunk short, and then by
    /// lightness, which helps the filters.
    pub(super) fn sorted(&self) -> Self {
        let mut colors = self.colors.clone();
        colors.sort_by_key(|&color| (color >> 24, lightness(color), color));
        let mut sorted = Self::new();
        for color in colors {
            sorted.add(color);
        }
        sorted
    }

    /// The content of `PLTE`: the red, green and blue of each colour.
    pub(super) fn color_chunk(&self) -> Vec<u8> {
        let mut chunk = Vec::new();
        for &color in &self.colors {
            let [red, green, blue, _] = unpremultiply(color).to_le_bytes();
            chunk.extend_from_slice(&[red, green, blue]);
        }
        chunk
    }

    /// The content of `tRNS`: the alpha of each colour, but for the opaque ones at the end.
    pub(super) fn transparency_chunk(&self) -> Vec<u8> {
        let mut chunk: Vec<u8> = self
            .colors
            .iter()
            .map(|color| (color >> 24) as u8)
            .collect();
        while chunk.last() == Some(&255) {
            chunk.pop();
        }
        chunk
    }

    /// The slot that holds `color`, or else the free one where it belongs.
    #[inline(always)]
    fn slot(&self, color: u32) -> usize {
        let colors = self.colors.as_slice();
        let product = (color as u64 * HASH_FACTOR as u64) as u32;
        let mut slot = (product >> (32 - SLOT_BITS)) as usize;
        while self.slots[slot] != 0 && colors[self.slots[slot] as usize - 1] != color {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }
}

/// Luma, with its weights rounded to tenths.
#[inline(always)]
fn lightness(color: u32) -> u32 {
    let red = color & 255;
    let green = color >> 8 & 255;
    let blue = color >> 16 & 255;
    3 * red + 6 * green + blue
}
