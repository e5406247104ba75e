//! The one way to put tags into a page.
//!
//! HTML and a set's tags go in. Out comes that HTML with the tags in their places, with one of
//! each kind, with the charset early, and with every other byte as it was.
//!
//! This crate is private to `icon-build` and `icon-runtime`, and has no stable API.

mod doubles;
mod edit;
mod page;
mod scan;
mod tag;

pub use page::Page;
pub use tag::{Element, Place, Tag};
