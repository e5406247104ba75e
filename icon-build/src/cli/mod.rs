//! The command `cargo icons`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use crate::{Config, Error};

#[derive(Parser)]
enum Command {
    /// Write the files, head.html and assets.json into a folder
    Export {
        #[arg(long, default_value = "icon.toml")]
        config: PathBuf,
        #[arg(long)]
        source: Option<PathBuf>,
        #[arg(long)]
        out: PathBuf,
        #[arg(long)]
        set: Vec<String>,
    },
}

/// Runs the command.
pub fn main() -> ExitCode {
    let Command::Export { config, source, out, set } = Command::parse();
    let run = || -> Result<(), Error> {
        let mut config = source.map_or_else(|| Config::load(config), Config::from_source)?;
        for (key, value) in set.iter().filter_map(|set| set.split_once('=')) {
            config.set(key, value)?;
        }
        let bundle = config.render()?;
        bundle.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
        bundle.write(out)
    };
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
