//! Where a new dependency on one of our crates points, so that their versions
//! agree: where the project has it from already, or else where this command
//! itself came from.

use std::path::Path;

use icon_handover::VERSION;
use percent_encoding::percent_decode_str;
use toml_edit::{DocumentMut, InlineTable, Item};

use super::dependencies;
use crate::files::paths;

const SECTIONS: [&str; 3] = ["dependencies", "build-dependencies", "dev-dependencies"];

/// The manifests that may name a crate already, and their folders.
pub(super) struct Declarations<'a> {
    pub(super) package: DocumentMut,
    pub(super) package_folder: &'a Path,
    pub(super) workspace: DocumentMut,
    pub(super) workspace_folder: &'a Path,
}

impl Declarations<'_> {
    /// The key and the source for a new dependency. `sibling` is our other crate.
    pub(super) fn origin_of(&self, crate_name: &str, sibling: &str) -> (String, InlineTable) {
        // Cargo refuses two sources for one name in a package.
        if let Some((key, dependency)) = in_any_section(&self.package, crate_name) {
            return (key.to_owned(), dependencies::source_of(dependency));
        }
        if let Some((key, _)) = in_workspace(&self.workspace, crate_name) {
            let inherited = InlineTable::from_iter([("workspace", true)]);
            return (key.to_owned(), inherited);
        }
        let source = self.beside(sibling, crate_name);
        let source = source.unwrap_or_else(|| dependency_on(crate_name));
        (crate_name.to_owned(), source)
    }

    /// Whether the workspace declares the crate with its default features off.
    pub(super) fn workspace_has_no_defaults(&self, crate_name: &str) -> bool {
        let declared = in_workspace(&self.workspace, crate_name);
        declared.is_some_and(|(_, dependency)| dependencies::turns_defaults_off(dependency))
    }

    /// The Git repository or the checkout that the project has `sibling` from.
    fn beside(&self, sibling: &str, crate_name: &str) -> Option<InlineTable> {
        let own = in_any_section(&self.package, sibling);
        let own = own.filter(|(_, dependency)| dependency.get("workspace").is_none());
        let ((_, dependency), folder) = match own {
            Some(own) => (own, self.package_folder),
            None => (
                in_workspace(&self.workspace, sibling)?,
                self.workspace_folder,
            ),
        };
        let mut source = dependencies::source_of(dependency);
        source.remove("package");
        if source.contains_key("git") {
            return Some(source);
        }
        let sibling_folder = folder.join(source.get("path")?.as_str()?);
        let checkout = sibling_folder.with_file_name(crate_name);
        source.insert(
            "path",
            paths::way_from(self.package_folder, &checkout).into(),
        );
        checkout.join("Cargo.toml").is_file().then_some(source)
    }
}

fn in_any_section<'a>(manifest: &'a DocumentMut, crate_name: &str) -> Option<(&'a str, &'a Item)> {
    let mut parents = vec![manifest.as_item()];
    if let Some(platforms) = manifest.get("target").and_then(Item::as_table_like) {
        parents.extend(platforms.iter().map(|(_, platform)| platform));
    }
    let sections = parents
        .iter()
        .flat_map(|parent| SECTIONS.map(|name| parent.get(name)));
    sections
        .flatten()
        .find_map(|section| dependencies::find(section.as_table_like()?, crate_name))
}

fn in_workspace<'a>(manifest: &'a DocumentMut, crate_name: &str) -> Option<(&'a str, &'a Item)> {
    let section = manifest.get("workspace")?.get("dependencies")?;
    dependencies::find(section.as_table_like()?, crate_name)
}

/// A dependency on a Git repository, a checkout, or else the registry.
fn dependency_on(crate_name: &str) -> InlineTable {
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
