//! Which features of icon-build, beyond the default ones, a config needs.

use std::collections::BTreeSet;

use crate::artwork;
use crate::bundle::Bundle;
use crate::config::node::{Node, Value};

pub(super) fn needed(config: &Node, bundle: &Bundle) -> BTreeSet<&'static str> {
    let of_file = |path: &std::path::Path| artwork::optional_feature(&std::fs::read(path).ok()?);
    let mut features: BTreeSet<&str> = bundle.inputs().filter_map(of_file).collect();
    of_keys(config, &mut features);
    features
}

fn of_keys(node: &Node, features: &mut BTreeSet<&'static str>) {
    match &node.value {
        Value::Text(text) => {
            features.extend(text.chars().any(artwork::is_emoji).then_some("emoji"))
        }
        Value::List(items) => items.iter().for_each(|item| of_keys(item, features)),
        _ => {}
    }
    for entry in node.entries() {
        let by_key = [
            ("emoji", "emoji"),
            ("page", "pages"),
            ("template", "templates"),
            ("minify", "minify"),
        ];
        features.extend(
            by_key
                .iter()
                .filter(|(key, _)| entry.key == *key)
                .map(|(_, feature)| feature),
        );
        of_keys(&entry.node, features);
    }
}
