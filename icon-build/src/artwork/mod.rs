//! A file, or markup that this crate wrote, goes in. Out comes [`Art`], which can be drawn at any
//! size and knows where its ink is. Each source is decoded and analysed once.

pub(crate) mod analysis;
mod art;
pub(crate) mod bitmap;
mod context;
mod detail;
mod loader;
#[cfg(feature = "cli")]
mod needs;
mod sniff;
mod svg;
mod window;

pub(crate) use art::Art;
pub(crate) use loader::ArtLoader;
pub(crate) use svg::SvgOptions;
pub(crate) use window::Cutout;
#[cfg(feature = "cli")]
pub(crate) use {crate::text::glyphs::is_emoji, needs::features_for};
