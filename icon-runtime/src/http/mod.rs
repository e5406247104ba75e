//! The HTTP rules, free of any framework's types.
//!
//! A file and a request's method, query and headers go into `rules`, and an
//! `answer` comes out. Only the answer to a range allocates. The
//! request headers are read by hand, as RFC 9110 defines them, so that they can
//! come from any server as plain bytes.
//!
//! [`Route::answer`] is generic, so it is compiled in the user's crate. Its
//! steps are marked `#[inline]` so that they do not become calls across crates.

mod answer;
mod caching;
mod encoding;
mod preconditions;
mod range;
mod ranged_response;
mod response;
mod route;
mod rules;
#[cfg(test)]
mod tests;

#[allow(unused_imports, reason = "only some features use it")]
pub(crate) use answer::Header;
pub use ranged_response::RangedResponse;
pub use response::Response;
pub(crate) use route::Route;
pub(crate) use rules::Ranges;
#[cfg(feature = "brand")]
pub(crate) use {answer::Answer, caching::hash_in_query, rules::Served, rules::is_reading};
