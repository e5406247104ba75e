//! Reads a GIF with the `gif` crate.

use gif::{ColorOutput, DecodeOptions, Decoder, DecodingError, DisposalMethod};

use super::allowance;
use super::animation::{Animation, Disposal, Stage};
use super::fault::Fault;
use super::format::Format;
use super::pyramid::Bitmap;
use crate::pixels::{Patch, Pixels};

/// The first frame.
pub(super) fn still(bytes: &[u8]) -> Result<Bitmap, Fault> {
    let decoder = open(bytes)?;
    allowance::admit(Format::Gif, decoder.width().into(), decoder.height().into())?;
    let first = Gif::new(decoder)?.next_frame()?;
    let first = first.ok_or_else(|| Fault::damaged("it has no frame"))?;
    Ok(Bitmap::from(first))
}

pub(super) fn animation(bytes: &[u8]) -> Result<impl Animation, Fault> {
    Gif::new(open(bytes)?)
}

fn open(bytes: &[u8]) -> Result<Decoder<&[u8]>, Fault> {
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::RGBA);
    Ok(options.read_info(bytes)?)
}

struct Gif<'a> {
    decoder: Decoder<&'a [u8]>,
    stage: Stage,
}

impl<'a> Gif<'a> {
    fn new(decoder: Decoder<&'a [u8]>) -> Result<Self, Fault> {
        let stage = Stage::new(decoder.width().into(), decoder.height().into())?;
        Ok(Self { decoder, stage })
    }
}

impl Animation for Gif<'_> {
    fn next_frame(&mut self) -> Result<Option<Pixels>, Fault> {
        let canvas_pixels = u64::from(self.decoder.width()) * u64::from(self.decoder.height());
        let Some(frame) = self.decoder.next_frame_info()? else {
            return Ok(None);
        };
        let disposal = match frame.dispose {
            DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
            // Browsers ignore the background colour.
            DisposalMethod::Background => Disposal::Clear,
            DisposalMethod::Previous => Disposal::Undo,
        };
        let x = frame.left.into();
        let y = frame.top.into();
        let width = usize::from(frame.width);
        let height = usize::from(frame.height);
        allowance::admit_gif_frame((width * height) as u64, canvas_pixels)?;

        let read = |samples: &mut [u8]| self.decoder.read_into_buffer(samples);
        let pixels = Pixels::decode(width, height, 4, read)?;
        Ok(Some(self.stage.show(Patch { x, y, pixels }, disposal)))
    }
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::Io(error) => error.into(),
            DecodingError::UnexpectedEof => Self::CutOff,
            error => Self::damaged(error),
        }
    }
}
