//! `[[asset]]`: files that go in as they are, and outside URLs.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::PathBuf;

use super::asset_table::{Asset, Rel};
use super::asset_tag::{self, Target};
use super::idle_keys;
use super::repeated::KnownFile;
use super::shadowed;
use super::translations::{self, Translation};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Located, Result};
use crate::diagnostics::limits;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::plan::globs::{self, Match};
use crate::plan::model::{AssetFile, Wanted};
use crate::plan::planner::Planner;
use crate::plan::urls::Hashing;

/// What an integrity value may start with.
const DIGEST_PREFIXES: [&str; 3] = ["sha256-", "sha384-", "sha512-"];

/// What the blocks so far have planned.
#[derive(Default)]
pub(super) struct KnownSources {
    /// Each source that is an asset already.
    by_path: HashMap<PathBuf, KnownFile>,
    /// The names whose file the last block has replaced, and whose earlier tags must go.
    pub(super) shadowed: Vec<String>,
}

/// Adds the block's files to the plan, and gives its tags.
pub(super) fn plan(
    block: &Located<Asset>,
    known: &mut KnownSources,
    planner: &mut Planner,
) -> Result<Vec<PlannedTag>> {
    let tags = match (&block.source, &block.url) {
        (Some(source), None) => plan_files(block, source, known, planner)?,
        (None, Some(url)) => vec![outside_tag(block, url)?],
        _ => {
            let message = "[[asset]] needs either a `source` or a `url`";
            let help = "add source = \"static/app.css\"";
            return Err(block.span.problem(message).help(help));
        }
    };
    idle_keys::warn(block, &tags, planner);
    Ok(tags)
}

fn plan_files(
    block: &Located<Asset>,
    source: &FilePath,
    known: &mut KnownSources,
    planner: &mut Planner,
) -> Result<Vec<PlannedTag>> {
    let has_integrity = wants_integrity(block)?.unwrap_or(planner.plan.urls.integrity);
    let exclude = block.exclude.as_deref().unwrap_or_default();
    let matches = globs::expand(source, &source.span, exclude, planner.inputs)?;
    let mut indexes = Vec::new();
    for found in &matches {
        indexes.push(add_file(block, source, found, known, planner)?);
    }
    idle_keys::warn_of_files(block, &indexes, planner);

    if block.rel.as_deref() == Some(&Rel::Data) {
        let mut files = Vec::new();
        for (found, index) in matches.iter().zip(indexes) {
            let name = &found.name;
            files.push(Translation { name, index });
        }
        return translations::plan(block, &files, planner);
    }

    let mut tags = Vec::new();
    for index in indexes {
        let name = &planner.plan.files[index].name;
        let target = Target {
            name,
            url: links::url(name),
            integrity: has_integrity.then(|| links::integrity(name)),
            is_cross_origin: planner.plan.urls.has_origin(),
        };
        if let Some(tag) = asset_tag::build(block, &target)? {
            tags.push(tag);
        }
    }
    Ok(tags)
}

/// Whether the tags of the block's files get an integrity value. `None` where it does not say.
fn wants_integrity(block: &Asset) -> Result<Option<bool>> {
    let Some(integrity) = &block.integrity else {
        return Ok(None);
    };
    match integrity.value() {
        None => Ok(Some(false)),
        Some("") => Ok(Some(true)),
        Some(_) => {
            let message = "the integrity value of a file is computed";
            let help = "write integrity = true; `integrity-hash` under [urls] picks the algorithm";
            Err(integrity.span.problem(message).help(help))
        }
    }
}

/// Gives the file's index in the plan.
fn add_file(
    block: &Located<Asset>,
    source: &FilePath,
    found: &Match,
    known: &mut KnownSources,
    planner: &mut Planner,
) -> Result<usize> {
    let is_only_file = found.path == source.value;
    let name = match block.name.as_deref() {
        Some(name) if is_only_file && !name.ends_with('/') => name.clone(),
        Some(folder) => format!("{}/{}", folder.trim_end_matches('/'), found.name),
        None => found.name.clone(),
    };
    let real_path = found.path.canonicalize();
    let path = real_path.unwrap_or_else(|_| found.path.clone());

    // A file that two blocks name, to preload it say, is served once, unless it is renamed.
    if let Some(file) = known.by_path.get_mut(&path) {
        let index = file.index;
        let has_own_name = is_only_file && block.name.is_some();
        if !has_own_name || planner.plan.files[index].name == name {
            file.apply(block, is_only_file, planner);
            return Ok(index);
        }
    }
    let bytes = planner
        .inputs
        .read(&found.path, limits::FILE_BYTES)
        .map_err(|problem| problem.at(&source.span))?;
    let mut index = planner.plan.files.len();

    let asset = AssetFile {
        path: path.clone(),
        bytes,
        minify: block.minify.as_deref() == Some(&true),
        locale: None,
        has_exclusions: block.exclude.is_some(),
        has_own_hash: block.hash.is_some_and(|hash| hash != Hashing::None),
    };
    let urls = planner
        .plan
        .urls
        .overridden(block.prefix.clone(), block.hash);
    let span = block.name.as_ref().map_or(&source.span, |name| &name.span);
    let file = planner.add_file(&name, Wanted::Asset(asset), urls);
    file.span = Some(span.clone());
    if let Some(place) = shadowed::replace(&mut planner.plan, &source.span) {
        index = place;
        known.by_path.retain(|_, file| file.index != place);
        known.shadowed.push(name);
    }
    if let Entry::Vacant(unknown) = known.by_path.entry(path) {
        let file = unknown.insert(KnownFile::new(index));
        file.apply(block, is_only_file, planner);
    }
    Ok(index)
}

fn outside_tag(block: &Asset, url: &Located<String>) -> Result<PlannedTag> {
    let integrity = given_integrity(block)?;
    if let Some(rel) = &block.rel
        && matches!(rel.value, Rel::Inline | Rel::Data)
    {
        let message = format!(
            "a `url` is never fetched, so it cannot be \"{}\"",
            rel.value
        );
        let help = "save the file and name it in `source`";
        return Err(rel.span.problem(message).help(help));
    }
    let target = Target {
        name: url.split(['?', '#']).next().unwrap_or_default(),
        url: links::on_site(url),
        integrity,
        is_cross_origin: url.contains("//"),
    };
    asset_tag::build(block, &target)?.ok_or_else(|| {
        let problem = url.span.problem("this `url` would have no tag");
        problem.help("add rel = \"stylesheet\" or rel = \"script\"")
    })
}

/// The integrity value that the block gives for its `url`.
fn given_integrity(block: &Asset) -> Result<Option<LinkedText>> {
    let Some(integrity) = &block.integrity else {
        return Ok(None);
    };
    let Some(value) = integrity.value() else {
        return Ok(None);
    };
    if !DIGEST_PREFIXES.iter().any(|start| value.starts_with(start)) {
        let message = "a `url` is never fetched, so its integrity value must be given";
        let help = "write integrity = \"sha384-...\"";
        return Err(integrity.span.problem(message).help(help));
    }
    Ok(Some(value.into()))
}
