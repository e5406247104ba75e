//! Pixels and the loops over them. Decoded samples and drawings go in; scaled
//! and blended images come out, ready for `encode`.
//!
//! A build script is compiled without optimisation, where every iterator step
//! and helper is a real call. So the loops over pixels, here and in the codecs,
//! use `while`, slice patterns, `as` and whole-pixel arithmetic. Their helpers
//! are `#[inline(always)]`, which holds even then. Runs of equal pixels are
//! left to `memcmp` and `memcpy`, which are always optimised.

mod blend;
mod blur;
mod buffer;
pub(crate) mod geometry;
mod lab;
mod packed;
mod resample;
mod rgba;
mod runs;
mod size;
pub(crate) mod swap;
mod taps;

pub(crate) use blend::Patch;
pub(crate) use blur::BLUR_REACH;
pub(crate) use buffer::Pixels;
#[cfg(feature = "cli")]
pub(crate) use buffer::widen_to_rgba;
pub(crate) use lab::Lab;
pub(crate) use packed::{COLOR_BITS, OPAQUE, premultiply, scale, unpremultiply};
pub(crate) use rgba::{Rgba, to_linear};
pub(crate) use runs::{run_length, run_length_at};
pub(crate) use size::Size;
pub(crate) use taps::Extent;
