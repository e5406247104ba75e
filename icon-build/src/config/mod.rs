//! From the text of `icon.toml` to typed values that remember where they were written.

pub(crate) mod look;
pub(crate) mod node;
pub(crate) mod overlay;
pub(crate) mod parse;
pub(crate) mod table;
pub(crate) mod theme;
pub(crate) mod values;
