//! Keeps the results of the jobs between runs of a build script.
//!
//! The file is one line of JSON, then the bytes of every image. Any fault in it is a miss.

use std::path::Path;

use data_encoding::HEXLOWER;
use icon_handover::input_fingerprint;
use serde_json::{Value as Json, json};

use super::decision::{Decision, Wordmark};
use super::jobs::{JobResults, Jobs};
use super::output::JobResult;
use crate::diagnostics::error::Warning;
use crate::files::content::Content;
use crate::files::inputs::Fingerprints;
use crate::pixels::{Rgba, Size};

/// Stands for the code that draws, so that another revision never trusts this one's images.
const CODE: &str = env!("ICON_BUILD_SOURCES");

/// The stored results, if they are of these very jobs and no file that those read has changed.
pub(crate) fn load<'a>(path: &Path, jobs: &Jobs<'a>) -> Option<JobResults<'a>> {
    let file = std::fs::read(path).ok()?;
    let line_end = file.iter().position(|&byte| byte == b'\n')?;
    let header: Json = serde_json::from_slice(&file[..line_end]).ok()?;
    let mut images = &file[line_end + 1..];

    let entries = header["jobs"].as_array()?;
    if header["code"] != CODE || entries.len() != jobs.keys.len() {
        return None;
    }
    let mut results = JobResults {
        inputs: unchanged_inputs(&header["inputs"])?,
        ..JobResults::default()
    };
    for (key, entry) in jobs.keys.iter().zip(entries) {
        if entry["key"] != key.fingerprint() {
            return None;
        }
        results
            .by_key
            .insert(*key, read_result(entry, &mut images)?);
    }
    for warning in header["warnings"].as_array()? {
        results.warnings.push(Warning(warning.as_str()?.to_owned()));
    }
    Some(results)
}

fn unchanged_inputs(stored: &Json) -> Option<Fingerprints> {
    let mut inputs = Fingerprints::new();
    for (path, known) in stored.as_object()? {
        let current = input_fingerprint(Path::new(path)).ok()?;
        if *known != current {
            return None;
        }
        inputs.insert(path.into(), current);
    }
    Some(inputs)
}

/// Takes the bytes of the entry's files from the start of `images`.
fn read_result(entry: &Json, images: &mut &[u8]) -> Option<JobResult> {
    let mut files = Vec::new();
    for file in entry["files"].as_array()? {
        let length = usize::try_from(file["length"].as_u64()?).ok()?;
        let digest = HEXLOWER.decode(file["sha384"].as_str()?.as_bytes()).ok()?;
        files.push(Content {
            bytes: images.split_off(..length)?.into(),
            sha384: digest.try_into().ok()?,
        });
    }
    let ground = serde_json::from_value(entry["ground"].clone()).ok()?;
    let [width, height] = serde_json::from_value(entry["size"].clone()).ok()?;
    let decisions = entry["decisions"].as_array()?.iter();
    Some(JobResult {
        files,
        size: Size { width, height },
        decisions: decisions.map(Decision::from_json).collect::<Option<_>>()?,
        wordmark: Wordmark::from_json(&entry["wordmark"]),
        ground: Rgba(ground),
    })
}

/// A cache that cannot be written costs only time, so nothing is reported.
pub(crate) fn store(path: &Path, jobs: &Jobs, results: &JobResults) {
    // The fonts of the machine are no inputs, so a change to them would go unnoticed.
    if jobs.keys.iter().any(|key| key.fonts.system) {
        return;
    }
    let mut inputs = serde_json::Map::new();
    for (input, fingerprint) in &results.inputs {
        let Some(input) = input.to_str() else { return };
        inputs.insert(input.to_owned(), json!(fingerprint));
    }

    let mut entries = Vec::new();
    let mut images = Vec::new();
    for key in &jobs.keys {
        let result = &results.by_key[key];
        let mut files = Vec::new();
        for content in &result.files {
            let sha384 = HEXLOWER.encode(&content.sha384);
            files.push(json!({ "length": content.bytes.len(), "sha384": sha384 }));
            images.extend_from_slice(&content.bytes);
        }
        let decisions: Vec<Json> = result.decisions.iter().map(Decision::to_json).collect();
        entries.push(json!({
            "key": key.fingerprint(),
            "files": files,
            "size": [result.size.width, result.size.height],
            "ground": result.ground.0,
            "decisions": decisions,
            "wordmark": result.wordmark.as_ref().map(Wordmark::to_json),
        }));
    }

    let warnings: Vec<&String> = results.warnings.iter().map(|warning| &warning.0).collect();
    let header = json!({ "code": CODE, "inputs": inputs, "jobs": entries, "warnings": warnings });
    let file = [format!("{header}\n").into_bytes(), images].concat();
    let _ = crate::files::output::write(path, &file);
}
