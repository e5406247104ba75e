//! The frames of an animated PNG.

use png::{BlendOp, DisposeOp};

use super::{Animation, Disposal, Stage};
use crate::artwork::bitmap::fault::Fault;
use crate::artwork::bitmap::png::{Reader, decoder};
use crate::pixels::{Patch, Pixels};

pub(super) struct Apng<'a> {
    reader: Reader<'a>,
    stage: Stage,
    frames_left: u32,
}

impl<'a> Apng<'a> {
    /// `None` for a still image.
    pub(super) fn open(bytes: &'a [u8]) -> Result<Option<Self>, Fault> {
        let reader = decoder(bytes).read_info()?;
        let info = reader.info();
        let Some(control) = info.animation_control else {
            return Ok(None);
        };
        Ok(Some(Self {
            stage: Stage::new(info.width, info.height)?,
            frames_left: control.num_frames,
            reader,
        }))
    }
}

impl Animation for Apng<'_> {
    fn next_frame(&mut self) -> Result<Option<Pixels>, Fault> {
        let Some(frames_left) = self.frames_left.checked_sub(1) else {
            return Ok(None);
        };
        self.frames_left = frames_left;

        let mut samples = vec![0; self.reader.output_buffer_size().unwrap_or_default()];
        // An image that comes before the first frame's header is for readers that cannot animate.
        let (output, control) = loop {
            let output = self.reader.next_frame(&mut samples)?;
            if let Some(control) = self.reader.info().frame_control {
                break (output, control);
            }
        };
        let samples = &samples[..output.buffer_size()];
        let frame = Patch {
            x: control.x_offset as usize,
            y: control.y_offset as usize,
            pixels: Pixels::from_samples(output.width as usize, output.height as usize, samples),
        };
        let disposal = match control.dispose_op {
            DisposeOp::None => Disposal::Keep,
            DisposeOp::Background => Disposal::Clear,
            DisposeOp::Previous => Disposal::Undo,
        };
        Ok(Some(match control.blend_op {
            BlendOp::Over => self.stage.show(frame, disposal),
            BlendOp::Source => self.stage.replace(frame, disposal),
        }))
    }
}
