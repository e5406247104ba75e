//! Reads and edits one table of dependencies in a `Cargo.toml`.

use toml_edit::{Array, InlineTable, Item, TableLike, Value};

/// The keys of a dependency that say which crate it is.
const SOURCE_KEYS: [&str; 9] = [
    "package",
    "workspace",
    "version",
    "registry",
    "path",
    "git",
    "branch",
    "tag",
    "rev",
];

/// Gives the crate's key. `declare` gives a key and a source for one that is not there yet.
pub(super) fn add(
    section: &mut dyn TableLike,
    crate_name: &str,
    declare: impl FnOnce() -> (String, InlineTable),
) -> String {
    if let Some((key, _)) = find(section, crate_name) {
        return key.to_owned();
    }
    let (key, source) = declare();
    // It may be there after all, under a name that the workspace gave it.
    section.entry(&key).or_insert(toml_edit::value(source));
    key
}

/// Its key is the crate's own name, unless it is renamed with `package = "..."`.
pub(super) fn find<'a>(
    section: &'a dyn TableLike,
    crate_name: &str,
) -> Option<(&'a str, &'a Item)> {
    section.iter().find(|(key, dependency)| {
        let package = dependency.get("package").and_then(Item::as_str);
        package.unwrap_or(key) == crate_name
    })
}

/// A dependency on the same crate, without features.
pub(super) fn source_of(dependency: &Item) -> InlineTable {
    if let Some(version) = dependency.as_str() {
        return InlineTable::from_iter([("version", version)]);
    }
    let mut source = InlineTable::new();
    for key in SOURCE_KEYS {
        if let Some(value) = dependency.get(key).and_then(Item::as_value) {
            source.insert(key, value.clone());
        }
    }
    source.fmt();
    source
}

pub(super) fn is_optional(section: &dyn TableLike, key: &str) -> bool {
    let optional = section.get(key).and_then(|found| found.get("optional"));
    optional.and_then(Item::as_bool) == Some(true)
}

pub(super) fn turns_defaults_off(dependency: &Item) -> bool {
    dependency.get("default-features").and_then(Item::as_bool) == Some(false)
}

pub(super) fn has_feature(section: &dyn TableLike, key: &str, feature: &str) -> bool {
    let features = section.get(key).and_then(|found| found.get("features"));
    let Some(features) = features.and_then(Item::as_array) else {
        return false;
    };
    features.iter().any(|known| known.as_str() == Some(feature))
}

pub(super) fn add_feature(section: &mut dyn TableLike, key: &str, feature: &str) {
    if has_feature(section, key, feature) {
        return;
    }
    let Some(dependency) = section.get_mut(key) else {
        return;
    };
    // `name = "1"` becomes `name = { version = "1" }`, and keeps its comment.
    if let Some(Value::String(version)) = dependency.as_value() {
        let mut table = InlineTable::from_iter([("version", version.value().as_str())]);
        *table.decor_mut() = version.decor().clone();
        *dependency = toml_edit::value(table);
    }
    if let Some(table) = dependency.as_table_like_mut() {
        let empty_list = toml_edit::value(Array::new());
        let features = table.entry("features").or_insert(empty_list);
        if let Some(features) = features.as_array_mut() {
            features.push(feature);
        }
    }
    // Or the space before the old closing brace would stay before a comma.
    if let Some(table) = dependency.as_inline_table_mut() {
        table.fmt();
    }
}
