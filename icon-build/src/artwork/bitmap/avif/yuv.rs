//! Turns the planes of a decoded AV1 picture into pixels, which `re_rav1d`
//! leaves to its caller.

use re_rav1d::dav1d::pixel::YUVRange;
use re_rav1d::dav1d::{Picture, PixelLayout, PlanarImageComponent as Component, Plane};

use crate::pixels::Pixels;

// Code points of ITU-T H.273.

const TRANSFER_PQ: u8 = 16;
const TRANSFER_HLG: u8 = 18;
/// The planes are green, blue and red.
const MATRIX_IDENTITY: u8 = 0;
const MATRIX_BT_709: u8 = 1;
const MATRIX_YCGCO: u8 = 8;
const MATRIX_BT_2020: u8 = 9;

// The ranges of 8-bit samples.

const FULL_RANGE: f32 = 255.0;
const LIMITED_BLACK: f32 = 16.0;
const LIMITED_LUMA_RANGE: f32 = 219.0;
const LIMITED_CHROMA_RANGE: f32 = 224.0;
const NEUTRAL_CHROMA: f32 = 128.0;

/// Keeps the colour of a clear pixel from being divided by zero.
const LEAST_ALPHA: f32 = 1e-3;

/// What the samples mean, as code points of ITU-T H.273.
#[derive(Clone, Copy)]
pub(super) struct ColorDescription {
    pub(super) primaries: u8,
    pub(super) transfer: u8,
    pub(super) matrix: u8,
    pub(super) is_full_range: bool,
}

impl ColorDescription {
    pub(super) fn of(picture: &Picture) -> Self {
        Self {
            primaries: picture.color_primaries() as u8,
            transfer: picture.transfer_characteristic() as u8,
            matrix: picture.matrix_coefficients() as u8,
            is_full_range: is_full_range(picture),
        }
    }

    pub(super) fn is_supported(self) -> bool {
        let is_hdr = matches!(self.transfer, TRANSFER_PQ | TRANSFER_HLG);
        // These need other formulas than that of `to_rgb`.
        let has_rare_matrix = self.matrix == MATRIX_YCGCO || self.matrix > MATRIX_BT_2020;
        !is_hdr && !has_rare_matrix
    }
}

fn is_full_range(picture: &Picture) -> bool {
    picture.color_range() == YUVRange::Full
}

/// All the channels of an image.
pub(super) struct Planes {
    width: usize,
    height: usize,
    matrix: u8,
    luma: Channel,
    /// U and V, which a grey image lacks.
    chroma: Option<[Channel; 2]>,
    alpha: Option<Channel>,
}

impl Planes {
    pub(super) fn new(
        picture: &Picture,
        description: ColorDescription,
        alpha: Option<Channel>,
    ) -> Self {
        let channel = |component| Channel::new(picture, component, description.is_full_range);
        let has_chroma = picture.pixel_layout() != PixelLayout::I400;
        Self {
            width: picture.width() as usize,
            height: picture.height() as usize,
            matrix: description.matrix,
            luma: channel(Component::Y),
            chroma: has_chroma.then(|| [channel(Component::U), channel(Component::V)]),
            alpha,
        }
    }

    /// `is_premultiplied` is whether the planes' colours are.
    pub(super) fn to_pixels(&self, is_premultiplied: bool) -> Pixels {
        let mut samples = Vec::with_capacity(self.width * self.height * 4);
        for y in 0..self.height {
            for x in 0..self.width {
                let [red, green, blue] = self.color_at(x, y);
                let alpha = self.alpha.as_ref().map_or(1.0, |alpha| alpha.level(x, y));
                let divisor = if is_premultiplied {
                    alpha.max(LEAST_ALPHA)
                } else {
                    1.0
                };
                let straight = [red / divisor, green / divisor, blue / divisor, alpha];
                samples.extend(straight.map(|value| (value * 255.0).round() as u8));
            }
        }
        Pixels::from_samples(self.width, self.height, &samples)
    }

    /// Red, green and blue, from 0 to 1.
    fn color_at(&self, x: usize, y: usize) -> [f32; 3] {
        let luma = self.luma.level(x, y);
        match &self.chroma {
            None => [luma; 3],
            Some([u, v]) if self.matrix == MATRIX_IDENTITY => [v.level(x, y), luma, u.level(x, y)],
            Some([u, v]) => to_rgb(self.matrix, luma, u.difference(x, y), v.difference(x, y)),
        }
    }
}

/// `u` and `v` are how far blue and red are from the luma.
fn to_rgb(matrix: u8, luma: f32, u: f32, v: f32) -> [f32; 3] {
    // How much red and blue count in the luma.
    let (red_share, blue_share) = match matrix {
        MATRIX_BT_709 => (0.2126, 0.0722),
        MATRIX_BT_2020 => (0.2627, 0.0593),
        _ => (0.299, 0.114), // BT.601
    };
    let green_share = 1.0 - red_share - blue_share;
    let red = luma + 2.0 * (1.0 - red_share) * v;
    let blue = luma + 2.0 * (1.0 - blue_share) * u;
    let green = (luma - red_share * red - blue_share * blue) / green_share;
    [red, green, blue]
}

/// One plane, read by the places of the image's pixels.
pub(super) struct Channel {
    plane: Plane,
    stride: usize,
    bit_depth: usize,
    /// 1 where a sample serves two columns, and else 0.
    x_shift: usize,
    /// The same for rows.
    y_shift: usize,
    is_full_range: bool,
}

impl Channel {
    /// Alpha is the luma of a picture of its own.
    pub(super) fn alpha(picture: &Picture) -> Self {
        Self::new(picture, Component::Y, is_full_range(picture))
    }

    fn new(picture: &Picture, component: Component, is_full_range: bool) -> Self {
        let is_chroma = component != Component::Y;
        let (x_shift, y_shift) = match picture.pixel_layout() {
            PixelLayout::I420 if is_chroma => (1, 1),
            PixelLayout::I422 if is_chroma => (1, 0),
            _ => (0, 0),
        };
        Self {
            plane: picture.plane(component),
            stride: picture.stride(component) as usize,
            bit_depth: picture.bit_depth(),
            x_shift,
            y_shift,
            is_full_range,
        }
    }

    /// On the scale of 8 bits.
    fn sample(&self, x: usize, y: usize) -> f32 {
        let x = x >> self.x_shift;
        let y = y >> self.y_shift;
        let row = &self.plane[y * self.stride..];
        if self.bit_depth == 8 {
            return f32::from(row[x]);
        }
        let sample = u16::from_ne_bytes([row[2 * x], row[2 * x + 1]]);
        f32::from(sample) / (1 << (self.bit_depth - 8)) as f32
    }

    /// The sample as a brightness, from 0 to 1.
    fn level(&self, x: usize, y: usize) -> f32 {
        let sample = self.sample(x, y);
        if self.is_full_range {
            sample / FULL_RANGE
        } else {
            (sample - LIMITED_BLACK) / LIMITED_LUMA_RANGE
        }
    }

    /// The sample as a colour difference, from -0.5 to 0.5.
    fn difference(&self, x: usize, y: usize) -> f32 {
        let range = if self.is_full_range {
            FULL_RANGE
        } else {
            LIMITED_CHROMA_RANGE
        };
        (self.sample(x, y) - NEUTRAL_CHROMA) / range
    }
}
