//! Writes JPEG and lossless WebP files.

use crate::diagnostics::error::{Problem, Result};
use crate::pixels::Pixels;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Codec {
    Jpeg,
    WebP,
}

#[cfg(feature = "bitmaps")]
pub(crate) fn encode(pixels: &Pixels, codec: Codec) -> Result<Vec<u8>> {
    use image_webp::WebPEncoder;
    use jpeg_encoder::SamplingFactor;

    /// Out of 100. High, because JPEG rings around the sharp edges of a logo.
    const JPEG_QUALITY: u8 = 88;

    let samples = pixels.to_samples();
    let mut out = Vec::new();
    let written = match codec {
        Codec::Jpeg => {
            let mut encoder = jpeg_encoder::Encoder::new(&mut out, JPEG_QUALITY);
            // Coloured edges keep their full resolution.
            encoder.set_sampling_factor(SamplingFactor::F_1_1);
            // The limit on a side is far below 16 bits.
            let width = pixels.width as u16;
            let height = pixels.height as u16;
            let written = encoder.encode(&samples, width, height, jpeg_encoder::ColorType::Rgba);
            written.map_err(|error| error.to_string())
        }
        Codec::WebP => {
            let encoder = WebPEncoder::new(&mut out);
            let width = pixels.width as u32;
            let height = pixels.height as u32;
            let written = encoder.encode(&samples, width, height, image_webp::ColorType::Rgba8);
            written.map_err(|error| error.to_string())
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
