//! One translation of [`crate::http`] for each framework. A set goes in, and
//! something that the framework can mount comes out. No HTTP rule lives here.
//!
//! The adapters for actix-web and axum register a route for each path. Those
//! for Rocket and tower look each request up when it comes, through `mounted`.

#[cfg(feature = "actix")]
mod actix;
#[cfg(feature = "axum")]
mod axum;
#[cfg(any(feature = "rocket", feature = "tower"))]
mod mounted;
#[cfg(feature = "rocket")]
pub(crate) mod rocket;
#[cfg(feature = "tower")]
pub(crate) mod tower;
