//! Describes a render to the page, as JSON. The scripts in `page/` spell out
//! its types.

use serde_json::{Map, Value as Json, json};

use super::draft::LOOK_KEYS;
use crate::bundle::{Bundle, File};
use crate::cli::review::{self, Finding};
use crate::cli::{decisions, tab_svg, web_manifest};
use crate::config::table::Setting;
use crate::diagnostics::error::Problems;
use crate::pipeline::Config;

/// What the scenes show for a set that has no manifest to name the site.
const PLACEHOLDER_NAME: &str = "Your site";

pub(super) fn describe(bundle: &Bundle) -> Json {
    let findings = review::findings(bundle);
    let findings: Vec<Json> = findings.iter().map(Finding::to_json).collect();
    let sets: Vec<Json> = sets(bundle)
        .map(|(variant, set)| describe_set(variant, set))
        .collect();
    json!({ "findings": findings, "sets": sets })
}

/// The main set, whose name is empty, and then the variants. The page asks
/// for a set by its index in this order.
pub(super) fn sets(bundle: &Bundle) -> impl Iterator<Item = (&str, &Bundle)> {
    std::iter::once(("", bundle)).chain(bundle.variants())
}

/// The keys that have a control, as the config spells them.
pub(super) fn look(config: &Config) -> Map<String, Json> {
    let mut look = Map::new();
    for key in LOOK_KEYS {
        if let Some(node) = config.file().get(key)
            && let Some(value) = Json::read(node, &mut Problems::default())
        {
            look.insert(key.to_owned(), value);
        }
    }
    look
}

fn describe_set(variant: &str, set: &Bundle) -> Json {
    let manifest = web_manifest::read(set).unwrap_or_default();
    let files: Vec<Json> = set.files().iter().map(describe_file).collect();
    json!({
        "variant": variant,
        "name": manifest["name"].as_str().unwrap_or(PLACEHOLDER_NAME),
        "shortName": manifest["short_name"].as_str().unwrap_or(PLACEHOLDER_NAME),
        "description": manifest["description"].as_str().unwrap_or_default(),
        "site": set.urls.site(),
        "head": set.head(),
        "files": files,
        "tabSvg": tab_svg::of(set).map(File::name),
        "decisions": decisions::of_set(set),
    })
}

fn describe_file(file: &File) -> Json {
    json!({
        "name": file.name(),
        "size": file.bytes().len(),
        "dimensions": file.dimensions(),
        "hash": file.content.hash(),
    })
}
