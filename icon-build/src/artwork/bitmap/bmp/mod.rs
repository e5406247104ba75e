//! Reads a BMP, and the BMP frames of an ICO.
//!
//! A file is a short header of its own, a `header` that describes the image, a
//! palette or masks, and the pixels as `rows` or as `runs`. All numbers are
//! little-endian.
//!
//! The crates for this do not serve: `image` takes seconds of every cold build,
//! and zune-bmp misreads rows that are padded.

mod header;
mod rows;
mod runs;
#[cfg(test)]
mod tests;

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;
pub(super) use header::{COLORS_USED_AT, DEPTH_AT, HEIGHT_AT, LENGTH_AT, WIDTH_AT};
use header::{Compression, Header};
pub(super) use rows::{Layout, Masks, Palette};

const PIXELS_OFFSET_AT: usize = 10;
const FILE_HEADER_BYTES: usize = 14;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let header = Header::read(bytes.get(FILE_HEADER_BYTES..).ok_or(Fault::CutOff)?)?;
    let layout = &header.layout;
    allowance::admit(Format::Bmp, layout.width, layout.height)?;
    let offset = read_u32(bytes, PIXELS_OFFSET_AT)? as usize;
    let data = bytes.get(offset..).ok_or(Fault::CutOff)?;

    let read = |samples: &mut [u8]| -> Result<(), Fault> {
        let (pixels, _) = samples.as_chunks_mut();
        if header.compression == Compression::Runs {
            return runs::read(layout, data, pixels);
        }
        layout.read_rows(data, pixels)?;
        if has_unused_alpha(pixels) {
            pixels.iter_mut().for_each(|[.., alpha]| *alpha = 255);
        }
        Ok(())
    };
    let pixels = Pixels::decode(layout.width as usize, layout.height as usize, 4, read)?;
    Ok(Bitmap::from(pixels))
}

/// Some writers give the pixels an alpha and leave it at zero.
pub(super) fn has_unused_alpha(pixels: &[[u8; 4]]) -> bool {
    pixels.iter().all(|[.., alpha]| *alpha == 0)
}

pub(super) fn read_bytes<const N: usize>(bytes: &[u8], at: usize) -> Result<[u8; N], Fault> {
    let field = bytes.get(at..).and_then(<[u8]>::first_chunk);
    field.copied().ok_or(Fault::CutOff)
}

pub(super) fn read_u16(bytes: &[u8], at: usize) -> Result<u16, Fault> {
    read_bytes(bytes, at).map(u16::from_le_bytes)
}

pub(super) fn read_u32(bytes: &[u8], at: usize) -> Result<u32, Fault> {
    read_bytes(bytes, at).map(u32::from_le_bytes)
}
