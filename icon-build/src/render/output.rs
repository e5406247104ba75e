//! Does one job: lays out its pictures, draws them and encodes the file.

use std::sync::Arc;

use super::layout::Composer;
use super::vector;
use crate::artwork::Art;
use crate::diagnostics::error::Result;
use crate::encode::photo::{self, Codec};
use crate::encode::{ico, png, tracing};
use crate::files::content::Content;
use crate::pixels::{Pixels, Rgba};
use crate::plan::picture::{Format, Job, Picture};

/// The result of one job.
#[derive(Clone)]
pub(crate) struct JobResult {
    /// One file, one for each frame of an animation, or none where it does not apply.
    pub(crate) files: Vec<Content>,
    /// The colour behind the artwork.
    pub(crate) ground: Rgba,
}

pub(super) fn run(composer: &Composer, job: &Job) -> Result<JobResult> {
    let picture = &job.pictures[0];
    let frames = composer.art(&picture.style, job.all_frames)?;
    if matches!(
        job.format,
        Format::Svg {
            vectors_only: true,
            ..
        }
    ) && !frames[0].is_vector()
    {
        return Ok(JobResult {
            files: Vec::new(),
            ground: Rgba::WHITE,
        });
    }
    let files = frames
        .iter()
        .map(|art| encode(composer, job, art).map(|bytes| Content::new(&bytes)))
        .collect::<Result<_>>()?;
    // Some frames of an animation may well be blank.
    if let [art] = frames.as_slice() {
        job.pictures
            .iter()
            .try_for_each(|picture| composer.review(picture, art))?;
    }
    Ok(JobResult {
        files,
        ground: composer.ground(picture, &frames[0])?,
    })
}

fn encode(composer: &Composer, job: &Job, art: &Arc<Art>) -> Result<Vec<u8>> {
    let draw = |picture: &Picture| {
        composer
            .scene(picture, art)?
            .to_pixels()
            .map_err(|problem| problem.at(&picture.style.source.span))
    };
    let picture = &job.pictures[0];
    Ok(match &job.format {
        Format::Png => png::encode(draw(picture)?, job.png),
        Format::Jpeg => photo::encode(&draw(picture)?, Codec::Jpeg)?,
        Format::WebP => photo::encode(&draw(picture)?, Codec::WebP)?,
        Format::Tracing => tracing::svg(&draw(picture)?).into_bytes(),
        Format::Ico { bmp, hotspot } => {
            let frames = job.pictures.iter().map(|picture| {
                Ok(ico_frame(
                    &draw(picture)?,
                    job,
                    *bmp,
                    hotspot.unwrap_or_default(),
                ))
            });
            ico::file(&frames.collect::<Result<Vec<_>>>()?, hotspot.is_some())
        }
        Format::Svg { dark, .. } => {
            let dark_scene = |dark: &Picture| {
                let art = composer.art(&dark.style, false)?.swap_remove(0);
                composer
                    .review(dark, &art)
                    .and_then(|()| composer.scene(dark, &art))
            };
            vector::to_svg(
                &composer.scene(picture, art)?,
                dark.as_deref().map(dark_scene).transpose()?.as_ref(),
            )?
            .into_bytes()
        }
    })
}

fn ico_frame(pixels: &Pixels, job: &Job, bmp: bool, (x, y): (u16, u16)) -> ico::Frame {
    let (width, height, largest) = (pixels.width as u32, pixels.height as u32, job.size());
    let hotspot = (
        (u32::from(x) * width / largest.width) as u16,
        (u32::from(y) * height / largest.height) as u16,
    );
    if !bmp {
        return ico::Frame {
            width,
            height,
            bit_depth: 32,
            hotspot,
            data: png::frame(pixels, job.png),
        };
    }
    let mut samples = pixels.to_samples();
    samples
        .as_chunks_mut::<4>()
        .0
        .iter_mut()
        .filter(|pixel| pixel[3] == 0)
        .for_each(|pixel| *pixel = [255, 255, 255, 0]);
    ico::Frame {
        hotspot,
        ..ico::bmp(width, height, &samples, 32, 127)
    }
}
