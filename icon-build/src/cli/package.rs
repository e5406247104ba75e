//! Finds the Cargo package that a command is about.

use std::path::{Path, PathBuf};

use clap::Args;
use toml_edit::DocumentMut;

use super::metadata::{Package, Workspace};
use super::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

#[derive(Args)]
pub(super) struct Selection {
    /// The package, in a workspace
    #[arg(long, short, value_name = "NAME")]
    package: Option<String>,
    /// The package's Cargo.toml [default: the nearest]
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
}

/// A package, and the workspace that it is in.
pub(super) struct Member {
    pub(super) package: Package,
    /// The package's own, where it stands alone.
    pub(super) workspace_folder: PathBuf,
}

impl Selection {
    pub(super) fn is_given(&self) -> bool {
        self.package.is_some() || self.manifest_path.is_some()
    }

    /// The package that is asked for, or the one that `start` is in, or else
    /// the workspace's only one that `fits`.
    pub(super) fn find(&self, start: &Path, fits: impl Fn(&Package) -> bool) -> Result<Member> {
        let start = self.manifest_path.as_deref().unwrap_or(start);
        let manifest = nearest_manifest(start)?;
        let workspace = Workspace::read(&manifest)?;
        let members = workspace.members;
        let found = match &self.package {
            Some(name) => members.iter().find(|member| member.name == *name),
            None => with_manifest(&members, &manifest).or_else(|| only_fitting(&members, fits)),
        };
        Ok(Member {
            package: found.cloned().ok_or_else(|| self.not_found(&members))?,
            workspace_folder: workspace.folder,
        })
    }

    fn not_found(&self, members: &[Package]) -> Problem {
        let message = match &self.package {
            Some(name) => format!("there is no package `{name}`"),
            None => "which package is meant?".to_owned(),
        };
        let names: Vec<&str> = members.iter().map(|member| member.name.as_str()).collect();
        let help = format!("pass `-p` with one of {}", names.join(", "));
        Problem::new(message).help(help)
    }
}

/// The name of the package that a config is in. It needs none around it, nor one that builds.
pub(super) fn name_around(config: &Path, terminal: &Terminal) -> Option<String> {
    let manifest = nearest_manifest(config).ok()?;
    match Workspace::read(&manifest) {
        Ok(workspace) => Some(with_manifest(&workspace.members, &manifest)?.name.clone()),
        Err(problem) => {
            let name = name_as_written(&manifest);
            let outcome = match &name {
                Some(name) => format!("the package is taken to be `{name}`"),
                None => "the site cannot be named after the package".to_owned(),
            };
            terminal.warn(format_args!("{outcome}, since {problem}"));
            name
        }
    }
}

fn name_as_written(manifest: &Path) -> Option<String> {
    let document: DocumentMut = std::fs::read_to_string(manifest).ok()?.parse().ok()?;
    let name = document.get("package")?.get("name")?.as_str()?;
    Some(name.to_owned())
}

/// The folder of the package's `Cargo.toml`.
pub(super) fn folder(package: &Package) -> &Path {
    let manifest = package.manifest_path.as_path();
    manifest.parent().unwrap_or(manifest)
}

/// The canonical path of the first `Cargo.toml` at or above `start`.
fn nearest_manifest(start: &Path) -> Result<PathBuf> {
    let not_found = |error| Problem::io("find", start, &error);
    let mut start = std::path::absolute(start).map_err(not_found)?;
    // A file that is a link belongs to the package that has the link.
    if start.is_file() {
        start.pop();
    }
    // Cargo would repeat the `\\?\` that std puts before a path on Windows.
    let start = dunce::canonicalize(&start).map_err(not_found)?;
    for folder in start.ancestors() {
        let manifest = folder.join("Cargo.toml");
        if manifest.is_file() {
            return Ok(manifest);
        }
    }
    let message = format!("there is no Cargo.toml in {} or above", start.display());
    let help = "run this in a crate, or name a file with `--config`, or with `export --source`";
    Err(Problem::new(message).help(help))
}

/// `None` where `manifest` is that of a workspace alone.
fn with_manifest<'a>(members: &'a [Package], manifest: &Path) -> Option<&'a Package> {
    members.iter().find(|member| {
        let folder = dunce::canonicalize(folder(member));
        folder.is_ok_and(|folder| manifest.parent() == Some(&folder))
    })
}

fn only_fitting(members: &[Package], fits: impl Fn(&Package) -> bool) -> Option<&Package> {
    let fitting: Vec<&Package> = members.iter().filter(|member| fits(member)).collect();
    match fitting[..] {
        [only] => Some(only),
        _ => None,
    }
}
