//! Renders a site's icons, manifest and `<head>` tags from one `icon.toml`.
//!
//! ```toml
//! # icon.toml
//! source = "logo.svg"
//! ```
//!
//! ```no_run
//! // in `main` of build.rs
//! icon_build::build("icon.toml");
//! ```
//!
//! `include_icons!("icon.toml")` from the crate `icon-runtime` then embeds and serves the result.
//! [`Build`] adds overrides and edits to that, and [`Config`] renders without Cargo.
//! [The reference](icon_toml) has every key of `icon.toml`.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `text` | on | text in SVG, letter icons, badges and social cards |
//! | `bitmaps` | on | JPEG, WebP, GIF, BMP, ICO and CUR, and bitmaps inside an SVG |
//! | `tiff`, `avif` | | those sources |
//! | `emoji` | | emoji as a source and in text |
//! | `word-breaks` | | lines that end with whole words in Thai, Lao, Khmer and Burmese |
//! | `woff` | | WOFF and WOFF2 fonts, in `fonts` and inside an SVG |
//! | `brotli` | | Brotli beside gzip |
//! | `pages`, `templates`, `minify` | | `[[page]]`, `[[template]]`, and `minify` for a script in `[[asset]]` |
//! | `cli` | | the command `cargo icons`, with all of the above |
//! | `upload` | | `Renderer`, which draws an uploaded logo or a social card while a server runs |

// A module imports only those above it here, which `tests/layers.rs` checks.

// What the stages share.
mod diagnostics;
mod files;

mod pixels;

mod encode;
mod markup;

// The stages, in the order in which data flows through them.
mod config;

mod plan;

mod text;

mod artwork;

mod render;

mod bundle;

// What runs the stages, and the edges.
mod pipeline;

mod cargo;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "upload")]
mod upload;

#[cfg(all(test, feature = "cli"))]
mod every_key;
#[cfg(all(test, feature = "text"))]
mod redrawing;

// The first definition of a link holds, so these take the place of the page's relative ones.
/// Every key of `icon.toml`.
///
/// [adapting]: https://docs.rs/crate/icon-build/latest/source/docs/adapting.md
/// [cards]: https://docs.rs/crate/icon-build/latest/source/docs/cards.md
/// [head]: https://docs.rs/crate/icon-build/latest/source/docs/head.md
/// [sources]: https://docs.rs/crate/icon-build/latest/source/docs/sources.md
/// [text]: https://docs.rs/crate/icon-build/latest/source/docs/text.md
/// [uploads]: https://docs.rs/crate/icon-build/latest/source/docs/uploads.md
///
#[cfg(doc)]
#[doc = include_str!("../docs/config.md")]
pub mod icon_toml {}

pub use bundle::{Bundle, File};
pub use cargo::{Build, build};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as __cli_main;
pub use diagnostics::error::{Error, Warning};
pub use markup::tag::{Place, Tag};
pub use pipeline::Config;
pub use plan::Profile;
#[cfg(feature = "upload")]
pub use upload::{CardImage, Renderer, UploadError};
