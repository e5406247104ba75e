//! Reads the frames of an animated GIF, PNG or WebP with the `image` crate.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, Frames};

use super::fault::{Fault, MILLIONS_OF_PIXELS};
use super::format::Format;
use super::image_crate::check_dimensions;
use super::pyramid::Bitmap;
use crate::diagnostics::limits;
use crate::pixels::Pixels;

/// The fully composed frames, or none for a still image.
pub(super) fn frames(format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>, Fault> {
    let Some(frames) = open(format, bytes)? else {
        return Ok(Vec::new());
    };
    let mut bitmaps = Vec::new();
    for frame in frames {
        let samples = frame?.into_buffer();
        let width = samples.width() as usize;
        let height = samples.height() as usize;
        check_total(bitmaps.len() + 1, width * height)?;
        let pixels = Pixels::from_samples(width, height, &samples);
        bitmaps.push(Bitmap::from(pixels));
    }
    Ok(bitmaps)
}

/// `None` for a still image.
fn open(format: Format, bytes: &[u8]) -> Result<Option<Frames<'_>>, Fault> {
    let reader = Cursor::new(bytes);
    match format {
        Format::Gif => {
            let decoder = GifDecoder::new(reader)?;
            check_dimensions(&decoder)?;
            Ok(Some(decoder.into_frames()))
        }
        Format::Png => {
            let decoder = PngDecoder::new(reader)?;
            check_dimensions(&decoder)?;
            if !decoder.is_apng()? {
                return Ok(None);
            }
            Ok(Some(decoder.apng()?.into_frames()))
        }
        Format::WebP => {
            let decoder = WebPDecoder::new(reader)?;
            check_dimensions(&decoder)?;
            if !decoder.has_animation() {
                return Ok(None);
            }
            Ok(Some(decoder.into_frames()))
        }
        _ => Ok(None),
    }
}

fn check_total(frame_count: usize, pixels_per_frame: usize) -> Result<(), Fault> {
    let pixel_count = (frame_count * pixels_per_frame) as u64;
    if frame_count > limits::FRAMES || pixel_count > limits::SOURCE_PIXELS {
        return Err(Fault::TooLarge(format!(
            "is past the limit of {} frames or {MILLIONS_OF_PIXELS} million pixels in all",
            limits::FRAMES
        )));
    }
    Ok(())
}
