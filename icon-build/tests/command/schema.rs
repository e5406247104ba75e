//! `cargo icons schema`.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use crate::folder::{Folder, in_repository};

fn schema() -> Json {
    let text = Folder::new().run_ok("schema");
    serde_json::from_str(&text).unwrap()
}

/// Adds the keys of every table in the schema, at any depth.
fn collect_keys(schema: &Json, keys: &mut BTreeSet<String>) {
    if let Some(properties) = schema["properties"].as_object() {
        keys.extend(properties.keys().cloned());
    }
    let children: Vec<&Json> = match schema {
        Json::Object(members) => members.values().collect(),
        Json::Array(items) => items.iter().collect(),
        _ => Vec::new(),
    };
    for child in children {
        collect_keys(child, keys);
    }
}

fn is_mentioned(key: &str, manual: &str) -> bool {
    let spellings = [
        format!("`{key}`"),
        format!("{key} = "),
        format!("{key}]"),
        format!("[{key}."),
    ];
    spellings.iter().any(|spelling| manual.contains(spelling))
}

#[test]
fn a_choice_lists_its_words() {
    let fit = &schema()["definitions"]["fit"];
    assert_eq!(fit["enum"], json!(["contain", "cover"]));
}

#[test]
fn every_key_of_the_schema_is_in_the_manual() {
    let mut keys = BTreeSet::new();
    collect_keys(&schema(), &mut keys);
    assert!(keys.len() > 100, "only {keys:?} were found");

    let read = |page| std::fs::read_to_string(in_repository(page)).unwrap();
    let manual = ["docs/config.md", "docs/head.md", "docs/cards.md"]
        .map(read)
        .concat();
    keys.retain(|key| !is_mentioned(key, &manual));
    assert!(keys.is_empty(), "the manual lacks {keys:?}");
}
