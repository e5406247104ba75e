//! Bitmap sources. The bytes of a file and its [`Format`] go in; a [`Bitmap`]
//! for each frame comes out, which gives upright sRGB pixels at any size.
//!
//! `decode` picks the reader. Each reader checks the size before it decodes,
//! finds the `orientation` and colour `profile`, and fails with a `fault`.

mod allowance;
#[cfg(feature = "bitmaps")]
mod animation;
#[cfg(feature = "avif")]
mod avif;
#[cfg(feature = "bitmaps")]
mod bmp;
mod decode;
mod fault;
mod format;
#[cfg(feature = "bitmaps")]
mod gif;
#[cfg(feature = "bitmaps")]
pub(crate) mod ico;
#[cfg(feature = "bitmaps")]
mod jpeg;
mod orientation;
mod png;
mod profile;
mod pyramid;
#[cfg(feature = "tiff")]
mod tiff;
#[cfg(feature = "bitmaps")]
mod webp;

pub(crate) use decode::{decode, smaller_sizes};
pub(crate) use format::Format;
#[cfg(feature = "cli")]
pub(crate) use png::{StraightPng, is_animated as is_animated_png};
pub(crate) use pyramid::Bitmap;
