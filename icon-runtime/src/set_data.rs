//! The content of a set, as the macro writes it.

use crate::asset::Asset;
use crate::tag::Tag;
use crate::text::Text;

/// What an [`IconSet`](crate::IconSet) points to.
pub struct SetData {
    /// The HTML for the `<head>`.
    pub head: Text,
    /// The HTML that goes right after `<body>`.
    pub body_start: Text,
    /// The HTML that goes right before `</body>`.
    pub body_end: Text,
    /// The tags of all three places, in page order.
    pub tags: &'static [Tag],
    /// Every file that has a route.
    pub assets: &'static [Asset],
}
