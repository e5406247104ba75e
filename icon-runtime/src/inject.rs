//! Hands a set's tags to `icon-page`, which puts them into a page.

use icon_page::{Element, Kind, Text};

use crate::set::IconSet;
use crate::tag::Place;

impl IconSet {
    /// `html` with the set's tags in it, for a page that another tool built, such as Vite's
    /// `index.html`. It needs the feature `inject`.
    ///
    /// The tags take the place of the page's old icon links, and of what `cargo icons inject` or
    /// this method put there before. They follow [`at`](Self::at) and [`card`](Self::card). Every
    /// other byte stays, and so do the page's own URLs.
    ///
    /// ```
    /// fn index(icons: icon_runtime::IconSet) -> String {
    ///     icons.at("/wiki").inject("<!doctype html><head><title>Wiki</title></head>")
    /// }
    /// ```
    ///
    /// Each call reads the whole page, so keep the result where you can.
    #[must_use]
    pub fn inject(&self, html: &str) -> String {
        let tags = self.tags().iter().map(|tag| PlainTag {
            place: tag.place(),
            element: tag.element(),
            attributes: tag.attributes().collect(),
            html: tag.0.html.text,
            is_from_card: !self
                .site_tags()
                .iter()
                .any(|own| std::ptr::eq(own.0, tag.0)),
        });
        inject(html, tags)
    }
}

/// A tag, whoever owns its text.
pub(crate) struct PlainTag<'a> {
    pub(crate) place: Place,
    pub(crate) element: &'a str,
    /// Names and unescaped values.
    pub(crate) attributes: Vec<(&'a str, &'a str)>,
    /// The whole element, escaped.
    pub(crate) html: &'a str,
    pub(crate) is_from_card: bool,
}

/// `tags` are in page order.
pub(crate) fn inject<'a>(html: &str, tags: impl IntoIterator<Item = PlainTag<'a>>) -> String {
    let mut tags: Vec<_> = tags.into_iter().map(to_place).collect();
    let count = head_start_count(&tags);
    for tag in &mut tags[..count] {
        tag.place = icon_page::Place::HeadStart;
    }
    icon_page::inject(html, tags).html
}

fn to_place(tag: PlainTag) -> icon_page::Tag {
    let element = Element::new(tag.element, tag.attributes);
    icon_page::Tag {
        place: match tag.place {
            Place::Head => icon_page::Place::HeadEnd,
            Place::BodyStart => icon_page::Place::BodyStart,
            Place::BodyEnd => icon_page::Place::BodyEnd,
        },
        is_for_this_page: tag.is_from_card && element.kind().is_some_and(is_for_a_card_to_say),
        element,
        html: Text {
            text: tag.html.to_owned(),
            bases: Vec::new(),
        },
    }
}

/// A card's other tags, such as `og:type`, only fill gaps.
fn is_for_a_card_to_say(kind: Kind) -> bool {
    kind.is_about_an_image()
        || kind.is_an_address()
        || kind.is_a_card_title()
        || kind.is_a_card_subtitle()
}

/// How many of the tags open the head.
///
/// A set does not record that, but they are those before its icons. An import map is always among
/// them, since it must come before the page's modules.
fn head_start_count(tags: &[icon_page::Tag]) -> usize {
    let in_head = tags
        .iter()
        .take_while(|tag| tag.place == icon_page::Place::HeadEnd);
    let head: Vec<&Element> = in_head.map(|tag| &tag.element).collect();
    let before_icons = head.iter().position(|tag| tag.is_about_icons());
    let import_map = head
        .iter()
        .rposition(|tag| tag.attribute("type") == Some("importmap"));
    let through_import_map = import_map.map_or(0, |index| index + 1);
    before_icons.unwrap_or(0).max(through_import_map)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_before_the_icons_and_an_import_map_come_before_those_of_the_page() {
        let sheet = ("link", "rel", "stylesheet");
        let icon = ("link", "rel", "icon");
        let map = ("script", "type", "importmap");
        for (tags, expected) in [
            ([sheet, icon], "stylesheet own icon"),
            ([icon, sheet], "own icon stylesheet"),
            ([map, sheet], "importmap own stylesheet"),
        ] {
            // The value stands for the whole tag.
            let tags = tags.map(|(element, name, value)| PlainTag {
                place: Place::Head,
                element,
                attributes: vec![(name, value)],
                html: value,
                is_from_card: false,
            });
            let page = inject("<head><script>\nown\n</script></head>", tags);
            let words: Vec<&str> = page.lines().filter(|line| !line.contains('<')).collect();
            assert_eq!(words.join(" "), expected);
        }
    }
}
