//! The colour spaces and their channels, as CSS names them.

use color::ColorSpaceTag as Space;

#[derive(Clone, Copy)]
pub(super) struct Channel {
    /// As a relative colour refers to it.
    pub(super) name: &'static str,
    /// What 100% is. A hue has no percentages.
    pub(super) whole: f32,
}

pub(super) fn named(name: &str) -> Option<Space> {
    let space = match name {
        "srgb" => Space::Srgb,
        "srgb-linear" => Space::LinearSrgb,
        "display-p3" => Space::DisplayP3,
        "a98-rgb" => Space::A98Rgb,
        "prophoto-rgb" => Space::ProphotoRgb,
        "rec2020" => Space::Rec2020,
        "xyz" | "xyz-d65" => Space::XyzD65,
        "xyz-d50" => Space::XyzD50,
        "hsl" => Space::Hsl,
        "hwb" => Space::Hwb,
        "lab" => Space::Lab,
        "lch" => Space::Lch,
        "oklab" => Space::Oklab,
        "oklch" => Space::Oklch,
        _ => return None,
    };
    Some(space)
}

pub(super) fn channels(space: Space) -> [Channel; 3] {
    let channels = match space {
        Space::Hsl => [("h", 0.0), ("s", 100.0), ("l", 100.0)],
        Space::Hwb => [("h", 0.0), ("w", 100.0), ("b", 100.0)],
        Space::Lab => [("l", 100.0), ("a", 125.0), ("b", 125.0)],
        Space::Lch => [("l", 100.0), ("c", 150.0), ("h", 0.0)],
        Space::Oklab => [("l", 1.0), ("a", 0.4), ("b", 0.4)],
        Space::Oklch => [("l", 1.0), ("c", 0.4), ("h", 0.0)],
        Space::XyzD50 | Space::XyzD65 => [("x", 1.0), ("y", 1.0), ("z", 1.0)],
        _ => [("r", 1.0), ("g", 1.0), ("b", 1.0)],
    };
    channels.map(|(name, whole)| Channel { name, whole })
}
