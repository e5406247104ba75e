//! Arithmetic on one pixel, packed into a `u32` as `0xAABBGGRR`.

/// Full alpha. Alpha is the top byte, so `pixel >= OPAQUE` tests for it.
pub(crate) const OPAQUE: u32 = 0xff00_0000;
/// Red, green and blue.
pub(crate) const COLOR_BITS: u32 = !OPAQUE;

/// Multiplies all four channels by `factor / 255`, rounded.
#[inline(always)]
pub(crate) fn scale(pixel: u32, factor: u32) -> u32 {
    // Two channels are multiplied at once, each in 16 bits of its own.
    const LOW_BYTES: u32 = 0x00ff_00ff;
    const HIGH_BYTES: u32 = !LOW_BYTES;
    const ROUNDING: u32 = 0x0080_0080;
    let red_blue = (pixel & LOW_BYTES) * factor + ROUNDING;
    let green_alpha = (pixel >> 8 & LOW_BYTES) * factor + ROUNDING;

    // The high byte of `x + (x >> 8)` is the quotient by 255.
    let red_blue = red_blue + (red_blue >> 8 & LOW_BYTES);
    let green_alpha = green_alpha + (green_alpha >> 8 & LOW_BYTES);
    (red_blue >> 8 & LOW_BYTES) | (green_alpha & HIGH_BYTES)
}

/// Multiplies the colour by the alpha.
pub(crate) fn premultiply(pixel: u32) -> u32 {
    if pixel >= OPAQUE {
        pixel
    } else {
        scale(pixel | OPAQUE, pixel >> 24)
    }
}

/// Divides the colour by the alpha. A clear pixel becomes clear black.
pub(crate) fn unpremultiply(pixel: u32) -> u32 {
    let alpha = pixel >> 24;
    if alpha == 255 {
        return pixel;
    }
    if alpha == 0 {
        return 0;
    }
    let red = divide_by_alpha(pixel & 255, alpha);
    let green = divide_by_alpha(pixel >> 8 & 255, alpha);
    let blue = divide_by_alpha(pixel >> 16 & 255, alpha);
    red | green << 8 | blue << 16 | alpha << 24
}

#[inline(always)]
fn divide_by_alpha(channel: u32, alpha: u32) -> u32 {
    if channel < alpha {
        (channel * 255 + alpha / 2) / alpha
    } else {
        255
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn white_stays_white_at_every_alpha() {
        for alpha in 1..=255 {
            let white = COLOR_BITS | alpha << 24;
            let premultiplied = premultiply(white);
            assert_eq!(premultiplied.to_le_bytes(), [alpha as u8; 4]);
            assert_eq!(unpremultiply(premultiplied), white);
        }
    }
}
