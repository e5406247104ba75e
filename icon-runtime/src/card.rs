//! The cards of a set, and the head that each gives.
//!
//! The binary holds only the values in which one card differs from another. A card's head is put
//! together from those and the set's own tags when it is first asked for.

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use crate::base::{leak, rebase_text};
use crate::set_data::SetData;
use crate::tag::{Place, Tag, TagData};
use crate::text::Text;

/// The cards of one set, as the macro writes them.
#[derive(Clone, Copy)]
pub struct Cards {
    /// What several cards share.
    pub layouts: &'static [CardLayout],
    /// Sorted by name.
    pub cards: &'static [&'static CardData],
}

/// How the set's tags become those of a card.
pub struct CardLayout {
    /// The indexes of the set's tags that give way.
    pub omitted: &'static [usize],
    /// The index of the set's tag before which the card's go in.
    pub position: usize,
    /// All are for the head.
    pub tags: &'static [OpenTag],
}

/// An empty element, without the value of its last attribute.
pub struct OpenTag {
    /// See [`Tag::element`].
    pub element: &'static str,
    /// The names and unescaped values of the other attributes.
    pub attributes: &'static [(&'static str, &'static str)],
    /// The name of the last one.
    pub open_attribute: &'static str,
    /// The HTML before its value.
    pub html_start: &'static str,
    /// The HTML after its value.
    pub html_end: &'static str,
}

/// What only one card has.
pub struct CardData {
    /// What a handler asks for it by.
    pub name: &'static str,
    /// An index into the layouts.
    pub layout: usize,
    /// One for each tag of the layout.
    pub values: &'static [CardValue],
}

/// What fills an [`OpenTag`].
pub struct CardValue {
    /// Unescaped.
    pub plain: Text,
    /// As it stands in HTML, where that differs.
    pub escaped: Option<&'static Text>,
}

/// The tags of a set, with a card's in place of the site's.
pub(crate) struct CardHead {
    pub(crate) name: &'static str,
    pub(crate) html: String,
    pub(crate) tags: Vec<Tag>,
}

/// The heads made so far. They are leaked so that they have the types of the constants, and this
/// map keeps the leak to one for each card and base.
static HEADS: RwLock<BTreeMap<HeadKey, &CardHead>> = RwLock::new(BTreeMap::new());

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct HeadKey {
    set_address: usize,
    card_index: usize,
}

impl Cards {
    #[cfg(test)]
    pub(crate) const NONE: Self = Self {
        layouts: &[],
        cards: &[],
    };
}

/// `None` where the set has no card of this name.
pub(crate) fn head(set: &'static SetData, name: &str) -> Option<&'static CardHead> {
    let cards = set.cards.cards;
    let card_index = cards.binary_search_by(|card| card.name.cmp(name)).ok()?;
    let key = HeadKey {
        set_address: std::ptr::from_ref(set).addr(),
        card_index,
    };
    if let Some(head) = known_head(&key) {
        return Some(head);
    }
    let mut heads = HEADS.write().unwrap_or_else(PoisonError::into_inner);
    let make = || leak(cards[card_index].head_in(set));
    Some(*heads.entry(key).or_insert_with(make))
}

fn known_head(key: &HeadKey) -> Option<&'static CardHead> {
    let heads = HEADS.read().unwrap_or_else(PoisonError::into_inner);
    heads.get(key).copied()
}

impl CardData {
    fn head_in(&self, set: &SetData) -> CardHead {
        let layout = &set.cards.layouts[self.layout];
        let kept = |index: usize| (!layout.omitted.contains(&index)).then_some(set.tags[index]);

        let mut tags: Vec<Tag> = (0..layout.position).filter_map(kept).collect();
        for (tag, value) in layout.tags.iter().zip(self.values) {
            tags.push(tag.filled(value, set.base));
        }
        tags.extend((layout.position..set.tags.len()).filter_map(kept));

        let in_head = tags.iter().filter(|tag| tag.place() == Place::Head);
        let lines: Vec<&str> = in_head.map(|tag| tag.0.html.text).collect();
        CardHead {
            name: self.name,
            html: lines.join("\n"),
            tags,
        }
    }
}

impl OpenTag {
    fn filled(&self, value: &CardValue, base: &str) -> Tag {
        let mut attributes = Vec::new();
        for &(name, fixed) in self.attributes {
            attributes.push((name, Text::plain(fixed)));
        }
        attributes.push((self.open_attribute, rebase_text(value.plain, base)));

        let escaped = rebase_text(*value.escaped.unwrap_or(&value.plain), base);
        let html = [self.html_start, escaped.text, self.html_end].concat();
        let data = TagData {
            place: Place::Head,
            element: self.element,
            attributes: attributes.leak(),
            content: Text::plain(""),
            html: Text::plain(html.leak()),
        };
        leak(data).wrap()
    }
}
