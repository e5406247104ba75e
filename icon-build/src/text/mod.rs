//! Fonts.

#[cfg(feature = "text")]
pub(crate) mod fonts;
