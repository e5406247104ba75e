//! What goes wrong, and the bounds on input.
//!
//! Problems from any stage go in, each with its place in the user's files. One
//! [`Error`](error::Error) that shows them all comes out.

pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod panics;
pub(crate) mod poison;
pub(crate) mod stranger;
