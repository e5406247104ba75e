//! A colour as the eye takes it, and how different two of them look.
//!
//! The space is Y'CbCr, whose luma is nearly even in perceived lightness and
//! which needs no roots or powers. What lies behind an icon is not known, so
//! there are two lumas, over black and over white, and the one that differs
//! more counts. The chroma is the same over every grey.

/// The unit of a [`Shade`] is this part of one of the 255 steps from black to white.
pub(super) const STEP: i32 = 16;

// The weights of ITU-R BT.601, in parts of `1 << WEIGHT_BITS`.
const WEIGHT_BITS: u32 = 8;
const RED_LUMA: i32 = 77;
const GREEN_LUMA: i32 = 150;
const BLUE_LUMA: i32 = 29;
const BLUE_CHROMA: i32 = 144;
const RED_CHROMA: i32 = 183;

#[derive(Clone, Copy)]
pub(super) struct Shade {
    pub(super) over_black: i32,
    pub(super) over_white: i32,
    blueness: i32,
    redness: i32,
}

impl Shade {
    /// Of a premultiplied pixel.
    #[inline(always)]
    pub(super) fn of(pixel: u32) -> Self {
        let red = (pixel & 255) as i32 * STEP;
        let green = (pixel >> 8 & 255) as i32 * STEP;
        let blue = (pixel >> 16 & 255) as i32 * STEP;
        let clearness = (!pixel >> 24) as i32 * STEP;
        let luma = (RED_LUMA * red + GREEN_LUMA * green + BLUE_LUMA * blue) >> WEIGHT_BITS;
        Self {
            over_black: luma,
            over_white: luma + clearness,
            blueness: (BLUE_CHROMA * (blue - luma)) >> WEIGHT_BITS,
            redness: (RED_CHROMA * (red - luma)) >> WEIGHT_BITS,
        }
    }

    /// The square of the distance, on the ground that shows it most.
    #[inline(always)]
    pub(super) fn squared_distance(&self, other: &Self) -> i32 {
        let over_black = self.over_black - other.over_black;
        let over_white = self.over_white - other.over_white;
        let blueness = self.blueness - other.blueness;
        let redness = self.redness - other.redness;
        let on_black = over_black * over_black;
        let on_white = over_white * over_white;
        let luma = if on_black > on_white {
            on_black
        } else {
            on_white
        };
        luma + blueness * blueness + redness * redness
    }
}
