//! Turns the luma and chroma planes of a lossy WebP into pixels, quickly and
//! without interpolating the chroma.

use std::io::Cursor;
use std::thread;

use image_webp::vp8::{Frame, Vp8Decoder};

use super::{alpha, deblocking};
use crate::artwork::bitmap::fault::{Fault, check_size};
use crate::diagnostics::panics::catch_panic;
use crate::pixels::{OPAQUE, Pixels, premultiply};

/// The planes are whole blocks of this width.
const BLOCK_SIDE: usize = 16;

// BT.601 with limited range. The factors are fixed-point numbers with 16 bits
// after the point.

const BLACK_LUMA: i32 = 16;
const NEUTRAL_CHROMA: i32 = 128;
const LUMA_FACTOR: i32 = 76_309;
const RED_FROM_V: i32 = 104_597;
const GREEN_FROM_U: i32 = -25_675;
const GREEN_FROM_V: i32 = -53_279;
const BLUE_FROM_U: i32 = 132_201;
const ONE_HALF: i32 = 0x8000;

/// From the content of the `VP8 ` chunk, and of the `ALPH` chunk if there is one.
pub(super) fn decode(color_chunk: &[u8], alpha_chunk: Option<&[u8]>) -> Result<Pixels, Fault> {
    let (width, height) = frame_size(color_chunk)?;
    let decode_alphas = || match alpha_chunk {
        Some(chunk) => catch_panic(|| alpha::decode(chunk, width, height))
            .unwrap_or_else(|panic| Err(Fault::damaged(panic))),
        None => Ok(vec![255; width * height]),
    };
    let unsmoothed = deblocking::switched_off(color_chunk);
    let color_chunk = unsmoothed.as_deref().unwrap_or(color_chunk);
    let (frame, alphas) = thread::scope(|scope| {
        // Every job waits for this image, so the other cores are idle. A server's are not.
        let mut helper = None;
        if alpha_chunk.is_some() && !icon_svg::budget::is_set() {
            let builder = thread::Builder::new();
            helper = builder.spawn_scoped(scope, decode_alphas).ok();
        }
        let frame = Vp8Decoder::decode_frame(Cursor::new(color_chunk));
        let alphas = helper.and_then(|helper| helper.join().ok());
        (frame, alphas)
    });
    let frame = frame?;
    let alphas = alphas.unwrap_or_else(decode_alphas)?;

    let mut pixels = Pixels::clear(width, height);
    for y in 0..height {
        convert_row(&frame, y, &alphas[y * width..], pixels.row_mut(y));
    }
    Ok(pixels)
}

/// The frame has a size of its own, which in a damaged file is not the one that
/// the file's header gave.
fn frame_size(color_chunk: &[u8]) -> Result<(usize, usize), Fault> {
    const START_CODE_AT: usize = 3;
    const START_CODE: &[u8] = &[0x9d, 0x01, 0x2a];
    /// The two bits above these ask for scaling.
    const SIDE_MASK: u16 = 0x3fff;

    let header = color_chunk.get(START_CODE_AT..).unwrap_or_default();
    let Some(&[width_low, width_high, height_low, height_high, ..]) =
        header.strip_prefix(START_CODE)
    else {
        return Err(Fault::damaged("its frame has no header"));
    };
    let width = u16::from_le_bytes([width_low, width_high]) & SIDE_MASK;
    let height = u16::from_le_bytes([height_low, height_high]) & SIDE_MASK;
    check_size(width.into(), height.into())?;
    Ok((width.into(), height.into()))
}

fn convert_row(frame: &Frame, y: usize, alphas: &[u8], row: &mut [u32]) {
    let stride = row.len().next_multiple_of(BLOCK_SIDE);
    let lumas = &frame.ybuf[y * stride..];
    // One sample of chroma serves two by two pixels.
    let chroma_start = y / 2 * stride / 2;
    let us = &frame.ubuf[chroma_start..];
    let vs = &frame.vbuf[chroma_start..];

    // A run of equal samples is converted once. Samples of zero are clear.
    let mut last_samples = 0;
    let mut pixel = 0;
    let mut x = 0;
    while x < row.len() {
        let samples = lumas[x] as u32
            | (us[x >> 1] as u32) << 8
            | (vs[x >> 1] as u32) << 16
            | (alphas[x] as u32) << 24;
        if samples != last_samples {
            last_samples = samples;
            pixel = premultiply(to_rgba(samples));
        }
        row[x] = pixel;
        x += 1;
    }
}

/// `samples` holds Y, U, V and alpha, from the lowest byte.
#[inline(always)]
fn to_rgba(samples: u32) -> u32 {
    let luma = (samples & 255) as i32 - BLACK_LUMA;
    let u = (samples >> 8 & 255) as i32 - NEUTRAL_CHROMA;
    let v = (samples >> 16 & 255) as i32 - NEUTRAL_CHROMA;
    let grey = luma * LUMA_FACTOR + ONE_HALF;
    let red = to_channel(grey + RED_FROM_V * v);
    let green = to_channel(grey + GREEN_FROM_U * u + GREEN_FROM_V * v);
    let blue = to_channel(grey + BLUE_FROM_U * u);
    red | green << 8 | blue << 16 | (samples & OPAQUE)
}

/// The whole part of a fixed-point `value`, from 0 to 255.
#[inline(always)]
fn to_channel(value: i32) -> u32 {
    if value < 0 {
        0
    } else if value > 0xff_ffff {
        255
    } else {
        value as u32 >> 16
    }
}
