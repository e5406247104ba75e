//! The cards of a set, in an index.
//!
//! The heads of many cards differ only in a few values. So a card holds those alone, and shares a
//! [`CardLayout`] that says which tags they go into.

use crate::model::Text;

/// The `[[card]]` blocks of one set.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cards {
    /// Each is there once.
    pub layouts: Vec<CardLayout>,
    /// Sorted by name.
    pub cards: Vec<Card>,
}

/// How the set's tags become those of a card.
#[derive(Clone, Debug, PartialEq)]
pub struct CardLayout {
    /// The indexes of the set's tags that give way.
    pub omitted: Vec<usize>,
    /// The index of the set's tag before which the card's go in.
    pub position: usize,
    /// All are for the head.
    pub tags: Vec<OpenTag>,
}

/// An empty element, without the value of its last attribute.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenTag {
    /// The element's name.
    pub element: String,
    /// The names and unescaped values of the other attributes.
    pub attributes: Vec<(String, String)>,
    /// The name of the last one.
    pub open_attribute: String,
    /// The HTML before its value.
    pub html_start: String,
    /// The HTML after its value.
    pub html_end: String,
}

/// What only one card has.
#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    /// What a handler asks for it by.
    pub name: String,
    /// An index into the layouts.
    pub layout: usize,
    /// One for each tag of the layout.
    pub values: Vec<CardValue>,
}

/// What fills an [`OpenTag`].
#[derive(Clone, Debug, PartialEq)]
pub struct CardValue {
    /// Unescaped.
    pub plain: Text,
    /// As it stands in HTML, where that differs.
    pub escaped: Option<Text>,
}
