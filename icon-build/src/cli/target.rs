//! The options that say which config a command is about.

use std::path::{Path, PathBuf};

use clap::Args;

use super::config_file::{CONFIG_NAME, ConfigFile, from_current_dir};
use super::metadata::Package;
use super::package::{self, Selection};
use super::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

#[derive(Args)]
pub(super) struct Target {
    /// The config [default: the package's icon.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

impl Target {
    pub(super) fn is_given(&self) -> bool {
        self.config.is_some() || self.selection.is_given()
    }

    /// The config that is named, or else the current folder's, or else the package's.
    pub(super) fn locate(&self, terminal: &Terminal) -> Result<ConfigFile> {
        if let Some(path) = &self.config {
            return self.config_at(path, terminal);
        }
        let in_current_dir = Path::new(CONFIG_NAME);
        if !self.selection.is_given() && in_current_dir.is_file() {
            return self.config_at(in_current_dir, terminal);
        }
        self.config_of_package()
    }

    fn config_at(&self, path: &Path, terminal: &Terminal) -> Result<ConfigFile> {
        let package_name = if self.selection.is_given() {
            let member = self.selection.find(path, |_| false)?;
            Some(member.package.name)
        } else {
            package::name_around(path, terminal)
        };
        Ok(ConfigFile {
            path: path.to_owned(),
            package_name,
        })
    }

    fn config_of_package(&self) -> Result<ConfigFile> {
        let package = self.selection.find(Path::new("."), has_config)?.package;
        let folder = package::folder(&package);
        if !has_config(&package) {
            let message = format!("there is no {CONFIG_NAME} in {}", folder.display());
            let help = "run `cargo icons init LOGO`, or pass `--config`";
            return Err(Problem::new(message).help(help));
        }
        Ok(ConfigFile {
            path: from_current_dir(&folder.join(CONFIG_NAME)),
            package_name: Some(package.name),
        })
    }
}

fn has_config(package: &Package) -> bool {
    package::folder(package).join(CONFIG_NAME).is_file()
}
