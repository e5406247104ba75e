//! Reads a JPEG with zune-jpeg. What that does not tell is read from the markers.

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::allowance;
use super::fault::Fault;
use super::format::Format;
use super::orientation::Orientation;
use super::profile::Profile;
use super::pyramid::Bitmap;
use crate::pixels::Pixels;

// A marker is 0xff and one of these, or another code.

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;
const MARKER_BYTES: usize = 2;

pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    if is_cut_off(bytes) {
        return Err(Fault::CutOff);
    }
    let mut decoder = open(bytes, ColorSpace::RGB)?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    allowance::admit(Format::Jpeg, width as u32, height as u32)?;
    allowance::admit_scans(bytes, (width * height) as u64)?;

    let orientation = decoder.exif().and_then(|exif| Orientation::from_exif(exif));
    let stored = decoder.input_colorspace();
    let has_inks = matches!(stored, Some(ColorSpace::CMYK | ColorSpace::YCCK));
    let icc = decoder.icc_profile();
    let profile = icc.and_then(|icc| Profile::from_icc_of(&icc, has_inks));

    let mut channels = ColorSpace::RGB.num_components();
    if let Some(stored @ (ColorSpace::Luma | ColorSpace::LumaA | ColorSpace::RGBA)) = stored {
        // The decoder takes what it is to give when it reads the headers.
        decoder = open(bytes, stored)?;
        channels = stored.num_components();
    }
    let read = |samples: &mut [u8]| decoder.decode_into(samples);
    let pixels = Pixels::decode(width, height, channels, read)?;
    let orientation = orientation.unwrap_or(Orientation::UPRIGHT);
    Ok(Bitmap::new(pixels, orientation, profile))
}

/// With its headers read.
fn open(bytes: &[u8], output: ColorSpace) -> Result<JpegDecoder<ZCursor<&[u8]>>, Fault> {
    // Browsers forgive as much, and the size has a limit of ours.
    let options = DecoderOptions::default()
        .set_strict_mode(false)
        .set_max_width(usize::MAX)
        .set_max_height(usize::MAX)
        .jpeg_set_out_colorspace(output);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers()?;
    Ok(decoder)
}

impl From<DecodeErrors> for Fault {
    fn from(error: DecodeErrors) -> Self {
        match error {
            DecodeErrors::Unsupported(kind) => Self::Unsupported(format!("{kind:?}")),
            error => Self::damaged(error),
        }
    }
}

/// Whether the end marker is missing. The decoder would paint the missing part
/// grey and report success.
fn is_cut_off(file: &[u8]) -> bool {
    // Skips the segments before the first scan, since a thumbnail has an end marker too.
    let scans = segments(file).last().unwrap_or_default();
    let mut from_the_end = scans.windows(MARKER_BYTES).rev();
    !from_the_end.any(|pair| matches!(pair, [0xff, END_OF_IMAGE]))
}

/// At most: the marker may also stand in a thumbnail.
pub(super) fn scan_count(file: &[u8]) -> usize {
    let pairs = file.windows(MARKER_BYTES);
    pairs
        .filter(|pair| matches!(pair, [0xff, START_OF_SCAN]))
        .count()
}

/// The rest of the file from each segment on, up to the first scan.
fn segments(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(file.get(MARKER_BYTES..), |rest| match **rest {
        [0xff, code @ 0xc0..=0xfe, high, low, ..] if code != START_OF_SCAN => {
            let length = usize::from(u16::from_be_bytes([high, low]));
            Some(rest.get(MARKER_BYTES + length..).unwrap_or_default())
        }
        _ => None,
    })
}
