//! The command `cargo icons`: arguments go in, and files, messages and an exit
//! code come out.
//!
//! Each subcommand is a struct of its options with a `run` method. The doc
//! comments on whatever derives from clap are the text of `--help`.

// The subcommands.
mod check;
mod export;
mod export_folder;
mod ico;
mod ignored;
mod init;
mod inject;
mod prepare;
mod preview;
mod schema;

// The options that several of them take.
mod chosen_set;
mod overrides;
mod package;
mod target;

// What they work with.
mod config_file;
mod decisions;
mod edit;
mod metadata;
mod next_layout;
mod progress;
mod review;
mod tab_svg;
mod terminal;
mod watch;
mod web_manifest;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::diagnostics::error::Error;
use terminal::Terminal;

/// Favicons, a manifest and head tags from one icon.toml
#[derive(Parser)]
#[command(
    name = "cargo-icons",
    bin_name = "cargo icons",
    version,
    after_help = "\
Examples:
  cargo icons init logo.svg                          set up this crate
  cargo icons preview                                see the set, and adjust it
  cargo icons export --source logo.svg --out public  make files, with no project"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print each step and how long it took
    #[arg(long, short, global = true)]
    verbose: bool,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Init),
    Preview(preview::Preview),
    Check(check::Check),
    Export(export::Export),
    Inject(inject::Inject),
    Prepare(prepare::Prepare),
    Ico(ico::Ico),
    /// Print the JSON Schema of icon.toml
    #[command(after_help = "Example:\n  cargo icons schema > icon.schema.json")]
    Schema,
}

/// Runs the command. It exits with 0, 1 for bad input, or 2 for bad usage.
pub fn main() -> ExitCode {
    let matches = Arguments::command().get_matches_from(command_line());
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let terminal = Terminal::new(arguments.verbose);
    match run(&arguments.command, &matches, &terminal) {
        Ok(code) => code,
        Err(error) => {
            terminal.error(&error);
            ExitCode::FAILURE
        }
    }
}

/// The command line, without the `icons` that Cargo passes as the first argument.
fn command_line() -> Vec<OsString> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    if words.get(1).is_some_and(|word| word == "icons") {
        words.remove(1);
    }
    words
}

fn run(command: &Command, matches: &ArgMatches, terminal: &Terminal) -> Result<ExitCode, Error> {
    match command {
        Command::Init(init) => init.run(terminal)?,
        Command::Preview(preview) => preview.run(terminal)?,
        Command::Export(export) => export.run(terminal)?,
        Command::Inject(inject) => inject.run(terminal)?,
        Command::Prepare(prepare) => prepare.run(terminal)?,
        Command::Schema => terminal.say(schema::text().trim_end()),
        // These two can fail with no error left to print.
        Command::Check(check) => return check.run(terminal),
        Command::Ico(options) => {
            let own_matches = matches.subcommand_matches("ico").unwrap_or(matches);
            return ico::run(options, own_matches, terminal);
        }
    }
    Ok(ExitCode::SUCCESS)
}
