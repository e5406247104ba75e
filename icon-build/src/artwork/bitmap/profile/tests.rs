//! Profiles are written by moxcms, which also says what they should give.

use moxcms::{
    ColorPrimaries, ColorProfile, DataColorSpace, Layout, LutDataType, LutMultidimensionalType,
    LutStore, LutType, LutWarehouse, Matrix3d, ToneReprCurve, TransformOptions, Vector3d, XyY,
};

use super::*;

/// Every mix of six levels.
fn colors() -> Vec<[u8; 4]> {
    let levels = [0, 20, 70, 128, 200, 255];
    let color = |index: usize| [index / 36, index / 6 % 6, index % 6, 5].map(|at| levels[at]);
    (0..216).map(color).collect()
}

fn converted(profile: &Profile, color: [u8; 4]) -> [u8; 4] {
    let mut pixels = Pixels::from_samples(1, 1, &color);
    profile.convert_to_srgb(&mut pixels);
    pixels.color_at(0, 0).0
}

#[track_caller]
fn assert_like_moxcms(ours: Option<Profile>, theirs: &ColorProfile, case: &str) {
    /// moxcms works in fixed point, and looks colours up in a coarse grid.
    const TOLERANCE: u8 = 3;

    let ours = ours.expect(case);
    let options = TransformOptions {
        allow_use_cicp_transfer: false,
        prefer_fixed_point: false,
        ..TransformOptions::default()
    };
    let srgb = ColorProfile::new_srgb();
    let transform = theirs.create_transform_8bit(Layout::Rgba, &srgb, Layout::Rgba, options);
    let transform = transform.expect(case);
    for color in colors() {
        let input = match theirs.color_space {
            DataColorSpace::Cmyk => color.map(|sample| !sample),
            _ => color,
        };
        let mut wanted = [0; 4];
        transform.transform(&input, &mut wanted).unwrap();
        let got = converted(&ours, color);
        let is_close = std::iter::zip(got, wanted).all(|(a, b)| a.abs_diff(b) <= TOLERANCE);
        assert!(is_close, "{case}: {color:?} gave {got:?}, not {wanted:?}");
    }
}

fn with_curve(mut profile: ColorProfile, curve: ToneReprCurve) -> ColorProfile {
    profile.red_trc = Some(curve.clone());
    profile.green_trc = Some(curve.clone());
    profile.blue_trc = Some(curve);
    profile
}

fn formula(parameters: &[f32]) -> ToneReprCurve {
    ToneReprCurve::Parametric(parameters.to_vec())
}

#[test]
fn a_matrix_takes_every_kind_of_curve() {
    let curves = [
        ToneReprCurve::Lut(vec![]),
        ToneReprCurve::Lut(vec![0x01cd]),
        ToneReprCurve::Lut(vec![0, 4000, 20_000, 65_535]),
        formula(&[1.8]),
        formula(&[2.0, 1.1, -0.1]),
        formula(&[2.0, 1.0, -0.1, 0.15]),
        formula(&[2.2, 0.9, 0.1, 0.22, 0.08]),
        formula(&[2.2, 0.85, 0.1, 0.2, 0.1, 0.05, 0.04]),
    ];
    for curve in curves {
        let case = format!("{curve:?}");
        let profile = with_curve(ColorProfile::new_adobe_rgb(), curve);
        let ours = Profile::from_icc(&profile.encode().unwrap());
        assert_like_moxcms(ours, &profile, &case);
    }
}

#[test]
fn a_grey_profile_gives_its_curve_to_each_channel() {
    let icc = ColorProfile::new_gray_with_gamma(1.0).encode().unwrap();
    let profile = Profile::from_icc(&icc).unwrap();
    assert_eq!(converted(&profile, [128; 4]), [187, 187, 187, 128]);
}

#[test]
fn code_points_name_primaries_and_a_curve() {
    // moxcms's own has the white of daylight at 6,300 K, where H.273 has a greener one.
    let mut dci_p3 = ColorProfile::new_dci_p3();
    dci_p3.update_rgb_colorimetry(XyY::new(0.314, 0.351, 1.0), ColorPrimaries::DCI_P3);
    let spaces = [
        (1, ColorProfile::new_srgb()),
        (PRIMARIES_BT_2020, ColorProfile::new_bt2020()),
        (PRIMARIES_DCI_P3, dci_p3),
        (PRIMARIES_DISPLAY_P3, ColorProfile::new_display_p3()),
    ];
    for (primaries, profile) in spaces {
        let ours = Profile::from_code_points(primaries, TRANSFER_GAMMA_2_8);
        let theirs = with_curve(profile, formula(&[2.8]));
        assert_like_moxcms(ours, &theirs, &format!("primaries {primaries}"));
    }
}

#[test]
fn what_is_srgb_or_has_no_gamut_converts_nothing() {
    assert!(Profile::from_icc(&ColorProfile::new_srgb().encode().unwrap()).is_none());
    assert!(Profile::from_code_points(1, 13).is_none());
    let point = (0.3, 0.3);
    let no_gamut = png::SourceChromaticities::new(point, point, point, point);
    assert!(Profile::from_gamma(1.0, Some(no_gamut)).is_none());
}

/// Dull colours, which sRGB can show, and on which each axis has an effect of its own.
fn grid_values(sides: &[u8], connection: DataColorSpace) -> Vec<f32> {
    let node_count: usize = sides.iter().map(|side| usize::from(*side)).product();
    let node = |mut index: usize| {
        let mut shares = [0.0; 4];
        for (axis, side) in sides
            .iter()
            .map(|side| usize::from(*side))
            .enumerate()
            .rev()
        {
            shares[axis] = (index % side) as f32 / (side - 1) as f32;
            index /= side;
        }
        let [x, y, z, black] = shares;
        let light = 0.2 + 0.1 * x - 0.1 * black;
        match connection {
            DataColorSpace::Lab => [2.5 * light, 0.45 + 0.1 * y, 0.55 - 0.1 * z],
            _ => [light + 0.03 * y, light, light - 0.06 * z],
        }
    };
    (0..node_count).flat_map(node).collect()
}

