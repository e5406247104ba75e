//! All that the command prints. Colour and the progress bar show only on a terminal.

use std::fmt::Display;
use std::io::Write;
use std::sync::Mutex;
use std::time::Instant;

use anstyle::{AnsiColor, Style};

use super::progress::ProgressBar;
use crate::bundle::Bundle;
use crate::diagnostics::error::{Error, Warning};
use crate::diagnostics::poison::lock;
use crate::pipeline::Config;
use crate::render::cache::Cache;
use crate::render::jobs::Run;

pub(super) struct Terminal {
    verbose: bool,
    /// For a command that renders more than once.
    cache: Mutex<Cache>,
}

impl Terminal {
    pub(super) fn new(verbose: bool) -> Self {
        Self {
            verbose,
            cache: Mutex::default(),
        }
    }

    /// A result, on standard output. A closed pipe is no error.
    pub(super) fn say(&self, line: impl Display) {
        let _ = writeln!(std::io::stdout(), "{line}");
    }

    /// Tells how a logo was adapted. That is a result, and no warning.
    pub(super) fn tell_decisions(&self, lines: &[String]) {
        for line in lines {
            self.say(format_args!("adapted: {line}"));
        }
    }

    pub(super) fn warn(&self, message: impl Display) {
        print_labelled(AnsiColor::Yellow, "warning:", &format!(" {message}"));
    }

    pub(super) fn warn_each<'a>(&self, warnings: impl IntoIterator<Item = &'a Warning>) {
        for warning in warnings {
            self.warn(warning);
        }
    }

    pub(super) fn error(&self, error: &Error) {
        for line in error.to_string().lines() {
            match line.strip_prefix("error:") {
                Some(rest) => print_labelled(AnsiColor::Red, "error:", rest),
                None => print_labelled(AnsiColor::Red, "", line),
            }
        }
    }

    /// Runs a step, and with `--verbose` tells how long it took.
    pub(super) fn timed<T>(&self, step: impl Display, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        if self.verbose {
            let duration = format!("{:>6} ms", start.elapsed().as_millis());
            print_labelled(AnsiColor::Green, &duration, &format!("  {step}"));
        }
        result
    }

    /// Renders the config, with a progress bar if that takes a while.
    pub(super) fn render(&self, config: &Config) -> Result<Bundle, Error> {
        let cache = &mut lock(&self.cache);
        self.timed("render", || render_with_progress_bar(config, cache))
    }
}

fn render_with_progress_bar(config: &Config, cache: &mut Cache) -> Result<Bundle, Error> {
    let bar = Mutex::new(ProgressBar::new());
    let advance = |image_count: usize| lock(&bar).advance(image_count);
    let run = Run {
        progress: &advance,
        ..Run::default()
    };
    config.render_with(&run, cache)
}

/// A line on standard error, with its label in bold and in colour.
fn print_labelled(color: AnsiColor, label: &str, rest: &str) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}{rest}");
}
