//! One translation of [`crate::http`] for each framework. A set goes in, and
//! something that the framework can mount comes out. No HTTP rule lives here.

#[cfg(feature = "actix")]
mod actix;
#[cfg(feature = "axum")]
mod axum;
