//! The frames of an ICO or CUR file.
//!
//! Real files have wrong directories and missing masks, which the `ico` crate refuses. So the
//! directory is read here, and each BMP frame goes to that crate in a tidy file of its own.

use std::io::Cursor;

use super::Bitmap;
use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use crate::pixels::Pixels;

pub(crate) struct Frame<'a> {
    pub(crate) data: &'a [u8],
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bit_depth: u32,
    pub(crate) palette_size: u32,
    /// Only a cursor has one.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only `ico --list` shows it")
    )]
    pub(crate) hotspot: Option<(u16, u16)>,
}

pub(super) fn best_frame(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let frames = frames(bytes)?;
    let best = frames.iter().max_by_key(|frame| {
        (
            u64::from(frame.width) * u64::from(frame.height),
            frame.bit_depth,
        )
    });
    match best.ok_or(Fault::Damaged("it has no frames".to_owned()))? {
        frame if frame.is_png() => super::png::still(frame.data),
        frame => {
            let pixels = Pixels::from_samples(
                frame.width as usize,
                frame.height as usize,
                &frame.bmp_samples()?,
            );
            Ok(Bitmap::new(pixels, Orientation::default(), None))
        }
    }
}

fn field<const N: usize>(bytes: &[u8], at: usize) -> Result<[u8; N], Fault> {
    bytes
        .get(at..)
        .and_then(<[u8]>::first_chunk)
        .copied()
        .ok_or(Fault::CutOff)
}

/// In the order of their data.
pub(crate) fn frames(bytes: &[u8]) -> Result<Vec<Frame<'_>>, Fault> {
    let short = |at| field(bytes, at).map(u16::from_le_bytes);
    let long = |at| field(bytes, at).map(|long| u32::from_le_bytes(long) as usize);
    let mut frames = Vec::new();
    for entry in (0..usize::from(short(4)?)).map(|index| 6 + 16 * index) {
        let (length, offset) = (long(entry + 8)?, long(entry + 12)?);
        let rest = bytes.get(offset..).ok_or(Fault::CutOff)?;
        let hotspot = if short(2)? == 2 {
            Some((short(entry + 4)?, short(entry + 6)?))
        } else {
            None
        };
        frames.push((
            offset,
            Frame::new(&rest[..length.min(rest.len())], hotspot)?,
        ));
    }
    frames.sort_by_key(|(offset, _)| *offset);
    Ok(frames.into_iter().map(|(_, frame)| frame).collect())
}

impl<'a> Frame<'a> {
    fn new(data: &'a [u8], hotspot: Option<(u16, u16)>) -> Result<Self, Fault> {
        let mut frame = Self {
            data,
            width: 0,
            height: 0,
            bit_depth: 0,
            palette_size: 0,
            hotspot,
        };
        if frame.is_png() {
            let [depth, color_type] = field(data, 24)?;
            let channels = [1, 0, 3, 1, 2, 0, 4]
                .get(usize::from(color_type))
                .copied()
                .unwrap_or(0);
            frame.bit_depth = u32::from(depth) * channels;
            (frame.width, frame.height) = (
                u32::from_be_bytes(field(data, 16)?),
                u32::from_be_bytes(field(data, 20)?),
            );
        } else {
            let long = |at| field(data, at).map(u32::from_le_bytes);
            frame.bit_depth = u16::from_le_bytes(field(data, 14)?).into();
            (frame.width, frame.height) = (long(4)?, long(8)? / 2);
            frame.palette_size = match long(32)? {
                0 if frame.bit_depth <= 8 => 1 << frame.bit_depth,
                used => used,
            };
        }
        check_size(frame.width, frame.height).map(|()| frame)
    }

    pub(crate) fn is_png(&self) -> bool {
        self.data.starts_with(b"\x89PNG")
    }

    /// Straight RGBA.
    pub(crate) fn bmp_samples(&self) -> Result<Vec<u8>, Fault> {
        let (width, height) = (self.width as usize, self.height as usize);
        let plane = |depth: u32| (width * depth as usize).div_ceil(32) * 4 * height;
        let header = u32::from_le_bytes(field(self.data, 0)?) as usize;
        let colors = header + 4 * self.palette_size as usize;
        let end = colors + plane(self.bit_depth);
        let (Some(palette), Some(pixels)) =
            (self.data.get(header..colors), self.data.get(colors..end))
        else {
            return Err(Fault::CutOff);
        };
        let padded = |bytes: &[u8], length: usize| {
            [
                &bytes[..length.min(bytes.len())],
                &vec![0; length.saturating_sub(bytes.len())],
            ]
            .concat()
        };
        let mask = padded(&self.data[end..], plane(1));
        let mut info = padded(&self.data[..16], 40);
        info[..4].copy_from_slice(&40u32.to_le_bytes());
        let palette = padded(
            palette,
            if self.bit_depth <= 8 {
                4 << self.bit_depth
            } else {
                0
            },
        );
        let bmp = [&info, &palette, pixels, &mask].concat();
        let directory = [0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0];
        let file = [
            &directory[..],
            &(bmp.len() as u32).to_le_bytes(),
            &22u32.to_le_bytes(),
            &bmp,
        ]
        .concat();
        let mut samples = ico::IconDir::read(Cursor::new(file))?.entries()[0]
            .decode()?
            .into_rgba_data();
        // Before Windows XP the fourth byte was padding, and the mask alone gave transparency.
        if self.bit_depth == 32 && samples.iter().skip(3).step_by(4).all(|alpha| *alpha == 0) {
            for (at, pixel) in samples.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                let (x, row) = (at % width, (height - 1 - at / width) * plane(1) / height);
                pixel[3] = if mask[row + x / 8] & (0x80 >> (x % 8)) == 0 {
                    255
                } else {
                    0
                };
            }
        }
        Ok(samples)
    }
}
