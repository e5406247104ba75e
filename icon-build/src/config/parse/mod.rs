//! Reads a config and the files that it extends, lists of blocks, and `--set` arguments.
//!
//! A path, a text or an argument goes in. Out comes a tree of
//! [`Node`](super::node::Node)s, whose keys are not checked yet.

mod arguments;
mod convert;
mod extends;
mod json;
mod list;
mod repair;
mod syntax;

pub(crate) use arguments::{assignment, datum, source};
pub(crate) use extends::load;
pub(crate) use json::error_span as json_error_span;
pub(crate) use list::list;
#[cfg(feature = "cli")]
pub(crate) use {extends::extended, repair::repair, syntax::text};
