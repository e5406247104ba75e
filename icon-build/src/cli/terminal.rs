//! All that the command prints. Colour and the progress bar show only on a terminal.

use std::fmt::Display;
use std::io::Write;
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};

use crate::bundle::Bundle;
use crate::diagnostics::error::Error;
use crate::pipeline::{Config, Run};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

pub(super) struct Terminal {
    verbose: bool,
}

impl Terminal {
    pub(super) fn new(verbose: bool) -> Self {
        Self { verbose }
    }

    /// A result, on standard output. A closed pipe is no error.
    pub(super) fn say(&self, line: impl Display) {
        let _ = writeln!(std::io::stdout(), "{line}");
    }

    pub(super) fn warn(&self, message: impl Display) {
        labelled(AnsiColor::Yellow, "warning:", &format!(" {message}"));
    }

    pub(super) fn error(&self, error: &Error) {
        for line in error.to_string().lines() {
            match line.strip_prefix("error:") {
                Some(rest) => labelled(AnsiColor::Red, "error:", rest),
                None => labelled(AnsiColor::Red, "", line),
            }
        }
    }

    /// Runs a step, and with `--verbose` tells how long it took.
    pub(super) fn timed<T>(&self, step: impl Display, work: impl FnOnce() -> T) -> T {
        let (start, result) = (Instant::now(), work());
        if self.verbose {
            labelled(
                AnsiColor::Green,
                &format!("{:>6} ms", start.elapsed().as_millis()),
                &format!("  {step}"),
            );
        }
        result
    }

    pub(super) fn render(&self, config: &Config) -> Result<Bundle, Error> {
        let (start, bar) = (Instant::now(), ProgressBar::hidden());
        bar.set_style(
            ProgressStyle::with_template("Rendering [{bar:30}] {pos}/{len}")
                .unwrap_or(ProgressStyle::default_bar())
                .progress_chars("=> "),
        );
        let progress = |all: usize| {
            if bar.is_hidden() && start.elapsed() > PATIENCE {
                bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
            }
            bar.set_length(all as u64);
            bar.inc(1);
        };
        self.timed("render", || {
            let bundle = config.render_with(&Run {
                progress: &progress,
                ..Run::default()
            });
            bar.finish_and_clear();
            bundle
        })
    }
}

fn labelled(color: AnsiColor, label: &str, rest: &str) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}{rest}");
}
