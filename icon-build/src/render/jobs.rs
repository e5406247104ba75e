//! Finds the distinct image jobs of all sets, and runs them on several threads.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::layout::Composer;
use super::output::{self, JobResult};
use super::workers;
use crate::artwork::ArtLoader;
use crate::diagnostics::error::{Error, Problems, Result, Warning};
use crate::files::inputs::{Fingerprints, Inputs};
use crate::plan::key::JobKey;
use crate::plan::picture::Job;
use crate::plan::{FontChoice, Plan, Wanted};

/// The distinct jobs of all sets, in the order of the plans.
pub(crate) struct Jobs<'a> {
    pub(super) keys: Vec<JobKey<'a>>,
}

#[derive(Default)]
pub(crate) struct JobResults<'a> {
    pub(super) by_key: HashMap<JobKey<'a>, JobResult>,
    pub(crate) warnings: Vec<Warning>,
    /// The files that the jobs read.
    pub(crate) inputs: Fingerprints,
}

impl<'a> JobResults<'a> {
    /// The result of a job of one of the plans that the [`Jobs`] came from.
    pub(crate) fn of(&self, fonts: &'a FontChoice, job: &'a Job) -> &JobResult {
        &self.by_key[&JobKey { fonts, job }]
    }
}

/// For each source, how many jobs that read it are not done yet.
struct Readers<'a>(HashMap<&'a Path, AtomicUsize>);

impl<'a> Readers<'a> {
    fn of(queue: &[JobKey<'a>]) -> Self {
        let mut counts: HashMap<&Path, AtomicUsize> = HashMap::new();
        for path in queue.iter().flat_map(|key| key.job.source_files()) {
            *counts.entry(path).or_default().get_mut() += 1;
        }
        Self(counts)
    }

    /// Gives the sources that no job needs any more. To let go of one earlier would have a job
    /// on another thread load it twice, and take the two for different artwork.
    fn finish(&self, job: &'a Job) -> Vec<&'a Path> {
        let mut paths = job.source_files();
        paths.retain(|path| self.0[path].fetch_sub(1, Ordering::AcqRel) == 1);
        paths
    }
}

impl<'a> Jobs<'a> {
    pub(crate) fn of(plans: &'a [Plan]) -> Self {
        let mut keys = Vec::new();
        let mut seen = HashSet::new();
        for plan in plans {
            for file in &plan.files {
                let Wanted::Image(job) = &file.wanted else {
                    continue;
                };
                let key = JobKey {
                    fonts: &plan.fonts,
                    job,
                };
                if seen.insert(key) {
                    keys.push(key);
                }
            }
        }
        Self { keys }
    }

    /// `progress` is called after each job with the number of all jobs.
    pub(crate) fn run(
        &self,
        inputs: &Inputs,
        threads: usize,
        progress: &(dyn Fn(usize) + Sync),
    ) -> Result<JobResults<'a>, Error> {
        let mut results = JobResults::default();
        let mut problems = Problems::default();
        // An SVG's text is laid out as it is loaded, so each choice of fonts has a loader of its own.
        for fonts in self.font_choices() {
            let Some(loader) = problems.keep(ArtLoader::new(inputs, fonts)) else {
                continue;
            };
            let composer = Composer::new(loader);
            let queue = self.queue(fonts);
            let readers = Readers::of(&queue);
            let outcomes = workers::map(threads, &queue, |key| {
                let outcome = output::run(&composer, key.job);
                for path in readers.finish(key.job) {
                    composer.loader.forget(path);
                }
                progress(self.keys.len());
                outcome
            });
            for (key, outcome) in queue.iter().zip(outcomes) {
                if let Some(result) = problems.keep(outcome) {
                    results.by_key.insert(*key, result);
                }
            }
            results.warnings.extend(composer.into_warnings());
        }
        problems.finish()?;
        results.inputs = inputs.fingerprints();
        Ok(results)
    }

    fn font_choices(&self) -> Vec<&'a FontChoice> {
        let mut choices = Vec::new();
        for key in &self.keys {
            if !choices.contains(&key.fonts) {
                choices.push(key.fonts);
            }
        }
        choices
    }

    /// The jobs with these fonts. They go source by source, so that few sources are in memory, and
    /// the largest first, so that the threads end together.
    fn queue(&self, fonts: &FontChoice) -> Vec<JobKey<'a>> {
        let mut keys = self.keys.clone();
        keys.retain(|key| key.fonts == fonts);
        keys.sort_by_cached_key(|key| (key.job.source_files(), Reverse(key.job.cost())));
        keys
    }
}
