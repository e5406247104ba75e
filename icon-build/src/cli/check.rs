//! `cargo icons check`: renders the config and prints the findings of the review.

use std::process::ExitCode;

use clap::Args;
use serde_json::{Value as Json, json};

use super::decisions;
use super::overrides::Overrides;
use super::review::{self, Finding, Level};
use super::target::Target;
use super::terminal::Terminal;
use crate::bundle::Bundle;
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
    pub(super) fn run(&self, terminal: &Terminal) -> Result<ExitCode, Error> {
        let rendered = self.render(terminal);
        let decisions = rendered.as_ref().map(decisions::of_all_sets);
        let decisions = decisions.unwrap_or_default();
        let findings = match rendered {
            Ok(bundle) => terminal.timed("review", || review::findings(&bundle)),
            Err(error) if self.json => error_findings(&error),
            Err(error) => return Err(error),
        };
        let passed = !findings.iter().any(|finding| self.fails_on(finding.level));
        if self.json {
            print_json(&findings, &decisions, passed, terminal);
        } else {
            terminal.tell_decisions(&decisions);
            print_text(&findings, terminal);
        }
        if passed {
            Ok(ExitCode::SUCCESS)
        } else {
            Ok(ExitCode::FAILURE)
        }
    }

    fn render(&self, terminal: &Terminal) -> Result<Bundle, Error> {
        let mut config = self.target.locate(terminal)?.load()?;
        self.overrides.apply(&mut config)?;
        terminal.render(&config)
    }

    fn fails_on(&self, level: Level) -> bool {
        match level {
            Level::Error => true,
            Level::Warning => self.deny_warnings,
            Level::Note => false,
        }
    }
}

fn error_findings(error: &Error) -> Vec<Finding> {
    let to_finding = |message| Finding::new(Level::Error, "invalid", message);
    error.messages().map(to_finding).collect()
}

fn print_json(findings: &[Finding], decisions: &[String], passed: bool, terminal: &Terminal) {
    let findings: Vec<Json> = findings.iter().map(Finding::to_json).collect();
    let report = json!({ "passed": passed, "findings": findings, "decisions": decisions });
    terminal.say(format_args!("{report:#}"));
}

fn print_text(findings: &[Finding], terminal: &Terminal) {
    let mut warnings = 0;
    for finding in findings {
        if finding.level == Level::Note {
            terminal.say(format_args!("note: {}", finding.message));
        } else {
            terminal.warn(&finding.message);
            warnings += 1;
        }
    }
    terminal.say(format_args!("the config is valid; warnings: {warnings}"));
}
