//! JPEG and lossless WebP.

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

    const JPEG_QUALITY: u8 = 88;
    let (width, height, mut out) = (pixels.width as u32, pixels.height as u32, Vec::new());
    let written = match codec {
        Codec::Jpeg => {
            let image = RgbaImage::from_raw(width, height, pixels.to_samples()).unwrap_or_default();
            JpegEncoder::new_with_quality(&mut out, JPEG_QUALITY).encode_image(&image)
        }
        Codec::WebP => WebPEncoder::new_lossless(&mut out).encode(
            &pixels.to_samples(),
            width,
            height,
            ExtendedColorType::Rgba8,
        ),
    };
    written.map(|()| out).map_err(|error| {
        Problem::new(format!("cannot encode a {codec:?}: {error}")).help("use PNG")
    })
}

#[cfg(not(feature = "bitmaps"))]
pub(crate) fn encode(_: &Pixels, _: Codec) -> Result<Vec<u8>> {
    Err(Problem::needs_feature(
        "writing a JPEG or a WebP",
        "bitmaps",
    ))
}
