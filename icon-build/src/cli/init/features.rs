//! Which features of icon-build, beyond the default ones, a config needs.

use std::collections::BTreeSet;
use std::path::Path;

use crate::artwork;
use crate::bundle::Bundle;
use crate::config::node::{Node, Value};
use crate::text::syllables::is_unspaced;

/// In alphabetical order.
pub(super) fn needed(config: &Node, bundle: &Bundle) -> Vec<&'static str> {
    let mut features = BTreeSet::new();
    let may_have_lists = config.get("card").is_some();
    for input in bundle.inputs() {
        // An input may be a folder, which cannot be read.
        let Ok(bytes) = std::fs::read(input) else {
            continue;
        };
        features.extend(artwork::optional_feature(&bytes));
        if artwork::embeds_web_font(&bytes) {
            features.insert("woff");
        }
        if may_have_lists && is_list(input) {
            add_for_list(&String::from_utf8_lossy(&bytes), &mut features);
        }
    }
    add_for_node(config, &mut features);
    // Only a card has lines to break.
    let has_cards = ["social", "card"]
        .iter()
        .any(|key| config.get(key).is_some_and(|node| !node.is_off()));
    if has_cards && has_unspaced_text(config) {
        features.insert("word-breaks");
    }
    features.into_iter().collect()
}

/// Whether it could be the list that a card's `from` names.
fn is_list(input: &Path) -> bool {
    let extension = input.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("json") || extension.eq_ignore_ascii_case("toml")
}

fn add_for_list(text: &str, features: &mut BTreeSet<&'static str>) {
    if text.chars().any(artwork::is_emoji) {
        features.insert("emoji");
    }
    if text.chars().any(is_unspaced) {
        features.insert("word-breaks");
    }
}

fn has_unspaced_text(node: &Node) -> bool {
    match &node.value {
        Value::Text(text) => text.chars().any(is_unspaced),
        Value::List(items) => items.iter().any(has_unspaced_text),
        _ => node
            .entries()
            .iter()
            .any(|entry| has_unspaced_text(&entry.node)),
    }
}

/// Adds what the keys and texts need, at any depth.
fn add_for_node(node: &Node, features: &mut BTreeSet<&'static str>) {
    match &node.value {
        Value::Text(text) if text.chars().any(artwork::is_emoji) => {
            features.insert("emoji");
        }
        Value::List(items) => {
            for item in items {
                add_for_node(item, features);
            }
        }
        _ => {}
    }
    for entry in node.entries() {
        if let Some(feature) = feature_of_key(&entry.key) {
            features.insert(feature);
        }
        // A web font that is only an asset is served as it is.
        if entry.key == "fonts" && names_web_font(&entry.node) {
            features.insert("woff");
        }
        add_for_node(&entry.node, features);
    }
}

fn names_web_font(node: &Node) -> bool {
    match &node.value {
        Value::Text(path) => path.to_lowercase().contains(".woff"),
        Value::List(items) => items.iter().any(names_web_font),
        _ => false,
    }
}

fn feature_of_key(key: &str) -> Option<&'static str> {
    match key {
        "emoji" => Some("emoji"),
        "page" => Some("pages"),
        "template" => Some("templates"),
        "minify" => Some("minify"),
        _ => None,
    }
}
