//! Finds the smallest colour type that holds an image exactly.

use crate::pixels::{Pixels, run_length, same, unpremultiply};

const SLOTS: usize = 1024;

/// Up to 256 premultiplied colours, with a hash table to find their indices.
#[derive(Clone)]
pub(super) struct Palette {
    colors: Vec<u32>,
    /// An index plus one, or zero where the slot is free.
    slots: Box<[u16; SLOTS]>,
}

impl Palette {
    fn new() -> Self {
        Self {
            colors: Vec::new(),
            slots: Box::new([0; SLOTS]),
        }
    }

    pub(super) fn colors(&self) -> &[u32] {
        &self.colors
    }

    #[inline(always)]
    fn slot(&self, color: u32) -> usize {
        let (colors, mut slot) = (
            self.colors.as_slice(),
            ((color as u64 * 0x9e37_79b1) >> 22) as usize % SLOTS,
        );
        while self.slots[slot] != 0 && colors[self.slots[slot] as usize - 1] != color {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }

    /// Returns whether there was room.
    fn add(&mut self, color: u32) -> bool {
        let slot = self.slot(color);
        if self.slots[slot] == 0 {
            self.colors.push(color);
            self.slots[slot] = self.colors.len() as u16;
        }
        self.colors.len() <= 256
    }

    /// By alpha, which keeps the transparency chunk short, and then by lightness, which helps the filters.
    fn sorted(&self) -> Self {
        let mut colors = self.colors.clone();
        colors.sort_by_key(|color| {
            (
                color >> 24,
                3 * (color & 255) + 6 * (color >> 8 & 255) + (color >> 16 & 255),
                *color,
            )
        });
        let mut sorted = Self::new();
        for color in colors {
            sorted.add(color);
        }
        sorted
    }
}

pub(super) enum Layout {
    Indexed(Palette),
    Grey,
    GreyAlpha,
    Rgb,
    Rgba,
    RgbaOnWhite,
}

impl Layout {
    pub(super) fn color_type(&self) -> png::ColorType {
        match self {
            Self::Indexed(_) => png::ColorType::Indexed,
            Self::Grey => png::ColorType::Grayscale,
            Self::GreyAlpha => png::ColorType::GrayscaleAlpha,
            Self::Rgb => png::ColorType::Rgb,
            Self::Rgba | Self::RgbaOnWhite => png::ColorType::Rgba,
        }
    }

    /// Bits in a sample.
    pub(super) fn depth(&self) -> usize {
        match self {
            Self::Indexed(palette) => [1, 2, 4]
                .into_iter()
                .find(|depth| palette.colors.len() <= 1 << depth)
                .unwrap_or(8),
            _ => 8,
        }
    }

    /// The bytes that the file has for a pixel, the first one lowest.
    #[inline(always)]
    pub(super) fn word(&self, pixel: u32) -> u32 {
        match self {
            Self::Rgba if pixel >= 0xff00_0000 => pixel,
            Self::Rgb => pixel & 0x00ff_ffff,
            Self::Indexed(palette) => palette.slots[palette.slot(pixel)] as u32 - 1,
            Self::Grey => pixel & 255,
            Self::GreyAlpha => unpremultiply(pixel) >> 16,
            Self::RgbaOnWhite if pixel == 0 => 0x00ff_ffff,
            Self::Rgba | Self::RgbaOnWhite => unpremultiply(pixel),
        }
    }
}

pub(super) struct Census {
    palette: Option<Palette>,
    opaque: bool,
    grey: bool,
}

impl Census {
    pub(super) fn of(pixels: &Pixels) -> Self {
        let (mut palette, mut fits, mut shared_bits, mut tint) =
            (Palette::new(), true, u32::MAX, 0);
        for y in (0..pixels.height).filter(|&y| y == 0 || !same(pixels.row(y), pixels.row(y - 1))) {
            let mut row = pixels.row(y);
            while let [pixel, tail @ ..] = row {
                fits = fits && palette.add(*pixel);
                shared_bits &= *pixel;
                tint |= *pixel ^ *pixel >> 8;
                row = if matches!(tail, [next, ..] if *next == *pixel) {
                    &row[run_length(row)..]
                } else {
                    tail
                };
            }
            if !fits && shared_bits < 0xff00_0000 && tint & 0xffff != 0 {
                break;
            }
        }
        Self {
            palette: fits.then(|| palette.sorted()),
            opaque: shared_bits >= 0xff00_0000,
            grey: tint & 0xffff == 0,
        }
    }

    pub(super) fn palette(&self) -> Option<&[u32]> {
        self.palette.as_ref().map(Palette::colors)
    }

    /// The layouts worth trying, the likeliest to be smallest first.
    pub(super) fn layouts(self, pixels: usize) -> Vec<Layout> {
        let direct = match (self.grey, self.opaque) {
            (true, true) => Layout::Grey,
            (true, false) => Layout::GreyAlpha,
            (false, true) => Layout::Rgb,
            (false, false) => Layout::Rgba,
        };
        let Some(palette) = self.palette else {
            return vec![direct];
        };
        // The palette itself is not compressed.
        let pays = palette.colors.len() <= 16
            || (!matches!(direct, Layout::Grey) && pixels > 24 * palette.colors.len());
        if pays {
            vec![Layout::Indexed(palette), direct]
        } else {
            vec![direct, Layout::Indexed(palette)]
        }
    }
}
