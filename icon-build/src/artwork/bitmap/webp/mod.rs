//! Reads a WebP. The bytes of a file go in; its first frame comes out. Like
//! Chromium, this ignores its EXIF orientation.
//!
//! Unoptimised, `image-webp` spends more time turning a lossy image's planes
//! into pixels than decoding them. For a large image that last step is done in
//! `lossy`, which then also needs the `alpha` that the crate keeps to itself.

mod alpha;
mod deblocking;
mod lossy;

use std::io::Cursor;

use image_webp::{DecodingError, WebPDecoder};

use super::allowance;
use super::animation::Animation;
use super::fault::{Fault, check_size};
use super::format::Format;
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
    allowance::admit(Format::WebP, width, height)?;
    if icon_svg::budget::is_counting() {
        check_lossy_frames(bytes, width, height)?;
    }
    // A chunk is given the memory that it asks for before it is read.
    decoder.set_memory_limit(bytes.len());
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

/// `None` for a still image.
pub(super) fn animation(bytes: &[u8]) -> Result<Option<impl Animation>, Fault> {
    let decoder = WebPDecoder::new(Cursor::new(bytes))?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    Ok(decoder.is_animated().then_some(decoder))
}

impl Animation for WebPDecoder<Cursor<&[u8]>> {
    fn next_frame(&mut self) -> Result<Option<Pixels>, Fault> {
        let (width, height) = self.dimensions();
        let channels = if self.has_alpha() { 4 } else { 3 };
        let read = |samples: &mut [u8]| self.read_frame(samples).map(drop);
        match Pixels::decode(width as usize, height as usize, channels, read) {
            Err(DecodingError::NoMoreFrames) => Ok(None),
            frame => Ok(Some(frame?)),
        }
    }
}

/// The decoder finds that a lossy frame is larger than the canvas only once it has decoded it. So
/// this looks at everything in the file that could be one, in an animation too.
fn check_lossy_frames(file: &[u8], width: u32, height: u32) -> Result<(), Fault> {
    /// A chunk's header, a frame's tag, its start code, and its two sides.
    const HEADER_BYTES: usize = CHUNK_HEADER_BYTES + 10;
    /// The two bits above these ask for scaling.
    const SIDE_MASK: u16 = 0x3fff;

    let side = |low, high| u32::from(u16::from_le_bytes([low, high]) & SIDE_MASK);
    for header in file.windows(HEADER_BYTES) {
        // After an `ALPH` chunk the decoder takes a chunk of any name for the colours.
        if let [.., 0x9d, 0x01, 0x2a, x0, x1, y0, y1] = *header
            && content_length(header).is_some_and(|length| length <= file.len())
            && (side(x0, x1) > width || side(y0, y1) > height)
        {
            return Err(Fault::damaged("a frame is larger than its canvas"));
        }
    }
    Ok(())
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
