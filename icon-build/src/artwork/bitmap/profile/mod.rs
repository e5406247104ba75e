//! Converts a bitmap's colours to sRGB.
//!
//! An `icc` profile, code points or a PNG's gamma each give a list of `step`s
//! that ends in XYZ. The crates for this do not serve: moxcms takes over ten
//! seconds of every cold build, and qcms panics on damaged profiles and reads
//! no lutAToB for CMYK. The tests compare with moxcms.

mod curve;
mod icc;
mod matrix;
mod reader;
mod step;
mod table;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use crate::pixels::{OPAQUE, Pixels, premultiply, unpremultiply};
use curve::Formula;
use matrix::Primaries;
use step::Step;

// Code points of ITU-T H.273. Any other is taken for sRGB.

const PRIMARIES_BT_2020: u8 = 9;
const PRIMARIES_DCI_P3: u8 = 11;
const PRIMARIES_DISPLAY_P3: u8 = 12;
const TRANSFER_GAMMA_2_2: u8 = 4;
const TRANSFER_GAMMA_2_8: u8 = 5;
const TRANSFER_LINEAR: u8 = 8;

/// What writers of PNG files put where they mean sRGB.
const NOMINAL_SRGB_GAMMA: f32 = 2.2;
/// 5% of it.
const GAMMA_TOLERANCE: f32 = 0.11;

/// A profile that leaves these colours as they are is taken for sRGB, which
/// saves converting every pixel.
const TEST_COLORS: [[u8; 4]; 6] = [
    [200, 40, 40, 255],
    [40, 200, 40, 255],
    [40, 40, 200, 255],
    [128, 128, 128, 255],
    [20, 20, 20, 255],
    [230, 180, 90, 255],
];
/// A change of a channel that rounding alone can cause.
const ROUNDING_ERROR: u8 = 1;

/// Enough for the darkest samples, which lie closest together in linear light.
const LIGHT_LEVELS: usize = 1 << 14;
/// The sRGB sample for each level of linear light.
static SRGB_SAMPLES: LazyLock<Box<[u8]>> = LazyLock::new(|| {
    let mut samples = Vec::new();
    for sample in 0..u8::MAX {
        let light_at_next = Formula::SRGB.at((f32::from(sample) + 0.5) / 255.0);
        let end = (light_at_next * LIGHT_LEVELS as f32).round();
        samples.resize(end as usize, sample);
    }
    samples.resize(LIGHT_LEVELS, u8::MAX);
    samples.into()
});

/// A conversion to sRGB. Each constructor gives `None` where the colours are
/// to stay as they are.
pub(super) struct Profile {
    /// They end in linear sRGB.
    steps: Box<[Step]>,
}

impl Profile {
    /// Like a browser, this ignores a profile that is damaged or not for the image's colours.
    pub(super) fn from_icc(icc: &[u8]) -> Option<Self> {
        let has_inks = false;
        Self::from_icc_of(icc, has_inks)
    }

    /// An image that `has_inks` is CMYK, decoded to RGB by the plain formula. Chromium applies the
    /// profile to just that, so black ink counts as the other three together.
    pub(super) fn from_icc_of(icc: &[u8], has_inks: bool) -> Option<Self> {
        Self::new(icc::steps(icc, has_inks)?)
    }

    /// From the code points of ITU-T H.273.
    pub(super) fn from_code_points(primaries: u8, transfer: u8) -> Option<Self> {
        let primaries = match primaries {
            PRIMARIES_BT_2020 => Primaries::BT_2020,
            PRIMARIES_DCI_P3 => Primaries::DCI_P3,
            PRIMARIES_DISPLAY_P3 => Primaries::DISPLAY_P3,
            _ => Primaries::SRGB,
        };
        let curve = match transfer {
            TRANSFER_GAMMA_2_2 => Formula::gamma(2.2),
            TRANSFER_GAMMA_2_8 => Formula::gamma(2.8),
            TRANSFER_LINEAR => Formula::gamma(1.0),
            _ => Formula::SRGB,
        };
        Self::from_primaries(&primaries, curve)
    }

