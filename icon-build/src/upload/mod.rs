//! The edge for a running server: an embedded set and a stranger's bytes or words go in, and the
//! icons of that logo or a social card come out.
//!
//! `embedded` reads the set's recipe, and `keys` turns its config into one for this drawing.
//! `drawing` runs the stages on that, with no disk and within a budget, on the thread of `queue`.
//! `replacing` finds the embedded files and tags that give way.

mod drawing;
mod embedded;
mod error;
mod keys;
mod queue;
mod renderer;
mod replacing;
#[cfg(all(test, feature = "text", feature = "bitmaps"))]
mod tests;

pub use error::UploadError;
pub use renderer::{CardImage, Renderer};
