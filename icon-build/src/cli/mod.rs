//! The command `cargo icons`.

mod check;
mod edit;
mod export;
mod ico;
mod init;
mod next_layout;
mod package;
mod prepare;
mod preview;
mod review;
mod schema;
mod target;
mod terminal;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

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
    Prepare(prepare::Prepare),
    Ico(ico::Ico),
    /// Print the JSON Schema of icon.toml
    #[command(after_help = "Example:\n  cargo icons schema > icon.schema.json")]
    Schema,
}

/// Runs the command. It exits with 0, 1 for bad input, or 2 for bad usage.
pub fn main() -> ExitCode {
    // Cargo passes the subcommand's name as the first argument.
    let words = std::env::args_os()
        .enumerate()
        .filter(|(at, word)| *at != 1 || word != "icons")
        .map(|(_, word)| word);
    let matches = Arguments::command().get_matches_from(words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let terminal = Terminal::new(arguments.verbose);
    let succeeded = |result: Result<(), Error>| result.map(|()| true);
    let outcome = match arguments.command {
        Command::Init(init) => succeeded(init.run(&terminal)),
        Command::Preview(preview) => succeeded(preview.run(&terminal)),
        Command::Check(check) => check.run(&terminal),
        Command::Export(export) => succeeded(export.run(&terminal)),
        Command::Prepare(prepare) => succeeded(prepare.run(&terminal)),
        Command::Ico(ico) => ico.run(
            matches.subcommand_matches("ico").unwrap_or(&matches),
            &terminal,
        ),
        Command::Schema => {
            terminal.say(schema::text().trim_end());
            Ok(true)
        }
    };
    if outcome
        .inspect_err(|error| terminal.error(error))
        .unwrap_or(false)
    {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}
