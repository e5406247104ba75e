//! The bounds on input. `docs/sources.md` states them.

pub(crate) const MEGABYTE: usize = 1 << 20;

pub(crate) const FILE_BYTES: usize = 256 * MEGABYTE;
pub(crate) const CONFIG_BYTES: usize = 2 * MEGABYTE;
pub(crate) const EXTENDS_DEPTH: usize = 16;
/// Stylesheets that import stylesheets.
pub(crate) const IMPORT_DEPTH: usize = 32;
pub(crate) const SOURCE_PIXELS: u64 = 100_000_000;
#[cfg(feature = "bitmaps")]
pub(crate) const FRAMES: usize = 1000;
pub(crate) const OUTPUT_SIDE: u32 = 4096;
/// SVGs as images inside SVGs.
pub(crate) const SVG_IMAGE_DEPTH: usize = 4;
