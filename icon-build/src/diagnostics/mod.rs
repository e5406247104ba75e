//! What goes wrong, and the bounds on input.

pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod panics;
pub(crate) mod poison;
