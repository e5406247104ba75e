//! Does one job: lays out its pictures, draws them and encodes the file.

use super::decision::{Decision, Wordmark};
use super::layout::{Chosen, Composer};
use super::scene::Scene;
use super::{free_sides, vector};
use crate::diagnostics::error::Result;
use crate::encode::photo::{self, Codec};
use crate::encode::{ico, png, tracing};
use crate::files::content::Content;
use crate::pixels::{Pixels, Rgba, Size};
use crate::plan::picture::{Format, Job, SvgUse};

/// The result of one job.
#[derive(Clone)]
pub(crate) struct JobResult {
    /// One file, one for each frame of an animation, or none where it does not apply.
    pub(crate) files: Vec<Content>,
    /// Of the largest picture.
    pub(crate) size: Size,
    /// The colour behind the artwork.
    pub(crate) ground: Rgba,
    pub(crate) decisions: Vec<Decision>,
    pub(crate) wordmark: Option<Wordmark>,
}

/// Alpha up to which a pixel is cut out by the one-bit mask of a BMP frame.
const MASKED_ALPHA: u8 = 127;
/// Some readers of an ICO drop alpha, and then show the colour of transparent pixels.
const CLEAR_WHITE: [u8; 4] = [255, 255, 255, 0];

pub(super) fn run(composer: &Composer, job: &Job) -> Result<JobResult> {
    let job = &free_sides::settle(composer, job)?;
    let frames = artwork_of_each_file(composer, job)?;
    let first = &frames[0][0];
    let mut result = JobResult {
        files: Vec::new(),
        size: job.size(),
        ground: composer.ground(&first.picture, &first.art)?,
        decisions: Vec::new(),
        wordmark: None,
    };
    if !is_for_this_kind(job, first) {
        return Ok(result);
    }
    let dark = dark_look(composer, job, first)?;
    // Some frames of an animation may well be blank, so only a still image is reviewed.
    let is_still = frames.len() == 1;
    if is_still && dark.is_none() && job.is_svg() {
        composer.review_on_dark_tab(first)?;
    }
    if job.is_unasked() && dark.is_none() {
        return Ok(result);
    }

    let writer = Writer {
        composer,
        job,
        dark: dark.as_ref(),
        is_still,
    };
    for pictures in &frames {
        result.files.push(Content::new(&writer.encode(pictures)?));
    }
    if is_still {
        for Chosen { picture, art } in frames[0].iter().chain(&dark) {
            let wordmark = composer.review(picture, art)?;
            result.wordmark = result.wordmark.or(wordmark);
            result.decisions.extend(composer.decisions(picture, art)?);
        }
    }
    Ok(result)
}

/// Some SVGs are made only of a vector, and some only of a bitmap.
fn is_for_this_kind(job: &Job, chosen: &Chosen) -> bool {
    let Format::Svg { when, .. } = job.format else {
        return true;
    };
    match when {
        SvgUse::Always => true,
        SvgUse::ForVectors => chosen.art.is_vector(),
        SvgUse::ForBitmapsInTwoLooks => !chosen.art.is_vector(),
    }
}

/// What an SVG shows on a dark tab, where that is not what it shows on a light one.
fn dark_look(composer: &Composer, job: &Job, light: &Chosen) -> Result<Option<Chosen>> {
    let Format::Svg { dark, .. } = &job.format else {
        return Ok(None);
    };
    if let Some(given) = dark {
        // It may have a source of its own.
        return composer.art_for_svg(given).map(Some);
    }
    let picture = composer.dark_counterpart(light)?;
    Ok(picture.map(|picture| Chosen::general(&picture, &light.art)))
}

/// For each file to write, the artwork of each of the job's pictures.
fn artwork_of_each_file(composer: &Composer, job: &Job) -> Result<Vec<Vec<Chosen>>> {
    let pictures = job.pictures.iter();
    if job.all_frames {
        let frames = composer.all_frames(&job.pictures[0])?;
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

/// Makes the bytes of a job's files.
struct Writer<'a, 'inputs> {
    composer: &'a Composer<'inputs>,
    job: &'a Job,
    dark: Option<&'a Chosen>,
    is_still: bool,
}

impl Writer<'_, '_> {
    fn encode(&self, pictures: &[Chosen]) -> Result<Vec<u8>> {
        let first = &pictures[0];
        Ok(match self.job.format {
            Format::Png => {
                let scene = self.scene(first)?;
                let pixels = self.draw_scene(&scene, first)?;
                png::encode_enlarged(pixels, self.job.png, scene.enlargement())
            }
            Format::Jpeg => photo::encode(&self.draw(first)?, Codec::Jpeg)?,
            Format::WebP => photo::encode(&self.draw(first)?, Codec::WebP)?,
            Format::Tracing => tracing::svg(&self.draw(first)?).into_bytes(),
            Format::Ico { bmp, hotspot } => {
                let mut frames = Vec::new();
                for chosen in pictures {
                    let pixels = self.draw(chosen)?;
                    let mut frame = if bmp {
                        bmp_frame(&pixels)
                    } else {
                        png_frame(&pixels, self.job.png)
                    };
                    let point = hotspot.unwrap_or_default();
                    frame.hotspot = scaled_hotspot(point, self.job.size(), chosen.picture.size);
                    frames.push(frame);
                }
                ico::file(&frames, hotspot.is_some())
            }
            Format::Svg { for_tabs, .. } => {
                let light = self.scene(first)?;
                let dark = self.dark.map(|dark| self.scene(dark)).transpose()?;
                let write = if for_tabs {
                    vector::to_favicon
                } else {
                    vector::to_svg
                };
                write(&light, dark.as_ref())?.into_bytes()
            }
        })
    }

    fn draw(&self, chosen: &Chosen) -> Result<Pixels> {
        self.draw_scene(&self.scene(chosen)?, chosen)
    }

    fn draw_scene(&self, scene: &Scene, Chosen { picture, art }: &Chosen) -> Result<Pixels> {
        let pixels = scene.to_pixels();
        let pixels = pixels.map_err(|problem| problem.at(&picture.style.source.span))?;
        if self.is_still {
            self.composer.judge(picture, art, &pixels);
        }
        Ok(pixels)
    }

    fn scene(&self, chosen: &Chosen) -> Result<Scene> {
        self.composer.scene(&chosen.picture, &chosen.art)
    }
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
