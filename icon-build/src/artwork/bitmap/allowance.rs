//! What decoding an upload's bitmap takes from its budget, which is paid before a pixel is read.
//!
//! Any other bitmap has only the limits of `diagnostics`. Prices are in the budget's unit.

use icon_svg::budget::{self, Excess};

use super::fault::{Fault, check_size};
use super::format::Format;
use crate::diagnostics::limits::{self, MEGABYTE};

/// Whatever its size. A colour profile is unpacked and its tables are built.
const BITMAP: u64 = 20_000_000;
/// A decoder keeps several rows, and a resampler several numbers for each column and row.
const LONGEST_SIDE: u32 = 16_384;
/// For a colour profile or the like, and for the rows of a PNG.
const SPARE_BYTES: u64 = 4 * MEGABYTE as u64;

/// For a pixel, and for a byte of the file.
fn prices(format: Format) -> (u64, u64) {
    match format {
        Format::Png | Format::Ico => (200, 300),
        Format::Bmp | Format::Gif | Format::Tiff => (350, 300),
        Format::Jpeg => (300, 800),
        Format::WebP => (800, 1_000),
        Format::Avif => (2_000, 5_000),
    }
}

/// Pays for reading the bytes of a file.
pub(super) fn admit_file(format: Format, bytes: &[u8]) -> Result<(), Fault> {
    let (_, byte_price) = prices(format);
    paid(budget::spend_on(bytes.len(), byte_price))
}

/// Call it once for each bitmap with the size in its header, before memory is taken for it.
pub(super) fn admit(format: Format, width: u32, height: u32) -> Result<(), Fault> {
    let pixels = u64::from(width) * u64::from(height);
    paid(budget::spend_pixels(pixels))?;
    check_size(width, height)?;
    if width.max(height) > LONGEST_SIDE {
        budget::exceed(Excess::Work);
    }
    paid(budget::spend(BITMAP + pixels * prices(format).0))
}

/// How many frames of an animation may be searched for the logo. That may take half of what is
/// left, so that a long animation gives the best of its first frames.
#[cfg(feature = "bitmaps")]
pub(super) fn most_frames(format: Format, pixels: usize) -> usize {
    let affordable = |left: u64| (left / 2 / frame_price(format, pixels)) as usize;
    budget::work_left().map_or(usize::MAX, affordable)
}

/// Pays for one more frame of an animation.
#[cfg(feature = "bitmaps")]
pub(super) fn admit_frame(format: Format, pixels: usize) -> Result<(), Fault> {
    paid(budget::spend(frame_price(format, pixels)))
}

#[cfg(feature = "bitmaps")]
fn frame_price(format: Format, pixels: usize) -> u64 {
    /// Each frame is also laid over those before it, and looked at.
    const COMPOSED_PIXEL: u64 = 200;
    const FRAME: u64 = 3_000_000;

    FRAME + pixels as u64 * (prices(format).0 + COMPOSED_PIXEL)
}

/// Pays for the scans of a progressive JPEG, each of which visits every block.
#[cfg(feature = "bitmaps")]
pub(super) fn admit_scans(file: &[u8], pixels: u64) -> Result<(), Fault> {
    const SCANNED_PIXEL: u64 = 15;

    if !budget::is_counting() {
        return Ok(());
    }
    paid(budget::spend_on(
        super::jpeg::scan_count(file),
        pixels * SCANNED_PIXEL,
    ))
}

/// What a PNG's decoder may take, apart from the pixels.
pub(super) fn png_bytes() -> usize {
    if budget::is_counting() {
        SPARE_BYTES as usize
    } else {
        limits::FILE_BYTES
    }
}

/// A GIF's frame has a size of its own, which the canvas does not bound.
#[cfg(feature = "bitmaps")]
pub(super) fn admit_gif_frame(pixels: u64, canvas_pixels: u64) -> Result<(), Fault> {
    if pixels > canvas_pixels && (budget::is_counting() || pixels > limits::SOURCE_PIXELS) {
        return Err(Fault::damaged("a frame is larger than its canvas"));
    }
    Ok(())
}

/// What a TIFF's decoder may take. A tile has a size of its own, which the image does not bound.
#[cfg(feature = "tiff")]
pub(super) fn tiff_bytes() -> u64 {
    /// Enough for four channels of 16 bits.
    const MOST_BYTES_PER_PIXEL: u64 = 8;

    match budget::most_pixels() {
        Some(most) => most * MOST_BYTES_PER_PIXEL + SPARE_BYTES,
        None => limits::SOURCE_PIXELS * MOST_BYTES_PER_PIXEL,
    }
}

fn paid(is_paid: bool) -> Result<(), Fault> {
    if is_paid {
        return Ok(());
    }
    Err(Fault::TooLarge("is past a limit on uploads".to_owned()))
}
