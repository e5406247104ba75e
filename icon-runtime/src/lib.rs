//! Embeds the icons that `icon-build` rendered and serves them from your own binary.
//!
//! ```toml
//! # Cargo.toml
//! [dependencies]
//! icon-runtime = { version = "0.1", features = ["axum"] }   # or "actix"
//! [build-dependencies]
//! icon-build = "0.1"
//! ```
//!
//! Write `source = "logo.svg"` in `icon.toml` and `fn main() { icon_build::build("icon.toml"); }`
//! in `build.rs`. Then `mod icons { icon_runtime::include_icons!("icon.toml"); }` declares the
//! constants listed at [`include_icons!`]. Paste `icons::HEAD` into your pages, and serve
//! `icons::ICONS`, an [`IconSet`]:
//!
//! | Server | Feature | Line |
//! |---|---|---|
//! | axum | `axum` | `Router::new().merge(icons::ICONS.router())` |
//! | actix-web | `actix` | `App::new().service(icons::ICONS.service())` |
//! | Rocket | `rocket` | `rocket::build().attach(icons::ICONS.fairing())` |
//! | hyper, axum 0.7, Salvo, Poem | `tower` | `icons::ICONS.layer()` or `icons::ICONS.tower_service()` |
//! | any other | | [`IconSet::respond_with_ranges`] |
//!
//! The feature `inject` puts the tags into a page that another tool built. With `brand`, a `LiveSet`
//! takes another name or logo while the server runs.

mod adapters;
mod asset;
mod bare_root;
mod base;
#[cfg(feature = "brand")]
mod brand;
mod card;
#[cfg(test)]
mod fixtures;
mod http;
#[cfg(feature = "inject")]
mod inject;
mod path;
mod set;
mod set_data;
mod tag;
mod text;

#[cfg(feature = "rocket")]
pub use adapters::rocket::IconFairing;
#[cfg(feature = "tower")]
pub use adapters::tower::{IconBody, IconFuture, IconLayer, IconService, WithIcons};
pub use asset::Asset;
#[cfg(feature = "brand")]
pub use brand::{Brand, BrandedSet, LiveResponse, LiveSet, Logo};
pub use http::{RangedResponse, Response};
pub use set::IconSet;
pub use tag::{Place, Tag};

/// Declares what was rendered from a config as constants.
///
/// The path starts at the folder of `Cargo.toml`, as in `build.rs`. Give each call a module of its
/// own: `mod icons { icon_runtime::include_icons!("icon.toml"); }`.
///
/// | Item | Type | |
/// |---|---|---|
/// | `HEAD` | `&str` | every tag for the `<head>` |
/// | `BODY_START`, `BODY_END` | `&str` | the tags placed in the `<body>`, if any |
/// | `TAGS` | `&[`[`Tag`]`]` | all those tags as data |
/// | `ICONS` | [`IconSet`] | the whole set, to serve, and to ask for a [card](IconSet::card) |
/// | `FAVICON_ICO`, `ICON_192_PNG`, ... | [`Asset`] | one for each file |
/// | `ASSETS_JSON`, and one for each page and template | `&str` | the finished text |
/// | a module for each `[variant.NAME]` | | the same items |
/// | `variant(name)` | `Option<IconSet>` | a variant chosen at run time |
#[macro_export]
macro_rules! include_icons {
    // `$crate` keeps the expansion right when this dependency is renamed.
    ($($path:tt)*) => { $crate::__private::include_icons!(runtime = $crate; $($path)*); };
}

/// For the code that [`include_icons!`] writes. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::asset::{AssetData, Body, Caching, Locale};
    #[cfg(feature = "brand")]
    pub use crate::brand::{DrawnFile, DrawnTag, LogoData};
    pub use crate::card::{CardData, CardLayout, CardValue, Cards, OpenTag};
    pub use crate::path::{route_table, slot_count};
    pub use crate::set_data::SetData;
    pub use crate::tag::TagData;
    pub use crate::text::{Text, part};
    pub use icon_macros::include_icons;
}
