//! Decodes the `ALPH` chunk of a lossy WebP, which `image-webp` does only as a
//! part of decoding the whole image.
//!
//! The chunk is a byte of flags and then, raw or compressed, each alpha's
//! difference from a prediction.

use std::io::Cursor;

use image_webp::WebPDecoder;

use crate::artwork::bitmap::fault::Fault;

/// What an alpha is predicted from.
#[derive(Clone, Copy)]
enum Filter {
    None,
    Left,
    Above,
    /// Left plus above, minus the corner between them.
    Gradient,
}

/// Gives a byte for each pixel.
pub(super) fn decode(chunk: &[u8], width: usize, height: usize) -> Result<Vec<u8>, Fault> {
    let (flags, data) = chunk.split_first().ok_or(Fault::CutOff)?;
    let is_compressed = flags & 0b11 != 0;
    let filter = match flags >> 2 & 0b11 {
        0 => Filter::None,
        1 => Filter::Left,
        2 => Filter::Above,
        _ => Filter::Gradient,
    };
    let mut plane = if is_compressed {
        decompress(data, width, height)?
    } else {
        data.get(..width * height).ok_or(Fault::CutOff)?.to_vec()
    };
    unfilter(&mut plane, width, filter);
    Ok(plane)
}

/// Adds to each difference its prediction.
fn unfilter(plane: &mut [u8], width: usize, filter: Filter) {
    // The first pixel has no neighbour to be predicted from.
    let mut at = 1;
    while at < plane.len() {
        let prediction = match filter {
            Filter::None => return,
            // The top row has only a neighbour on the left, and the first column only one above.
            _ if at < width => plane[at - 1],
            _ if at % width == 0 => plane[at - width],
            Filter::Left => plane[at - 1],
            Filter::Above => plane[at - width],
            Filter::Gradient => {
                let left = plane[at - 1] as i32;
                let above = plane[at - width] as i32;
                let corner = plane[at - width - 1] as i32;
                (left + above - corner).clamp(0, 255) as u8
            }
        };
        plane[at] = plane[at].wrapping_add(prediction);
        at += 1;
    }
}

/// Compressed alpha is the green of a lossless image that lacks only its headers.
fn decompress(data: &[u8], width: usize, height: usize) -> Result<Vec<u8>, Fault> {
    let file = lossless_file(data, width, height);
    let mut rgba = vec![0; width * height * 4];
    WebPDecoder::new(Cursor::new(file))?.read_image(&mut rgba)?;

    let mut plane = vec![0; width * height];
    let mut pixels = rgba.as_slice();
    let mut alphas = plane.as_mut_slice();
    while let ([_, green, _, _, next_pixels @ ..], [alpha, next_alphas @ ..]) = (pixels, alphas) {
        *alpha = *green;
        pixels = next_pixels;
        alphas = next_alphas;
    }
    Ok(plane)
}

/// Puts those headers before `data`.
fn lossless_file(data: &[u8], width: usize, height: usize) -> Vec<u8> {
    const SIGNATURE: u8 = 0x2f;
    const SIDE_BITS: u32 = 14;
    /// With it the decoder writes RGBA, and need not narrow that to RGB.
    const HAS_ALPHA: u32 = 1 << (2 * SIDE_BITS);

    let header = (width - 1) as u32 | ((height - 1) as u32) << SIDE_BITS | HAS_ALPHA;
    let image = [&[SIGNATURE][..], &header.to_le_bytes(), data].concat();
    let content = [&b"WEBP"[..], &chunk(b"VP8L", &image)].concat();
    chunk(b"RIFF", &content)
}

fn chunk(name: &[u8; 4], content: &[u8]) -> Vec<u8> {
    let length = content.len() as u32;
    [name, &length.to_le_bytes(), content].concat()
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_alpha_filter_is_undone() {
        let cases = [
            (0, [10, 1, 2, 3]),
            (1, [10, 11, 12, 15]),
            (2, [10, 11, 12, 14]),
            (3, [10, 11, 12, 16]),
        ];
        for (filter, expected) in cases {
            let chunk = [filter << 2, 10, 1, 2, 3];
            let plane = super::decode(&chunk, 2, 2).ok();
            assert_eq!(plane, Some(expected.to_vec()), "filter {filter}");
        }
    }
}
