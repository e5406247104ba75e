//! Tags, the links in them, and escaping.

pub(crate) mod links;
pub(crate) mod tag;
