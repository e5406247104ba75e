//! A colour as four numbers, and how different two of them look.

/// Premultiplied channels from 0 to 255, signed so that they can be subtracted.
pub(super) type Color = [i32; CHANNELS];

pub(super) const CHANNELS: usize = 4;
pub(super) const RED: usize = 0;
pub(super) const GREEN: usize = 1;
pub(super) const BLUE: usize = 2;
pub(super) const ALPHA: usize = 3;

/// How much an error in each channel shows.
pub(super) const WEIGHTS: Color = [3, 5, 2, 5];

#[inline(always)]
pub(super) fn unpack(pixel: u32) -> Color {
    [
        (pixel & 255) as i32,
        (pixel >> 8 & 255) as i32,
        (pixel >> 16 & 255) as i32,
        (pixel >> 24) as i32,
    ]
}

pub(super) fn pack([red, green, blue, alpha]: Color) -> u32 {
    // A premultiplied channel may not exceed its alpha.
    let color = red.min(alpha) | green.min(alpha) << 8 | blue.min(alpha) << 16;
    color as u32 | (alpha as u32) << 24
}

/// The weighted sum of the squared differences.
#[inline(always)]
pub(super) fn distance(a: &Color, b: &Color) -> i32 {
    let red = a[RED] - b[RED];
    let green = a[GREEN] - b[GREEN];
    let blue = a[BLUE] - b[BLUE];
    let alpha = a[ALPHA] - b[ALPHA];
    WEIGHTS[RED] * red * red
        + WEIGHTS[GREEN] * green * green
        + WEIGHTS[BLUE] * blue * blue
        + WEIGHTS[ALPHA] * alpha * alpha
}