    /// By the order of precedence in the PNG specification.
    pub(super) fn of_png(info: &png::Info) -> Option<Self> {
        if let Some(points) = info.coding_independent_code_points {
            return Self::from_code_points(points.color_primaries, points.transfer_function);
        }
        if let Some(icc) = &info.icc_profile {
            return Self::from_icc(icc);
        }
        if info.srgb.is_some() {
            return None;
        }
        // The chunk holds the exponent for encoding.
        let gamma = 1.0 / info.gama_chunk?.into_value();
        Self::from_gamma(gamma, info.chrm_chunk)
    }

    fn from_gamma(gamma: f32, chromaticities: Option<png::SourceChromaticities>) -> Option<Self> {
        if !gamma.is_finite() {
            return None;
        }
        let primaries = match chromaticities {
            Some(chunk) => Primaries {
                red: chromaticity(chunk.red),
                green: chromaticity(chunk.green),
                blue: chromaticity(chunk.blue),
                white: chromaticity(chunk.white),
            },
            None if (gamma - NOMINAL_SRGB_GAMMA).abs() < GAMMA_TOLERANCE => return None,
            None => Primaries::SRGB,
        };
        Self::from_primaries(&primaries, Formula::gamma(gamma))
    }

    fn from_primaries(primaries: &Primaries, curve: Formula) -> Option<Self> {
        let to_xyz = Step::Matrix(primaries.to_xyz());
        Self::new(vec![Step::same_curves(curve.into()), to_xyz])
    }

    /// From `steps` that end in XYZ.
    fn new(mut steps: Vec<Step>) -> Option<Self> {
        let mut to_srgb = Primaries::SRGB.to_xyz().inverse();
        // Two matrices in a row are one.
        if let Some(Step::Matrix(last)) = steps.last() {
            to_srgb = last.then(&to_srgb);
            steps.pop();
        }
        if !to_srgb.is_finite() {
            return None;
        }
        steps.push(Step::Matrix(to_srgb));
        let profile = Self {
            steps: steps.into(),
        };

        let is_changed = |color: &[u8; 4]| {
            let converted = profile.convert(u32::from_le_bytes(*color), &SRGB_SAMPLES);
            let mut pairs = std::iter::zip(color, converted.to_le_bytes());
            pairs.any(|(before, after)| before.abs_diff(after) > ROUNDING_ERROR)
        };
        TEST_COLORS.iter().any(is_changed).then_some(profile)
    }

    pub(super) fn convert_to_srgb(&self, pixels: &mut Pixels) {
        let srgb_samples: &[u8] = &SRGB_SAMPLES;
        pixels.map(|pixel| premultiply(self.convert(unpremultiply(pixel), srgb_samples)));
    }

    /// Takes and gives a pixel with straight alpha.
    fn convert(&self, pixel: u32, srgb_samples: &[u8]) -> u32 {
        let mut color = [
            pixel as u8 as f32 / 255.0,
            (pixel >> 8) as u8 as f32 / 255.0,
            (pixel >> 16) as u8 as f32 / 255.0,
        ];
        let mut steps = &*self.steps;
        while let [step, later @ ..] = steps {
            color = step.apply(color);
            steps = later;
        }
        let red = sample_for(color[0], srgb_samples);
        let green = sample_for(color[1], srgb_samples);
        let blue = sample_for(color[2], srgb_samples);
        pixel & OPAQUE | blue << 16 | green << 8 | red
    }
}

/// Clips `light` to what sRGB can show.
#[inline(always)]
fn sample_for(light: f32, srgb_samples: &[u8]) -> u32 {
    let level = (light * LIGHT_LEVELS as f32) as u32 as usize;
    if level < LIGHT_LEVELS {
        srgb_samples[level] as u32
    } else {
        255
    }
}

fn chromaticity((x, y): (png::ScaledFloat, png::ScaledFloat)) -> matrix::Chromaticity {
    (x.into_value(), y.into_value())
}
