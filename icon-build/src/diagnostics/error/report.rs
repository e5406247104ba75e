//! Gathers problems into the one error that a caller gets.

use std::fmt;

use super::problem::{Problem, Result};

/// The most problems that one error shows. The rest are only counted.
const MOST_SHOWN: usize = 20;

/// One or more problems with the input, each with its place and its fix.
///
/// `Debug` prints the same as `Display`, so `unwrap` and `?` in `main` stay readable.
pub struct Error(Vec<Problem>);

impl Error {
    /// An error of your own, to return from [`Build::edit`](crate::Build::edit).
    pub fn new(message: impl fmt::Display) -> Self {
        Problem::new(message.to_string()).into()
    }

    /// The cause and the fix of the first problem, without its place.
    #[cfg(feature = "upload")]
    pub(crate) fn into_first_line(self) -> String {
        let first = self.0.into_iter().next();
        first.map(Problem::into_line).unwrap_or_default()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn messages(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(Problem::to_string)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.0.iter().take(MOST_SHOWN).enumerate() {
            if index > 0 {
                f.write_str("\n\n")?;
            }
            write!(f, "error: {problem}")?;
        }
        let left_out = self.0.len().saturating_sub(MOST_SHOWN);
        if left_out > 0 {
            write!(f, "\n\nand {left_out} more")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

/// Collects independent problems so that they are reported together.
#[derive(Default)]
pub(crate) struct Problems(Vec<Problem>);

impl Problems {
    pub(crate) fn push(&mut self, problem: Problem) {
        self.0.push(problem);
    }

    /// Gives the value of `result`, or keeps its problem.
    pub(crate) fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(problem) => {
                self.push(problem);
                None
            }
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    /// Fails if there is any problem.
    pub(crate) fn finish(self) -> Result<(), Error> {
        let Self(mut problems) = self;
        if problems.is_empty() {
            return Ok(());
        }
        problems.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
        // Each variant finds the mistakes of the main set again.
        problems.dedup_by(|a, b| a.sort_key() == b.sort_key());
        Err(Error(problems))
    }
}
