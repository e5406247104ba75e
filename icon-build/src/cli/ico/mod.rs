//! `cargo icons ico`: icon and cursor files go in and a listing or PNG files
//! come out, or PNG files go in and an icon or a cursor comes out.

mod create;
mod options;
mod streams;
mod unpack;

use std::process::ExitCode;

use clap::ArgMatches;

use super::terminal::Terminal;
use crate::diagnostics::error::Error;
pub(super) use options::Ico;

/// `matches` tells the order of the arguments, which `options` has lost.
pub(super) fn run(
    options: &Ico,
    matches: &ArgMatches,
    terminal: &Terminal,
) -> Result<ExitCode, Error> {
    if options.create {
        create::run(options, matches, terminal)?;
        return Ok(ExitCode::SUCCESS);
    }
    // One bad file does not stop the others.
    let mut code = ExitCode::SUCCESS;
    for path in &options.files {
        if let Err(problem) = unpack::list_or_extract(options, path, terminal) {
            terminal.error(&problem.into());
            code = ExitCode::FAILURE;
        }
    }
    Ok(code)
}
