//! Draws every look key, shape, badge position and platform, and compares each with a stored picture.
//!
//! To accept a change, run the tests with `ACCEPT_PICTURES=1`, look at the files that Git shows as
//! changed, and run them again without it. A run that writes a reference always fails.

#![cfg(all(feature = "text", feature = "bitmaps"))]

mod cases;
mod compare;
mod draw;
