//! Reads a PNG with the `png` crate. It is the one format that needs no
//! feature, so it does without the `image` crate.

use std::io::Cursor;

use png::{Decoder, DecodingError, Limits, Transformations};

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let limits = Limits {
        bytes: allowance::png_bytes(),
    };
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), limits);
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info()?.size();
    allowance::admit(Format::Png, width, height)?;

    let mut reader = decoder.read_info()?;
    let exif = reader.info().exif_metadata.as_deref();
    let orientation = exif
        .and_then(Orientation::from_exif)
        .unwrap_or(Orientation::UPRIGHT);
    let profile = Profile::of_png(reader.info());

    let (color_type, _) = reader.output_color_type();
    let read = |samples: &mut [u8]| -> Result<(), Fault> {
        reader.next_frame(samples)?;
        Ok(())
    };
    let pixels = Pixels::decode(width as usize, height as usize, color_type.samples(), read)?;
    Ok(Bitmap::new(pixels, orientation, profile))
}

#[cfg(not(feature = "bitmaps"))]
pub(super) fn is_animated(bytes: &[u8]) -> bool {
    let reader = Decoder::new(Cursor::new(bytes)).read_info();
    reader.is_ok_and(|reader| reader.info().is_animated())
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::IoError(error) => error.into(),
            error => Self::damaged(error),
        }
    }
}
