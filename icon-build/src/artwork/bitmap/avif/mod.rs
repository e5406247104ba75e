//! Reads an AVIF. The bytes of a file go in; its primary image comes out.
//!
//! `avif-parse` finds the AV1 pictures in the container and `re_rav1d` decodes
//! them. The `image` crate would do it all, but only with the C library dav1d
//! installed. What the two crates leave is done here: the container's
//! `properties`, and the conversion from `yuv` to RGB.

mod properties;
mod yuv;

use re_rav1d::dav1d::{Decoder, Picture, Settings};

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::diagnostics::limits;
use properties::Properties;
use yuv::{Channel, ColorDescription, Planes};

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let file = avif_parse::read_avif(&mut &bytes[..])?;
    let header = file.primary_item_metadata().map_err(Fault::damaged)?;
    let width = header.max_frame_width.get();
    let height = header.max_frame_height.get();
    allowance::admit(Format::Avif, width, height)?;
    // The alpha has a size of its own, and an upload has paid only for this one.
    let most_pixels = if icon_svg::budget::is_counting() {
        width * height
    } else {
        limits::SOURCE_PIXELS as u32
    };
    let decode_picture = |av1: &[u8]| decode_picture(av1, most_pixels);
    let color = decode_picture(&file.primary_item)?;
    let alpha = file.alpha_item.as_deref().map(decode_picture).transpose()?;
    if let Some(alpha) = &alpha
        && (alpha.width() < color.width() || alpha.height() < color.height())
    {
        return Err(Fault::damaged("its alpha is smaller than its colours"));
    }

    // The container's description of the colours wins over the picture's.
    let properties = Properties::of(bytes);
    let description = properties
        .color_description()
        .unwrap_or_else(|| ColorDescription::of(&color));
    if !description.is_supported() {
        let cause = "it is HDR or has a rare colour matrix";
        return Err(Fault::Unsupported(cause.to_owned()));
    }

    let alpha = alpha.as_ref().map(Channel::alpha);
    let planes = Planes::new(&color, description, alpha);
    let pixels = planes.to_pixels(file.premultiplied_alpha);
    let profile = match properties.icc_profile() {
        Some(icc) => Profile::from_icc(icc),
        None => Profile::from_code_points(description.primaries, description.transfer),
    };
    Ok(Bitmap::new(pixels, properties.orientation(), profile))
}

fn decode_picture(av1: &[u8], most_pixels: u32) -> Result<Picture, Fault> {
    let mut settings = Settings::new();
    settings.set_n_threads(1);
    settings.set_frame_size_limit(most_pixels);
    let mut decoder = Decoder::with_settings(&settings).map_err(Fault::damaged)?;
    decoder
        .send_data(av1.to_vec(), None, None, None)
        .map_err(Fault::damaged)?;
    decoder.get_picture().map_err(Fault::damaged)
}

impl From<avif_parse::Error> for Fault {
    fn from(error: avif_parse::Error) -> Self {
        match error {
            avif_parse::Error::UnexpectedEOF => Self::CutOff,
            avif_parse::Error::Unsupported(what) => Self::Unsupported(what.to_owned()),
            error => Self::damaged(error),
        }
    }
}
