//! Reads a config and the files that it extends, and `--set` arguments.
//!
//! A path, a text or an argument goes in. Out comes a tree of
//! [`Node`](super::node::Node)s, whose keys are not checked yet.

mod arguments;
mod convert;
mod extends;
mod repair;
mod syntax;

pub(crate) use arguments::{assignment, source};
pub(crate) use extends::load;
#[cfg(feature = "cli")]
pub(crate) use {extends::extended, repair::repair, syntax::text};
