//! The text of an SVG goes in; out comes an [`Svg`] that resvg draws as a browser would.
//!
//! The crate icon-svg cleans it and resolves its styles. What is here needs the renderer, the
//! fonts or the decoders: its images, its text, and the measuring of its elements.

mod cost;
mod document;
mod embedded;
mod images;
mod layout;
mod paint;
mod scales;
mod serve;
mod still;
mod tree;

pub(super) use document::Svg;
pub(crate) use document::SvgOptions;
