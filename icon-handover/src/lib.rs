//! What `icon-build` hands to `include_icons!`: an index and the files it names.
//!
//! A [`Handover`] goes in and the text of its index comes out, or the other way
//! round. A [`Location`] tells both sides where that index lies.
//!
//! It also says which tags are of one [`Kind`], since every build needs that
//! and so does `icon-page`.
//!
//! This crate is private to those and has no stable API. They pin it
//! exactly, which also keeps them at one version. Its only dependency is the
//! small `glob`, because even the user of a prepared set compiles it.

mod cards;
mod fingerprint;
mod index;
mod kind;
mod location;
mod model;
mod prepared;
mod search;
mod stored;

pub use cards::{Card, CardLayout, CardValue, Cards, OpenTag};
pub use fingerprint::{content_fingerprint, fingerprint, input_fingerprint};
pub use index::ReadError;
pub use kind::{Kind, fits_head};
pub use location::{INDEX, Location, relative_path};
pub use model::{Blob, File, Glob, Handover, Input, Locale, Place, Role, Set, Tag, Text, Variant};
pub use prepared::{PREPARED_INDEXES, Unusable};
pub use search::{Match, Search, Unlisted};

/// The version of the crates, stamped on everything that is handed over.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
