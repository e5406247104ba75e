//! Does one job: lays out its pictures, draws them and encodes the file.

use super::layout::{Chosen, Composer};
use super::scene::Scene;
use super::vector;
use crate::diagnostics::error::Result;
use crate::encode::photo::{self, Codec};
use crate::encode::{ico, png, tracing};
use crate::files::content::Content;
use crate::pixels::{Pixels, Rgba, Size};
use crate::plan::picture::{Format, Job, Picture};

/// The result of one job.
#[derive(Clone)]
pub(crate) struct JobResult {
    /// One file, one for each frame of an animation, or none where it does not apply.
    pub(crate) files: Vec<Content>,
    /// The colour behind the artwork.
    pub(crate) ground: Rgba,
}

/// Alpha up to which a pixel is cut out by the one-bit mask of a BMP frame.
const MASKED_ALPHA: u8 = 127;
/// Some readers of an ICO drop alpha, and then show the colour of transparent pixels.
const CLEAR_WHITE: [u8; 4] = [255, 255, 255, 0];

pub(super) fn run(composer: &Composer, job: &Job) -> Result<JobResult> {
    let frames = artwork_of_each_file(composer, job)?;
    let first = &frames[0][0];
    let needs_vector = matches!(
        job.format,
        Format::Svg {
            vectors_only: true,
            ..
        }
    );
    if needs_vector && !first.art.is_vector() {
        return Ok(JobResult {
            files: Vec::new(),
            ground: Rgba::WHITE,
        });
    }

    let mut files = Vec::new();
    for pictures in &frames {
        files.push(Content::new(&encode(composer, job, pictures)?));
    }
    // Some frames of an animation may well be blank, so only a still image is reviewed.
    if let [pictures] = frames.as_slice() {
        for Chosen { picture, art, .. } in pictures {
            composer.review(picture, art)?;
        }
    }
    let ground = composer.ground(&first.picture, &first.art)?;
    Ok(JobResult { files, ground })
}

/// For each file to write, the artwork of each of the job's pictures.
fn artwork_of_each_file(composer: &Composer, job: &Job) -> Result<Vec<Vec<Chosen>>> {
    let pictures = job.pictures.iter();
    if job.all_frames {
        let frames = composer.all_frames(&job.pictures[0].style)?;
        let for_all_pictures = |art| {
            let chosen = pictures
                .clone()
                .map(|picture| Chosen::general(picture, art));
            chosen.collect()
        };
        return Ok(frames.iter().map(for_all_pictures).collect());
    }
    let chosen: Result<_> = if job.is_svg() {
        pictures
            .map(|picture| composer.art_for_svg(picture))
            .collect()
    } else {
        pictures.map(|picture| composer.art(picture)).collect()
    };
    Ok(vec![chosen?])
}

fn encode(composer: &Composer, job: &Job, pictures: &[Chosen]) -> Result<Vec<u8>> {
    let draw = |Chosen { picture, art, .. }: &Chosen| {
        let pixels = composer.scene(picture, art)?.to_pixels();
        pixels.map_err(|problem| problem.at(&picture.style.source.span))
    };
    let first = &pictures[0];
    Ok(match &job.format {
        Format::Png => png::encode(draw(first)?, job.png),
        Format::Jpeg => photo::encode(&draw(first)?, Codec::Jpeg)?,
        Format::WebP => photo::encode(&draw(first)?, Codec::WebP)?,
        Format::Tracing => tracing::svg(&draw(first)?).into_bytes(),
        Format::Ico { bmp, hotspot } => {
            let mut frames = Vec::new();
            for chosen in pictures {
                let pixels = draw(chosen)?;
                let mut frame = if *bmp {
                    bmp_frame(&pixels)
                } else {
                    png_frame(&pixels, job.png)
                };
                frame.hotspot =
                    scaled_hotspot(hotspot.unwrap_or_default(), job.size(), chosen.picture.size);
                frames.push(frame);
            }
            ico::file(&frames, hotspot.is_some())
        }
        Format::Svg { dark, for_tabs, .. } => {
            let light = composer.scene(&first.picture, &first.art)?;
            let dark = match dark {
                Some(picture) => Some(dark_scene(composer, picture)?),
                None => None,
            };
            let write = if *for_tabs {
                vector::to_favicon
            } else {
                vector::to_svg
            };
            write(&light, dark.as_ref())?.into_bytes()
        }
    })
}

/// A dark look may have a source of its own.
fn dark_scene(composer: &Composer, picture: &Picture) -> Result<Scene> {
    let Chosen { picture, art, .. } = composer.art_for_svg(picture)?;
    composer.review(&picture, &art)?;
    composer.scene(&picture, &art)
}

fn png_frame(pixels: &Pixels, options: png::Options) -> ico::Frame {
    ico::Frame {
        width: pixels.width as u32,
        height: pixels.height as u32,
        bit_depth: ico::ALPHA_DEPTH,
        hotspot: (0, 0),
        data: png::frame(pixels, options),
    }
}

fn bmp_frame(pixels: &Pixels) -> ico::Frame {
    let mut samples = pixels.to_samples();
    let (rgba, _) = samples.as_chunks_mut::<4>();
    for pixel in rgba {
        if let [_, _, _, 0] = pixel {
            *pixel = CLEAR_WHITE;
        }
    }
    ico::bmp(
        pixels.width as u32,
        pixels.height as u32,
        &samples,
        ico::ALPHA_DEPTH,
        MASKED_ALPHA,
    )
}

/// A hotspot is given in pixels of the largest frame.
fn scaled_hotspot((x, y): (u16, u16), largest: Size, frame: Size) -> (u16, u16) {
    let x = u32::from(x) * frame.width / largest.width;
    let y = u32::from(y) * frame.height / largest.height;
    (x as u16, y as u16)
}
