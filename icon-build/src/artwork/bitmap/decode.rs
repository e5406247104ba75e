//! Picks the decoder for a format.

use super::{Bitmap, Format};
use crate::diagnostics::error::{Problem, Result};

/// Gives one frame at least.
pub(crate) fn decode(
    name: &str,
    format: Format,
    bytes: &[u8],
    all_frames: bool,
) -> Result<Vec<Bitmap>> {
    if all_frames {
        #[cfg(not(feature = "bitmaps"))]
        return Err(Problem::needs_feature(
            format_args!("reading the frames of {name}"),
            "bitmaps",
        ));
        #[cfg(feature = "bitmaps")]
        match super::image_crate::animation(format, bytes)
            .map_err(|fault| fault.problem(name, format))?
        {
            frames if frames.is_empty() => {}
            frames => return Ok(frames),
        }
    }
    let still = match format {
        Format::Png => super::png::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Jpeg | Format::Gif | Format::Bmp => super::image_crate::still(format, bytes),
        #[cfg(feature = "bitmaps")]
        Format::WebP => super::webp::still(bytes),
        #[cfg(feature = "bitmaps")]
        Format::Ico => super::ico::best_frame(bytes),
        #[cfg(feature = "tiff")]
        Format::Tiff => super::image_crate::still(format, bytes),
        #[cfg(feature = "avif")]
        Format::Avif => super::avif::decode(bytes),
        #[allow(unreachable_patterns, reason = "reached when a feature is off")]
        _ => {
            return Err(Problem::needs_feature(
                format_args!("{name} is {}, which", format.name()),
                format.feature().unwrap_or_default(),
            ));
        }
    };
    still
        .map(|bitmap| vec![bitmap])
        .map_err(|fault| fault.problem(name, format))
}
