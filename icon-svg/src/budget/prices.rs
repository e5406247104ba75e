//! What each step of reading an SVG takes from a budget.

/// A byte of XML, for each time that it is parsed.
pub(crate) const XML_BYTE: u64 = 150;
/// An element of the source: copied, cleaned and searched for by each pass.
pub(crate) const SOURCE_ELEMENT: u64 = 30_000;
/// One comparison of two names, in a search that is linear.
pub(crate) const COMPARISON: u64 = 30;
/// A byte of text that is searched or copied.
pub(crate) const SCANNED_BYTE: u64 = 20;

/// A byte of CSS, for each time that it is parsed.
pub(crate) const CSS_BYTE: u64 = 2_500;
/// A layer or an animation, each of which is compared with the others.
pub(crate) const LISTED_ITEM: u64 = 1_000_000;
/// Trying one part of a selector on one element.
pub(crate) const SELECTOR_PART: u64 = 400;
/// Looking up and storing what a search by a selector found.
pub(crate) const REMEMBERED_MATCH: u64 = 5_000;
/// A declaration that applies to an element, apart from its value.
pub(crate) const DECLARATION: u64 = 5_000;
/// A token of a value, for each element that it applies to.
pub(crate) const TOKEN: u64 = 1_500;
/// A node whose style is resolved, for each time that a `<use>` shows it.
pub(crate) const STYLED_NODE: u64 = 40_000;

/// An element that the renderer converts, for each time that anything refers to it.
pub(crate) const TREE_ELEMENT: u64 = 60_000;
/// A byte of its attributes, or of those that it inherits.
pub(crate) const TREE_BYTE: u64 = 600;
/// A byte of an outline that is stroked, which is done to find its extent.
pub(crate) const STROKED_BYTE: u64 = 2_000;
/// A curve that stands in for a piece of an arc.
pub(crate) const CURVE: u64 = 20_000;
/// A stop of a gradient, for each shape that it paints.
pub(crate) const STOP: u64 = 5_000;
/// A character that is shaped and outlined.
pub(crate) const CHARACTER: u64 = 300_000;
