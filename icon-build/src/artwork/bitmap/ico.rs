//! Reads the frames of an ICO or CUR file. `encode::ico` describes the format.
//!
//! Real files have wrong directories and missing masks, which the `ico` crate
//! refuses. So sizes are taken from the frames themselves.

use std::collections::HashSet;

use super::bmp::{self, Layout, Masks, Palette, read_bytes, read_u16, read_u32};
use super::fault::{Fault, check_size};
use super::pyramid::Bitmap;
use crate::diagnostics::limits;
use crate::encode::ico::{
    ALPHA_DEPTH, CURSOR_TYPE, ENTRY_BYTES, HEADER_BYTES, palette_entries, row_bytes,
};
use crate::pixels::{OPAQUE, Pixels};

// Where the fields are in the file's header,
const FILE_TYPE_AT: usize = 2;
const FRAME_COUNT_AT: usize = 4;
// in an entry of its directory,
const HOTSPOT_X_AT: usize = 4;
const HOTSPOT_Y_AT: usize = 6;
const DATA_LENGTH_AT: usize = 8;
const DATA_OFFSET_AT: usize = 12;
// and in a PNG frame.
const PNG_WIDTH_AT: usize = 16;
const PNG_HEIGHT_AT: usize = 20;
const PNG_DEPTH_AND_COLOR_TYPE_AT: usize = 24;

pub(crate) const PNG_SIGNATURE: &[u8] = b"\x89PNG";

pub(crate) struct Frame<'a> {
    pub(crate) data: &'a [u8],
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bit_depth: u32,
    pub(crate) palette_size: u32,
    /// Only a cursor has one.
    #[cfg_attr(
        not(feature = "cli"),
        allow(dead_code, reason = "only `ico --list` shows it")
    )]
    pub(crate) hotspot: Option<(u16, u16)>,
}

/// The largest frame, and of those the deepest.
pub(super) fn best_frame(bytes: &[u8]) -> Result<Bitmap, Fault> {
    match best_of_each_size(bytes)?.first() {
        Some(frame) => frame.decode(),
        None => Err(Fault::damaged("it has no frames")),
    }
}

/// The deepest frame of every other size. One that is damaged, or past the
/// limit on pixels, is left out: a larger frame can stand in for it.
pub(super) fn smaller_frames(bytes: &[u8]) -> Vec<Bitmap> {
    let frames = best_of_each_size(bytes).unwrap_or_default();
    let mut pixel_count = 0;
    let within_limit = frames.iter().take_while(|frame| {
        pixel_count += frame.pixel_count();
        pixel_count <= limits::SOURCE_PIXELS
    });
    let smaller = within_limit.skip(1);
    smaller.filter_map(|frame| frame.decode().ok()).collect()
}

/// The deepest frame of each size, the largest first.
fn best_of_each_size(bytes: &[u8]) -> Result<Vec<Frame<'_>>, Fault> {
    let mut frames = frames(bytes)?;
    frames.sort_by_key(|frame| (frame.pixel_count(), frame.bit_depth));
    frames.reverse();
    let mut sizes = HashSet::new();
    frames.retain(|frame| sizes.insert((frame.width, frame.height)));
    Ok(frames)
}

/// In the order of their data.
pub(crate) fn frames(bytes: &[u8]) -> Result<Vec<Frame<'_>>, Fault> {
    let frame_count = usize::from(read_u16(bytes, FRAME_COUNT_AT)?);
    let is_cursor = read_u16(bytes, FILE_TYPE_AT)? == CURSOR_TYPE;
    let mut frames = Vec::new();
    for index in 0..frame_count {
        let entry = HEADER_BYTES + ENTRY_BYTES * index;
        let length = read_u32(bytes, entry + DATA_LENGTH_AT)? as usize;
        let offset = read_u32(bytes, entry + DATA_OFFSET_AT)? as usize;
        let rest = bytes.get(offset..).ok_or(Fault::CutOff)?;
        // The length may count a mask that is missing.
        let mut frame = Frame::new(rest.get(..length).unwrap_or(rest))?;
        if is_cursor {
            let x = read_u16(bytes, entry + HOTSPOT_X_AT)?;
            let y = read_u16(bytes, entry + HOTSPOT_Y_AT)?;
            frame.hotspot = Some((x, y));
        }
        frames.push((offset, frame));
    }
    frames.sort_by_key(|(offset, _)| *offset);
    Ok(frames.into_iter().map(|(_, frame)| frame).collect())
}

