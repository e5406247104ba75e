//! Converts a bitmap's colours to sRGB.

use std::sync::Arc;

use moxcms::{
    Chromaticity, ColorPrimaries, ColorProfile, DataColorSpace, Layout, ToneReprCurve,
    Transform8BitExecutor, TransformOptions,
};

use crate::pixels::Pixels;

pub(super) struct Profile(Arc<Transform8BitExecutor>);

impl Profile {
    /// Like a browser, this ignores a profile that is damaged or not for the image's colours.
    pub(super) fn from_icc(icc: &[u8]) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        match profile.color_space {
            DataColorSpace::Rgb => Self::new(&profile),
            DataColorSpace::Gray => {
                Self::new(&with_curve(ColorProfile::new_srgb(), profile.gray_trc?))
            }
            _ => None,
        }
    }

    /// From the code points of ITU-T H.273.
    pub(super) fn from_code_points(primaries: u8, transfer: u8) -> Option<Self> {
        let mut profile = match primaries {
            9 => ColorProfile::new_bt2020(),
            11 => ColorProfile::new_dci_p3(),
            12 => ColorProfile::new_display_p3(),
            _ => ColorProfile::new_srgb(),
        };
        let gamma = match transfer {
            4 => Some(2.2),
            5 => Some(2.8),
            8 => Some(1.0),
            _ => None,
        };
        let curve = gamma
            .map(|gamma| ToneReprCurve::Parametric(vec![gamma]))
            .or(ColorProfile::new_srgb().red_trc);
        profile = with_curve(profile, curve?);
        Self::new(&profile)
    }

    /// By the order of precedence in the PNG specification.
    pub(super) fn of_png(info: &png::Info) -> Option<Self> {
        if let Some(points) = info.coding_independent_code_points {
            return Self::from_code_points(points.color_primaries, points.transfer_function);
        }
        if let Some(icc) = &info.icc_profile {
            return Self::from_icc(icc);
        }
        let gamma = 1.0
            / info
                .gama_chunk
                .filter(|_| info.srgb.is_none())?
                .into_value();
        let mut profile = ColorProfile::new_srgb();
        match info.chrm_chunk {
            Some(chunk) => {
                let point = |(x, y): (png::ScaledFloat, png::ScaledFloat)| {
                    Chromaticity::new(x.into_value(), y.into_value())
                };
                let primaries = ColorPrimaries {
                    red: point(chunk.red),
                    green: point(chunk.green),
                    blue: point(chunk.blue),
                };
                profile.update_rgb_colorimetry(point(chunk.white).to_xyyb(), primaries);
            }
            // Writers put 2.2 where they mean sRGB.
            None if (gamma - 2.2).abs() < 0.11 => return None,
            None => {}
        }
        Self::new(&with_curve(profile, ToneReprCurve::Parametric(vec![gamma])))
            .filter(|_| gamma.is_finite())
    }

    /// `None` where the profile is as good as sRGB.
    fn new(profile: &ColorProfile) -> Option<Self> {
        const SAMPLES: [u8; 24] = [
            200, 40, 40, 255, 40, 200, 40, 255, 40, 40, 200, 255, 128, 128, 128, 255, 20, 20, 20,
            255, 230, 180, 90, 255,
        ];
        let options = TransformOptions {
            allow_use_cicp_transfer: false,
            ..TransformOptions::default()
        };
        let transform = profile
            .create_transform_8bit(
                Layout::Rgba,
                &ColorProfile::new_srgb(),
                Layout::Rgba,
                options,
            )
            .ok()?;
        let mut converted = [0; SAMPLES.len()];
        transform.transform(&SAMPLES, &mut converted).ok()?;
        SAMPLES
            .iter()
            .zip(converted)
            .any(|(before, after)| before.abs_diff(after) > 1)
            .then_some(Self(transform))
    }

    pub(super) fn to_srgb(&self, pixels: &Pixels) -> Option<Pixels> {
        let samples = pixels.to_samples();
        let mut converted = vec![0; samples.len()];
        self.0.transform(&samples, &mut converted).ok()?;
        Some(Pixels::from_samples(
            pixels.width,
            pixels.height,
            &converted,
        ))
    }
}

fn with_curve(mut profile: ColorProfile, curve: ToneReprCurve) -> ColorProfile {
    (profile.red_trc, profile.green_trc, profile.blue_trc) =
        (Some(curve.clone()), Some(curve.clone()), Some(curve));
    profile
}
