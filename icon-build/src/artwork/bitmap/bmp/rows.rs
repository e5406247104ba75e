//! The pixels of a BMP that is not compressed. They come out as straight RGBA.

use crate::artwork::bitmap::fault::Fault;
use crate::encode::ico::row_bytes;

pub(in crate::artwork::bitmap) struct Layout {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Most files have their bottom row first.
    pub(crate) is_top_down: bool,
    pub(crate) bit_depth: u16,
    /// For up to 8 bits a pixel.
    pub(crate) palette: Palette,
    /// For more.
    pub(crate) masks: Masks,
}

impl Layout {
    /// The size must have been checked.
    pub(crate) fn read_rows(&self, data: &[u8], pixels: &mut [[u8; 4]]) -> Result<(), Fault> {
        let depth = usize::from(self.bit_depth);
        if !matches!(depth, 1 | 2 | 4 | 8 | 16 | 24 | 32) {
            return Err(Fault::damaged(format!("it has {depth} bits a pixel")));
        }
        let width = self.width as usize;
        let stride = row_bytes(width, self.bit_depth);
        let channels = self.masks.channels();
        for index in 0..self.height as usize {
            // The padding of the last row may be missing.
            let rest = data.get(index * stride..).unwrap_or_default();
            let stored = rest.get(..(width * depth).div_ceil(8));
            let stored = stored.ok_or(Fault::CutOff)?;
            let row = self.row(pixels, index).unwrap_or_default();
            if depth <= 8 {
                self.palette.look_up(stored, depth, row);
            } else {
                unpack(stored, depth / 8, &channels, row);
            }
        }
        Ok(())
    }

    /// The row of `pixels` that has this `index` in the file.
    pub(super) fn row<'a>(
        &self,
        pixels: &'a mut [[u8; 4]],
        index: usize,
    ) -> Option<&'a mut [[u8; 4]]> {
        let mut rows = pixels.chunks_exact_mut(self.width as usize);
        if self.is_top_down {
            rows.nth(index)
        } else {
            rows.nth_back(index)
        }
    }
}

/// An index past the file's palette is black.
pub(in crate::artwork::bitmap) struct Palette([[u8; 4]; 256]);

impl Palette {
    /// Blue, green, red and a byte that is unused.
    pub(crate) const ENTRY_BYTES: usize = 4;

    pub(crate) fn new(entries: &[u8], entry_bytes: usize) -> Self {
        let mut colors = [[0, 0, 0, 255]; 256];
        for (color, entry) in colors.iter_mut().zip(entries.chunks_exact(entry_bytes)) {
            *color = [entry[2], entry[1], entry[0], 255];
        }
        Self(colors)
    }

    /// Fills `row`. The first of the `indices` in a byte has its highest bits.
    pub(super) fn look_up(&self, indices: &[u8], depth: usize, mut row: &mut [[u8; 4]]) {
        let mut bit = 0;
        while let [pixel, rest @ ..] = row {
            let index = indices[bit / 8] << (bit % 8) >> (8 - depth);
            *pixel = self.0[index as usize];
            bit += depth;
            row = rest;
        }
    }
}

/// The bits of a pixel that hold each channel.
pub(in crate::artwork::bitmap) struct Masks {
    pub(crate) red: u32,
    pub(crate) green: u32,
    pub(crate) blue: u32,
    /// 0 for an opaque image.
    pub(crate) alpha: u32,
}

impl Masks {
    pub(crate) fn usual(bit_depth: u16) -> Self {
        let bits = if bit_depth == 16 { 5 } else { 8 };
        let blue = (1 << bits) - 1;
        Self {
            red: blue << (2 * bits),
            green: blue << bits,
            blue,
            alpha: 0,
        }
    }

    fn channels(&self) -> [Channel; 4] {
        [
            Channel::new(self.red, 0),
            Channel::new(self.green, 0),
            Channel::new(self.blue, 0),
            Channel::new(self.alpha, 255),
        ]
    }
}

struct Channel {
    mask: u32,
    /// Leaves the highest 8 bits of the mask, or all of a shorter one.
    shift: u32,
    /// For each value of those bits.
    samples: [u8; 256],
}

impl Channel {
    fn new(mask: u32, sample_without_mask: u8) -> Self {
        let mut channel = Self {
            mask,
            shift: 0,
            samples: [sample_without_mask; 256],
        };
        if let Some(highest_bit) = mask.checked_ilog2() {
            channel.shift = mask.trailing_zeros().max(highest_bit.saturating_sub(7));
            let most = mask >> channel.shift;
            for value in 0..=most {
                channel.samples[value as usize] = ((value * 255 + most / 2) / most) as u8;
            }
        }
        channel
    }

    #[inline(always)]
    fn of(&self, pixel: u32) -> u8 {
        self.samples[((pixel & self.mask) >> self.shift) as usize]
    }
}

fn unpack(stored: &[u8], pixel_bytes: usize, channels: &[Channel; 4], mut row: &mut [[u8; 4]]) {
    let [red, green, blue, alpha] = channels;
    let mut at = 0;
    while let [pixel, rest @ ..] = row {
        let mut bits = stored[at] as u32 | (stored[at + 1] as u32) << 8;
        if pixel_bytes > 2 {
            bits |= (stored[at + 2] as u32) << 16;
        }
        if pixel_bytes > 3 {
            bits |= (stored[at + 3] as u32) << 24;
        }
        *pixel = [red.of(bits), green.of(bits), blue.of(bits), alpha.of(bits)];
        at += pixel_bytes;
        row = rest;
    }
}
