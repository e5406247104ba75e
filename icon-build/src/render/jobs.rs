//! Runs the image jobs of every set: source, compose, encode.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::layout::Composer;
use super::vector;
use crate::artwork::{Art, ArtLoader};
use crate::diagnostics::error::{Error, Problems, Result, Warning};
use crate::encode::photo::{self, Codec};
use crate::encode::{ico, png, tracing};
use crate::files::content::Content;
use crate::files::inputs::{Fingerprints, Inputs};
use crate::pixels::{Pixels, Rgba};
use crate::plan::picture::{Format, Job, Picture};
use crate::plan::{FontChoice, Plan, Wanted};
use crate::render::workers;

/// The result of one job.
#[derive(Clone)]
pub(crate) struct JobResult {
    /// One file, one for each frame of an animation, or none where it does not apply.
    pub(crate) files: Vec<Content>,
    pub(crate) ground: Rgba,
}

#[derive(Default)]
pub(crate) struct JobResults {
    /// By [`key`].
    pub(crate) images: BTreeMap<String, JobResult>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) inputs: Fingerprints,
}

/// The distinct jobs of all sets, by [`key`].
pub(crate) struct Jobs<'a>(pub(crate) BTreeMap<String, (&'a FontChoice, &'a Job)>);

pub(crate) fn key(fonts: &FontChoice, job: &Job) -> String {
    format!("{fonts:?}{job:?}")
}

impl<'a> Jobs<'a> {
    pub(crate) fn of(plans: &'a [Plan]) -> Self {
        let of_plan = |plan: &'a Plan| {
            plan.files
                .iter()
                .filter_map(move |file| match &file.wanted {
                    Wanted::Image(job) => Some((key(&plan.fonts, job), (&plan.fonts, job))),
                    _ => None,
                })
        };
        Self(plans.iter().flat_map(of_plan).collect())
    }

    /// `progress` is called after each job with the number of all jobs.
    pub(crate) fn paint(
        &self,
        inputs: &Inputs,
        threads: usize,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<JobResults, Error> {
        let (mut results, mut problems) = (JobResults::default(), Problems::default());
        let all: Vec<_> = self.0.iter().collect();
        for group in all.chunk_by(|a, b| format!("{:?}", a.1.0) == format!("{:?}", b.1.0)) {
            let Some(loader) = problems.keep(ArtLoader::new(inputs, group[0].1.0)) else {
                continue;
            };
            let composer = Composer::new(loader);
            // Source by source, so that few are in memory; the largest first, so that the threads end together.
            let mut jobs: Vec<(&String, &Job)> =
                group.iter().map(|(key, (_, job))| (*key, *job)).collect();
            jobs.sort_by_cached_key(|(_, job)| {
                (
                    job.source_file().map(std::path::Path::to_owned),
                    std::cmp::Reverse(job.cost()),
                )
            });
            let work: Vec<(&Job, bool)> = (0..jobs.len())
                .map(|at| {
                    (
                        jobs[at].1,
                        jobs.get(at + 1)
                            .is_none_or(|next| next.1.source_file() != jobs[at].1.source_file()),
                    )
                })
                .collect();
            let outcomes = workers::map(threads, &work, |(job, is_last_of_source)| {
                let result = paint(&composer, job);
                if let Some(path) = job.source_file().filter(|_| *is_last_of_source) {
                    composer.loader.forget(path);
                }
                progress(self.0.len());
                result
            });
            for ((key, _), result) in jobs.into_iter().zip(outcomes) {
                results
                    .images
                    .extend(problems.keep(result).map(|result| (key.clone(), result)));
            }
            results.warnings.extend(composer.into_warnings());
        }
        results.inputs = inputs.fingerprints();
        problems.finish().map(|()| results)
    }
}

fn paint(composer: &Composer, job: &Job) -> Result<JobResult> {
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
