//! How different two colours look in something as small as an icon.

use super::rgba::{Rgba, to_linear};

/// In small things the eye sees a change of hue far less than one of lightness.
const HUE_WEIGHT: f32 = 0.3;

/// A colour in CIELAB, with its hue weighed down.
#[derive(Clone, Copy)]
pub(crate) struct Lab {
    lightness: f32,
    green_to_red: f32,
    blue_to_yellow: f32,
}

impl Lab {
    /// Alpha is ignored.
    pub(crate) fn of(Rgba([red, green, blue, _]): Rgba) -> Self {
        let red = to_linear(red);
        let green = to_linear(green);
        let blue = to_linear(blue);
        // CIE XYZ, as shares of those of the D50 white that CSS and ICC use.
        let x = compress(0.4523 * red + 0.3993 * green + 0.1484 * blue);
        let y = compress(0.2225 * red + 0.7169 * green + 0.0606 * blue);
        let z = compress(0.0169 * red + 0.1177 * green + 0.8654 * blue);
        Self {
            lightness: 116.0 * y - 16.0,
            green_to_red: HUE_WEIGHT * 500.0 * (x - y),
            blue_to_yellow: HUE_WEIGHT * 200.0 * (y - z),
        }
    }

    /// 0 for the same colour, and 100 between black and white.
    pub(crate) fn distance(self, other: Self) -> f32 {
        let lightness = self.lightness - other.lightness;
        let green_to_red = self.green_to_red - other.green_to_red;
        let blue_to_yellow = self.blue_to_yellow - other.blue_to_yellow;
        lightness.hypot(green_to_red.hypot(blue_to_yellow))
    }
}

/// CIELAB's curve from light to what is perceived.
fn compress(share: f32) -> f32 {
    if share > 0.008_856 {
        share.cbrt()
    } else {
        7.787 * share + 16.0 / 116.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances_are_those_of_cielab() {
        let from_white = |rgb| Lab::of(Rgba::hex(rgb)).distance(Lab::of(Rgba::WHITE));
        assert!((from_white(0x000000) - 100.0).abs() < 0.1);
        assert!((from_white(0x777777) - 50.0).abs() < 0.1);
        // Yellow is 97.6, -15.7 and 93.4.
        assert!((from_white(0xffff00) - 28.5).abs() < 0.1);
    }
}
