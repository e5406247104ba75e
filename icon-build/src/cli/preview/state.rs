//! Describes a render to the page, as JSON. The scripts in `page/` spell out
//! its types.

use serde_json::{Map, Value as Json, json};

use super::draft::LOOK_KEYS;
use crate::bundle::{Bundle, Card, File};
use crate::cli::review::{self, Finding};
use crate::cli::{decisions, tab_svg, web_manifest};
use crate::config::table::Setting;
use crate::diagnostics::error::Problems;
use crate::pipeline::Config;
use crate::plan::cards;

/// What the scenes show for a set that has no manifest to name the site.
const PLACEHOLDER_NAME: &str = "Your site";

/// `most_cards` is how many of each set were drawn, if not all.
pub(super) fn describe(bundle: &Bundle, most_cards: Option<usize>) -> Json {
    let findings = review::findings(bundle);
    let findings: Vec<Json> = findings.iter().map(Finding::to_json).collect();
    let sets: Vec<Json> = sets(bundle)
        .map(|(variant, set)| describe_set(variant, set, most_cards))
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

fn describe_set(variant: &str, set: &Bundle, most_cards: Option<usize>) -> Json {
    let manifest = web_manifest::read(set).unwrap_or_default();
    let drawn = set.cards.iter().take(most_cards.unwrap_or(usize::MAX));
    let cards: Vec<Json> = drawn.map(|card| describe_card(card, set)).collect();
    let undrawn_cards = set.cards.len() - cards.len();
    let may_stand_in = |file: &File| undrawn_cards > 0 && file.name().starts_with(cards::FOLDER);
    let files = set.files().iter().filter(|file| !may_stand_in(file));
    let files: Vec<Json> = files.map(describe_file).collect();
    json!({
        "variant": variant,
        "name": manifest["name"].as_str().unwrap_or(PLACEHOLDER_NAME),
        "shortName": manifest["short_name"].as_str().unwrap_or(PLACEHOLDER_NAME),
        "description": manifest["description"].as_str().unwrap_or_default(),
        "site": set.urls.site(),
        "head": set.head(),
        "files": files,
        "cards": cards,
        "undrawnCards": undrawn_cards,
        "tabSvg": tab_svg::of(set).map(File::name),
        "decisions": decisions::of_set(set),
    })
}

fn describe_card(card: &Card, set: &Bundle) -> Json {
    json!({ "name": card.name, "image": set.get(&card.image).map(describe_file) })
}

fn describe_file(file: &File) -> Json {
    json!({
        "name": file.name(),
        "size": file.bytes().len(),
        "dimensions": file.dimensions(),
        "hash": file.content.hash(),
    })
}
