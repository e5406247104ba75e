//! Reading and writing files.

pub(crate) mod charset;
pub(crate) mod content;
pub(crate) mod inputs;
pub(crate) mod media_type;
pub(crate) mod output;
