//! The config's fonts and a piece of text go in; out come the faces that draw it and the SVG that
//! sets it. Letters, badges, cards and the text of a logo all take this way.
//!
//! `runs` cuts a `paragraph` by direction, script and face, and the `shaper` gives each run its
//! glyphs. A `block` chooses a size and, among the `breaks`, its lines. Each line is a `drawing`.

#[cfg(feature = "text")]
pub(crate) mod block;
#[cfg(feature = "text")]
mod breaks;
#[cfg(feature = "text")]
pub(crate) mod direction;
#[cfg(feature = "text")]
pub(crate) mod drawing;
#[cfg(feature = "emoji")]
pub(crate) mod emoji;
#[cfg(feature = "text")]
pub(crate) mod fallback;
#[cfg(feature = "text")]
pub(crate) mod fonts;
#[cfg(feature = "text")]
pub(crate) mod glyphs;
#[cfg(feature = "text")]
pub(crate) mod language;
pub(crate) mod lettering;
#[cfg(feature = "text")]
mod outline;
#[cfg(feature = "text")]
pub(crate) mod paragraph;
#[cfg(feature = "text")]
pub(crate) mod runs;
#[cfg(feature = "text")]
mod scripts;
#[cfg(feature = "text")]
pub(crate) mod shaper;
#[cfg(feature = "text")]
pub(crate) mod svg;
#[cfg(feature = "text")]
pub(crate) mod syllables;
#[cfg(feature = "text")]
mod web_font;
#[cfg(feature = "text")]
mod wrap;
