//! Keeps the painted images between runs of a build script.
//!
//! The file is one line of JSON, then the bytes of every image. Any fault in it is a miss.

use std::path::{Path, PathBuf};

use icon_handover::{fingerprint, input_fingerprint};
use serde_json::json;

use crate::diagnostics::error::Warning;
use crate::files::content::Content;
use crate::pixels::Rgba;
use crate::render::jobs::{JobResult, JobResults, Jobs};

/// The length and digest of each file, and the ground.
type Entry = (Vec<(usize, String)>, [u8; 4]);
type Header = (u64, Vec<(PathBuf, u64)>, Vec<String>, Vec<Entry>);

/// `None` where the result depends on more than the jobs and their inputs.
fn key(jobs: &Jobs) -> Option<u64> {
    let all = jobs
        .0
        .keys()
        .fold(env!("ICON_BUILD_SOURCES").to_owned(), |all, key| all + key);
    jobs.0
        .values()
        .all(|(fonts, _)| !fonts.system)
        .then(|| fingerprint(all.as_bytes()))
}

pub(crate) fn load(path: &Path, jobs: &Jobs) -> Option<JobResults> {
    let file = std::fs::read(path).ok()?;
    let (header, mut rest) = file.split_at(file.iter().position(|&byte| byte == b'\n')? + 1);
    let (stored_key, inputs, warnings, entries): Header = serde_json::from_slice(header).ok()?;
    if Some(stored_key) != key(jobs)
        || inputs
            .iter()
            .any(|(path, known)| input_fingerprint(path).ok() != Some(*known))
    {
        return None;
    }
    let mut content = |(length, digest): (usize, String)| {
        let sha384 = data_encoding::HEXLOWER
            .decode(digest.as_bytes())
            .ok()?
            .try_into()
            .ok()?;
        Some(Content {
            bytes: rest.split_off(..length)?.into(),
            sha384,
        })
    };
    let result = |(files, ground): Entry| {
        Some(JobResult {
            files: files.into_iter().map(&mut content).collect::<Option<_>>()?,
            ground: Rgba(ground),
        })
    };
    let images: Vec<JobResult> = entries.into_iter().map(result).collect::<Option<_>>()?;
    (images.len() == jobs.0.len()).then(|| JobResults {
        images: jobs.0.keys().cloned().zip(images).collect(),
        warnings: warnings.into_iter().map(Warning).collect(),
        inputs: inputs.into_iter().collect(),
    })
}

/// A cache that cannot be written costs only time.
pub(crate) fn store(path: &Path, jobs: &Jobs, results: &JobResults) -> Option<()> {
    let file = |content: &Content| {
        (
            content.bytes.len(),
            data_encoding::HEXLOWER.encode(&content.sha384),
        )
    };
    let entries: Vec<Entry> = results
        .images
        .values()
        .map(|result| (result.files.iter().map(file).collect(), result.ground.0))
        .collect();
    let inputs: Vec<(&str, u64)> = results
        .inputs
        .iter()
        .map(|(path, known)| Some((path.to_str()?, *known)))
        .collect::<Option<_>>()?;
    let warnings: Vec<&String> = results.warnings.iter().map(|warning| &warning.0).collect();
    let mut bytes = format!("{}\n", json!([key(jobs)?, inputs, warnings, entries])).into_bytes();
    results
        .images
        .values()
        .flat_map(|result| &result.files)
        .for_each(|content| bytes.extend_from_slice(&content.bytes));
    crate::files::output::write(path, &bytes).ok().map(drop)
}
