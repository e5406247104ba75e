//! The bounds on an SVG. `docs/sources.md` states them.

pub(crate) const MEGABYTE: usize = 1 << 20;

/// Bytes of text, after gzip and entities are expanded.
pub const SVG_BYTES: usize = 32 * MEGABYTE;
/// Levels of elements inside each other.
pub(crate) const SVG_DEPTH: usize = 256;
/// Levels when following a reference counts as one too.
pub(crate) const SVG_DEPTH_WITH_REFERENCES: usize = 2 * SVG_DEPTH;
/// Elements, counting one once for each time that it is drawn.
pub(crate) const SVG_ELEMENTS: usize = 200_000;
/// Numbers in the matrix of a convolution.
pub(crate) const SVG_KERNEL: usize = 256;
/// Compounds in a selector, with those that an `&` or a pseudo-class leads to. Matching recurses
/// once for each.
pub(crate) const CSS_SELECTOR_DEPTH: usize = 256;
/// Tokens in a CSS value after `var()` is expanded.
pub(crate) const CSS_VALUE_TOKENS: usize = 10_000;
