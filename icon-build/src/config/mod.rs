//! From the text of `icon.toml` to typed values that remember where they were
//! written.
//!
//! [`parse`] turns files and arguments into trees of [`node`]s, [`overlay`]
//! merges the trees, and [`table`](mod@table) reads the result into structs.
//! The other modules are kinds of value that those structs hold.

pub(crate) mod free_size;
pub(crate) mod look;
pub(crate) mod node;
pub(crate) mod overlay;
pub(crate) mod parse;
pub(crate) mod stored;
pub(crate) mod table;
pub(crate) mod theme;
pub(crate) mod values;
