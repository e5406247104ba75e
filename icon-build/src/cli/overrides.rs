//! The options that change a config for one run: `--set` and `--profile`.

use clap::{Args, ValueEnum};

use crate::diagnostics::error::Error;
use crate::pipeline::Config;
use crate::plan::Profile;

#[derive(Args)]
pub(super) struct Overrides {
    /// Override a key, as in --set urls.prefix=/static/
    #[arg(long, value_name = "KEY=VALUE", value_parser = Assignment::parse)]
    set: Vec<Assignment>,
    /// The [profile.*] table to apply
    #[arg(long, value_enum, default_value_t = ProfileName::Release)]
    profile: ProfileName,
}

impl Overrides {
    pub(super) fn apply(&self, config: &mut Config) -> Result<(), Error> {
        let profile = match self.profile {
            ProfileName::Dev => Profile::Dev,
            ProfileName::Release => Profile::Release,
        };
        config.profile(profile);
        for Assignment { key, value } in &self.set {
            config.set(key, value)?;
        }
        Ok(())
    }
}

// A twin of `Profile`, which keeps clap's trait out of the public API.
#[derive(Clone, Copy, ValueEnum)]
enum ProfileName {
    Dev,
    Release,
}

#[derive(Clone)]
struct Assignment {
    key: String,
    value: String,
}

impl Assignment {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let (key, value) = text.split_once('=').ok_or("write KEY=VALUE")?;
        Ok(Self {
            key: key.to_owned(),
            value: value.to_owned(),
        })
    }
}
