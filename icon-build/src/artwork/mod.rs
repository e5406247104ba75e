//! From a file or generated markup to artwork that can be drawn at any size. Each is decoded once.

pub(crate) mod analysis;
mod art;
pub(crate) mod bitmap;
mod context;
mod loader;
mod sniff;
mod svg;

pub(crate) use art::Art;
pub(crate) use loader::ArtLoader;
pub(crate) use svg::SvgOptions;
#[cfg(feature = "cli")]
pub(crate) use {sniff::optional_feature, svg::text::is_emoji};
