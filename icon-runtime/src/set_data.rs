//! The content of a set, as the macro writes it.

use crate::asset::Asset;
use crate::card::Cards;
use crate::path::Slot;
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
    /// Finds the routes of `assets` by their paths.
    pub route_table: &'static [Slot],
    /// Their URLs never have the base, which goes in when a card is asked for.
    pub cards: Cards,
    /// What `icon-build` needs to draw the set again, in a form of its own. It is empty without
    /// `upload = true`.
    pub recipe: &'static [&'static [u8]],
    /// What the other URLs have gained: `/wiki`, or nothing.
    pub base: &'static str,
    /// Under a base, the manifest for an app that has its first page at the
    /// base without a slash.
    pub bare_root_manifest: Option<Asset>,
}
