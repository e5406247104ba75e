//! Writes JPEG and lossless WebP files, with the `image` crate.

use crate::diagnostics::error::{Problem, Result};
use crate::pixels::Pixels;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Codec {
    Jpeg,
    WebP,
}

#[cfg(feature = "bitmaps")]
pub(crate) fn encode(pixels: &Pixels, codec: Codec) -> Result<Vec<u8>> {
    use image::codecs::{jpeg::JpegEncoder, webp::WebPEncoder};
    use image::{ExtendedColorType, RgbaImage};

    /// Out of 100. High, because JPEG rings around the sharp edges of a logo.
    const JPEG_QUALITY: u8 = 88;

    let width = pixels.width as u32;
    let height = pixels.height as u32;
    let samples = pixels.to_samples();
    let mut out = Vec::new();
    let written = match codec {
        Codec::Jpeg => {
            let image = RgbaImage::from_raw(width, height, samples).unwrap_or_default();
            JpegEncoder::new_with_quality(&mut out, JPEG_QUALITY).encode_image(&image)
        }
        Codec::WebP => {
            let encoder = WebPEncoder::new_lossless(&mut out);
            encoder.encode(&samples, width, height, ExtendedColorType::Rgba8)
        }
    };
    if let Err(error) = written {
        let message = format!("cannot encode a {codec:?}: {error}");
        return Err(Problem::new(message).help("use PNG"));
    }
    Ok(out)
}

#[cfg(not(feature = "bitmaps"))]
pub(crate) fn encode(_: &Pixels, _: Codec) -> Result<Vec<u8>> {
    Err(Problem::needs_feature(
        "writing a JPEG or a WebP",
        "bitmaps",
    ))
}
