//! Finds the distinct image jobs of all sets, and runs them on several threads.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::cache::{Cache, Done};
use super::enlargements::Enlargements;
use super::layout::Composer;
use super::output::{self, JobResult};
use super::workers;
use crate::artwork::ArtLoader;
use crate::diagnostics::error::{Error, Problems, Result, Span, Warning};
use crate::files::inputs::{Fingerprints, Inputs, UnsavedFile};
use crate::files::memory::MemoryFiles;
use crate::plan::key::JobKey;
use crate::plan::picture::Job;
use crate::plan::{FontChoice, Plan, Wanted};

/// The distinct jobs of all sets, in the order of the plans.
pub(crate) struct Jobs<'a> {
    keys: Vec<JobKey<'a>>,
}

/// How the jobs are run.
pub(crate) struct Run<'a> {
    /// With none, the jobs run on the caller's thread.
    pub(crate) threads: usize,
    /// A source that is read from memory, as if it were at this path.
    pub(crate) unsaved: Option<UnsavedFile>,
    /// Takes the place of the disk.
    pub(crate) memory: Option<Arc<MemoryFiles>>,
    /// Called after each image that is drawn, with the number of all that must be.
    pub(crate) progress: &'a (dyn Fn(usize) + Sync),
}

impl Default for Run<'_> {
    fn default() -> Self {
        Self {
            threads: std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
            unsaved: None,
            memory: None,
            progress: &|_| {},
        }
    }
}

#[derive(Default)]
pub(crate) struct JobResults<'a> {
    by_key: HashMap<JobKey<'a>, JobResult>,
    /// The files that each job read.
    inputs_by_key: HashMap<JobKey<'a>, Fingerprints>,
    pub(crate) warnings: Vec<Warning>,
    /// The files that the jobs read.
    pub(crate) inputs: Fingerprints,
}

impl<'a> JobResults<'a> {
    /// The result of a job of one of the plans that the [`Jobs`] came from.
    pub(crate) fn of(&self, fonts: &'a FontChoice, job: &'a Job) -> &JobResult {
        &self.by_key[&JobKey { fonts, job }]
    }

    /// The files that such a job read.
    pub(crate) fn inputs_of(&self, fonts: &'a FontChoice, job: &'a Job) -> &Fingerprints {
        &self.inputs_by_key[&JobKey { fonts, job }]
    }
}

/// For each source, how many jobs that read it are not done yet.
struct Readers<'a>(HashMap<&'a Path, AtomicUsize>);

impl<'a> Readers<'a> {
    fn of(queue: &[JobKey<'a>]) -> Self {
        let mut counts: HashMap<&Path, AtomicUsize> = HashMap::new();
        for path in queue.iter().flat_map(|key| key.job.files()) {
            *counts.entry(path).or_default().get_mut() += 1;
        }
        Self(counts)
    }

    /// Gives the sources that no job needs any more. To let go of one earlier would have a job
    /// on another thread load it twice, and take the two for different artwork.
    fn finish(&self, job: &'a Job) -> Vec<&'a Path> {
        let mut paths = job.files();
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

    /// Does the jobs that `cache` lacks, and leaves it with these jobs alone. What is drawn stays
    /// there even if another job fails.
    pub(crate) fn run(&self, run: &Run, cache: &mut Cache) -> Result<JobResults<'a>, Error> {
        cache.keep_current(&self.keys);
        let mut due = self.keys.clone();
        due.retain(|key| cache.get(key).is_none());

        let mut problems = Problems::default();
        // An SVG's text is laid out as it is loaded, so each choice of fonts has a loader of its own.
        for fonts in font_choices(&due) {
            let font_files = Inputs::new(None, run.memory.clone());
            let Some(loader) = problems.keep(ArtLoader::new(&font_files, fonts)) else {
                continue;
            };
            let shared = Composer::new(loader);
            let queue = queue(&due, fonts);
            let readers = Readers::of(&queue);
            let outcomes = workers::map(run.threads, &queue, |key| {
                let inputs = Inputs::new(run.unsaved.clone(), run.memory.clone());
                inputs.extend(font_files.fingerprints());
                let outcome = draw(key.job, &shared, &inputs);
                for path in readers.finish(key.job) {
                    shared.forget(path);
                }
                (run.progress)(due.len());
                outcome
            });
            for (key, outcome) in queue.iter().zip(outcomes) {
                if let Some(done) = problems.keep(outcome) {
                    cache.insert(key, done);
                }
            }
        }
        problems.finish()?;
        Ok(self.results_in(cache))
    }

    fn results_in(&self, cache: &Cache) -> JobResults<'a> {
        let mut results = JobResults::default();
        let mut enlargements = Enlargements::default();
        for key in &self.keys {
            let done = cache.get(key).expect("no job has failed");
            results.by_key.insert(*key, done.result.clone());
            for warning in &done.warnings {
                let moved = done
                    .place
                    .as_ref()
                    .and_then(|old| moved(warning, old, key.job));
                results
                    .warnings
                    .push(moved.unwrap_or_else(|| warning.clone()));
            }
            results.inputs_by_key.insert(*key, done.inputs.clone());
            results.inputs.extend(done.inputs.clone());
            enlargements.extend(&done.enlargements);
        }
        results.warnings.extend(enlargements.warnings());
        results
    }
}

fn draw(job: &Job, shared: &Composer, inputs: &Inputs) -> Result<Done> {
    let composer = shared.fork(inputs);
    let result = output::run(&composer, job)?;
    let (warnings, enlargements) = composer.into_findings();
    let card = job.card_span().filter(|_| !warnings.is_empty());
    Ok(Done {
        result,
        place: card.map(Span::place),
        warnings,
        enlargements,
        inputs: inputs.fingerprints(),
    })
}

/// A warning that starts with the old place of a job's card, at its present one. A new post at the
/// top of a list moves every card, and draws none of them again.
fn moved(warning: &Warning, old_place: &str, job: &Job) -> Option<Warning> {
    let message = warning.0.strip_prefix(old_place)?.strip_prefix(": ")?;
    Some(job.card_span()?.warning(message))
}

fn font_choices<'a>(keys: &[JobKey<'a>]) -> Vec<&'a FontChoice> {
    let mut choices = Vec::new();
    for key in keys {
        if !choices.contains(&key.fonts) {
            choices.push(key.fonts);
        }
    }
    choices
}

/// The jobs with these fonts. They go source by source, so that few sources are in memory, and
/// the largest first, so that the threads end together.
fn queue<'a>(keys: &[JobKey<'a>], fonts: &FontChoice) -> Vec<JobKey<'a>> {
    let mut keys = keys.to_vec();
    keys.retain(|key| key.fonts == fonts);
    keys.sort_by_cached_key(|key| (key.job.files(), Reverse(key.job.cost())));
    keys
}
