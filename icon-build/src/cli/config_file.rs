//! An `icon.toml` on disk: its path, and the config that it holds.

use std::path::{Path, PathBuf};

use crate::config::parse;
use crate::diagnostics::error::Error;
use crate::files::inputs::Inputs;
use crate::pipeline::Config;
use crate::plan::settings;

pub(super) const CONFIG_NAME: &str = "icon.toml";

pub(super) struct ConfigFile {
    pub(super) path: PathBuf,
    /// The name of the package that the file is in, which is the site's default name.
    pub(super) package_name: Option<String>,
}

impl ConfigFile {
    pub(super) fn load(&self) -> Result<Config, Error> {
        let mut config = Config::load(&self.path)?;
        self.set_default_name(&mut config);
        Ok(config)
    }

    pub(super) fn set_default_name(&self, config: &mut Config) {
        if let Some(name) = &self.package_name {
            config.default_name(name);
        }
    }
}

/// The config that a file at `path` would give if it held `text`.
pub(super) fn parse_text(path: &Path, text: &str, inputs: &Inputs) -> Result<Config, Error> {
    let own_keys = parse::text(path, text.to_owned())?;
    let all_keys = parse::extended(path, own_keys, &settings::FORM, inputs)?;
    Ok(Config::new(all_keys, inputs))
}

/// The short spelling of an absolute path, for messages.
pub(super) fn from_current_dir(path: &Path) -> PathBuf {
    match std::env::current_dir() {
        Ok(current) => icon_handover::relative_path(&current, path).into(),
        Err(_) => path.to_owned(),
    }
}
