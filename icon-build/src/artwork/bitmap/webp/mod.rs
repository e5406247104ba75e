//! Reads a WebP. Like Chromium, this ignores its EXIF orientation.
//!
//! Unoptimised, `image-webp` spends more time turning a lossy image's planes into pixels than
//! decoding them. For a large image that last step is done here.

use std::io::Cursor;

use image_webp::vp8::Vp8Decoder;
use image_webp::{DecodingError, WebPDecoder};

use super::Bitmap;
use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use super::profile::Profile;
use crate::pixels::{Pixels, premultiply};

/// From this size a bitmap is halved for any icon, so its colour samples need no interpolation.
const LARGE_SIDE: u32 = 1536;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    if matches!(*bytes, [_, _, _, _, a, b, c, d, ..] if u32::from_le_bytes([a, b, c, d]) as usize > bytes.len() - 7)
    {
        return Err(Fault::CutOff);
    }
    let mut decoder = WebPDecoder::new(Cursor::new(bytes))?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    let profile = decoder
        .icc_profile()
        .ok()
        .flatten()
        .and_then(|icc| Profile::from_icc(&icc));
    let pixels = match chunk(bytes, b"VP8 ").filter(|_| width.max(height) >= LARGE_SIDE) {
        Some(color) => from_planes(color, chunk(bytes, b"ALPH"))?,
        None => Pixels::decode(
            width as usize,
            height as usize,
            3 + usize::from(decoder.has_alpha()),
            |samples| decoder.read_image(samples),
        )?,
    };
    Ok(Bitmap::new(pixels, Orientation::default(), profile))
}

fn chunk<'a>(file: &'a [u8], wanted: &[u8; 4]) -> Option<&'a [u8]> {
    let mut rest = file.get(12..)?;
    loop {
        let (name, tail) = rest.split_first_chunk::<4>()?;
        let (length, tail) = tail
            .split_first_chunk()
            .map(|(length, tail)| (u32::from_le_bytes(*length) as usize, tail))?;
        if name == wanted {
            return tail.get(..length);
        }
        rest = tail.get(length + length % 2..)?;
    }
}

fn from_planes(color: &[u8], alpha: Option<&[u8]>) -> Result<Pixels, Fault> {
    let frame = Vp8Decoder::decode_frame(Cursor::new(color))?;
    let (width, height) = (usize::from(frame.width), usize::from(frame.height));
    let alpha = alpha.map_or(Ok(vec![255; width * height]), |alpha| {
        alpha_plane(alpha, width, height)
    })?;
    // The planes are whole blocks of 16 wide.
    let (mut pixels, stride) = (Pixels::clear(width, height), width.next_multiple_of(16));
    for y in 0..height {
        let (luma, cover) = (&frame.ybuf[y * stride..], &alpha[y * width..]);
        let (blue, red) = (
            &frame.ubuf[y / 2 * stride / 2..],
            &frame.vbuf[y / 2 * stride / 2..],
        );
        let (row, mut x, mut last, mut pixel) = (pixels.row_mut(y), 0, 0, 0);
        while x < width {
            let samples = luma[x] as u32
                | (blue[x >> 1] as u32) << 8
                | (red[x >> 1] as u32) << 16
                | (cover[x] as u32) << 24;
            if samples != last {
                (last, pixel) = (samples, premultiply(to_rgba(samples)));
            }
            row[x] = pixel;
            x += 1;
        }
    }
    Ok(pixels)
}

/// BT.601 with limited range, in 16.16 fixed point.
#[inline(always)]
fn to_rgba(samples: u32) -> u32 {
    let luma = ((samples & 255) as i32 - 16) * 76_309 + 0x8000;
    let (blue, red) = (
        (samples >> 8 & 255) as i32 - 128,
        (samples >> 16 & 255) as i32 - 128,
    );
    let channel = |value: i32| {
        if value < 0 {
            0
        } else if value > 0xff_ffff {
            255
        } else {
            value as u32 >> 16
        }
    };
    channel(luma + 104_597 * red)
        | channel(luma - 25_675 * blue - 53_279 * red) << 8
        | channel(luma + 132_201 * blue) << 16
        | samples & 0xff00_0000
}

fn alpha_plane(chunk: &[u8], width: usize, height: usize) -> Result<Vec<u8>, Fault> {
    let (flags, data) = chunk.split_first().ok_or(Fault::CutOff)?;
    let (samples, first, step) = if flags & 3 == 0 {
        (data.to_vec(), 0, 1)
    } else {
        (as_lossless_image(data, width, height)?, 1, 4)
    };
    if samples.len() < width * height * step {
        return Err(Fault::CutOff);
    }
    let mut plane = vec![0u8; width * height];
    let (out, samples, filter) = (plane.as_mut_slice(), samples.as_slice(), flags >> 2 & 3);
    let mut at = 0;
    while at < out.len() {
        let guess = match filter {
            0 => 0,
            _ if at < width => {
                if at == 0 {
                    0
                } else {
                    out[at - 1]
                }
            }
            _ if filter == 2 || at % width == 0 => out[at - width],
            1 => out[at - 1],
            _ => (out[at - 1] as i32 + out[at - width] as i32 - out[at - width - 1] as i32)
                .clamp(0, 255) as u8,
        };
        out[at] = (guess as u32 + samples[first + at * step] as u32) as u8;
        at += 1;
    }
    Ok(plane)
}

/// Compressed alpha is the green of a lossless image that lacks only its header.
fn as_lossless_image(data: &[u8], width: usize, height: usize) -> Result<Vec<u8>, Fault> {
    let (header, length) = (
        (width - 1) as u32 | ((height - 1) as u32) << 14 | 1 << 28,
        data.len() as u32 + 5,
    );
    let file = [
        b"RIFF",
        &(length + 12).to_le_bytes()[..],
        b"WEBPVP8L",
        &length.to_le_bytes(),
        &[0x2f],
        &header.to_le_bytes(),
        data,
    ]
    .concat();
    let mut samples = vec![0; width * height * 4];
    WebPDecoder::new(Cursor::new(file))?.read_image(&mut samples)?;
    Ok(samples)
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        Self::Damaged(error.to_string())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_alpha_filter_is_undone() {
        for (filter, plane) in [
            (0, [10, 1, 2, 3]),
            (1, [10, 11, 12, 15]),
            (2, [10, 11, 12, 14]),
            (3, [10, 11, 12, 16]),
        ] {
            assert_eq!(
                super::alpha_plane(&[filter << 2, 10, 1, 2, 3], 2, 2).ok(),
                Some(plane.to_vec())
            );
        }
    }
}
