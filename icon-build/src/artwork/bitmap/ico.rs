//! Reads the frames of an ICO or CUR file. `encode::ico` describes the format.
//!
//! Real files have wrong directories and missing masks, which the `ico` crate
//! refuses. So the directory is read here, sizes are taken from the frames
//! themselves, and each BMP frame goes to that crate in a tidy file of its own.

use std::collections::HashSet;
use std::io::Cursor;

use super::fault::{Fault, check_size};
use super::pyramid::Bitmap;
use crate::diagnostics::limits;
use crate::encode::ico::{
    self as writer, ALPHA_DEPTH, CURSOR_TYPE, ENTRY_BYTES, HEADER_BYTES, INFO_HEADER_BYTES,
    palette_entries, row_bytes,
};
use crate::pixels::Pixels;

// Where the fields are in the file's header,
const FILE_TYPE_AT: usize = 2;
const FRAME_COUNT_AT: usize = 4;
// in an entry of its directory,
const HOTSPOT_X_AT: usize = 4;
const HOTSPOT_Y_AT: usize = 6;
const DATA_LENGTH_AT: usize = 8;
const DATA_OFFSET_AT: usize = 12;
// in a PNG frame,
const PNG_WIDTH_AT: usize = 16;
const PNG_HEIGHT_AT: usize = 20;
const PNG_DEPTH_AND_COLOR_TYPE_AT: usize = 24;
// and in a BMP frame.
const BMP_HEADER_LENGTH_AT: usize = 0;
const BMP_WIDTH_AT: usize = 4;
const BMP_HEIGHT_AT: usize = 8;
const BMP_DEPTH_AT: usize = 14;
const BMP_COMPRESSION_AT: usize = 16;
const BMP_COLORS_USED_AT: usize = 32;

pub(crate) const PNG_SIGNATURE: &[u8] = b"\x89PNG";
const PALETTE_ENTRY_BYTES: usize = 4;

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
        let bit_depth = read_u16(data, BMP_DEPTH_AT)?;
        let palette_size = match read_u32(data, BMP_COLORS_USED_AT)? {
            0 => palette_entries(bit_depth) as u32,
            used => used,
        };
        Ok(Self {
            data,
            width: read_u32(data, BMP_WIDTH_AT)?,
            // The field counts the rows of the colours and of the mask.
            height: read_u32(data, BMP_HEIGHT_AT)? / 2,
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
        let bmp = self.tidy_bmp()?;
        let frame = writer::Frame {
            width: self.width,
            height: self.height,
            bit_depth: self.bit_depth as u16,
            hotspot: (0, 0),
            data: [&bmp.header, &bmp.palette, bmp.colors, &bmp.mask].concat(),
        };
        let is_cursor = false;
        let file = writer::file(&[frame], is_cursor);
        let directory = ico::IconDir::read(Cursor::new(file))?;
        let mut samples = directory.entries()[0].decode()?.into_rgba_data();

        // Before Windows XP the fourth byte was padding, and the mask alone gave transparency.
        let (pixels, _) = samples.as_chunks_mut::<4>();
        let has_fourth_byte = self.bit_depth == u32::from(ALPHA_DEPTH);
        if has_fourth_byte && pixels.iter().all(|[.., alpha]| *alpha == 0) {
            set_alpha_from_mask(pixels, self.width as usize, &bmp.mask);
        }
        Ok(samples)
    }

    fn tidy_bmp(&self) -> Result<TidyBmp<'a>, Fault> {
        let data = self.data;
        let bit_depth = self.bit_depth as u16;
        let plane_bytes = |depth| row_bytes(self.width as usize, depth) * self.height as usize;

        let palette_start = read_u32(data, BMP_HEADER_LENGTH_AT)? as usize;
        let colors_start = palette_start + PALETTE_ENTRY_BYTES * self.palette_size as usize;
        let mask_start = colors_start + plane_bytes(bit_depth);
        let palette = data.get(palette_start..colors_start).ok_or(Fault::CutOff)?;
        let colors = data.get(colors_start..mask_start).ok_or(Fault::CutOff)?;

        // The header keeps the size and the depth. Zeros are the default for the rest.
        let mut header = with_length(&data[..BMP_COMPRESSION_AT], INFO_HEADER_BYTES);
        header[..BMP_WIDTH_AT].copy_from_slice(&(INFO_HEADER_BYTES as u32).to_le_bytes());
        Ok(TidyBmp {
            header,
            palette: with_length(palette, PALETTE_ENTRY_BYTES * palette_entries(bit_depth)),
            colors,
            mask: with_length(&data[mask_start..], plane_bytes(1)),
        })
    }
}

/// The parts of a BMP frame, each of exactly the length that the `ico` crate expects.
struct TidyBmp<'a> {
    header: Vec<u8>,
    palette: Vec<u8>,
    colors: &'a [u8],
    mask: Vec<u8>,
}

/// Cut short, or filled up with zeros.
fn with_length(bytes: &[u8], length: usize) -> Vec<u8> {
    let kept = length.min(bytes.len());
    let mut out = vec![0; length];
    out[..kept].copy_from_slice(&bytes[..kept]);
    out
}

fn set_alpha_from_mask(pixels: &mut [[u8; 4]], width: usize, mask: &[u8]) {
    // The mask has its bottom row first.
    let mask_rows = mask.chunks(row_bytes(width, 1)).rev();
    for (row, mask_row) in pixels.chunks_mut(width).zip(mask_rows) {
        for (x, [.., alpha]) in row.iter_mut().enumerate() {
            let is_masked = mask_row[x / 8] & (0x80 >> (x % 8)) != 0;
            *alpha = if is_masked { 0 } else { 255 };
        }
    }
}

fn read_bytes<const N: usize>(bytes: &[u8], at: usize) -> Result<[u8; N], Fault> {
    let field = bytes.get(at..).and_then(<[u8]>::first_chunk);
    field.copied().ok_or(Fault::CutOff)
}

fn read_u16(bytes: &[u8], at: usize) -> Result<u16, Fault> {
    read_bytes(bytes, at).map(u16::from_le_bytes)
}

fn read_u32(bytes: &[u8], at: usize) -> Result<u32, Fault> {
    read_bytes(bytes, at).map(u32::from_le_bytes)
}
