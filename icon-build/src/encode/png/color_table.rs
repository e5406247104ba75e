//! Numbers the colours of an image, in the order in which they are met.
//!
//! It is a hash table of our own because it is asked at every change of colour,
//! and unoptimised, one look-up in a `HashMap` is dozens of calls. Even indexing
//! a `Vec` is a call then, which indexing a boxed slice is not.

/// A prime near 2^32 over the golden ratio. The top bits of a 32-bit product
/// with it are a good hash.
pub(super) const HASH_FACTOR: u32 = 0x9e37_79b1;

/// Enough for a full palette.
const FIRST_SLOT_BITS: u32 = 11;
/// So many slots for each colour keep the searches short.
const SLOTS_PER_COLOR: usize = 4;
/// Growing eightfold, the table moves few colours twice.
const GROWTH_BITS: u32 = 3;

pub(super) struct ColorTable {
    /// By their numbers, and then room for more.
    colors: Box<[u32]>,
    count: usize,
    /// A number plus one, or zero where the slot is free.
    slots: Box<[u32]>,
    slot_bits: u32,
}

impl ColorTable {
    pub(super) fn new() -> Self {
        Self::with_slot_bits(FIRST_SLOT_BITS)
    }

    fn with_slot_bits(slot_bits: u32) -> Self {
        let slot_count = 1 << slot_bits;
        Self {
            colors: vec![0; slot_count / SLOTS_PER_COLOR].into(),
            count: 0,
            slots: vec![0; slot_count].into(),
            slot_bits,
        }
    }

    /// By their numbers.
    pub(super) fn colors(&self) -> &[u32] {
        &self.colors[..self.count]
    }

    /// The number of `color`, which gets the next one if it is new.
    #[inline(always)]
    pub(super) fn add(&mut self, color: u32) -> usize {
        let slot = self.slot(color);
        if self.slots[slot] != 0 {
            return self.slots[slot] as usize - 1;
        }
        let number = self.count;
        self.colors[number] = color;
        self.count += 1;
        self.slots[slot] = self.count as u32;
        if self.count == self.colors.len() {
            self.grow();
        }
        number
    }

    /// The number of a colour that was added.
    #[inline(always)]
    pub(super) fn number_of(&self, color: u32) -> usize {
        self.slots[self.slot(color)] as usize - 1
    }

    fn grow(&mut self) {
        let mut larger = Self::with_slot_bits(self.slot_bits + GROWTH_BITS);
        for &color in self.colors() {
            larger.add(color);
        }
        *self = larger;
    }

    /// The slot that holds `color`, or else the free one where it belongs.
    #[inline(always)]
    fn slot(&self, color: u32) -> usize {
        let product = (color as u64 * HASH_FACTOR as u64) as u32;
        let mut slot = (product >> (32 - self.slot_bits)) as usize;
        while self.slots[slot] != 0 && self.colors[self.slots[slot] as usize - 1] != color {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_keep_their_numbers_as_the_table_grows() {
        let colors: Vec<u32> = (0..10_000).map(|number| number * 0x0001_0203).collect();
        let mut table = ColorTable::new();
        for (number, &color) in colors.iter().enumerate() {
            assert_eq!(table.add(color), number);
        }
        for (number, &color) in colors.iter().enumerate() {
            assert_eq!(table.add(color), number);
            assert_eq!(table.number_of(color), number);
        }
        assert_eq!(table.colors(), colors);
    }
}
