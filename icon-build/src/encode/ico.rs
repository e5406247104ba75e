//! Writes ICO and CUR files.
//!
//! The `ico` crate can neither take a finished PNG as a frame nor be told a bit depth.

use std::collections::BTreeSet;

pub(crate) struct Frame {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) bit_depth: u16,
    pub(crate) hotspot: (u16, u16),
    /// A whole PNG file, or what [`bmp`] gives.
    pub(crate) data: Vec<u8>,
}

pub(crate) fn file(frames: &[Frame], is_cursor: bool) -> Vec<u8> {
    let mut out = [0, if is_cursor { 2 } else { 1 }, frames.len() as u16]
        .map(u16::to_le_bytes)
        .concat();
    let mut offset = 6 + 16 * frames.len();
    for frame in frames {
        let side = |pixels: u32| u8::try_from(pixels).unwrap_or(0);
        let colors = if frame.bit_depth < 8 {
            1 << frame.bit_depth
        } else {
            0
        };
        let (first, second) = if is_cursor {
            frame.hotspot
        } else {
            (1, frame.bit_depth)
        };
        out.extend([side(frame.width), side(frame.height), colors, 0]);
        out.extend([first, second].map(u16::to_le_bytes).concat());
        out.extend(
            [frame.data.len() as u32, offset as u32]
                .map(u32::to_le_bytes)
                .concat(),
        );
        offset += frame.data.len();
    }
    frames
        .iter()
        .for_each(|frame| out.extend_from_slice(&frame.data));
    out
}

pub(crate) fn has_soft_alpha(samples: &[u8]) -> bool {
    samples
        .as_chunks::<4>()
        .0
        .iter()
        .any(|pixel| !matches!(pixel[3], 0 | 255))
}

/// A BMP frame of straight RGBA `samples`, at the least depth from `least_depth` up that loses nothing.
///
/// Alpha at or below `threshold` is set in the mask. As in icotool, a `least_depth` from 1 to 31
/// leaves nothing of the alpha but that mask.
pub(crate) fn bmp(
    width: u32,
    height: u32,
    samples: &[u8],
    least_depth: u16,
    threshold: u8,
) -> Frame {
    let pixels = samples.as_chunks::<4>().0;
    // What the mask hides must be black, or it would invert the screen.
    let color = |&[red, green, blue, alpha]: &[u8; 4]| {
        if alpha <= threshold {
            [0; 3]
        } else {
            [blue, green, red]
        }
    };
    let is_soft = least_depth >= 32 || (least_depth == 0 && has_soft_alpha(samples));
    let palette: Vec<[u8; 3]> = if is_soft {
        Vec::new()
    } else {
        pixels
            .iter()
            .map(color)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    };
    let holds = |depth: &u16| !is_soft && *depth >= least_depth && palette.len() <= 1 << depth;
    let bit_depth = [1, 4, 8, 24].into_iter().find(holds).unwrap_or(32);

    let plane = |depth: usize, value: &dyn Fn(&[u8; 4]) -> u32| {
        let stride = (width as usize * depth).div_ceil(32) * 4;
        let mut plane = vec![0; stride * height as usize];
        for (row, out) in pixels
            .chunks(width as usize)
            .rev()
            .zip(plane.chunks_mut(stride))
        {
            for (x, pixel) in row.iter().enumerate() {
                match depth {
                    ..8 => {
                        out[x * depth / 8] |= (value(pixel) as u8) << (8 - depth - x * depth % 8)
                    }
                    _ => out[x * depth / 8..][..depth / 8]
                        .copy_from_slice(&value(pixel).to_le_bytes()[..depth / 8]),
                }
            }
        }
        plane
    };
    let image = plane(bit_depth.into(), &|pixel| match bit_depth {
        32 => u32::from_le_bytes([pixel[2], pixel[1], pixel[0], pixel[3]]),
        24 => u32::from_le_bytes([color(pixel)[0], color(pixel)[1], color(pixel)[2], 0]),
        _ => palette.binary_search(&color(pixel)).unwrap_or(0) as u32,
    });
    let entries = if bit_depth <= 8 { 1 << bit_depth } else { 0 };
    let header = [
        40,
        width,
        2 * height,
        1 | u32::from(bit_depth) << 16,
        0,
        image.len() as u32,
        0,
        0,
        entries,
        0,
    ];
    let mut data = header.map(u32::to_le_bytes).concat();
    data.extend((0..entries as usize).flat_map(|at| {
        palette
            .get(at)
            .map_or([0; 4], |&[blue, green, red]| [blue, green, red, 0])
    }));
    data.extend(image);
    data.extend(plane(1, &|pixel| u32::from(pixel[3] <= threshold)));
    Frame {
        width,
        height,
        bit_depth,
        hotspot: (0, 0),
        data,
    }
}
