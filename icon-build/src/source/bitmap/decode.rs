//! From the bytes of a bitmap file to its frames.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::Bitmap;
use super::profile::Profile;
use crate::error::{Problem, Result};
use crate::limits;
use crate::raster::{Pixels, premultiply};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Png,
    Jpeg,
    WebP,
    Gif,
    Bmp,
    Ico,
    Tiff,
    Avif,
}

impl Format {
    /// Its name, and the feature that reads it if that is off.
    fn describe(self) -> (&'static str, Option<&'static str>) {
        let bitmaps = (!cfg!(feature = "bitmaps")).then_some("bitmaps");
        match self {
            Self::Png => ("a PNG", None),
            Self::Jpeg => ("a JPEG", bitmaps),
            Self::WebP => ("a WebP", bitmaps),
            Self::Gif => ("a GIF", bitmaps),
            Self::Bmp => ("a BMP", bitmaps),
            Self::Ico => ("an ICO or CUR", bitmaps),
            Self::Tiff => ("a TIFF", (!cfg!(feature = "tiff")).then_some("tiff")),
            Self::Avif => ("an AVIF", (!cfg!(feature = "avif")).then_some("avif")),
        }
    }

    fn known_to_image(self) -> ImageFormat {
        match self {
            Self::Png => ImageFormat::Png,
            Self::Jpeg => ImageFormat::Jpeg,
            Self::WebP => ImageFormat::WebP,
            Self::Gif => ImageFormat::Gif,
            Self::Bmp => ImageFormat::Bmp,
            Self::Ico => ImageFormat::Ico,
            Self::Tiff => ImageFormat::Tiff,
            Self::Avif => ImageFormat::Avif,
        }
    }

    /// The media type, for the formats that every browser draws.
    pub(crate) fn web_type(self) -> Option<&'static str> {
        matches!(self, Self::Png | Self::Jpeg | Self::WebP | Self::Gif)
            .then(|| self.known_to_image().to_mime_type())
    }
}

pub(super) enum Fault {
    CutOff,
    Damaged(String),
    Unsupported(String),
    TooLarge(String),
}

impl From<ImageError> for Fault {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::IoError(error) => error.into(),
            ImageError::Unsupported(error) => Self::Unsupported(error.to_string()),
            error => Self::Damaged(error.to_string()),
        }
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        if error.kind() == std::io::ErrorKind::UnexpectedEof {
            Self::CutOff
        } else {
            Self::Damaged(error.to_string())
        }
    }
}

impl Fault {
    pub(super) fn problem(self, name: &str, format: Format) -> Problem {
        let (again, kind) = ("save or download it again", format.describe().0);
        let (fault, help) = match self {
            Self::CutOff => ("is cut off: the end of the file is missing".to_owned(), again),
            Self::Damaged(cause) => (format!("is damaged: {}", cause.trim()), again),
            Self::Unsupported(cause) => {
                (format!("cannot be read: {}", cause.trim()), "export it as a PNG")
            }
            Self::TooLarge(excess) => (excess, "use a smaller one"),
        };
        Problem::new(format!("{name} is {kind} that {fault}")).help(help)
    }
}

/// Gives one frame at least.
pub(crate) fn decode(
    name: &str,
    format: Format,
    bytes: &[u8],
    all_frames: bool,
) -> Result<Vec<Bitmap>> {
    if let (kind, Some(feature)) = format.describe() {
        return Err(Problem::needs_feature(format_args!("{name} is {kind}, which"), feature));
    }
    let frames = if all_frames { animation(format, bytes) } else { Ok(Vec::new()) };
    frames
        .and_then(
            |frames| if frames.is_empty() { Ok(vec![still(format, bytes)?]) } else { Ok(frames) },
        )
        .map_err(|fault| fault.problem(name, format))
}

pub(super) fn check_size(width: u32, height: u32) -> Result<(), Fault> {
    match u64::from(width) * u64::from(height) {
        0 => Err(Fault::Damaged("it has no pixels".to_owned())),
        1..=limits::SOURCE_PIXELS => Ok(()),
        _ => Err(Fault::TooLarge(format!(
            "has {width} x {height} pixels; the limit is {} million",
            limits::SOURCE_PIXELS / 1_000_000
        ))),
    }
}

