//! The bar that a long render shows on a terminal.

use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

/// A render that ends sooner shows no bar, which would only flicker.
const DELAY: Duration = Duration::from_millis(300);
/// In columns.
const BAR_WIDTH: usize = 30;

pub(super) struct ProgressBar {
    start: Instant,
    is_on_terminal: bool,
    done: usize,
    /// The length of the line that is showing.
    shown: usize,
}

impl ProgressBar {
    pub(super) fn new() -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self {
            start: Instant::now(),
            is_on_terminal: std::io::stderr().is_terminal() && !is_dumb,
            done: 0,
            shown: 0,
        }
    }

    /// Counts one more of `total` as done.
    pub(super) fn advance(&mut self, total: usize) {
        self.done += 1;
        if self.is_on_terminal && self.start.elapsed() > DELAY {
            let line = line(self.done, total);
            self.shown = self.shown.max(line.len());
            let _ = write!(std::io::stderr(), "\r{line}");
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if self.shown > 0 {
            let _ = write!(std::io::stderr(), "\r{}\r", " ".repeat(self.shown));
        }
    }
}

fn line(done: usize, total: usize) -> String {
    let filled = BAR_WIDTH * done / total.max(1);
    let bar = format!("{}>", "=".repeat(filled));
    format!("Rendering [{bar:BAR_WIDTH$.BAR_WIDTH$}] {done}/{total}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_fills_and_keeps_its_width() {
        assert_eq!(line(1, 3), "Rendering [==========>                   ] 1/3");
        assert_eq!(line(3, 3), "Rendering [==============================] 3/3");
    }
}
