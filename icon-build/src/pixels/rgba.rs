//! One sRGB colour.

use std::fmt;

/// Red, green, blue and straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rgba(pub(crate) [u8; 4]);

impl Rgba {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    pub(crate) const BLACK: Self = Self::hex(0x000000);
    /// The ground for a mark that white would swallow.
    pub(crate) const DARK: Self = Self::hex(0x1b1f24);

    pub(crate) const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    pub(crate) fn alpha(self) -> u8 {
        self.0[3]
    }

    /// Goes `share` of the way to `other`.
    pub(crate) fn mix(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f32::from(self.0[channel]), f32::from(other.0[channel]));
            (from + (to - from) * share).round() as u8
        }))
    }

    /// How it looks on an opaque `ground`.
    pub(crate) fn over(self, ground: Self) -> Self {
        let [red, green, blue, alpha] = self.0;
        ground.mix(Self([red, green, blue, 255]), f32::from(alpha) / 255.0)
    }

    /// The largest difference in any colour channel.
    pub(crate) fn distance(self, other: Self) -> u8 {
        let ([r, g, b, _], [red, green, blue, _]) = (self.0, other.0);
        r.abs_diff(red).max(g.abs_diff(green)).max(b.abs_diff(blue))
    }

    /// The WCAG contrast ratio, from 1 to 21.
    pub(crate) fn contrast(self, other: Self) -> f32 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    /// White where white can be read on this colour, and near-black elsewhere.
    pub(crate) fn ink(self) -> Self {
        if self.contrast(Self::WHITE) >= 2.4 {
            Self::WHITE
        } else {
            Self::DARK
        }
    }

    fn luminance(self) -> f32 {
        let linear = |channel: usize| match f32::from(self.0[channel]) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        };
        0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2)
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        icon_svg::css::rgba::Rgba(self.0).fmt(f)
    }
}
