//! Gives a package's `Cargo.toml` the two crates, with each adapter on in just
//! the builds that have its framework.

use std::fmt::Display;
use std::path::Path;

use toml_edit::{Array, DocumentMut, Item, TableLike};

use super::dependencies;
use super::features::Features;
use super::framework::Use;
use super::origin::Declarations;
use super::text_file::{self, TextFile};
use crate::cli::edit;
use crate::cli::metadata::Package;
use crate::cli::package::{self, Member};
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

const RUNTIME: &str = "icon-runtime";
const BUILD: &str = "icon-build";

/// The new `Cargo.toml`, and what Rust code calls the two crates under it.
pub(super) struct Edited {
    pub(super) file: TextFile,
    pub(super) runtime_name: String,
    /// `None` where the package is to have no build script of ours.
    pub(super) build_name: Option<String>,
}

struct Manifest<'a> {
    path: &'a Path,
    document: DocumentMut,
}

/// Without `build_features`, it leaves icon-build out.
pub(super) fn edit(
    member: &Member,
    uses: &[Use],
    build_features: Option<&Features>,
    terminal: &Terminal,
) -> Result<Edited> {
    let path = member.package.manifest_path.as_path();
    let old_text = text_file::read(path)?.unwrap_or_default();
    let document = parse(path, &old_text)?;
    let workspace_manifest = member.workspace_folder.join("Cargo.toml");
    let workspace_text = text_file::read(&workspace_manifest)?.unwrap_or_default();
    let declarations = Declarations {
        package: document.clone(),
        package_folder: package::folder(&member.package),
        workspace: parse(&workspace_manifest, &workspace_text)?,
        workspace_folder: &member.workspace_folder,
    };
    let mut manifest = Manifest { path, document };

    let section = manifest.section(&["dependencies"])?;
    let runtime_key =
        dependencies::add(section, RUNTIME, || declarations.origin_of(RUNTIME, BUILD));
    for used in uses {
        manifest.turn_on_adapter(used, &runtime_key, &member.package, terminal)?;
    }

    let add_build_crate = |features| manifest.add_build_crate(&declarations, features, terminal);
    let build_key = build_features.map(add_build_crate).transpose()?;

    // A file that lacked nothing keeps every byte, even mixed line endings.
    let text = if manifest.document.to_string() == declarations.package.to_string() {
        old_text
    } else {
        edit::to_text(&manifest.document, &old_text)
    };
    Ok(Edited {
        file: TextFile::new(path.to_owned(), text),
        runtime_name: runtime_key.replace('-', "_"),
        build_name: build_key.map(|key| key.replace('-', "_")),
    })
}

fn parse(path: &Path, text: &str) -> Result<DocumentMut> {
    text.parse().map_err(|error| cannot_edit(path, error))
}

fn cannot_edit(manifest: &Path, cause: impl Display) -> Problem {
    Problem::new(format!("cannot edit {}: {cause}", manifest.display()))
}

/// Also without the comma that may end a list, which Cargo drops.
fn without_spaces(platform: &str) -> String {
    platform.replace(char::is_whitespace, "").replace(",)", ")")
}

impl Manifest<'_> {
    /// Returns its key.
    fn add_build_crate(
        &mut self,
        declarations: &Declarations,
        features: &Features,
        terminal: &Terminal,
    ) -> Result<String> {
        self.check_build_script_is_allowed()?;
        let declare = || {
            let (key, mut source) = declarations.origin_of(BUILD, RUNTIME);
            // Only the workspace can turn off the default features of what it declares.
            if let Some(saving) = features.saving()
                && !source.contains_key("workspace")
            {
                source.insert("default-features", false.into());
                terminal.say(format_args!(
                    "{BUILD} gets only the features that this config needs: {saving} of its \
                     first build. If you need one later, the error names it."
                ));
            }
            (key, source)
        };
        let section = self.section(&["build-dependencies"])?;
        let key = dependencies::add(section, BUILD, declare);
        let turns_defaults_off = section
            .get(&key)
            .is_some_and(dependencies::turns_defaults_off);
        let has_defaults = !turns_defaults_off && !declarations.workspace_has_no_defaults(BUILD);
        for feature in features.to_name(has_defaults) {
            dependencies::add_feature(section, &key, feature);
        }
        if dependencies::is_optional(section, &key) {
            terminal.warn(format_args!(
                "{BUILD} is optional, so the build script compiles only where it is on; \
                 put its call behind that feature, or drop `optional`"
            ));
        }
        Ok(key)
    }

    fn check_build_script_is_allowed(&self) -> Result<()> {
        let package = self.document.get("package");
        let build = package.and_then(|package| package.get("build"));
        if build.and_then(Item::as_bool) == Some(false) {
            let problem = cannot_edit(self.path, "it has `build = false`");
            return Err(problem.help("remove that line, or use `cargo icons init --prepared`"));
        }
        Ok(())
    }

    /// The table at these keys, which is added if it is missing.
    fn section(&mut self, keys: &[&str]) -> Result<&mut dyn TableLike> {
        let mut table: &mut dyn TableLike = self.document.as_table_mut();
        for key in keys {
            let item = table.entry(key).or_insert(toml_edit::table());
            let not_a_table = || cannot_edit(self.path, format!("`{key}` is no table"));
            table = item.as_table_like_mut().ok_or_else(not_a_table)?;
        }
        Ok(table)
    }

    fn turn_on_adapter(
        &mut self,
        used: &Use,
        runtime_key: &str,
        package: &Package,
        terminal: &Terminal,
    ) -> Result<()> {
        let feature = used.adapter.feature;
        let platform = self.platform_key(used);
        let section = self.section(&["dependencies"])?;
        if dependencies::has_feature(section, runtime_key, feature) {
            return Ok(());
        }
        if used.dependency.is_optional {
            let entry = format!("{runtime_key}/{feature}");
            return self.add_to_features_that_enable(used, &entry, package, terminal);
        }
        let Some(platform) = platform else {
            dependencies::add_feature(section, runtime_key, feature);
            return Ok(());
        };
        let source = section.get(runtime_key).map(dependencies::source_of);
        let section = self.section(&["target", &platform, "dependencies"])?;
        let declare = || (runtime_key.to_owned(), source.unwrap_or_default());
        let key = dependencies::add(section, RUNTIME, declare);
        dependencies::add_feature(section, &key, feature);
        Ok(())
    }

    /// The key under `[target]` that has the framework, as the file spells it.
    fn platform_key(&self, used: &Use) -> Option<String> {
        let wanted = without_spaces(used.dependency.platform.as_ref()?);
        let platforms = self.document.get("target")?.as_table_like()?;
        let mut keys = platforms.iter().map(|(key, _)| key);
        let key = keys.find(|key| without_spaces(key) == wanted)?;
        Some(key.to_owned())
    }

    fn add_to_features_that_enable(
        &mut self,
        used: &Use,
        entry: &str,
        package: &Package,
        terminal: &Terminal,
    ) -> Result<()> {
        let key = &used.dependency.key;
        let enables = |value: &String| {
            value.strip_prefix("dep:") == Some(key) || value.starts_with(&format!("{key}/"))
        };
        for (name, values) in &package.features {
            if !values.iter().any(enables) || values.iter().any(|value| value == entry) {
                continue;
            }
            let implied = toml_edit::value(Array::from_iter(values));
            let features = self.section(&["features"])?;
            if let Some(list) = features.entry(name).or_insert(implied).as_array_mut() {
                list.push(entry);
            }
            terminal.say(format_args!(
                "{key} is optional, so its adapter is on with the feature `{name}`"
            ));
        }
        Ok(())
    }
}
