//! Finds the Cargo package that a command is about.

use std::path::{Path, PathBuf};

use cargo_metadata::{MetadataCommand, Package};
use clap::Args;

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

pub(super) fn folder(package: &Package) -> &Path {
    package
        .manifest_path
        .parent()
        .unwrap_or(&package.manifest_path)
        .as_std_path()
}

impl Selection {
    pub(super) fn is_given(&self) -> bool {
        self.package.is_some() || self.manifest_path.is_some()
    }

    /// The one asked for, or the one that `start` is in, or else a workspace's only one that `fits`.
    pub(super) fn find(&self, start: &Path, fits: impl Fn(&Package) -> bool) -> Result<Package> {
        let start = self.manifest_path.as_deref().unwrap_or(start);
        let start = start
            .canonicalize()
            .map_err(|error| Problem::io("find", start, &error))?;
        let nearest = start
            .ancestors()
            .map(|folder| folder.join("Cargo.toml"))
            .find(|manifest| manifest.is_file());
        let manifest = nearest.ok_or_else(|| {
            Problem::new(format!(
                "there is no Cargo.toml in {} or above",
                start.display()
            ))
            .help("run this in a crate, or name a file with `--config`, or with `export --source`")
        })?;
        let metadata = MetadataCommand::new()
            .manifest_path(&manifest)
            .no_deps()
            .exec()
            .map_err(|error| {
                Problem::new(format!(
                    "Cargo cannot read {}: {}",
                    manifest.display(),
                    error.to_string().trim()
                ))
            })?;
        let all = metadata.packages;
        let only = || {
            Some(
                all.iter()
                    .filter(|package| fits(package))
                    .collect::<Vec<_>>(),
            )
            .filter(|fitting| fitting.len() == 1)
            .map(|fitting| fitting[0])
        };
        let found = match &self.package {
            Some(name) => all.iter().find(|package| package.name.as_str() == name),
            None => all
                .iter()
                .find(|package| {
                    package
                        .manifest_path
                        .canonicalize()
                        .is_ok_and(|path| path == manifest)
                })
                .or_else(only),
        };
        found.cloned().ok_or_else(|| {
            let message = self
                .package
                .as_ref()
                .map_or("which package is meant?".to_owned(), |name| {
                    format!("there is no package `{name}`")
                });
            let names: Vec<&str> = all.iter().map(|package| package.name.as_str()).collect();
            Problem::new(message).help(format!("pass `-p` with one of {}", names.join(", ")))
        })
    }
}
