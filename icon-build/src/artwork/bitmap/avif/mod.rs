//! AVIF: the container, the AV1 pictures in it, and their conversion to RGB.

use re_rav1d::dav1d::pixel::YUVRange;
use re_rav1d::dav1d::{
    Decoder, Picture, PixelLayout, PlanarImageComponent as Component, Plane, Settings,
};

use super::Bitmap;
use super::fault::{Fault, check_size};
use super::orientation::Orientation;
use super::profile::Profile;
use crate::pixels::Pixels;

pub(super) fn decode(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let file = avif_parse::read_avif(&mut &bytes[..]).map_err(|error| match error {
        avif_parse::Error::UnexpectedEOF => Fault::CutOff,
        avif_parse::Error::Unsupported(what) => Fault::Unsupported(what.to_owned()),
        error => Fault::Damaged(error.to_string()),
    })?;
    let header = file
        .primary_item_metadata()
        .map_err(|error| Fault::Damaged(error.to_string()))?;
    check_size(header.max_frame_width.get(), header.max_frame_height.get())?;
    let color = picture(&file.primary_item)?;
    let alpha = file
        .alpha_item
        .as_ref()
        .map(|item| picture(item))
        .transpose()?;

    // The container's description of the colours wins over the picture's.
    let (primaries, transfer, matrix, full) = match property(bytes, b"colrnclx") {
        Some([_, primaries, _, transfer, _, matrix, range, ..]) => {
            (*primaries, *transfer, *matrix, *range >= 0x80)
        }
        _ => (
            color.color_primaries() as u8,
            color.transfer_characteristic() as u8,
            color.matrix_coefficients() as u8,
            is_full(&color),
        ),
    };
    if matches!(transfer, 16 | 18) || matches!(matrix, 8 | 10..) {
        return Err(Fault::Unsupported(
            "it is HDR or has a rare colour matrix".to_owned(),
        ));
    }
    let luma = Samples::new(&color, Component::Y, full);
    let chroma = (color.pixel_layout() != PixelLayout::I400)
        .then(|| [Component::U, Component::V].map(|plane| Samples::new(&color, plane, full)));
    let alpha = alpha.map(|alpha| Samples::new(&alpha, Component::Y, is_full(&alpha)));
    let (width, height) = (color.width() as usize, color.height() as usize);
    let mut rgba = Vec::with_capacity(width * height * 4);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let light = luma.level(x, y);
        let rgb = match &chroma {
            None => [light; 3],
            Some([u, v]) if matrix == 0 => [v.level(x, y), light, u.level(x, y)],
            Some([u, v]) => to_rgb(matrix, light, u.difference(x, y), v.difference(x, y)),
        };
        let cover = alpha.as_ref().map_or(1.0, |alpha| alpha.level(x, y));
        let divisor = if file.premultiplied_alpha {
            cover.max(1e-3)
        } else {
            1.0
        };
        rgba.extend(
            [rgb[0] / divisor, rgb[1] / divisor, rgb[2] / divisor, cover]
                .map(|value| (value * 255.0).round() as u8),
        );
    }
    let profile = match property(bytes, b"colrprof").or_else(|| property(bytes, b"colrrICC")) {
        Some(icc) => Profile::from_icc(icc),
        None => Profile::from_code_points(primaries, transfer),
    };
    Ok(Bitmap::new(
        Pixels::from_samples(width, height, &rgba),
        orientation(bytes),
        profile,
    ))
}

fn picture(item: &[u8]) -> Result<Picture, Fault> {
    let mut settings = Settings::new();
    settings.set_n_threads(1);
    settings.set_frame_size_limit(crate::diagnostics::limits::SOURCE_PIXELS as u32);
    let decoded = Decoder::with_settings(&settings).and_then(|mut decoder| {
        decoder.send_data(item.to_vec(), None, None, None)?;
        decoder.get_picture()
    });
    decoded.map_err(|error| Fault::Damaged(error.to_string()))
}

fn is_full(picture: &Picture) -> bool {
    picture.color_range() == YUVRange::Full
}

fn to_rgb(matrix: u8, light: f32, blue: f32, red: f32) -> [f32; 3] {
    let (kr, kb) = match matrix {
        1 => (0.2126, 0.0722),
        9 => (0.2627, 0.0593),
        _ => (0.299, 0.114),
    };
    let (red, blue) = (
        light + 2.0 * (1.0 - kr) * red,
        light + 2.0 * (1.0 - kb) * blue,
    );
    [red, (light - kr * red - kb * blue) / (1.0 - kr - kb), blue]
}

/// The content of an item property, which `avif-parse` does not pass on, after its `name`.
fn property<'a>(bytes: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    let size = |from: &[u8]| {
        from.first_chunk()
            .map(|size| u32::from_be_bytes(*size) as usize)
    };
    let start = bytes
        .windows(4)
        .position(|kind| kind == b"ipco")?
        .checked_sub(4)?;
    let mut rest = bytes[start..].get(8..size(&bytes[start..])?)?;
    loop {
        let (property, tail) = rest.split_at_checked(size(rest)?)?;
        if let Some(content) = property.get(4..)?.strip_prefix(name) {
            return Some(content);
        }
        rest = tail;
    }
}

fn orientation(bytes: &[u8]) -> Orientation {
    let first = |name| property(bytes, name).and_then(<[u8]>::first);
    // For each count of quarter turns to the left: as EXIF, then flipped, then mirrored.
    let table = [[1, 4, 2], [8, 5, 7], [3, 2, 4], [6, 7, 5]];
    let (turns, mirror) = (
        first(b"irot").map_or(0, |angle| angle & 3),
        first(b"imir").map_or(0, |axis| 1 + (axis & 1)),
    );
    Orientation(table[usize::from(turns)][usize::from(mirror)])
}

struct Samples {
    plane: Plane,
    stride: usize,
    depth: usize,
    /// How far to shift x and y for a subsampled plane.
    shift: (usize, usize),
    full: bool,
}

impl Samples {
    fn new(picture: &Picture, component: Component, full: bool) -> Self {
        let shift = match picture.pixel_layout() {
            PixelLayout::I420 if component != Component::Y => (1, 1),
            PixelLayout::I422 if component != Component::Y => (1, 0),
            _ => (0, 0),
        };
        Self {
            plane: picture.plane(component),
            stride: picture.stride(component) as usize,
            depth: picture.bit_depth(),
            shift,
            full,
        }
    }

    /// On the scale of 8 bits.
    fn raw(&self, x: usize, y: usize) -> f32 {
        let (x, row) = (
            x >> self.shift.0,
            &self.plane[(y >> self.shift.1) * self.stride..],
        );
        match self.depth {
            8 => f32::from(row[x]),
            depth => {
                f32::from(u16::from_ne_bytes([row[2 * x], row[2 * x + 1]]))
                    / (1 << (depth - 8)) as f32
            }
        }
    }

    fn level(&self, x: usize, y: usize) -> f32 {
        if self.full {
            self.raw(x, y) / 255.0
        } else {
            (self.raw(x, y) - 16.0) / 219.0
        }
    }

    fn difference(&self, x: usize, y: usize) -> f32 {
        (self.raw(x, y) - 128.0) / if self.full { 255.0 } else { 224.0 }
    }
}