fn store(values: Vec<f32>, lut_type: LutType) -> LutStore {
    let values = values.into_iter();
    match lut_type {
        LutType::Lut8 => LutStore::Store8(values.map(|x| (x * 255.0) as u8).collect()),
        _ => LutStore::Store16(values.map(|x| (x * 65535.0) as u16).collect()),
    }
}

fn fixed_table(lut_type: LutType, channels: u8, connection: DataColorSpace) -> LutWarehouse {
    let curves = |count: u8, start: f32| {
        let points = (0..256).map(|index| start + (1.0 - start) * index as f32 / 255.0);
        store(Vec::from_iter(points).repeat(count.into()), lut_type)
    };
    LutWarehouse::Lut(LutDataType {
        num_input_channels: channels,
        num_output_channels: 3,
        num_clut_grid_points: 3,
        matrix: Matrix3d::IDENTITY,
        num_input_table_entries: 256,
        num_output_table_entries: 256,
        input_table: curves(channels, 0.3),
        clut_table: store(grid_values(&vec![3; channels.into()], connection), lut_type),
        output_table: curves(3, 0.04),
        lut_type,
    })
}

fn staged_table(channels: u8, connection: DataColorSpace) -> LutWarehouse {
    // moxcms misreads a grid of four axes whose sides differ.
    let sides: &[u8] = if channels == 3 { &[2, 3, 4] } else { &[3; 4] };
    let mut grid_points = [0; 16];
    grid_points[..sides.len()].copy_from_slice(sides);
    LutWarehouse::Multidimensional(LutMultidimensionalType {
        num_input_channels: channels,
        num_output_channels: 3,
        grid_points,
        // Three points, so that each curve is padded.
        a_curves: vec![ToneReprCurve::Lut(vec![9000, 30_000, 65_535]); channels.into()],
        clut: Some(store(grid_values(sides, connection), LutType::LutMab)),
        m_curves: vec![formula(&[1.1]); 3],
        matrix: Matrix3d {
            v: [[0.95, 0.05, 0.0], [0.0, 1.0, 0.0], [0.0, 0.1, 0.9]],
        },
        bias: Vector3d { v: [0.02; 3] },
        b_curves: vec![formula(&[0.95]); 3],
    })
}

/// One for each type of table, from RGB and from CMYK, to XYZ and to Lab.
fn profiles_with_tables() -> Vec<ColorProfile> {
    let mut profiles = Vec::new();
    for (space, channels) in [(DataColorSpace::Rgb, 3), (DataColorSpace::Cmyk, 4)] {
        for connection in [DataColorSpace::Xyz, DataColorSpace::Lab] {
            let tables = [
                fixed_table(LutType::Lut8, channels, connection),
                fixed_table(LutType::Lut16, channels, connection),
                staged_table(channels, connection),
            ];
            for table in tables {
                // Its matrix stays, and must be passed over.
                let mut profile = ColorProfile::new_srgb();
                profile.color_space = space;
                profile.pcs = connection;
                // moxcms would count this tag for CMYK, and not write it.
                profile.cicp = None;
                profile.lut_a_to_b_perceptual = Some(table);
                profiles.push(profile);
            }
        }
    }
    profiles
}

/// moxcms writes a lut8 with two counts that ICC.1 gives only to a lut16.
fn encoded(profile: &ColorProfile) -> Vec<u8> {
    const COUNTS_AT: usize = 48;

    let mut icc = profile.encode().unwrap();
    if let Some(tag) = icc.windows(4).position(|bytes| bytes == b"mft1") {
        icc.drain(tag + COUNTS_AT..tag + COUNTS_AT + 4);
    }
    icc
}

#[test]
fn every_type_of_table_is_applied() {
    for (index, profile) in profiles_with_tables().iter().enumerate() {
        let icc = encoded(profile);
        let case = format!("table {index}");
        assert_like_moxcms(Profile::from_icc_of(&icc, true), profile, &case);
        let is_for_rgb = profile.color_space == DataColorSpace::Rgb;
        assert_eq!(Profile::from_icc(&icc).is_some(), is_for_rgb, "{case}");
    }
}

#[test]
fn a_damaged_profile_never_panics_or_changes_alpha() {
    let mut profiles = profiles_with_tables();
    profiles.push(ColorProfile::new_display_p3());
    profiles.push(ColorProfile::new_gray_with_gamma(1.8));
    let mut random = fastrand::Rng::with_seed(16);
    for profile in profiles {
        let icc = encoded(&profile);
        // Counts, offsets and parameters stand just after a signature.
        let is_signature = |at: &usize| icc[*at..][..3].iter().all(u8::is_ascii_alphanumeric);
        let signatures = Vec::from_iter((0..icc.len() - 3).step_by(4).filter(is_signature));
        for _ in 0..150 {
            let mut damaged = icc.clone();
            for _ in 0..3 {
                let at = random.choice(&signatures).unwrap() + random.usize(4..52);
                damaged[at % icc.len()] = random.choice([0, 1, 4, 0x80, 0xff]).unwrap();
            }
            damaged.truncate(random.usize(..4 * icc.len()));
            if let Some(profile) = Profile::from_icc_of(&damaged, true) {
                for color in [[0, 0, 0, 255], [255; 4], [255, 9, 130, 77]] {
                    assert_eq!(converted(&profile, color)[3], color[3]);
                }
            }
        }
    }
}
