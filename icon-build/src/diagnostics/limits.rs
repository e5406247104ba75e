//! The bounds on input. `docs/sources.md` states them.

pub(crate) const MEGABYTE: usize = 1 << 20;

/// Any file but a config.
pub(crate) const FILE_BYTES: usize = 256 * MEGABYTE;
/// One config file.
pub(crate) const CONFIG_BYTES: usize = 2 * MEGABYTE;
/// The files of an `extends` chain, counting the first.
pub(crate) const EXTENDS_DEPTH: usize = 16;
/// Stylesheets that import stylesheets.
pub(crate) const IMPORT_DEPTH: usize = 32;
/// A bitmap, or all frames of an animation together.
pub(crate) const SOURCE_PIXELS: u64 = 100_000_000;
/// The frames of one animation.
#[cfg(feature = "bitmaps")]
pub(crate) const FRAMES: usize = 1000;
/// A web font when it is unpacked, or all those of one SVG.
#[cfg(feature = "text")]
pub(crate) const FONT_BYTES: usize = 128 * MEGABYTE;
/// The width or height of a rendered image, in pixels.
pub(crate) const OUTPUT_SIDE: u32 = 4096;
/// SVGs as images inside SVGs.
pub(crate) const SVG_IMAGE_DEPTH: usize = 4;
/// The `[[card]]` blocks of one set, with those of its lists.
pub(crate) const CARDS: usize = 10_000;
/// The letters of an icon or a badge, or one of a card's texts.
#[cfg(feature = "text")]
pub(crate) const TEXT_CHARACTERS: usize = 10_000;
