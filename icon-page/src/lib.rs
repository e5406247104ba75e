//! The one way to put tags into a page.
//!
//! HTML and a set's tags go in. Out comes that HTML with the tags in their places, with one of
//! each kind, with the charset early, and with every other byte as it was. [`Page::finish`] does
//! that once, and [`inject`] in a way that can be done again.
//!
//! This crate is private to `icon-build` and `icon-runtime`, and has no stable API.

mod blocks;
mod doubles;
mod edit;
mod inject;
mod page;
mod scan;
mod tag;

pub use icon_handover::{Kind, Text};
pub use inject::{Injected, inject};
pub use page::Page;
pub use tag::{Element, Place, Tag};
