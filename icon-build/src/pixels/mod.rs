//! Pixels and the loops over them.
//!
//! A build script is compiled without optimisation, where every iterator step and helper is a real
//! call. So these loops use `while`, slice patterns and whole-pixel arithmetic, and leave runs of
//! equal pixels to `memcmp` and `memcpy`, which are always optimised.

mod blend;
mod buffer;
pub(crate) mod geometry;
mod resample;
mod rgba;
mod size;

pub(crate) use blend::Patch;
pub(crate) use buffer::{Pixels, premultiply, run_length, same, unpremultiply};
pub(crate) use resample::Extent;
pub(crate) use rgba::Rgba;
pub(crate) use size::Size;
