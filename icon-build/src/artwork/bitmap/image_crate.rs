//! Reads a JPEG, GIF, BMP or TIFF with the `image` crate.

use std::io::Cursor;

use image::{DynamicImage, ExtendedColorType, ImageDecoder, ImageError, ImageReader};

use super::allowance;
use super::fault::{Fault, check_size};
use super::format::Format;
use super::jpeg;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

pub(super) fn still(format: Format, bytes: &[u8]) -> Result<Bitmap, Fault> {
    if format == Format::Jpeg && jpeg::is_cut_off(bytes) {
        return Err(Fault::CutOff);
    }
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    reader.limits(allowance::image_limits(None));
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    allowance::admit(format, width, height)?;
    let pixel_count = u64::from(width) * u64::from(height);
    match format {
        Format::Jpeg => allowance::admit_scans(bytes, pixel_count)?,
        Format::Gif => decoder.set_limits(allowance::image_limits(Some(pixel_count)))?,
        _ => {}
    }

    // Damaged metadata is no reason to refuse the pixels.
    let orientation = match decoder.orientation() {
        Ok(orientation) => Orientation(orientation.to_exif()),
        Err(_) => Orientation::UPRIGHT,
    };
    let icc = match format {
        #[cfg(feature = "tiff")]
        Format::Tiff => tiff_profile(bytes),
        _ => decoder.icc_profile().unwrap_or_default(),
    };
    let has_inks = match format {
        Format::Jpeg => jpeg::is_cmyk(bytes),
        _ => matches!(
            decoder.original_color_type(),
            ExtendedColorType::Cmyk8 | ExtendedColorType::Cmyk16
        ),
    };
    let profile = icc.and_then(|icc| {
        if has_inks {
            Profile::from_icc_of_inks(&icc)
        } else {
            Profile::from_icc(&icc)
        }
    });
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

/// A decoder with limits allows a profile only a fraction of the bytes that the pixels take.
#[cfg(feature = "tiff")]
fn tiff_profile(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut decoder = image::codecs::tiff::TiffDecoder::new(Cursor::new(bytes)).ok()?;
    decoder.icc_profile().ok()?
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
