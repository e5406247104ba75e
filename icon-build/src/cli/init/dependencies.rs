//! Adds icon-runtime and icon-build, with their features, to a `Cargo.toml`.

use std::fmt::Display;
use std::path::Path;

use toml_edit::{Array, DocumentMut, InlineTable, Item, TableLike, Value};

use super::origin;
use super::text_file::{self, TextFile};
use crate::cli::edit;
use crate::diagnostics::error::{Problem, Result};

pub(super) fn add(
    manifest: &Path,
    runtime_features: &[&str],
    build_features: &[&str],
) -> Result<TextFile> {
    let old_text = text_file::read(manifest)?.unwrap_or_default();
    let mut document: DocumentMut = old_text
        .parse()
        .map_err(|error| cannot_edit(manifest, error))?;
    let build_key = document["package"].get("build");
    if build_key.and_then(Item::as_bool) == Some(false) {
        let problem = cannot_edit(manifest, "it has `build = false`");
        return Err(problem.help("remove that line, or use `cargo icons prepare`"));
    }

    let before = document.to_string();
    let dependencies = section(&mut document, "dependencies", manifest)?;
    add_dependency(dependencies, "icon-runtime", runtime_features);
    let build_dependencies = section(&mut document, "build-dependencies", manifest)?;
    add_dependency(build_dependencies, "icon-build", build_features);

    // A file that lacked nothing keeps every byte, even mixed line endings.
    let text = if document.to_string() == before {
        old_text
    } else {
        edit::to_text(&document, &old_text)
    };
    Ok(TextFile::new(manifest.to_owned(), text))
}

fn cannot_edit(manifest: &Path, cause: impl Display) -> Problem {
    Problem::new(format!("cannot edit {}: {cause}", manifest.display()))
}

/// The table called `name`, which is added if it is missing.
fn section<'a>(
    document: &'a mut DocumentMut,
    name: &str,
    manifest: &Path,
) -> Result<&'a mut dyn TableLike> {
    let item = document.entry(name).or_insert(toml_edit::table());
    item.as_table_like_mut()
        .ok_or_else(|| cannot_edit(manifest, format!("`{name}` is no table")))
}

/// A dependency that is there already only gains the features that it lacks.
fn add_dependency(section: &mut dyn TableLike, crate_name: &str, features: &[&str]) {
    let key = key_of(section, crate_name).to_owned();
    let dependency = section
        .entry(&key)
        .or_insert_with(|| toml_edit::value(origin::dependency_on(crate_name)));
    for feature in features {
        if !has_feature(dependency, feature) {
            add_feature(dependency, feature);
        }
    }
}

/// The crate's own name, unless it is renamed with `package = "..."`.
fn key_of<'a>(section: &'a dyn TableLike, crate_name: &'a str) -> &'a str {
    for (key, dependency) in section.iter() {
        let package = dependency.get("package").and_then(Item::as_str);
        if package.unwrap_or(key) == crate_name {
            return key;
        }
    }
    crate_name
}

fn has_feature(dependency: &Item, feature: &str) -> bool {
    let Some(features) = dependency.get("features").and_then(Item::as_array) else {
        return false;
    };
    features.iter().any(|known| known.as_str() == Some(feature))
}

fn add_feature(dependency: &mut Item, feature: &str) {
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
