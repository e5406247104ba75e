//! Reads a PNG. It is the one format that needs no feature, so it does without the `image` crate.

use std::io::Cursor;

use png::{ColorType, Decoder, DecodingError, Limits, Transformations};

use super::Bitmap;
use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use super::profile::Profile;
use crate::pixels::Pixels;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let mut decoder = Decoder::new_with_limits(
        Cursor::new(bytes),
        Limits {
            bytes: crate::diagnostics::limits::FILE_BYTES,
        },
    );
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    let (width, height) = decoder.read_header_info()?.size();
    check_size(width, height)?;
    let mut reader = decoder.read_info()?;
    let orientation = reader
        .info()
        .exif_metadata
        .as_deref()
        .and_then(Orientation::from_exif)
        .unwrap_or_default();
    let profile = Profile::of_png(reader.info());
    let channels = ColorType::samples(reader.output_color_type().0);
    let pixels = Pixels::decode(width as usize, height as usize, channels, |samples| {
        reader.next_frame(samples).map(drop)
    })?;
    Ok(Bitmap::new(pixels, orientation, profile))
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::IoError(error) => error.into(),
            error => Self::Damaged(error.to_string()),
        }
    }
}
