//! Where a new dependency on one of our crates points: to where this command
//! itself came from, so that their versions agree.

use std::path::Path;

use icon_handover::VERSION;
use percent_encoding::percent_decode_str;
use toml_edit::{DocumentMut, InlineTable};

/// A dependency on a Git repository, a checkout, or else the registry.
pub(super) fn dependency_on(crate_name: &str) -> InlineTable {
    if let Some(source) = installed_from()
        && let Some(url) = source.strip_prefix("git+")
    {
        return git_dependency(url);
    }
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(crate_name);
    if checkout.join("Cargo.toml").is_file() {
        return InlineTable::from_iter([("path", &*checkout.to_string_lossy())]);
    }
    InlineTable::from_iter([("version", VERSION)])
}

/// From `URL?branch=NAME#COMMIT`. The query may name a `tag` or a `rev`
/// instead, or be missing.
fn git_dependency(source: &str) -> InlineTable {
    let (source, _commit) = source.split_once('#').unwrap_or((source, ""));
    let (url, query) = source.split_once('?').unwrap_or((source, ""));
    let mut dependency = InlineTable::from_iter([("git", url)]);
    if let Some((kind, encoded_name)) = query.split_once('=') {
        let name = percent_decode_str(encoded_name).decode_utf8_lossy();
        dependency.insert(kind, name.as_ref().into());
    }
    dependency
}

/// The source that `cargo install` noted for this binary. Its notes lie beside
/// the `bin` folder, with a key `icon-build 0.1.0 (SOURCE)` under `[v1]`.
fn installed_from() -> Option<String> {
    let binary = std::env::current_exe().ok()?;
    let notes_path = binary.parent()?.with_file_name(".crates.toml");
    let notes: DocumentMut = std::fs::read_to_string(notes_path).ok()?.parse().ok()?;
    let installed = notes.get("v1")?.as_table()?;
    let (key, _binaries) = installed
        .iter()
        .find(|(key, _)| key.starts_with("icon-build "))?;
    let (_name_and_version, rest) = key.split_once('(')?;
    let source = rest.strip_suffix(')')?;
    Some(source.to_owned())
}