impl<'a> Frame<'a> {
    fn new(data: &'a [u8]) -> Result<Self, Fault> {
        let frame = if data.starts_with(PNG_SIGNATURE) {
            Self::from_png(data)?
        } else {
            Self::from_bmp(data)?
        };
        check_size(frame.width, frame.height)?;
        Ok(frame)
    }

    fn from_png(data: &'a [u8]) -> Result<Self, Fault> {
        let [sample_depth, color_type] = read_bytes(data, PNG_DEPTH_AND_COLOR_TYPE_AT)?;
        let channels = png::ColorType::from_u8(color_type).map_or(0, png::ColorType::samples);
        Ok(Self {
            data,
            width: u32::from_be_bytes(read_bytes(data, PNG_WIDTH_AT)?),
            height: u32::from_be_bytes(read_bytes(data, PNG_HEIGHT_AT)?),
            bit_depth: u32::from(sample_depth) * channels as u32,
            palette_size: 0,
            hotspot: None,
        })
    }

    fn from_bmp(data: &'a [u8]) -> Result<Self, Fault> {
        let bit_depth = read_u16(data, bmp::DEPTH_AT)?;
        let palette_size = match read_u32(data, bmp::COLORS_USED_AT)? {
            0 => palette_entries(bit_depth) as u32,
            used => used,
        };
        Ok(Self {
            data,
            width: read_u32(data, bmp::WIDTH_AT)?,
            // The field counts the rows of the colours and of the mask.
            height: read_u32(data, bmp::HEIGHT_AT)? / 2,
            bit_depth: bit_depth.into(),
            palette_size,
            hotspot: None,
        })
    }

    pub(crate) fn is_png(&self) -> bool {
        self.data.starts_with(PNG_SIGNATURE)
    }

    fn pixel_count(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    fn decode(&self) -> Result<Bitmap, Fault> {
        if self.is_png() {
            return super::png::still(self.data);
        }
        super::allowance::admit(super::format::Format::Bmp, self.width, self.height)?;
        let samples = self.bmp_samples()?;
        let pixels = Pixels::from_samples(self.width as usize, self.height as usize, &samples);
        Ok(Bitmap::from(pixels))
    }

    /// The pixels of a BMP frame, as straight RGBA.
    pub(crate) fn bmp_samples(&self) -> Result<Vec<u8>, Fault> {
        let data = self.data;
        let bit_depth = self.bit_depth as u16;
        let width = self.width as usize;
        let height = self.height as usize;

        let palette_start = read_u32(data, bmp::LENGTH_AT)? as usize;
        let colors_start = palette_start + Palette::ENTRY_BYTES * self.palette_size as usize;
        let mask_start = colors_start + row_bytes(width, bit_depth) * height;
        let palette = data.get(palette_start..colors_start).ok_or(Fault::CutOff)?;
        let colors = data.get(colors_start..mask_start).ok_or(Fault::CutOff)?;

        let has_fourth_byte = bit_depth == ALPHA_DEPTH;
        let layout = Layout {
            width: self.width,
            height: self.height,
            is_top_down: false,
            bit_depth,
            palette: Palette::new(palette, Palette::ENTRY_BYTES),
            masks: Masks {
                alpha: if has_fourth_byte { OPAQUE } else { 0 },
                ..Masks::usual(bit_depth)
            },
        };
        let mut samples = vec![0; 4 * width * height];
        let (pixels, _) = samples.as_chunks_mut();
        layout.read_rows(colors, pixels)?;
        // Before Windows XP the fourth byte was padding, and the mask alone gave transparency.
        if !has_fourth_byte || bmp::has_unused_alpha(pixels) {
            set_alpha_from_mask(pixels, width, &data[mask_start..]);
        }
        Ok(samples)
    }
}

/// What is missing of the `mask` hides nothing.
fn set_alpha_from_mask(pixels: &mut [[u8; 4]], width: usize, mask: &[u8]) {
    // The mask has its bottom row first.
    let mut mask_rows = mask.chunks(row_bytes(width, 1));
    for row in pixels.rchunks_mut(width) {
        let mask_row = mask_rows.next().unwrap_or_default();
        let mut x = 0;
        while x < width {
            let is_masked = x / 8 < mask_row.len() && mask_row[x / 8] & (0x80 >> (x % 8)) != 0;
            row[x][3] = if is_masked { 0 } else { 255 };
            x += 1;
        }
    }
}
