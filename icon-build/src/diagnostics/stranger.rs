//! Tells an uploaded logo from the app's own files, and holds it to its budget.

use icon_svg::budget;

use super::error::{Problem, Result};

/// The path of an uploaded logo, and so its name in messages. Those of the app's embedded files
/// start with `./`.
pub(crate) const LOGO: &str = "the logo";

/// Does work on the artwork `name`, and counts it if that is an upload.
pub(crate) fn counted<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    // The smaller frames of an ICO have names that end in the file's.
    let is_upload = budget::is_set() && name.ends_with(LOGO) && !name.starts_with("./");
    if !is_upload {
        return work();
    }
    budget::counting(|| {
        spend(0)?;
        let outcome = work();
        // What was cut short may have ended without an error, and is wrong.
        spend(0)?;
        outcome
    })
}

/// Takes `work` from the budget of an upload, before it is done.
pub(crate) fn spend(work: u64) -> Result<()> {
    if budget::spend(work) {
        return Ok(());
    }
    Err(past_budget())
}

/// The budget knows which limit it was, and the upload's error is worded from that.
pub(crate) fn past_budget() -> Problem {
    Problem::new(format!("{LOGO} is past a limit"))
}
