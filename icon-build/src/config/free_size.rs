//! A size of which one side may be left to the artwork: `"300x"` or `"x300"`.

use super::node::Node;

use super::values::{SIZE_SEPARATORS, pixel_count, scalar, size};
use crate::diagnostics::error::Result;
use crate::diagnostics::limits;
use crate::pixels::Size;

/// The side that follows from the other one and the artwork's proportions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FreeSide {
    Width,
    Height,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct FreeSize {
    /// With a free side, the square of the other one.
    pub(crate) size: Size,
    pub(crate) free: Option<FreeSide>,
}

scalar!(for FreeSize, Size::form(), |node| FreeSize::from_node(node));

impl FreeSize {
    fn from_node(node: &Node) -> Result<Self> {
        if let Some(open) = node.text().and_then(Self::with_free_side) {
            return Ok(open);
        }
        let help =
            "write 32, \"300x100\", or \"300x\" or \"x100\" to keep the source's proportions";
        let size = size(node, limits::OUTPUT_SIDE).map_err(|problem| problem.help(help))?;
        Ok(Self { size, free: None })
    }

    fn with_free_side(text: &str) -> Option<Self> {
        let text = text.to_lowercase().replace("px", "");
        let (given, free) = match text.trim().split_once(SIZE_SEPARATORS)? {
            (width, "") => (width, FreeSide::Height),
            ("", height) => (height, FreeSide::Width),
            _ => return None,
        };
        Some(Self {
            size: Size::square(pixel_count(given, limits::OUTPUT_SIDE)?),
            free: Some(free),
        })
    }
}
