//! The options that say which set a command writes. `export` and `inject` must agree on it.

use std::path::PathBuf;

use clap::Args;

use super::config_file::ConfigFile;
use super::overrides::Overrides;
use super::target::Target;
use super::terminal::Terminal;
use crate::bundle::Bundle;
use crate::config::parse;
use crate::diagnostics::error::{Error, Problem, Result};
use crate::pipeline::Config;

#[derive(Args)]
pub(super) struct ChosenSet {
    /// A logo. On its own it needs no config and no Cargo project
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// Write this [variant.NAME] in place of the main set
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    target: Target,
}

/// Where the config comes from.
pub(super) enum Base {
    File(ConfigFile),
    /// The defaults, with this logo.
    Logo(PathBuf),
}

impl ChosenSet {
    pub(super) fn base(&self, terminal: &Terminal) -> Result<Base> {
        if let Some(logo) = &self.source
            && !self.target.is_given()
        {
            return Ok(Base::Logo(logo.clone()));
        }
        let file = terminal.timed("find the config", || self.target.locate(terminal))?;
        Ok(Base::File(file))
    }

    /// The base, with `--source` and `--set` over it in that order.
    pub(super) fn config(&self, base: &Base) -> Result<Config, Error> {
        let mut config = match base {
            Base::Logo(logo) => Config::from_source(logo)?,
            Base::File(file) => {
                let mut config = file.load()?;
                if let Some(logo) = &self.source {
                    config.overlay(parse::source(logo)?);
                }
                config
            }
        };
        self.overrides.apply(&mut config)?;
        Ok(config)
    }

    pub(super) fn set<'a>(&self, bundle: &'a Bundle) -> Result<&'a Bundle> {
        match &self.variant {
            Some(name) => variant(bundle, name),
            None => Ok(bundle),
        }
    }
}

fn variant<'a>(bundle: &'a Bundle, wanted: &str) -> Result<&'a Bundle> {
    if let Some((_, set)) = bundle.variants().find(|(name, _)| *name == wanted) {
        return Ok(set);
    }
    let names: Vec<&str> = bundle.variants().map(|(name, _)| name).collect();
    let help = if names.is_empty() {
        format!("add [variant.{wanted}] to the config")
    } else {
        format!("the variants are {}", names.join(", "))
    };
    Err(Problem::new(format!("there is no variant `{wanted}`")).help(help))
}
