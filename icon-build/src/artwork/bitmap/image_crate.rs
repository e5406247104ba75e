//! The formats of the `image` crate, and animations.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageReader};

use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use super::profile::Profile;
use super::{Bitmap, Format};
use crate::diagnostics::limits;
use crate::pixels::Pixels;

pub(super) fn still(format: Format, bytes: &[u8]) -> Result<Bitmap, Fault> {
    if format == Format::Jpeg && is_cut_off_jpeg(bytes) {
        return Err(Fault::CutOff);
    }
    let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    let mut allowance = image::Limits::no_limits();
    allowance.max_alloc = Some(limits::SOURCE_PIXELS * 8);
    reader.limits(allowance);
    let mut decoder = sized(reader.into_decoder()?)?;
    let orientation = decoder
        .orientation()
        .map_or(Orientation::default(), |orientation| {
            Orientation(orientation.to_exif())
        });
    let profile = decoder
        .icc_profile()
        .ok()
        .flatten()
        .and_then(|icc| Profile::from_icc(&icc));
    let ((width, height), color) = (decoder.dimensions(), decoder.color_type());
    let (width, height) = (width as usize, height as usize);
    let pixels = match color.bytes_per_pixel() == color.channel_count() {
        true => Pixels::decode(width, height, color.channel_count().into(), |samples| {
            decoder.read_image(samples)
        })?,
        false => Pixels::from_samples(
            width,
            height,
            &DynamicImage::from_decoder(decoder)?.into_rgba8(),
        ),
    };
    Ok(Bitmap::new(pixels, orientation, profile))
}

/// The fully composed frames, or none for a still image.
pub(super) fn animation(format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>, Fault> {
    let bytes = Cursor::new(bytes);
    let frames = match format {
        Format::Gif => sized(GifDecoder::new(bytes)?)?.into_frames(),
        Format::Png => match sized(PngDecoder::new(bytes)?)? {
            decoder if decoder.is_apng()? => decoder.apng()?.into_frames(),
            _ => return Ok(Vec::new()),
        },
        Format::WebP => match sized(WebPDecoder::new(bytes)?)? {
            decoder if decoder.has_animation() => decoder.into_frames(),
            _ => return Ok(Vec::new()),
        },
        _ => return Ok(Vec::new()),
    };
    let mut bitmaps = Vec::new();
    for frame in frames {
        let buffer = frame?.into_buffer();
        let (width, height) = (buffer.width() as usize, buffer.height() as usize);
        if bitmaps.len() == limits::FRAMES
            || ((bitmaps.len() + 1) * width * height) as u64 > limits::SOURCE_PIXELS
        {
            let (frames, millions) = (limits::FRAMES, limits::SOURCE_PIXELS / 1_000_000);
            return Err(Fault::TooLarge(format!(
                "is past the limit of {frames} frames or {millions} million pixels in all"
            )));
        }
        bitmaps.push(Bitmap::new(
            Pixels::from_samples(width, height, &buffer),
            Orientation::default(),
            None,
        ));
    }
    Ok(bitmaps)
}

fn sized<D: ImageDecoder>(decoder: D) -> Result<D, Fault> {
    check_size(decoder.dimensions().0, decoder.dimensions().1).map(|()| decoder)
}

/// The decoder would paint the missing part grey and report success.
fn is_cut_off_jpeg(bytes: &[u8]) -> bool {
    let mut rest = &bytes[2..];
    // Skips the segments before the first scan, since a thumbnail has an end marker too.
    while let [0xff, 0xc0..=0xd9 | 0xdb..=0xfe, high, low, ..] = *rest {
        rest = rest
            .get(2 + usize::from(u16::from_be_bytes([high, low]))..)
            .unwrap_or_default();
    }
    !rest
        .windows(2)
        .rev()
        .any(|pair| matches!(pair, [0xff, 0xd9]))
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            error => Self::Damaged(error.to_string()),
        }
    }
}
