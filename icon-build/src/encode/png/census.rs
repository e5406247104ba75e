//! Finds the smallest layouts that hold an image exactly.

use super::color_table::ColorTable;
use super::layout::Layout;
use super::palette::{MOST_COLORS, Palette};
use crate::pixels::{OPAQUE, Pixels, run_length_at};

/// Up to this many colours an index has 4 bits or fewer, less than any other layout.
const SMALL_PALETTE: usize = 16;
/// A palette is stored uncompressed. A larger one is taken to pay for itself
/// above this many pixels for each colour.
const PIXELS_PER_COLOR: usize = 24;

/// What colours an image has.
pub(super) struct Census {
    /// `None` where there are too many.
    palette: Option<Palette>,
    is_opaque: bool,
    is_grey: bool,
}

impl Census {
    pub(super) fn of(pixels: &Pixels) -> Self {
        let mut tally = Tally {
            table: ColorTable::new(),
            fits_palette: true,
            shared_bits: u32::MAX,
            channel_differences: 0,
        };
        for y in 0..pixels.height {
            if pixels.row_repeats(y) {
                continue;
            }
            tally.add_row(pixels.row(y));
            let needs_rgba = !tally.fits_palette && !tally.is_opaque() && !tally.is_grey();
            if needs_rgba {
                break;
            }
        }
        Self {
            is_opaque: tally.is_opaque(),
            is_grey: tally.is_grey(),
            palette: tally.fits_palette.then(|| Palette::exact(tally.table)),
        }
    }

    /// With a palette that stands for the image's colours, in place of an exact one.
    pub(super) fn with_palette(self, palette: Palette) -> Self {
        Self {
            palette: Some(palette),
            ..self
        }
    }

    /// Whether the colours fit a palette of this size.
    pub(super) fn has_at_most(&self, color_count: usize) -> bool {
        let palette = self.palette.as_ref();
        palette.is_some_and(|palette| palette.len() <= color_count)
    }

    /// The layouts worth trying, the likeliest to be smallest first.
    pub(super) fn layouts(self, pixel_count: usize) -> Vec<Layout> {
        let direct = match (self.is_grey, self.is_opaque) {
            (true, true) => Layout::Grey,
            (true, false) => Layout::GreyAlpha,
            (false, true) => Layout::Rgb,
            (false, false) => Layout::Rgba,
        };
        let Some(palette) = self.palette else {
            return vec![direct];
        };
        // Plain grey is a byte a pixel already, as an index into a larger palette is.
        let index_is_shorter = !matches!(direct, Layout::Grey);
        let palette_pays = palette.len() <= SMALL_PALETTE
            || (index_is_shorter && pixel_count > PIXELS_PER_COLOR * palette.len());
        if palette_pays {
            vec![Layout::Indexed(palette), direct]
        } else {
            vec![direct, Layout::Indexed(palette)]
        }
    }
}

/// A census under way.
struct Tally {
    table: ColorTable,
    fits_palette: bool,
    /// The bits that every pixel has.
    shared_bits: u32,
    /// In each byte, the bits in which that channel ever differed from the next.
    channel_differences: u32,
}

impl Tally {
    fn add_row(&mut self, row: &[u32]) {
        let mut x = 0;
        while x < row.len() {
            let pixel = row[x];
            if self.fits_palette {
                self.fits_palette = self.table.add(pixel) < MOST_COLORS;
            }
            self.shared_bits &= pixel;
            self.channel_differences |= pixel ^ (pixel >> 8);
            x += run_length_at(row, x);
        }
    }

    fn is_opaque(&self) -> bool {
        self.shared_bits >= OPAQUE
    }

    /// Whether red always equalled green, and green blue.
    fn is_grey(&self) -> bool {
        self.channel_differences & 0xffff == 0
    }
}
