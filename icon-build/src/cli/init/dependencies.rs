//! Adds the two dependencies to a `Cargo.toml`, from where this command itself came.

use std::collections::BTreeSet;
use std::path::Path;

use icon_handover::VERSION;
use toml_edit::{Array, DocumentMut, InlineTable, Item, Value};

use crate::diagnostics::error::{Problem, Result};

/// The manifest's new text.
pub(super) fn add(
    manifest: &Path,
    frameworks: &[&str],
    build_features: &BTreeSet<&str>,
) -> Result<String> {
    let text = super::read_text(manifest)?.unwrap_or_default();
    let unreadable = |cause: &dyn std::fmt::Display| {
        Problem::new(format!("cannot edit {}: {cause}", manifest.display()))
    };
    let mut document: DocumentMut = text.parse().map_err(|error| unreadable(&error))?;
    if document["package"].get("build").and_then(Item::as_bool) == Some(false) {
        return Err(unreadable(&"it has `build = false`")
            .help("remove that line, or use `cargo icons prepare`"));
    }
    let unchanged = document.to_string();
    let build_features: Vec<&str> = build_features.iter().copied().collect();
    for (section, name, features) in [
        ("dependencies", "icon-runtime", frameworks),
        ("build-dependencies", "icon-build", &build_features),
    ] {
        let table = document
            .entry(section)
            .or_insert(toml_edit::table())
            .as_table_like_mut()
            .ok_or_else(|| unreadable(&format!("`{section}` is no table")))?;
        let is_it = |key: &str, item: &Item| {
            item.get("package").and_then(Item::as_str).unwrap_or(key) == name
        };
        let key = table
            .iter()
            .find(|(key, item)| is_it(key, item))
            .map_or(name, |(key, _)| key)
            .to_owned();
        add_features(
            table.entry(&key).or_insert(toml_edit::value(origin(name))),
            features,
        );
    }
    Ok(if document.to_string() == unchanged {
        text
    } else {
        crate::cli::edit::to_text(&document, &text)
    })
}

fn add_features(dependency: &mut Item, features: &[&str]) {
    let has = |dependency: &Item, feature: &str| {
        dependency
            .get("features")
            .and_then(Item::as_array)
            .is_some_and(|list| list.iter().any(|known| known.as_str() == Some(feature)))
    };
    for feature in features {
        if has(dependency, feature) {
            continue;
        }
        if let Some(Value::String(version)) = dependency.as_value() {
            let mut table = InlineTable::from_iter([("version", version.value().as_str())]);
            *table.decor_mut() = version.decor().clone();
            *dependency = toml_edit::value(table);
        }
        let list = dependency.as_table_like_mut().and_then(|table| {
            table
                .entry("features")
                .or_insert(toml_edit::value(Array::new()))
                .as_array_mut()
        });
        list.into_iter().for_each(|list| list.push(*feature));
        dependency
            .as_inline_table_mut()
            .into_iter()
            .for_each(InlineTable::fmt);
    }
}

/// A Git repository, a checkout, or else the registry.
fn origin(name: &str) -> InlineTable {
    if let Some(source) = installed_from()
        .as_deref()
        .and_then(|source| source.strip_prefix("git+"))
    {
        let source = source.split('#').next().unwrap_or(source);
        let (url, reference) = source
            .split_once('?')
            .map_or((source, None), |(url, query)| (url, query.split_once('=')));
        let reference = reference.map(|(kind, name)| {
            (
                kind,
                percent_encoding::percent_decode_str(name)
                    .decode_utf8_lossy()
                    .into_owned(),
            )
        });
        return InlineTable::from_iter([("git", url.to_owned())].into_iter().chain(reference));
    }
    match Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(name) {
        path if path.join("Cargo.toml").is_file() => {
            InlineTable::from_iter([("path", &*path.to_string_lossy())])
        }
        _ => InlineTable::from_iter([("version", VERSION)]),
    }
}

/// What `cargo install` noted beside the folder of this binary: `icon-build 0.1.0 (SOURCE)`.
fn installed_from() -> Option<String> {
    let notes = std::fs::read_to_string(
        std::env::current_exe()
            .ok()?
            .parent()?
            .with_file_name(".crates.toml"),
    )
    .ok()?;
    let notes: DocumentMut = notes.parse().ok()?;
    let package = notes
        .get("v1")?
        .as_table()?
        .iter()
        .map(|(package, _)| package)
        .find(|package| package.starts_with("icon-build "))?;
    Some(package.split_once('(')?.1.strip_suffix(')')?.to_owned())
}
