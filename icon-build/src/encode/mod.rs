//! From pixels to the bytes of a file.

pub(crate) mod compress;
pub(crate) mod ico;
pub(crate) mod photo;
pub(crate) mod png;
pub(crate) mod tracing;
