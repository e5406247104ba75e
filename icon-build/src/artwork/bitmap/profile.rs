//! Converts a bitmap's colours to sRGB.

use std::sync::Arc;

use moxcms::{
    Chromaticity, ColorPrimaries, ColorProfile, DataColorSpace, Layout, ToneReprCurve,
    Transform8BitExecutor, TransformOptions,
};

use crate::pixels::Pixels;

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

/// A conversion to sRGB. Each constructor gives `None` where the colours are
/// to stay as they are.
pub(super) struct Profile {
    transform: Arc<Transform8BitExecutor>,
    /// Whether `transform` takes CMYK.
    takes_inks: bool,
}

impl Profile {
    /// Like a browser, this ignores a profile that is damaged or not for the image's colours.
    pub(super) fn from_icc(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        match profile.color_space {
            DataColorSpace::Rgb => Self::new(&profile),
            // Grey pixels have become RGB by now, so each channel gets the curve.
            DataColorSpace::Gray => Self::with_curve(ColorProfile::new_srgb(), profile.gray_trc?),
            _ => None,
        }
    }

    /// For a CMYK image that was decoded to RGB by the plain formula. Chromium applies the profile
    /// to just that, so black ink counts as the other three together.
    #[cfg(feature = "bitmaps")]
    pub(super) fn from_cmyk_icc(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        if profile.color_space != DataColorSpace::Cmyk {
            return None;
        }
        Self::new(&profile)
    }

    /// From the code points of ITU-T H.273.
    pub(super) fn from_code_points(primaries: u8, transfer: u8) -> Option<Self> {
        let profile = match primaries {
            PRIMARIES_BT_2020 => ColorProfile::new_bt2020(),
            PRIMARIES_DCI_P3 => ColorProfile::new_dci_p3(),
            PRIMARIES_DISPLAY_P3 => ColorProfile::new_display_p3(),
            _ => ColorProfile::new_srgb(),
        };
        let curve = match transfer {
            TRANSFER_GAMMA_2_2 => gamma_curve(2.2),
            TRANSFER_GAMMA_2_8 => gamma_curve(2.8),
            TRANSFER_LINEAR => gamma_curve(1.0),
            _ => ColorProfile::new_srgb().red_trc?,
        };
        Self::with_curve(profile, curve)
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
        let mut profile = ColorProfile::new_srgb();
        if let Some(chunk) = chromaticities {
            let primaries = ColorPrimaries {
                red: chromaticity(chunk.red),
                green: chromaticity(chunk.green),
                blue: chromaticity(chunk.blue),
            };
            let white = chromaticity(chunk.white).to_xyyb();
            profile.update_rgb_colorimetry(white, primaries);
        } else if (gamma - NOMINAL_SRGB_GAMMA).abs() < GAMMA_TOLERANCE {
            return None;
        }
        Self::with_curve(profile, gamma_curve(gamma))
    }

    /// The primaries of `profile`, with `curve` for all three.
    fn with_curve(mut profile: ColorProfile, curve: ToneReprCurve) -> Option<Self> {
        profile.red_trc = Some(curve.clone());
        profile.green_trc = Some(curve.clone());
        profile.blue_trc = Some(curve);
        Self::new(&profile)
    }

    fn new(source: &ColorProfile) -> Option<Self> {
        // A profile's code points must not overrule its curves.
        let options = TransformOptions {
            allow_use_cicp_transfer: false,
            ..TransformOptions::default()
        };
        let srgb = ColorProfile::new_srgb();
        let transform = source.create_transform_8bit(Layout::Rgba, &srgb, Layout::Rgba, options);
        let profile = Self {
            transform: transform.ok()?,
            takes_inks: source.color_space == DataColorSpace::Cmyk,
        };

        let samples = TEST_COLORS.as_flattened();
        let converted = profile.convert(samples)?;
        let changes_colors = std::iter::zip(samples, converted)
            .any(|(before, after)| before.abs_diff(after) > ROUNDING_ERROR);
        changes_colors.then_some(profile)
    }

    pub(super) fn to_srgb(&self, pixels: &Pixels) -> Option<Pixels> {
        let converted = self.convert(&pixels.to_samples())?;
        Some(Pixels::from_samples(
            pixels.width,
            pixels.height,
            &converted,
        ))
    }

    /// Takes and gives straight RGBA.
    fn convert(&self, samples: &[u8]) -> Option<Vec<u8>> {
        let mut converted = vec![0; samples.len()];
        if self.takes_inks {
            // Red is the lack of cyan, and so on. Full alpha becomes no black.
            let inks: Vec<u8> = samples.iter().map(|sample| !sample).collect();
            self.transform.transform(&inks, &mut converted).ok()?;
        } else {
            self.transform.transform(samples, &mut converted).ok()?;
        }
        Some(converted)
    }
}

fn gamma_curve(gamma: f32) -> ToneReprCurve {
    ToneReprCurve::Parametric(vec![gamma])
}

fn chromaticity((x, y): (png::ScaledFloat, png::ScaledFloat)) -> Chromaticity {
    Chromaticity::new(x.into_value(), y.into_value())
}
