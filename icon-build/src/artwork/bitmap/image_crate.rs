//! Reads a JPEG, GIF, BMP or TIFF with the `image` crate.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits};

use super::fault::{Fault, check_size};
use super::format::Format;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::diagnostics::limits;
use crate::pixels::Pixels;

/// Enough for four channels of 16 bits.
const MOST_BYTES_PER_PIXEL: u64 = 8;

pub(super) fn still(format: Format, bytes: &[u8]) -> Result<Bitmap, Fault> {
    if format == Format::Jpeg && is_cut_off_jpeg(bytes) {
        return Err(Fault::CutOff);
    }
    let mut allowance = Limits::no_limits();
    allowance.max_alloc = Some(limits::SOURCE_PIXELS * MOST_BYTES_PER_PIXEL);
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    reader.limits(allowance);
    let mut decoder = reader.into_decoder()?;
    check_dimensions(&decoder)?;

    // Damaged metadata is no reason to refuse the pixels.
    let orientation = match decoder.orientation() {
        Ok(orientation) => Orientation(orientation.to_exif()),
        Err(_) => Orientation::UPRIGHT,
    };
    let icc = decoder.icc_profile().unwrap_or_default();
    let profile = icc.as_deref().and_then(Profile::from_icc);
    let pixels = read_pixels(decoder)?;
    Ok(Bitmap::new(pixels, orientation, profile))
}

pub(super) fn check_dimensions(decoder: &impl ImageDecoder) -> Result<(), Fault> {
    let (width, height) = decoder.dimensions();
    check_size(width, height)
}

fn read_pixels(decoder: impl ImageDecoder) -> Result<Pixels, ImageError> {
    let (width, height) = decoder.dimensions();
    let width = width as usize;
    let height = height as usize;
    let color_type = decoder.color_type();
    let channels = color_type.channel_count();
    let is_8_bit = color_type.bytes_per_pixel() == channels;
    if is_8_bit {
        let read = |samples: &mut [u8]| decoder.read_image(samples);
        return Pixels::decode(width, height, channels.into(), read);
    }
    let samples = DynamicImage::from_decoder(decoder)?.into_rgba8();
    Ok(Pixels::from_samples(width, height, &samples))
}

/// Whether the end marker is missing. The decoder would paint the missing part
/// grey and report success.
fn is_cut_off_jpeg(bytes: &[u8]) -> bool {
    // A marker is 0xff and one of these, or another code.
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: u8 = 0xd9;
    const MARKER_BYTES: usize = 2;

    // Skips the segments before the first scan, since a thumbnail has an end marker too.
    let mut rest = &bytes[MARKER_BYTES..];
    while let [0xff, code @ 0xc0..=0xfe, high, low, ..] = *rest
        && code != START_OF_SCAN
    {
        let length = usize::from(u16::from_be_bytes([high, low]));
        rest = rest.get(MARKER_BYTES + length..).unwrap_or_default();
    }
    let mut from_the_end = rest.windows(MARKER_BYTES).rev();
    !from_the_end.any(|pair| matches!(pair, [0xff, END_OF_IMAGE]))
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            error => Self::damaged(error),
        }
    }
}
