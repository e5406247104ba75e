//! Reads a TIFF with the `image` crate, which knows its many layouts of samples.

use std::io::Cursor;

use image::codecs::tiff::TiffDecoder;
use image::{DynamicImage, ExtendedColorType, ImageDecoder, ImageError};

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let mut decoder = TiffDecoder::new(Cursor::new(bytes))?;
    let (width, height) = decoder.dimensions();
    allowance::admit(Format::Tiff, width, height)?;

    // Damaged metadata is no reason to refuse the pixels.
    let orientation = match decoder.orientation() {
        Ok(orientation) => Orientation(orientation.to_exif()),
        Err(_) => Orientation::UPRIGHT,
    };
    // With limits, the decoder would allow a profile only a fraction of the pixels' bytes.
    let icc = decoder.icc_profile().unwrap_or_default();
    let has_inks = matches!(
        decoder.original_color_type(),
        ExtendedColorType::Cmyk8 | ExtendedColorType::Cmyk16
    );
    let profile = icc.and_then(|icc| Profile::from_icc_of(&icc, has_inks));

    let mut limits = image::Limits::no_limits();
    limits.max_alloc = Some(allowance::tiff_bytes());
    decoder.set_limits(limits)?;
    let pixels = read_pixels(decoder)?;
    Ok(Bitmap::new(pixels, orientation, profile))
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

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            error => Self::damaged(error),
        }
    }
}
