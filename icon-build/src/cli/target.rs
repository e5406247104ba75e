//! The options that say which config to render, and how.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::package::{self, Selection};
use crate::config::parse;
use crate::diagnostics::error::{Error, Result};
use crate::pipeline::Config;
use crate::plan::Profile;

pub(super) const CONFIG: &str = "icon.toml";

#[derive(Args)]
pub(super) struct Target {
    /// The config [default: the package's icon.toml]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

/// A config on disk, and the name of the package that it is in.
pub(super) struct Located {
    pub(super) path: PathBuf,
    package: Option<String>,
}

impl Target {
    pub(super) fn is_given(&self) -> bool {
        self.config.is_some() || self.selection.is_given()
    }

    pub(super) fn locate(&self) -> Result<Located> {
        let has_config = |package: &_| package::folder(package).join(CONFIG).is_file();
        let here = (!self.selection.is_given() && Path::new(CONFIG).is_file())
            .then(|| PathBuf::from(CONFIG));
        if let Some(path) = self.config.clone().or(here) {
            let package = self.selection.find(&path, |_| false);
            let package = if self.selection.is_given() {
                Some(package?)
            } else {
                package.ok()
            };
            return Ok(Located {
                path,
                package: package.map(|package| package.name.to_string()),
            });
        }
        let package = self.selection.find(Path::new("."), has_config)?;
        if !has_config(&package) {
            let message = format!(
                "there is no {CONFIG} in {}",
                package::folder(&package).display()
            );
            return Err(crate::diagnostics::error::Problem::new(message)
                .help("run `cargo icons init LOGO`, or pass `--config`"));
        }
        Ok(Located {
            path: from_here(&package::folder(&package).join(CONFIG)),
            package: Some(package.name.to_string()),
        })
    }
}

/// The short spelling of an absolute path.
pub(super) fn from_here(path: &Path) -> PathBuf {
    std::env::current_dir().map_or_else(
        |_| path.to_owned(),
        |here| icon_handover::relative_path(&here, path).into(),
    )
}

impl Located {
    pub(super) fn load(&self) -> Result<Config, Error> {
        Config::load(&self.path).map(|config| self.named(config))
    }

    pub(super) fn named(&self, mut config: Config) -> Config {
        if let Some(name) = &self.package {
            config.default_name(name);
        }
        config
    }
}

#[derive(Args)]
pub(super) struct Overrides {
    /// Override a key, as in --set urls.prefix=/static/
    #[arg(long, value_name = "KEY=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// The [profile.*] table to apply
    #[arg(long, value_enum, default_value_t = ProfileName::Release)]
    profile: ProfileName,
}

#[derive(Clone, Copy, ValueEnum)]
enum ProfileName {
    Dev,
    Release,
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(key, value)| (key.to_owned(), value.to_owned()))
        .ok_or("write KEY=VALUE")
}

impl Overrides {
    pub(super) fn apply(&self, mut config: Config, source: Option<&Path>) -> Result<Config, Error> {
        config.profile(match self.profile {
            ProfileName::Dev => Profile::Dev,
            ProfileName::Release => Profile::Release,
        });
        if let Some(source) = source {
            config.overlay(parse::source(source)?);
        }
        for (key, value) in &self.set {
            config.set(key, value)?;
        }
        Ok(config)
    }
}
