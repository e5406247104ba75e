//! A resolved colour.

use std::fmt;

use color::{AlphaColor, OpaqueColor, Srgb};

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

    /// Clips to sRGB, as browsers do on an sRGB screen.
    pub(crate) fn clipped(color: AlphaColor<Srgb>) -> Self {
        Self(color.to_rgba8().to_u8_array())
    }

    pub(crate) fn to_alpha_color(self) -> AlphaColor<Srgb> {
        let [red, green, blue, alpha] = self.0;
        AlphaColor::from_rgba8(red, green, blue, alpha)
    }

    /// White or black, whichever has the higher WCAG contrast with this colour.
    pub(crate) fn contrast_color(self) -> Self {
        /// The luminance at which the two contrasts are equal.
        const EQUAL_CONTRAST: f32 = 0.179_128_8;
        let [red, green, blue, _] = self.0;
        let luminance = OpaqueColor::<Srgb>::from_rgb8(red, green, blue).relative_luminance();
        if luminance <= EQUAL_CONTRAST {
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
            write!(f, "{alpha:02x}")?;
        }
        Ok(())
    }
}
