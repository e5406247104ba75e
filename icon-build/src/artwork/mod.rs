//! From a file or generated markup to artwork that can be drawn at any size. Each is decoded once.

mod art;
pub(crate) mod bitmap;
mod context;
mod library;
mod sniff;
pub(crate) mod survey;
mod svg;

pub(crate) use art::Art;
pub(crate) use library::Library;
pub(crate) use svg::Ink;
#[cfg(feature = "cli")]
pub(crate) use {sniff::optional_feature, svg::text::is_emoji};
