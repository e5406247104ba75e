//! Reads a WebP. The bytes of a file go in; its first frame comes out. Like
//! Chromium, this ignores its EXIF orientation.
//!
//! Unoptimised, `image-webp` spends more time turning a lossy image's planes
//! into pixels than decoding them. For a large image that last step is done in
//! `lossy`, which then also needs the `alpha` that the crate keeps to itself.

mod alpha;
mod lossy;

use std::io::Cursor;

use image_webp::{DecodingError, WebPDecoder};

use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

/// From this size a bitmap is halved for any icon, so its colour samples need no interpolation.
const LARGE_SIDE: u32 = 1536;

/// A chunk starts with a name and a length, of four bytes each. The file is
/// itself a chunk, `RIFF`.
const CHUNK_HEADER_BYTES: usize = 8;
/// That chunk's header and `WEBP`.
const FILE_HEADER_BYTES: usize = 12;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    if is_cut_off(bytes) {
        return Err(Fault::CutOff);
    }
    let mut decoder = WebPDecoder::new(Cursor::new(bytes))?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let icc = decoder.icc_profile().unwrap_or_default();
    let profile = icc.as_deref().and_then(Profile::from_icc);

    let pixels = if width.max(height) >= LARGE_SIDE
        && let Some(color) = find_chunk(bytes, b"VP8 ")
    {
        lossy::decode(color, find_chunk(bytes, b"ALPH"))?
    } else {
        let channels = if decoder.has_alpha() { 4 } else { 3 };
        let read = |samples: &mut [u8]| decoder.read_image(samples);
        Pixels::decode(width as usize, height as usize, channels, read)?
    };
    Ok(Bitmap::new(pixels, Orientation::UPRIGHT, profile))
}

/// Whether the file is shorter than it says. The one byte that pads it to an
/// even length may be missing.
fn is_cut_off(file: &[u8]) -> bool {
    let Some(length) = content_length(file) else {
        return false;
    };
    length > file.len() - CHUNK_HEADER_BYTES + 1
}

/// The content of the first chunk with this `name`.
fn find_chunk<'a>(file: &'a [u8], name: &[u8; 4]) -> Option<&'a [u8]> {
    let mut chunk = file.get(FILE_HEADER_BYTES..)?;
    loop {
        let length = content_length(chunk)?;
        let rest = &chunk[CHUNK_HEADER_BYTES..];
        if chunk.starts_with(name) {
            return rest.get(..length);
        }
        let padding = length % 2;
        chunk = rest.get(length + padding..)?;
    }
}

/// The length in the header of `chunk`, if that header is whole.
fn content_length(chunk: &[u8]) -> Option<usize> {
    let header = chunk.get(..CHUNK_HEADER_BYTES)?;
    let length = u32::from_le_bytes(*header.last_chunk()?);
    Some(length as usize)
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        Self::damaged(error)
    }
}
