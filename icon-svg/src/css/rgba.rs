//! A resolved colour.

use std::fmt;

use color::{OpaqueColor, Srgb};

/// Red, green, blue and straight alpha, in sRGB. `Display` writes it in hex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rgba(pub [u8; 4]);

impl Rgba {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    pub(crate) const BLACK: Self = Self::hex(0x000000);

    pub(crate) const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    /// White or black, whichever has the higher WCAG contrast with this colour.
    pub(crate) fn contrast_color(self) -> Self {
        /// The luminance at which the two contrasts are equal.
        const MIDDLE: f32 = 0.179_128_8;
        let [red, green, blue, _] = self.0;
        let luminance = OpaqueColor::<Srgb>::from_rgb8(red, green, blue).relative_luminance();
        if luminance <= MIDDLE {
            Self::WHITE
        } else {
            Self::BLACK
        }
    }
}

impl fmt::Display for Rgba {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, alpha] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")?;
        if alpha < 255 {
            write!(f, "{alpha:02x}")
        } else {
            Ok(())
        }
    }
}
