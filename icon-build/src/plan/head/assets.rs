//! `[[asset]]`: files that go in as they are, and outside URLs.

use std::collections::HashMap;
use std::path::PathBuf;

use icon_handover::Role;

use super::asset_table::{Asset, Rel};
use super::translations;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Located, Problem, Result};
use crate::diagnostics::limits;
use crate::files::media_type;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::plan::globs::{self, Match};
use crate::plan::planner::{AssetFile, Planner, Wanted};

/// The index among the plan's files of each source that is an asset already.
pub(super) type Known = HashMap<PathBuf, usize>;

pub(super) fn plan(
    block: &Located<Asset>,
    known: &mut Known,
    planner: &mut Planner,
) -> Result<Vec<PlannedTag>> {
    let source = match (&block.source, &block.url) {
        (Some(source), None) => source,
        (None, Some(url)) => return outside(block, url).map(|tag| vec![tag]),
        _ => {
            return Err(block
                .span
                .problem("[[asset]] needs either a `source` or a `url`")
                .help("add source = \"static/app.css\""));
        }
    };
    let integrity = match block
        .integrity
        .as_ref()
        .map(|integrity| (integrity.0.as_deref(), &integrity.span))
    {
        Some((Some(value), span)) if !value.is_empty() => {
            let help = "write integrity = true; `integrity-hash` under [urls] picks the algorithm";
            return Err(span
                .problem("the integrity value of a file is computed")
                .help(help));
        }
        Some((is_on, _)) => is_on.is_some(),
        None => planner.plan.urls.integrity,
    };
    if let Some(minify) = block
        .minify
        .as_ref()
        .filter(|minify| minify.value && !cfg!(feature = "minify"))
    {
        // The JavaScript parser pins this crate, which an existing lock file holds at a later version.
        let problem = Problem::needs_feature("`minify`", "minify")
            .and("then run `cargo update allocator-api2`");
        return Err(problem.at(&minify.span));
    }
    let matches = globs::expand(
        source,
        &source.span,
        block.exclude.as_deref().unwrap_or_default(),
        planner.inputs,
    )?;
    let files = matches
        .iter()
        .map(|found| add(block, source, found, known, planner))
        .collect::<Result<Vec<usize>>>()?;
    if block.rel.as_deref() == Some(&Rel::Data) {
        return translations::plan(
            block,
            matches.iter().map(|found| found.name.as_str()).zip(files),
            planner,
        );
    }
    let tag = |at: &usize| {
        let name = &planner.plan.files[*at].name;
        let target = Target {
            name,
            url: links::url(name),
            integrity: integrity.then(|| links::integrity(name)),
            is_elsewhere: planner.plan.urls.origin.is_some(),
        };
        tag(block, &target).transpose()
    };
    files.iter().filter_map(tag).collect()
}

/// A file that two blocks name, to preload it say, is served once.
fn add(
    block: &Asset,
    source: &FilePath,
    found: &Match,
    known: &mut Known,
    planner: &mut Planner,
) -> Result<usize> {
    let is_single = found.path == source.value;
    let name = match block.name.as_deref() {
        Some(name) if is_single && !name.ends_with('/') => name.clone(),
        Some(folder) => format!("{}/{}", folder.trim_end_matches('/'), found.name),
        None => found.name.clone(),
    };
    let path = found
        .path
        .canonicalize()
        .unwrap_or_else(|_| found.path.clone());
    let is_own = is_single && block.name.is_some();
    if let Some(&at) = known
        .get(&path)
        .filter(|&&at| !is_own || planner.plan.files[at].name == name)
    {
        return Ok(at);
    }
    let bytes = planner
        .inputs
        .read(&found.path, limits::FILE_BYTES)
        .map_err(|problem| problem.at(&source.span))?;
    let (urls, at) = (
        planner
            .plan
            .urls
            .clone()
            .with(block.prefix.clone(), block.hash),
        planner.plan.files.len(),
    );
    known.entry(path.clone()).or_insert(at);
    let minify = block.minify.as_deref() == Some(&true);
    let file = AssetFile {
        path,
        bytes,
        minify,
        locale: None,
        is_selective: block.exclude.is_some(),
    };
    planner
        .file(&name, Wanted::Asset(file), Role::Asset, urls)
        .span = Some(
        block
            .name
            .as_ref()
            .map_or(&source.span, |name| &name.span)
            .clone(),
    );
    Ok(at)
}

