//! Reads an SVG as a browser does. Its text goes in; out come plain SVG for a renderer to draw, and
//! a clean SVG to serve.
//!
//! This crate is private to `icon-build`, which pins it exactly. It has no stable API.

#![expect(missing_docs, reason = "private to icon-build")]

pub mod clean;
pub mod css;
pub mod dom;
mod error;
pub mod frame;
pub mod limits;
pub mod parse;
pub mod served;
pub mod size_limits;
pub mod style;
pub mod undrawn;
pub mod write;

pub use error::{Error, Place};
