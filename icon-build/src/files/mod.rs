//! Reading and writing files.
//!
//! Paths go in; bytes and text come out, with a record of all that was read.
//! Finished bytes go the other way, through [`output`].

pub(crate) mod charset;
pub(crate) mod content;
pub(crate) mod inputs;
pub(crate) mod media_type;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod paths;
