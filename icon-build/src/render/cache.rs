//! Keeps each finished job for the next render, in memory and between runs of a build script.
//!
//! The file is one line of JSON, then the bytes of every image. Any fault in it leaves the cache
//! empty.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use data_encoding::HEXLOWER;
use icon_handover::input_fingerprint;
use serde_json::{Value as Json, json};

use super::decision::{Decision, Wordmark};
use super::enlargements::Enlargements;
use super::output::JobResult;
use super::system_fonts;
use crate::diagnostics::error::Warning;
use crate::files::content::Content;
use crate::files::inputs::Fingerprints;
use crate::pixels::{Rgba, Size};
use crate::plan::key::JobKey;

/// Stands for the code that draws, so that another revision never trusts this one's images.
const CODE: &str = env!("ICON_BUILD_SOURCES");

#[derive(Default)]
pub(crate) struct Cache {
    /// By the fingerprint of their keys.
    jobs: BTreeMap<u64, Done>,
    /// The fingerprint of the machine's fonts, if any job uses them.
    system_fonts: Option<u64>,
    /// Whether it differs from the file that it was loaded from.
    has_changed: bool,
}

/// A finished job.
pub(super) struct Done {
    pub(super) result: JobResult,
    pub(super) warnings: Vec<Warning>,
    /// Where its card stood in the config then, if there are warnings, which may start with that.
    pub(super) place: Option<String>,
    pub(super) enlargements: Enlargements,
    /// The files that it read.
    pub(super) inputs: Fingerprints,
}

impl Cache {
    pub(super) fn get(&self, key: &JobKey) -> Option<&Done> {
        self.jobs.get(&key.fingerprint())
    }

    pub(super) fn insert(&mut self, key: &JobKey, done: Done) {
        self.jobs.insert(key.fingerprint(), done);
        self.has_changed = true;
    }

    /// Keeps only these jobs, and of those only the ones whose files are what they were.
    pub(super) fn keep_current(&mut self, keys: &[JobKey]) {
        let mut on_disk: HashMap<PathBuf, Option<u64>> = HashMap::new();
        let mut is_unchanged = |(path, known): (&PathBuf, &u64)| {
            let current = on_disk.entry(path.clone());
            *current.or_insert_with(|| input_fingerprint(path).ok()) == Some(*known)
        };

        let uses_system_fonts = keys.iter().any(|key| key.fonts.system);
        let system_fonts = uses_system_fonts.then(system_fonts::fingerprint);
        let has_same_fonts = system_fonts == self.system_fonts;
        self.system_fonts = system_fonts;

        let mut earlier = std::mem::take(&mut self.jobs);
        for key in keys
            .iter()
            .filter(|key| has_same_fonts || !key.fonts.system)
        {
            if let Some((fingerprint, done)) = earlier.remove_entry(&key.fingerprint())
                && done.inputs.iter().all(&mut is_unchanged)
            {
                self.jobs.insert(fingerprint, done);
            }
        }
        self.has_changed |= !earlier.is_empty();
    }

    pub(crate) fn load(path: &Path) -> Self {
        read(path).unwrap_or_default()
    }

    /// A cache that cannot be written costs only time, so nothing is reported.
    pub(crate) fn store(&self, path: &Path) {
        if !self.has_changed {
            return;
        }
        let mut entries = Vec::new();
        let mut images: Vec<&[u8]> = Vec::new();
        for (&key, done) in &self.jobs {
            if let Some(entry) = done.to_json(key) {
                entries.push(entry);
                images.extend(done.result.files.iter().map(|file| &*file.bytes));
            }
        }
        let header = json!({ "code": CODE, "system-fonts": self.system_fonts, "jobs": entries });
        let header = format!("{header}\n");
        images.insert(0, header.as_bytes());
        let _ = crate::files::output::write(path, &images.concat());
    }
}

fn read(path: &Path) -> Option<Cache> {
    let file = std::fs::read(path).ok()?;
    let line_end = file.iter().position(|&byte| byte == b'\n')?;
    let header: Json = serde_json::from_slice(&file[..line_end]).ok()?;
    if header["code"] != CODE {
        return None;
    }
    let mut images = &file[line_end + 1..];
    let mut jobs = BTreeMap::new();
    for entry in header["jobs"].as_array()? {
        jobs.insert(entry["key"].as_u64()?, Done::from_json(entry, &mut images)?);
    }
    Some(Cache {
        jobs,
        system_fonts: header["system-fonts"].as_u64(),
        has_changed: false,
    })
}

impl Done {
    /// `None` where the path of an input is not UTF-8.
    fn to_json(&self, key: u64) -> Option<Json> {
        let mut inputs = serde_json::Map::new();
        for (path, fingerprint) in &self.inputs {
            inputs.insert(path.to_str()?.to_owned(), json!(fingerprint));
        }
        let result = &self.result;
        let mut files = Vec::new();
        for content in &result.files {
            let sha384 = HEXLOWER.encode(&content.sha384);
            files.push(json!({ "length": content.bytes.len(), "sha384": sha384 }));
        }
        let decisions: Vec<Json> = result.decisions.iter().map(Decision::to_json).collect();
        let warnings: Vec<&String> = self.warnings.iter().map(|warning| &warning.0).collect();
        Some(json!({
            "key": key,
            "inputs": inputs,
            "warnings": warnings,
            "place": self.place,
            "enlargements": self.enlargements.to_json(),
            "files": files,
            "size": [result.size.width, result.size.height],
            "ground": result.ground.0,
            "decisions": decisions,
            "wordmark": result.wordmark.as_ref().map(Wordmark::to_json),
        }))
    }

    /// Takes the bytes of the entry's files from the start of `images`.
    fn from_json(entry: &Json, images: &mut &[u8]) -> Option<Self> {
        let mut inputs = Fingerprints::new();
        for (path, fingerprint) in entry["inputs"].as_object()? {
            inputs.insert(path.into(), fingerprint.as_u64()?);
        }
        let mut warnings = Vec::new();
        for warning in entry["warnings"].as_array()? {
            warnings.push(Warning(warning.as_str()?.to_owned()));
        }
        Some(Self {
            result: read_result(entry, images)?,
            warnings,
            place: entry["place"].as_str().map(str::to_owned),
            enlargements: Enlargements::from_json(&entry["enlargements"])?,
            inputs,
        })
    }
}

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
