//! Reads a PNG with the `png` crate. It is the one format that needs no feature.

use std::io::Cursor;

use png::{Decoder, DecodingError, Limits, Transformations};

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

#[cfg(feature = "bitmaps")]
pub(super) type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// It gives 8 bits a sample.
pub(super) fn decoder(bytes: &[u8]) -> Decoder<Cursor<&[u8]>> {
    let limits = Limits {
        bytes: allowance::png_bytes(),
    };
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), limits);
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder
}

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let mut decoder = decoder(bytes);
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

/// A PNG's samples as they are, where a [`Bitmap`] is premultiplied and in sRGB.
#[cfg(feature = "cli")]
pub(crate) struct StraightPng {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Of a pixel, once a palette is looked up.
    pub(crate) bit_depth: u16,
    /// RGBA of 8 bits.
    pub(crate) samples: Vec<u8>,
}

#[cfg(feature = "cli")]
impl StraightPng {
    pub(crate) fn decode(bytes: &[u8]) -> Result<Self, Fault> {
        let mut reader = decoder(bytes).read_info()?;
        let (width, height) = reader.info().size();
        super::fault::check_size(width, height)?;
        let sample_bits = (reader.info().bit_depth as u16).max(8);

        let mut samples = vec![0; 4 * width as usize * height as usize];
        let channels = reader.next_frame(&mut samples)?.color_type.samples();
        crate::pixels::widen_to_rgba(&mut samples, channels);
        Ok(Self {
            width,
            height,
            bit_depth: sample_bits * channels as u16,
            samples,
        })
    }
}

#[cfg(any(feature = "cli", not(feature = "bitmaps")))]
pub(crate) fn is_animated(bytes: &[u8]) -> bool {
    let reader = decoder(bytes).read_info();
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
