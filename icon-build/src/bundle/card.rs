//! A finished `[[card]]`, and the one way to put its tags in place of the site's.

use icon_handover::Kind;

use crate::markup::tag::{Place, Tag};
use crate::plan::OwnWords;

#[derive(Clone, Debug)]
pub(crate) struct Card {
    pub(crate) name: String,
    /// The name of the file that its tags link to.
    pub(crate) image: String,
    /// All that a head needs to show it. Each ends in the attribute that holds its value.
    pub(super) tags: Vec<Tag>,
    pub(super) own_words: OwnWords,
}

/// How a card changes a list of tags.
pub(crate) struct Change<'a> {
    /// The indexes of those that give way.
    pub(crate) omitted: Vec<usize>,
    /// The index before which `added` goes in.
    pub(crate) position: usize,
    pub(crate) added: Vec<&'a Tag>,
}

impl Card {
    /// `tags` are in page order.
    pub(crate) fn change(&self, tags: &[Tag]) -> Change<'_> {
        let mut omitted = Vec::new();
        let mut kept_kinds = Vec::new();
        for (index, tag) in tags.iter().enumerate() {
            match tag.kind() {
                // A block that names the page has the last word.
                Some(kind) if tag.pages.is_none() && self.decides(&kind) => omitted.push(index),
                kind => kept_kinds.extend(kind),
            }
        }
        let is_there = |kind: Kind| kept_kinds.iter().any(|kept| kept.displaces(&kind));
        let mut added: Vec<&Tag> = self.tags.iter().collect();
        added.retain(|tag| !tag.kind().is_some_and(is_there));
        Change {
            position: position(tags, &omitted),
            omitted,
            added,
        }
    }

    /// `tags` with this card's in place of the site's. Those for `page` also win over its own.
    pub(crate) fn apply(&self, tags: &[Tag], page: Option<&str>) -> Vec<Tag> {
        let change = self.change(tags);
        let mut added = Vec::new();
        for tag in change.added {
            let mut tag = tag.clone();
            if tag.kind().is_some_and(|kind| self.decides(&kind)) {
                tag.pages = page.map(|page| vec![page.to_owned()]);
            }
            added.push(tag);
        }
        let kept = |index: usize| (!change.omitted.contains(&index)).then(|| tags[index].clone());
        let before = (0..change.position).filter_map(kept);
        let after = (change.position..tags.len()).filter_map(kept);
        before.chain(added).chain(after).collect()
    }

    /// Whether this kind is the card's to say. Its other tags only fill gaps.
    fn decides(&self, kind: &Kind) -> bool {
        // The site's address is never the card's, even if the card has none: Facebook would follow
        // it, and show the site's card.
        kind.is_about_an_image()
            || kind.is_an_address()
            || (self.own_words.title && kind.is_a_card_title())
            || (self.own_words.subtitle && kind.is_a_card_subtitle())
    }
}

/// Where the site's card was, and before any inline script or style: some crawlers read only the
/// start of a page.
fn position(tags: &[Tag], omitted: &[usize]) -> usize {
    let comes_later = |(index, tag): (usize, &Tag)| match tag.place {
        Place::HeadStart => false,
        Place::HeadEnd => omitted.contains(&index) || !tag.content().is_empty(),
        Place::BodyStart | Place::BodyEnd => true,
    };
    let found = tags.iter().enumerate().position(comes_later);
    found.unwrap_or(tags.len())
}
