//! What the user is told of an SVG that is past a limit.

use crate::budget::{self, Excess};
use crate::error::Error;
use crate::limits::{MEGABYTE, SVG_BYTES, SVG_DEPTH, SVG_ELEMENTS, SVG_KERNEL};

const SIMPLIFY: &str = "simplify it, or export it as a PNG";

/// The error for more text than [`SVG_BYTES`].
pub fn too_large(name: &str) -> Error {
    let megabytes = SVG_BYTES / MEGABYTE;
    let message = format!("{name} holds more than the limit of {megabytes} MB of SVG");
    past_limit(message)
}

/// The error for too many elements.
pub fn too_many(name: &str) -> Error {
    let message = format!(
        "{name} draws more than the limit of {SVG_ELEMENTS} elements, \
         counting each reuse"
    );
    past_limit(message)
}

pub(crate) fn too_deep(name: &str) -> Error {
    let message = format!(
        "{name} nests elements or references deeper than the limit of \
         {SVG_DEPTH}"
    );
    past_limit(message)
}

pub(super) fn kernel_too_large(name: &str) -> Error {
    let message = format!(
        "{name} has an <feConvolveMatrix> past the limit of {SVG_KERNEL} \
         numbers"
    );
    past_limit(message)
}

/// The error for an SVG that has spent its [`budget`].
pub fn too_costly(name: &str) -> Error {
    past_limit(format!("{name} takes more work than the limit allows"))
}

fn past_limit(message: String) -> Error {
    budget::exceed(Excess::Work);
    Error::new(message, SIMPLIFY)
}
