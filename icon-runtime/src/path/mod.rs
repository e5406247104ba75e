//! What a path means, however its characters are escaped.
//!
//! `escapes` reads a path, `table` finds the route that it means, and
//! `spellings` lists the ways to write a route, for routers that compare text.

mod escapes;
#[cfg(any(feature = "axum", feature = "actix"))]
mod spellings;
mod table;

#[allow(unused_imports, reason = "only some features use it")]
pub(crate) use escapes::means_the_same;
#[cfg(any(feature = "axum", feature = "actix"))]
pub(crate) use spellings::other_spellings;
pub(crate) use table::find;
pub use table::{Slot, route_table, slot_count};
