//! The recipes of `docs/servers.md` for frameworks that nothing else here needs.
//!
//! They are slow to compile, so this package is not among the default members.
//! The page's Rust is compiled as doctests, and `tests` runs the recipes.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/servers.md")]
pub struct Servers;
