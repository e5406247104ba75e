//! The HTTP rules, free of any framework's types.
//!
//! A [`Route`] and a request's method, query and headers go in, and a
//! [`RangedResponse`] comes out. Only the answer to a range allocates. The
//! request headers are read by hand, as RFC 9110 defines them, so that they can
//! come from any server as plain bytes.
//!
//! [`Route::answer`] is generic, so it is compiled in the user's crate. Its
//! steps are marked `#[inline]` so that they do not become calls across crates.

mod caching;
mod encoding;
mod preconditions;
mod range;
mod ranged_response;
mod response;
mod route;
#[cfg(test)]
mod tests;

pub use ranged_response::RangedResponse;
#[cfg(any(feature = "axum", feature = "actix"))]
pub(crate) use response::Header;
pub use response::Response;
pub(crate) use route::{Ranges, Route};
