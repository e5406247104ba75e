//! Picks the decoder for a format.

use super::format::Format;
use super::pyramid::Bitmap;
use crate::diagnostics::error::{Problem, Result};

/// Gives one frame at least: without `all_frames`, one that shows the logo.
/// `name` is the file's, for messages.
pub(crate) fn decode(
    name: &str,
    format: Format,
    bytes: &[u8],
    all_frames: bool,
) -> Result<Vec<Bitmap>> {
    super::allowance::admit_file(format, bytes).map_err(|fault| fault.problem(name, format))?;
    if all_frames {
        let frames = animation(name, format, bytes)?;
        if !frames.is_empty() {
            return Ok(frames);
        }
    }
    let first = still(name, format, bytes)?;
    Ok(vec![showing_logo(name, format, bytes, first)?])
}

/// What a file holds besides the image that [`decode`] gives: an ICO's other sizes.
#[cfg(feature = "bitmaps")]
pub(crate) fn smaller_sizes(format: Format, bytes: &[u8]) -> Vec<Bitmap> {
    match format {
        Format::Ico => super::ico::smaller_frames(bytes),
        _ => Vec::new(),
    }
}

#[cfg(not(feature = "bitmaps"))]
pub(crate) fn smaller_sizes(_: Format, _: &[u8]) -> Vec<Bitmap> {
    Vec::new()
}

fn still(name: &str, format: Format, bytes: &[u8]) -> Result<Bitmap> {
    let decoded = match format {
        Format::Png => super::png::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Jpeg => super::jpeg::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Gif => super::gif::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Bmp => super::bmp::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::WebP => super::webp::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Ico => super::ico::best_frame(bytes),
        #[cfg(feature = "tiff")]
        Format::Tiff => super::tiff::still(bytes),
        #[cfg(feature = "avif")]
        Format::Avif => super::avif::still(bytes),
        #[allow(unreachable_patterns, reason = "reached when a feature is off")]
        _ => {
            let subject = format!("{name} is {}, which", format.name());
            let feature = format.feature().unwrap_or_default();
            return Err(Problem::needs_feature(subject, feature));
        }
    };
    decoded.map_err(|fault| fault.problem(name, format))
}

/// No frames for a still image.
#[cfg(feature = "bitmaps")]
fn animation(name: &str, format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>> {
    super::animation::frames(format, bytes).map_err(|fault| fault.problem(name, format))
}

#[cfg(not(feature = "bitmaps"))]
fn animation(name: &str, _: Format, _: &[u8]) -> Result<Vec<Bitmap>> {
    let subject = format!("reading the frames of {name}");
    Err(Problem::needs_feature(subject, "bitmaps"))
}

#[cfg(feature = "bitmaps")]
fn showing_logo(name: &str, format: Format, bytes: &[u8], first: Bitmap) -> Result<Bitmap> {
    let frame = super::animation::showing_logo(format, bytes, first);
    frame.map_err(|fault| fault.problem(name, format))
}

#[cfg(not(feature = "bitmaps"))]
fn showing_logo(name: &str, _: Format, bytes: &[u8], first: Bitmap) -> Result<Bitmap> {
    if super::png::is_animated(bytes) && first.detail().is_plain() {
        let subject = format!("{name} starts with a blank frame, and reading the others");
        return Err(Problem::needs_feature(subject, "bitmaps"));
    }
    Ok(first)
}