pub(super) fn still(format: Format, bytes: &[u8]) -> Result<Bitmap, Fault> {
    match format {
        #[cfg(feature = "bitmaps")]
        Format::Ico => return super::ico::best_frame(bytes),
        #[cfg(feature = "avif")]
        Format::Avif => return super::avif::decode(bytes),
        _ if is_cut_off(format, bytes) => return Err(Fault::CutOff),
        _ => {}
    }
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format.known_to_image());
    let mut allowance = image::Limits::no_limits();
    allowance.max_alloc = Some(limits::SOURCE_PIXELS * 8);
    reader.limits(allowance);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    // Chromium does not turn a WebP.
    let orientation = decoder
        .orientation()
        .ok()
        .filter(|_| format != Format::WebP)
        .unwrap_or(Orientation::NoTransforms);
    let icc = decoder.icc_profile().ok().flatten();
    let profile = if format == Format::Png {
        Profile::of_png(bytes)
    } else {
        icc.and_then(|icc| Profile::from_icc(&icc))
    };
    let (width, height) = (width as usize, height as usize);
    let pixels = if decoder.color_type() == image::ColorType::Rgba8 {
        let mut pixels = Pixels::clear(width, height);
        pixels.with_bytes(|samples| decoder.read_image(samples))?;
        pixels.map(premultiply);
        pixels
    } else {
        let image = DynamicImage::from_decoder(decoder)?;
        match image.color().bytes_per_pixel() == image.color().channel_count() {
            true => Pixels::from_samples(width, height, image.as_bytes()),
            false => Pixels::from_samples(width, height, &image.into_rgba8()),
        }
    };
    Ok(Bitmap::new(pixels, orientation, profile))
}

/// These decoders would paint the missing part grey and report success.
fn is_cut_off(format: Format, bytes: &[u8]) -> bool {
    match (format, bytes) {
        (Format::WebP, [_, _, _, _, a, b, c, d, rest @ ..]) => {
            u32::from_le_bytes([*a, *b, *c, *d]) as usize > rest.len() + 1
        }
        (Format::Jpeg, [_, _, segments @ ..]) => {
            let mut rest = segments;
            // Skips the segments before the first scan, since a thumbnail has an end marker too.
            while let [0xff, marker @ 0xc0..=0xfe, high, low, ..] = *rest {
                if marker == 0xda {
                    break;
                }
                rest = rest
                    .get(2 + usize::from(u16::from_be_bytes([high, low]))..)
                    .unwrap_or_default();
            }
            !rest.windows(2).rev().any(|pair| matches!(pair, [0xff, 0xd9]))
        }
        _ => false,
    }
}

/// The fully composed frames, or none for a still image.
fn animation(format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>, Fault> {
    fn sized<D: ImageDecoder>(decoder: D) -> Result<D, Fault> {
        check_size(decoder.dimensions().0, decoder.dimensions().1).map(|()| decoder)
    }
    let bytes = Cursor::new(bytes);
    let frames = match format {
        Format::Png => match sized(image::codecs::png::PngDecoder::new(bytes)?)? {
            decoder if decoder.is_apng()? => decoder.apng()?.into_frames(),
            _ => return Ok(Vec::new()),
        },
        #[cfg(feature = "bitmaps")]
        Format::Gif => sized(image::codecs::gif::GifDecoder::new(bytes)?)?.into_frames(),
        #[cfg(feature = "bitmaps")]
        Format::WebP => match sized(image::codecs::webp::WebPDecoder::new(bytes)?)? {
            decoder if decoder.has_animation() => decoder.into_frames(),
            _ => return Ok(Vec::new()),
        },
        _ => return Ok(Vec::new()),
    };
    let mut bitmaps = Vec::new();
    for frame in frames {
        let buffer = frame?.into_buffer();
        let (width, height) = (buffer.width() as usize, buffer.height() as usize);
        if bitmaps.len() == limits::FRAMES
            || ((bitmaps.len() + 1) * width * height) as u64 > limits::SOURCE_PIXELS
        {
            let (frames, millions) = (limits::FRAMES, limits::SOURCE_PIXELS / 1_000_000);
            return Err(Fault::TooLarge(format!(
                "is past the limit of {frames} frames or {millions} million pixels in all"
            )));
        }
        bitmaps.push(Bitmap::new(
            Pixels::from_samples(width, height, &buffer),
            Orientation::NoTransforms,
            None,
        ));
    }
    Ok(bitmaps)
}
