//! Parts the tags of a set's cards into what they share and what each has alone.

use icon_handover::{self as format, CardLayout, CardValue, Cards, OpenTag, Text};

use crate::bundle::Bundle;
use crate::markup::tag::Tag;

pub(super) fn index_cards(bundle: &Bundle) -> Cards {
    let mut layouts = Vec::new();
    let mut cards = Vec::new();
    for card in &bundle.cards {
        let change = card.change(&bundle.tags);
        let (tags, values) = change.added.into_iter().filter_map(opened).unzip();
        let layout = CardLayout {
            omitted: change.omitted,
            position: change.position,
            tags,
        };
        let known = layouts.iter().position(|other| *other == layout);
        cards.push(format::Card {
            name: card.name.clone(),
            layout: known.unwrap_or(layouts.len()),
            values,
        });
        if known.is_none() {
            layouts.push(layout);
        }
    }
    cards.sort_by(|a, b| a.name.cmp(&b.name));
    Cards { layouts, cards }
}

/// Takes the value out of a tag's last attribute.
fn opened(tag: &Tag) -> Option<(OpenTag, CardValue)> {
    let ((open_attribute, plain), others) = tag.attributes.split_last()?;
    let html = tag.html();
    // A quote inside a value is escaped, so these two are around the last one.
    let end = html.text.rfind('"')?;
    let start = html.text[..end].rfind('"')? + 1;
    let escaped = Text {
        text: html.text[start..end].to_owned(),
        bases: html.bases.iter().map(|offset| offset - start).collect(),
    };

    let others = others.iter();
    let open = OpenTag {
        element: tag.element().to_owned(),
        attributes: others
            .map(|(name, value)| (name.clone(), value.text.clone()))
            .collect(),
        open_attribute: open_attribute.clone(),
        html_start: html.text[..start].to_owned(),
        html_end: html.text[end..].to_owned(),
    };
    let value = CardValue {
        plain: plain.clone(),
        escaped: (escaped != *plain).then_some(escaped),
    };
    Some((open, value))
}
