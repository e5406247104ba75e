use clap::Args;
use serde_json::json;

use super::review::{self, Finding, Level};
use super::target::{Overrides, Target};
use super::terminal::Terminal;
use crate::diagnostics::error::Error;

/// Validate the config, and report what will look bad
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cargo icons check\n  cargo icons check --deny-warnings --json"
)]
pub(super) struct Check {
    /// Fail on a warning too
    #[arg(long)]
    deny_warnings: bool,
    /// Print the findings as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    target: Target,
}

impl Check {
    /// Returns whether it passed.
    pub(super) fn run(&self, terminal: &Terminal) -> Result<bool, Error> {
        let rendered = self
            .target
            .locate()
            .map_err(Error::from)
            .and_then(|located| terminal.render(&self.overrides.apply(located.load()?, None)?));
        let findings = match rendered {
            Ok(bundle) => terminal.timed("review", || review::findings(&bundle)),
            Err(error) if self.json => error
                .messages()
                .map(|message| Finding {
                    level: Level::Error,
                    code: "invalid",
                    message,
                })
                .collect(),
            Err(error) => return Err(error),
        };
        let count = |level| {
            findings
                .iter()
                .filter(|finding| finding.level == level)
                .count()
        };
        let passed =
            count(Level::Error) == 0 && (!self.deny_warnings || count(Level::Warning) == 0);
        if self.json {
            terminal.say(format_args!("{:#}", json!({ "passed": passed, "findings": findings.iter().map(Finding::to_json).collect::<Vec<_>>() })));
            return Ok(passed);
        }
        for finding in &findings {
            if finding.level == Level::Note {
                terminal.say(format_args!("note: {}", finding.message))
            } else {
                terminal.warn(&finding.message)
            }
        }
        terminal.say(format_args!(
            "the config is valid; warnings: {}",
            count(Level::Warning)
        ));
        Ok(passed)
    }
}