fn outside(block: &Asset, url: &Located<String>) -> Result<PlannedTag> {
    let integrity = block
        .integrity
        .as_ref()
        .and_then(|integrity| Some((integrity.0.clone()?, &integrity.span)));
    if let Some((_, span)) = integrity.as_ref().filter(|(value, _)| {
        !["sha256-", "sha384-", "sha512-"]
            .iter()
            .any(|start| value.starts_with(start))
    }) {
        return Err(span
            .problem("a `url` is never fetched, so its integrity value must be given")
            .help("write integrity = \"sha384-...\""));
    }
    if let Some(rel) = block
        .rel
        .as_ref()
        .filter(|rel| matches!(rel.value, Rel::Inline | Rel::Data))
    {
        return Err(rel
            .span
            .problem(format!(
                "a `url` is never fetched, so it cannot be \"{}\"",
                rel.value
            ))
            .help("save the file and name it in `source`"));
    }
    let name = url.split(['?', '#']).next().unwrap_or_default();
    let target = Target {
        name,
        url: links::on_site(url),
        integrity: integrity.map(|(value, _)| value.into()),
        is_elsewhere: url.contains("//"),
    };
    tag(block, &target)?.ok_or_else(|| {
        url.span
            .problem("this `url` would have no tag")
            .help("add rel = \"stylesheet\" or rel = \"script\"")
    })
}

struct Target<'a> {
    name: &'a str,
    url: LinkedText,
    integrity: Option<LinkedText>,
    /// Whether it is on another origin.
    is_elsewhere: bool,
}

fn tag(block: &Asset, target: &Target) -> Result<Option<PlannedTag>> {
    let extension = media_type::extension(target.name);
    let rel = block
        .rel
        .as_deref()
        .copied()
        .unwrap_or(match extension.as_str() {
            "css" => Rel::Stylesheet,
            "js" | "cjs" => Rel::Script,
            "mjs" => Rel::Module,
            _ => Rel::None,
        });
    let content_type = media_type::of(target.name);
    let inferred = match content_type.split_once('/').unwrap_or_default() {
        _ if extension == "css" => "style",
        _ if extension == "vtt" => "track",
        (_, kind) if kind.starts_with("javascript") => "script",
        (kind @ ("font" | "image"), _) => kind,
        _ => "fetch",
    };
    let destination = block
        .common
        .attribute("as")
        .and_then(|given| given.0.as_deref())
        .unwrap_or(inferred);
    let mut tag = match rel {
        Rel::None | Rel::Data => return Ok(None),
        Rel::Inline => return inline(block, target.name, &extension).map(Some),
        Rel::Script => PlannedTag::new("script").with("src", target.url.clone()),
        Rel::Module => PlannedTag::new("script")
            .with("type", "module")
            .with("src", target.url.clone()),
        Rel::Stylesheet | Rel::ModulePreload => {
            PlannedTag::link(&rel.to_string(), target.url.clone())
        }
        Rel::Preload | Rel::Prefetch => {
            PlannedTag::link(&rel.to_string(), target.url.clone()).with("as", destination)
        }
    };
    let is_hint = matches!(rel, Rel::Preload | Rel::Prefetch);
    if is_hint && inferred == "font" {
        tag = tag.with("type", content_type);
    }
    // A hint that differs from the real request, which has no integrity value for a font, is wasted.
    let integrity = target
        .integrity
        .as_ref()
        .filter(|_| !is_hint || (rel == Rel::Preload && matches!(destination, "script" | "style")));
    let needs_cors = (is_hint && matches!(destination, "font" | "fetch"))
        || (integrity.is_some() && target.is_elsewhere);
    let crossorigin = block
        .crossorigin
        .as_ref()
        .map_or(needs_cors.then_some(""), |given| given.0.as_deref());
    if let Some(integrity) = integrity {
        tag.set("integrity", integrity.clone());
    }
    if let Some(value) = crossorigin {
        tag.set(
            "crossorigin",
            if value.is_empty() { "anonymous" } else { value },
        );
    }
    Ok(Some(tag))
}

fn inline(block: &Asset, name: &str, extension: &str) -> Result<PlannedTag> {
    let tag = match extension {
        "css" => PlannedTag::new("style"),
        "js" | "cjs" => PlannedTag::new("script"),
        "mjs" => PlannedTag::new("script").with("type", "module"),
        "json" => PlannedTag::new("script").with("type", "application/json"),
        _ => {
            let problem = Problem::new(format!("`{name}` cannot be inline"))
                .help("only .css, .js, .mjs and .json files can");
            return Err(problem.at(block.rel.as_ref().map(|rel| &rel.span)));
        }
    };
    Ok(tag.with_content(links::content(name)))
}
