//! The tag that loads one asset.

use super::asset_table::{Asset, Rel};
use crate::diagnostics::error::{Problem, Result};
use crate::files::media_type;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;

/// A file of the set, or an outside URL.
pub(super) struct Target<'a> {
    /// Its extension tells what it is.
    pub(super) name: &'a str,
    pub(super) url: LinkedText,
    pub(super) integrity: Option<LinkedText>,
    pub(super) is_cross_origin: bool,
}

/// `None` for an asset that is only served.
pub(super) fn build(block: &Asset, target: &Target) -> Result<Option<PlannedTag>> {
    let rel = match &block.rel {
        Some(rel) => rel.value,
        None => default_rel(target.name),
    };
    let url = target.url.clone();
    let mut tag = match rel {
        Rel::None | Rel::Data => return Ok(None),
        Rel::Inline => return inline(block, target.name).map(Some),
        Rel::Preload | Rel::Prefetch => return Ok(Some(hint(block, rel, target))),
        Rel::Script => PlannedTag::new("script").with("src", url),
        Rel::Module => module_script().with("src", url),
        Rel::Stylesheet | Rel::ModulePreload => PlannedTag::link(&rel.to_string(), url),
    };
    set_integrity(&mut tag, target);
    set_crossorigin(&mut tag, block);
    Ok(Some(tag))
}

fn default_rel(name: &str) -> Rel {
    match media_type::extension(name).as_str() {
        "css" => Rel::Stylesheet,
        "js" | "cjs" => Rel::Script,
        "mjs" => Rel::Module,
        _ => Rel::None,
    }
}

fn module_script() -> PlannedTag {
    PlannedTag::new("script").with("type", "module")
}

/// A preload or a prefetch. It is wasted where it differs from the request that follows it.
fn hint(block: &Asset, rel: Rel, target: &Target) -> PlannedTag {
    let inferred = default_destination(target.name);
    let destination = block.common.attribute("as").unwrap_or(inferred);
    let mut tag = PlannedTag::link(&rel.to_string(), target.url.clone()).with("as", destination);
    if inferred == "font" {
        tag.set("type", media_type::of(target.name));
    }
    // A module is asked for with CORS.
    if destination == "script" && default_rel(target.name) == Rel::Module {
        tag.set("crossorigin", "anonymous");
    }
    match destination {
        // Only the tags of these two ask with an integrity value.
        "script" | "style" if rel == Rel::Preload => set_integrity(&mut tag, target),
        // These two are asked for with CORS, even from the site itself.
        "font" | "fetch" => tag.set("crossorigin", "anonymous"),
        _ => {}
    }
    set_crossorigin(&mut tag, block);
    tag
}

/// The value of a hint's `as`.
fn default_destination(name: &str) -> &'static str {
    let content_type = media_type::of(name);
    match media_type::extension(name).as_str() {
        "css" => "style",
        "vtt" => "track",
        _ if content_type.contains("/javascript") => "script",
        _ if content_type.starts_with("font/") => "font",
        _ if content_type.starts_with("image/") => "image",
        _ => "fetch",
    }
}

fn set_integrity(tag: &mut PlannedTag, target: &Target) {
    let Some(integrity) = &target.integrity else {
        return;
    };
    tag.set("integrity", integrity.clone());
    // A browser checks a file from another origin only if it came with CORS.
    if target.is_cross_origin {
        tag.set("crossorigin", "anonymous");
    }
}

/// The block's own `crossorigin` wins over what the browser seemed to need.
fn set_crossorigin(tag: &mut PlannedTag, block: &Asset) {
    let Some(crossorigin) = &block.crossorigin else {
        return;
    };
    match crossorigin.value() {
        None => tag.remove("crossorigin"),
        Some("") => tag.set("crossorigin", "anonymous"),
        Some(value) => tag.set("crossorigin", value),
    }
}

fn inline(block: &Asset, name: &str) -> Result<PlannedTag> {
    let tag = match media_type::extension(name).as_str() {
        "css" => PlannedTag::new("style"),
        "js" | "cjs" => PlannedTag::new("script"),
        "mjs" => module_script(),
        "json" => PlannedTag::new("script").with("type", "application/json"),
        _ => {
            let span = block.rel.as_ref().map(|rel| &rel.span);
            let problem = Problem::new(format!("`{name}` cannot be inline")).at(span);
            return Err(problem.help("only .css, .js, .mjs and .json files can"));
        }
    };
    Ok(tag.with_content(links::content(name)))
}
