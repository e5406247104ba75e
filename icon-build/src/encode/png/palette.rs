//! The colours of an indexed PNG, and the index of each.

use super::color_table::ColorTable;
use crate::pixels::unpremultiply;

/// An index is a byte at most.
pub(super) const MOST_COLORS: usize = 256;

pub(super) struct Palette {
    /// Premultiplied. They are sorted by alpha, which keeps the transparency
    /// chunk short, and then by lightness, which helps the filters.
    colors: Vec<u32>,
    /// The colours of the image.
    table: ColorTable,
    /// For each of those, by its number, the index that is stored for it.
    indices: Box<[u8]>,
}

impl Palette {
    /// Just the colours of `table`, which are no more than [`MOST_COLORS`].
    pub(super) fn exact(table: ColorTable) -> Self {
        let colors = table.colors().to_vec();
        let indices = (0..=u8::MAX).take(colors.len()).collect();
        Self::standing_for(table, &colors, indices)
    }

    /// `indices` says which of `colors` stands for each colour of `table`.
    pub(super) fn standing_for(table: ColorTable, colors: &[u32], mut indices: Box<[u8]>) -> Self {
        let mut order: Vec<usize> = (0..colors.len()).collect();
        order.sort_by_cached_key(|&index| {
            let color = colors[index];
            (color >> 24, lightness(color), color)
        });
        let mut sorted_indices = [0; MOST_COLORS];
        for (sorted_index, &index) in order.iter().enumerate() {
            sorted_indices[index] = sorted_index as u8;
        }
        for index in &mut indices {
            *index = sorted_indices[*index as usize];
        }
        Self {
            colors: order.iter().map(|&index| colors[index]).collect(),
            table,
            indices,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.colors.len()
    }

    /// The index for a colour of the image.
    #[inline(always)]
    pub(super) fn index_of(&self, color: u32) -> u32 {
        self.indices[self.table.number_of(color)] as u32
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
}

/// Luma, with its weights rounded to tenths.
#[inline(always)]
fn lightness(color: u32) -> u32 {
    let red = color & 255;
    let green = color >> 8 & 255;
    let blue = color >> 16 & 255;
    3 * red + 6 * green + blue
}
