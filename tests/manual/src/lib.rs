//! Compiles the Rust in the README and the manual, as doctests.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/branding.md")]
#[doc = include_str!("../../../docs/cards.md")]
#[doc = include_str!("../../../docs/front-ends.md")]
#[doc = include_str!("../../../docs/head.md")]
#[doc = include_str!("../../../docs/tutorial.md")]
#[doc = include_str!("../../../docs/uploads.md")]
pub struct Manual;
