//! Refuses an SVG that would take the parser's stack, or unbounded time or
//! memory, before it does. Its text or its tree goes in; out comes an error
//! that names the limit, or nothing.

mod errors;
mod reuse;
mod text;

pub(crate) use errors::too_deep;
pub use errors::{too_costly, too_large, too_many};
pub use reuse::check_reuse;
pub(crate) use text::check_text;
