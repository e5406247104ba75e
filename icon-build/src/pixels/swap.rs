//! Turns black ink white or white ink black, and leaves colours as they are.

use super::rgba::Rgba;

/// The shares of red, green and blue in a colour's lightness.
pub(crate) const LUMA: [f32; 3] = [0.3, 0.6, 0.1];
/// How quickly the swap sets in on the far side of mid grey: it is whole a
/// quarter of the way from there to the other end.
pub(crate) const ONSET: f32 = 8.0;
/// The share of their difference that two inks keep. With all of it, charcoal
/// would become a dull grey.
pub(crate) const TONE_KEPT: f32 = 0.5;
/// Over this much chroma, from 0 to 1, the swap fades out. A ramp keeps the
/// edge between ink and colour smooth.
pub(crate) const CHROMA_RAMP: f32 = 0.0625;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Swap {
    /// For a dark ground.
    Lighten,
    /// For a light ground.
    Darken,
}

impl Swap {
    /// The chroma from which a colour is the brand's own, and stays. Slate and
    /// midnight blue pass for black, but a pastel does not pass for white.
    pub(crate) fn brand_chroma(self) -> f32 {
        match self {
            Self::Lighten => 0.28,
            Self::Darken => 0.14,
        }
    }

    /// 1 where it takes what is above mid grey, and -1 where what is below.
    pub(crate) fn direction(self) -> f32 {
        match self {
            Self::Lighten => -1.0,
            Self::Darken => 1.0,
        }
    }

    /// Where the line starts along which lightness is turned around. It gives
    /// white for black, or black for white.
    pub(crate) fn grey_of_black(self) -> f32 {
        match self {
            Self::Lighten => 1.0,
            Self::Darken => TONE_KEPT,
        }
    }

    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Lighten => Self::Darken,
            Self::Darken => Self::Lighten,
        }
    }

    /// How much of the swap `color` gets, from 0 to 1.
    pub(crate) fn strength(self, color: Rgba) -> f32 {
        let chroma = f32::from(color.chroma()) / 255.0;
        let neutrality = (self.brand_chroma() - chroma) / CHROMA_RAMP;
        let past_mid_grey = self.direction() * (luma(color) - 0.5) * ONSET;
        neutrality.clamp(0.0, 1.0) * past_mid_grey.clamp(0.0, 1.0)
    }

    pub(crate) fn apply(self, color: Rgba) -> Rgba {
        let lightness = self.grey_of_black() - TONE_KEPT * luma(color);
        let grey = (lightness * 255.0).round() as u8;
        let swapped = Rgba([grey, grey, grey, color.alpha()]);
        color.mix(swapped, self.strength(color))
    }
}

fn luma(Rgba([red, green, blue, _]): Rgba) -> f32 {
    let sum = LUMA[0] * f32::from(red) + LUMA[1] * f32::from(green) + LUMA[2] * f32::from(blue);
    sum / 255.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_neutral_ink_on_one_side_of_grey_swaps() {
        assert_eq!(Swap::Lighten.apply(Rgba::BLACK), Rgba::WHITE);
        assert_eq!(Swap::Darken.apply(Rgba::WHITE), Rgba::BLACK);
        let slate = Rgba::hex(0x0f172a);
        assert_eq!(Swap::Lighten.apply(slate), Rgba::hex(0xf4f4f4));

        for kept in [0xffffff, 0x999999, 0x2e2f80, 0xe8590c].map(Rgba::hex) {
            assert_eq!(Swap::Lighten.apply(kept), kept);
        }
        for kept in [0x000000, 0x666666, 0xc7e0ff, 0xffff00].map(Rgba::hex) {
            assert_eq!(Swap::Darken.apply(kept), kept);
        }
    }
}
