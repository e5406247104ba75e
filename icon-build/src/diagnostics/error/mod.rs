//! What goes wrong, and where in the user's files.
//!
//! A stage makes a [`Problem`] at a [`Span`] and gathers it in [`Problems`].
//! What comes out to the caller is one [`Error`], or a [`Warning`].

mod excerpt;
mod located;
mod problem;
mod report;
mod span;
mod spelling;
mod warning;

pub(crate) use located::Located;
pub(crate) use problem::{Problem, Result};
pub use report::Error;
pub(crate) use report::Problems;
pub(crate) use span::{Document, Span};
pub(crate) use spelling::nearest;
pub use warning::Warning;
