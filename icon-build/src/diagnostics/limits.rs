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

/// After gzip and entities are expanded.
pub(crate) const SVG_BYTES: usize = 32 * MEGABYTE;
pub(crate) const SVG_DEPTH: usize = 256;
/// Counting an element once for each time that it is drawn.
pub(crate) const SVG_ELEMENTS: usize = 200_000;
/// Numbers in the matrix of a convolution.
pub(crate) const SVG_KERNEL: usize = 256;
/// Selectors in a nested rule once each `&` is written out.
pub(crate) const CSS_NESTED_SELECTORS: usize = 10_000;
/// SVGs as images inside SVGs.
pub(crate) const SVG_IMAGE_DEPTH: usize = 4;
/// Tokens in a CSS value after `var()` is expanded.
pub(crate) const CSS_VALUE_TOKENS: usize = 10_000;
