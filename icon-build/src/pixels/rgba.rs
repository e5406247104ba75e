//! One sRGB colour.

use std::fmt;

use super::packed::{premultiply, unpremultiply};

/// The contrast from which white is the ink. It is below WCAG's 3 for large
/// text, so colours of middle lightness get white too.
const WHITE_INK_CONTRAST: f32 = 2.4;

/// Red, green, blue and straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rgba(pub(crate) [u8; 4]);

impl Rgba {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    pub(crate) const BLACK: Self = Self::hex(0x000000);
    /// The near-black behind a mark that cannot be seen on white.
    pub(crate) const DARK: Self = Self::hex(0x1b1f24);

    /// An opaque colour from `0xRRGGBB`.
    pub(crate) const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    pub(crate) fn alpha(self) -> u8 {
        self.0[3]
    }

    /// From a premultiplied pixel.
    pub(crate) fn of_pixel(pixel: u32) -> Self {
        Self(unpremultiply(pixel).to_le_bytes())
    }

    /// As a premultiplied pixel.
    #[inline(always)]
    pub(crate) fn to_pixel(self) -> u32 {
        premultiply(u32::from_le_bytes(self.0))
    }

    pub(crate) fn opaque(self) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, 255])
    }

    /// How far its channels are apart: 0 for a grey.
    pub(crate) fn chroma(self) -> u8 {
        let [red, green, blue, _] = self.0;
        red.max(green).max(blue) - red.min(green).min(blue)
    }

    /// Goes `share` of the way to `other`.
    pub(crate) fn mix(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            let from = f32::from(self.0[channel]);
            let to = f32::from(other.0[channel]);
            (from + (to - from) * share).round() as u8
        }))
    }

    /// How it looks on an opaque `ground`.
    pub(crate) fn over(self, ground: Self) -> Self {
        if self.alpha() == 255 {
            return self;
        }
        ground.mix(self.opaque(), f32::from(self.alpha()) / 255.0)
    }

    /// The largest difference in any colour channel.
    pub(crate) fn distance(self, other: Self) -> u8 {
        let red = self.0[0].abs_diff(other.0[0]);
        let green = self.0[1].abs_diff(other.0[1]);
        let blue = self.0[2].abs_diff(other.0[2]);
        red.max(green).max(blue)
    }

    /// The WCAG contrast ratio, from 1 to 21.
    pub(crate) fn contrast(self, other: Self) -> f32 {
        /// WCAG's allowance for the light that a screen reflects.
        const FLARE: f32 = 0.05;
        let own = self.luminance() + FLARE;
        let other = other.luminance() + FLARE;
        own.max(other) / own.min(other)
    }

    /// White where white can be read on this colour, and near-black elsewhere.
    pub(crate) fn ink(self) -> Self {
        if self.contrast(Self::WHITE) >= WHITE_INK_CONTRAST {
            Self::WHITE
        } else {
            Self::DARK
        }
    }

    /// Relative luminance, as WCAG defines it.
    fn luminance(self) -> f32 {
        let [red, green, blue, _] = self.0;
        0.2126 * to_linear(red) + 0.7152 * to_linear(green) + 0.0722 * to_linear(blue)
    }
}

/// Undoes the sRGB transfer curve.
pub(crate) fn to_linear(channel: u8) -> f32 {
    let value = f32::from(channel) / 255.0;
    if value <= 0.04045 {
        value / 12.92
    } else {
        ((value + 0.055) / 1.055).powf(2.4)
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        icon_svg::css::rgba::Rgba(self.0).fmt(f)
    }
}
