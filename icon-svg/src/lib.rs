//! Reads an SVG as a browser does. Its text goes in; out come plain SVG for a
//! renderer to draw, and a clean SVG to serve.
//!
//! 1. [`parse`] turns the text into a [`dom::Dom`], within [`size_limits`].
//! 2. [`clean`] takes out what could run and what points to other files.
//! 3. [`frame`] settles its size.
//! 4. To draw it, [`style`] resolves its CSS into attributes, [`mend`]
//!    restates what resvg would draw otherwise than a browser, and [`undrawn`]
//!    lists what will still differ.
//! 5. To serve it, [`served`] writes it back with its CSS unresolved. For one
//!    known use, [`lighten`] first takes out what does not show there.
//!
//! This crate is private to `icon-build`, which pins it exactly. It has no
//! stable API.

pub mod budget;
pub mod clean;
pub mod css;
pub mod dom;
mod error;
pub mod frame;
pub mod lighten;
pub mod limits;
mod links;
pub mod mend;
pub mod names;
pub mod number;
pub mod parse;
pub mod served;
pub mod size_limits;
pub mod style;
pub mod undrawn;
pub mod write;

pub use error::{Error, Place};
