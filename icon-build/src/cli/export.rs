use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::next_layout;
use super::target::{Located, Overrides, Target};
use super::terminal::Terminal;
use super::watch::Watch;
use crate::bundle::{ASSETS_JSON, Bundle};
use crate::diagnostics::error::{Error, Problem};
use crate::pipeline::Config;

/// Write the files, head.html and assets.json into a folder
#[derive(Args)]
#[command(after_help = "\
Examples:
  cargo icons export --out public
  cargo icons export --source logo.svg --set name=Acme --out public
  cargo icons export --layout next --out app --watch")]
pub(super) struct Export {
    /// A logo. On its own it needs no config and no Cargo project
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// The folder to write into. Nothing in it is deleted
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write this [variant.NAME] in place of the main set
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
    /// How the files are named
    #[arg(long, value_enum, default_value_t = Layout::Plain)]
    layout: Layout,
    /// Keep the other entries of an assets.json that is in the folder
    #[arg(long)]
    merge: bool,
    /// Write again whenever an input changes
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    target: Target,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    /// As they are served
    Plain,
    /// For the app folder of Next.js
    Next,
}

impl Export {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let located = (self.source.is_none() || self.target.is_given())
            .then(|| terminal.timed("find the config", || self.target.locate()))
            .transpose()?;
        let mut last_error = String::new();
        loop {
            let result = self.export(located.as_ref(), terminal);
            if !self.watch {
                return result.map(drop);
            }
            let message = result
                .as_ref()
                .err()
                .map(Error::to_string)
                .unwrap_or_default();
            if let Some(error) = result.as_ref().err().filter(|_| message != last_error) {
                terminal.error(error);
            }
            last_error = message;
            let mut watch = Watch::after(result.as_ref().ok());
            while !watch.is_due() {
                std::thread::sleep(Duration::from_millis(150));
            }
        }
    }

    fn export(&self, located: Option<&Located>, terminal: &Terminal) -> Result<Bundle, Error> {
        let mut config = match located {
            Some(located) => self
                .overrides
                .apply(located.load()?, self.source.as_deref())?,
            None => self.overrides.apply(
                Config::from_source(self.source.clone().unwrap_or_default())?,
                None,
            )?,
        };
        let listing = self.out.join(ASSETS_JSON);
        if self.merge && listing.is_file() {
            config.set(
                "assets-json.base",
                &serde_json::json!(listing.to_string_lossy()).to_string(),
            )?;
        }
        let bundle = terminal.render(&config)?;
        bundle
            .warnings()
            .iter()
            .for_each(|warning| terminal.warn(warning));
        let set = match &self.variant {
            None => &bundle,
            Some(wanted) => bundle
                .variants()
                .find(|(name, _)| name == wanted)
                .map(|(_, set)| set)
                .ok_or_else(|| {
                    let names: Vec<&str> = bundle.variants().map(|(name, _)| name).collect();
                    let help = if names.is_empty() {
                        format!("add [variant.{wanted}] to the config")
                    } else {
                        format!("the variants are {}", names.join(", "))
                    };
                    Problem::new(format!("there is no variant `{wanted}`")).help(help)
                })?,
        };
        let files = match self.layout {
            Layout::Plain => set.exported(),
            Layout::Next => next_layout::files(set),
        };
        let written = terminal.timed("write", || bundle.write_files(&self.out, &files))?;
        terminal.say(format_args!(
            "{}: {written} written, {} unchanged",
            self.out.display(),
            files.len() - written
        ));
        Ok(bundle)
    }
}
