//! Reads the frames of an animated GIF, PNG or WebP with the `image` crate.

use std::io::Cursor;

use icon_svg::budget::{self, Excess};
use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, Frames, ImageDecoder, RgbaImage};

use super::allowance;
use super::fault::{Fault, MILLIONS_OF_PIXELS};
use super::format::Format;
use super::image_crate::check_dimensions;
use super::pyramid::Bitmap;
use crate::artwork::detail::{BestFrame, Detail};
use crate::diagnostics::limits;
use crate::pixels::{Pixels, premultiply};

/// The fully composed frames, or none for a still image.
pub(super) fn frames(format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>, Fault> {
    let Some(frames) = open(format, bytes)? else {
        return Ok(Vec::new());
    };
    let mut bitmaps = Vec::new();
    for frame in frames {
        let samples = frame?.into_buffer();
        let pixel_count = samples.width() as usize * samples.height() as usize;
        check_total(bitmaps.len() + 1, pixel_count)?;
        bitmaps.push(Bitmap::from(to_pixels(&samples)));
    }
    Ok(bitmaps)
}

/// The `first` frame, unless it shows next to nothing of what a later one does.
pub(super) fn showing_logo(format: Format, bytes: &[u8], first: Bitmap) -> Result<Bitmap, Fault> {
    // The first frame could be read, so a fault in the others is no reason to refuse it.
    let Ok(Some(frames)) = open(format, bytes) else {
        return Ok(first);
    };
    let first_detail = first.detail();
    if first_detail.is_ample() {
        return Ok(first);
    }

    let (width, height) = first.size();
    let mut best = BestFrame::new();
    let mut within_limits = Ok(());
    let most_frames = allowance::most_frames(format, width * height);
    for (index, frame) in frames.map_while(Result::ok).enumerate() {
        within_limits = check_total(index + 1, width * height);
        if index >= most_frames {
            within_limits = Err(Fault::TooLarge("has too many frames".to_owned()));
        }
        if within_limits.is_err() {
            break;
        }
        allowance::admit_frame(format, width * height)?;
        let samples = frame.into_buffer();
        best.offer(detail(&samples), samples);
    }
    match best.in_place_of(first_detail) {
        Some(samples) => Ok(first.with_later_frame(to_pixels(&samples))),
        None if first_detail.is_plain() => {
            within_limits.inspect_err(|_| budget::exceed(Excess::Work))?;
            Ok(first)
        }
        None => Ok(first),
    }
}

fn detail(samples: &RgbaImage) -> Detail {
    let width = samples.width() as usize;
    let (pixels, _) = samples.as_raw().as_chunks();
    let pixel = |x: usize, y: usize| premultiply(u32::from_le_bytes(pixels[y * width + x]));
    Detail::of(width, samples.height() as usize, pixel)
}

fn to_pixels(samples: &RgbaImage) -> Pixels {
    Pixels::from_samples(samples.width() as usize, samples.height() as usize, samples)
}

/// `None` for a still image.
fn open(format: Format, bytes: &[u8]) -> Result<Option<Frames<'_>>, Fault> {
    let reader = Cursor::new(bytes);
    match format {
        Format::Gif => {
            let mut decoder = GifDecoder::new(reader)?;
            check_dimensions(&decoder)?;
            if budget::is_counting() {
                // The frame, the picture before it, and the two together.
                let (width, height) = decoder.dimensions();
                let pixels = 2 * u64::from(width) * u64::from(height);
                decoder.set_limits(allowance::image_limits(Some(pixels)))?;
            }
            Ok(Some(decoder.into_frames()))
        }
        Format::Png => {
            // This bounds what a colour profile unpacks to. The frames are not counted in it.
            let mut limits = image::Limits::no_limits();
            limits.max_alloc = Some(allowance::png_bytes() as u64);
            let mut decoder = PngDecoder::with_limits(reader, limits)?;
            decoder.set_limits(image::Limits::no_limits())?;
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
