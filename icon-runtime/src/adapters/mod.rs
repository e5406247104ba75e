//! One translation of [`crate::http`] for each framework.

#[cfg(feature = "actix")]
mod actix;
#[cfg(feature = "axum")]
mod axum;
