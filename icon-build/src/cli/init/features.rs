//! Which features of icon-build a config needs. In doubt it needs one: that costs only time.

use std::collections::BTreeSet;
use std::path::Path;

use crate::artwork;
use crate::bundle::Bundle;
use crate::config::node::{Node, Value};
use crate::files::media_type;
use crate::text::syllables::is_unspaced;

const TEXT: &str = "text";
const BITMAPS: &str = "bitmaps";
const DEFAULT_FEATURES: [&str; 2] = [TEXT, BITMAPS];

/// In alphabetical order.
#[derive(Default)]
pub(super) struct Features(BTreeSet<&'static str>);

impl Features {
    /// `bundles` are what `config` gives in each profile.
    pub(super) fn needed(config: &Node, bundles: &[&Bundle]) -> Self {
        let mut features = Self::default();
        features.add_for_node(config);
        // Only a card has lines to break.
        let has_cards = has_key(config, "social") || has_key(config, "card");
        if has_cards && any_text(config, &has_unspaced_script) {
            features.0.insert("word-breaks");
        }
        let inputs: BTreeSet<&Path> = bundles.iter().flat_map(|bundle| bundle.inputs()).collect();
        for input in inputs {
            features.add_for_input(input, config);
        }
        if bundles.iter().any(|bundle| writes_photo(bundle)) {
            features.0.insert(BITMAPS);
        }
        features
    }

    /// What a dependency has to name, with the default features on or off.
    pub(super) fn to_name(&self, has_defaults: bool) -> impl Iterator<Item = &'static str> {
        let is_on = move |feature: &&str| has_defaults && DEFAULT_FEATURES.contains(feature);
        self.0
            .iter()
            .copied()
            .filter(move |feature| !is_on(feature))
    }

    /// What turning the default features off saves, or `None` where both are needed.
    pub(super) fn saving(&self) -> Option<&'static str> {
        // The shares are those of docs/performance.md.
        let needs_text = ["emoji", "woff", "word-breaks", TEXT].map(|name| self.0.contains(name));
        let needs_bitmaps = ["tiff", BITMAPS].map(|name| self.0.contains(name));
        match (needs_text.contains(&true), needs_bitmaps.contains(&true)) {
            (true, true) => None,
            (true, false) => Some("`bitmaps` is off, which saves about 5%"),
            (false, true) => Some("`text` is off, which saves about 40%"),
            (false, false) => Some("`text` and `bitmaps` are off, which saves about 45%"),
        }
    }

    /// Adds what the keys and texts need, at any depth.
    fn add_for_node(&mut self, config: &Node) {
        let by_key = [
            ("text", TEXT),
            ("badge", TEXT),
            ("fonts", TEXT),
            ("social", TEXT),
            ("card", TEXT),
            ("frames", BITMAPS),
            ("emoji", "emoji"),
            ("page", "pages"),
            ("template", "templates"),
        ];
        for (key, feature) in by_key {
            if has_key(config, key) {
                self.0.insert(feature);
            }
        }
        if any_text(config, &has_emoji) {
            self.0.insert("emoji");
        }
        // A web font that is only an asset is served as it is.
        let is_web_font = |path: &str| path.to_lowercase().contains(".woff");
        if any_entry(config, &|key, node| {
            key == "fonts" && any_text(node, &is_web_font)
        }) {
            self.0.insert("woff");
        }
    }

    fn add_for_input(&mut self, input: &Path, config: &Node) {
        // An input may be a folder, which cannot be read.
        let Ok(bytes) = std::fs::read(input) else {
            return;
        };
        self.0.extend(artwork::features_for(&bytes));
        match media_type::extension(&input.to_string_lossy()).as_str() {
            "js" | "cjs" | "mjs" if has_key(config, "minify") => {
                self.0.insert("minify");
            }
            // It could be the list that a card's `from` names.
            "json" | "toml" if has_key(config, "card") => {
                let text = String::from_utf8_lossy(&bytes);
                self.0.extend(has_emoji(&text).then_some("emoji"));
                self.0
                    .extend(has_unspaced_script(&text).then_some("word-breaks"));
            }
            _ => {}
        }
    }
}

fn writes_photo(bundle: &Bundle) -> bool {
    let mut types = bundle.files().iter().map(|file| file.content_type());
    let mut variants = bundle.variants.iter();
    types.any(|content_type| matches!(content_type, "image/jpeg" | "image/webp"))
        || variants.any(|(_, variant)| writes_photo(variant))
}

fn has_emoji(text: &str) -> bool {
    text.chars().any(artwork::is_emoji)
}

fn has_unspaced_script(text: &str) -> bool {
    text.chars().any(is_unspaced)
}

/// At any depth, and not turned off.
fn has_key(node: &Node, wanted: &str) -> bool {
    any_entry(node, &|key, value| key == wanted && !value.is_off())
}

fn any_entry(node: &Node, test: &dyn Fn(&str, &Node) -> bool) -> bool {
    if let Value::List(items) = &node.value {
        return items.iter().any(|item| any_entry(item, test));
    }
    let mut entries = node.entries().iter();
    entries.any(|entry| test(&entry.key, &entry.node) || any_entry(&entry.node, test))
}

fn any_text(node: &Node, test: &dyn Fn(&str) -> bool) -> bool {
    match &node.value {
        Value::Text(text) => test(text),
        Value::List(items) => items.iter().any(|item| any_text(item, test)),
        _ => node
            .entries()
            .iter()
            .any(|entry| any_text(&entry.node, test)),
    }
}
