//! The header that describes a BMP's pixels, and the palette or masks after it.
//!
//! Its length tells its version. Each version from 40 bytes up adds fields to the one before.

use super::rows::{Layout, Masks, Palette};
use super::{read_u16, read_u32};
use crate::artwork::bitmap::fault::Fault;
use crate::encode::ico::{INFO_HEADER_BYTES, palette_entries};

// Where the fields are,
pub(in crate::artwork::bitmap) const LENGTH_AT: usize = 0;
pub(in crate::artwork::bitmap) const WIDTH_AT: usize = 4;
pub(in crate::artwork::bitmap) const HEIGHT_AT: usize = 8;
pub(in crate::artwork::bitmap) const DEPTH_AT: usize = 14;
const COMPRESSION_AT: usize = 16;
pub(in crate::artwork::bitmap) const COLORS_USED_AT: usize = 32;
/// A header that ends here is followed by them.
const COLOR_MASKS_AT: usize = 40;
const ALPHA_MASK_AT: usize = 52;
// and in the oldest header, where each has 16 bits.
const CORE_HEIGHT_AT: usize = 6;
const CORE_DEPTH_AT: usize = 10;
const CORE_HEADER_BYTES: usize = 12;

// The values of the field for the compression.
const PLAIN: u32 = 0;
const RUNS_OF_8_BITS: u32 = 1;
const RUNS_OF_4_BITS: u32 = 2;
const COLOR_MASKS: u32 = 3;

#[derive(PartialEq)]
pub(super) enum Compression {
    None,
    Runs,
}

pub(super) struct Header {
    pub(super) layout: Layout,
    pub(super) compression: Compression,
}

impl Header {
    pub(super) fn read(data: &[u8]) -> Result<Self, Fault> {
        match read_u32(data, LENGTH_AT)? as usize {
            CORE_HEADER_BYTES => Self::read_core(data),
            length @ (INFO_HEADER_BYTES | 52 | 56 | 108 | 124) => Self::read_info(data, length),
            length => Err(Fault::Unsupported(format!(
                "its header has the unknown length of {length} bytes"
            ))),
        }
    }

    fn read_core(data: &[u8]) -> Result<Self, Fault> {
        const ENTRY_BYTES: usize = 3;

        let bit_depth = read_u16(data, CORE_DEPTH_AT)?;
        let layout = Layout {
            width: read_u16(data, WIDTH_AT)?.into(),
            height: read_u16(data, CORE_HEIGHT_AT)?.into(),
            is_top_down: false,
            bit_depth,
            palette: Palette::new(&data[CORE_HEADER_BYTES..], ENTRY_BYTES),
            masks: Masks::usual(bit_depth),
        };
        Ok(Self {
            layout,
            compression: Compression::None,
        })
    }

    fn read_info(data: &[u8], length: usize) -> Result<Self, Fault> {
        let after_header = data.get(length..).ok_or(Fault::CutOff)?;
        let bit_depth = read_u16(data, DEPTH_AT)?;
        let mut masks = Masks::usual(bit_depth);
        if length > ALPHA_MASK_AT && bit_depth != 24 {
            masks.alpha = read_u32(data, ALPHA_MASK_AT)?;
        }
        let compression = match (read_u32(data, COMPRESSION_AT)?, bit_depth) {
            (PLAIN, _) => Compression::None,
            (RUNS_OF_8_BITS, 8) | (RUNS_OF_4_BITS, 4) => Compression::Runs,
            (COLOR_MASKS, 16 | 32) => {
                masks.red = read_u32(data, COLOR_MASKS_AT)?;
                masks.green = read_u32(data, COLOR_MASKS_AT + 4)?;
                masks.blue = read_u32(data, COLOR_MASKS_AT + 8)?;
                Compression::None
            }
            (other, _) => {
                return Err(Fault::Unsupported(format!(
                    "it has compression {other} at {bit_depth} bits a pixel"
                )));
            }
        };

        let color_count = match read_u32(data, COLORS_USED_AT)? {
            0 => palette_entries(bit_depth),
            used => used as usize,
        };
        let palette_bytes = color_count.saturating_mul(Palette::ENTRY_BYTES);
        let palette = after_header.get(..palette_bytes).unwrap_or(after_header);

        let width = read_u32(data, WIDTH_AT)? as i32;
        let height = read_u32(data, HEIGHT_AT)? as i32;
        let layout = Layout {
            width: u32::try_from(width).map_err(|_| Fault::damaged("its width is negative"))?,
            height: height.unsigned_abs(),
            is_top_down: height < 0,
            bit_depth,
            palette: Palette::new(palette, Palette::ENTRY_BYTES),
            masks,
        };
        Ok(Self {
            layout,
            compression,
        })
    }
}
