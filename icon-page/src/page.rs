//! A page, and how it is finished once and for all.

use std::ops::Range;

use icon_handover::Text;

use crate::doubles;
use crate::edit::{self, Edit};
use crate::scan::{self, Landmarks, Reader};
use crate::tag::{Element, Place, Tag};

/// An HTML document or fragment.
pub struct Page<'a> {
    html: &'a str,
    landmarks: Landmarks,
}

impl<'a> Page<'a> {
    /// Any text can be read as a page.
    pub fn read(html: &'a str) -> Self {
        let landmarks = scan::landmarks(html, Reader::Browser);
        Self { html, landmarks }
    }

    /// Whether it gets the tags of a place. A fragment may not.
    pub fn takes(&self, place: Place) -> bool {
        self.landmarks.takes(place)
    }

    /// The elements that it has already, of those that a tag of the set may double.
    pub fn own_tags(&self) -> impl Iterator<Item = &Element> {
        self.landmarks.own_tags.iter().map(|own| &own.element)
    }

    /// The offset at which its declaration of a charset ends.
    pub fn charset_end(&self) -> Option<usize> {
        Some(self.landmarks.charset()?.range.end)
    }

    /// The page with the tags in place of its placeholders, and with a place for a base in each
    /// of its own URLs. `tags` is left with those that went in.
    pub fn finish(&self, tags: &mut Vec<Tag>) -> Text {
        let mut removed = doubles::settle(&self.landmarks, tags);
        let mut edits = self.tag_edits(tags);
        edit::keep_charset_first(self.html, &self.landmarks, &mut edits, &mut removed);
        edits.extend(self.base_edits(&removed));
        edit::apply(self.html, edits, removed)
    }

    /// In page order, which decides between places that fall on one offset.
    fn tag_edits(&self, tags: &[Tag]) -> Vec<Edit> {
        let line_break = edit::line_break(self.html);
        let insertion = |place: Place, mut text: Text| {
            if !text.text.is_empty() {
                text.text.push_str(line_break);
            }
            Edit::insertion(self.landmarks.offset_of(place, self.html.len()), text)
        };
        let (charsets, others): (Vec<_>, Vec<_>) =
            tags.iter().partition(|tag| self.landmarks.puts_first(tag));
        let lines_of = |places: &[Place]| {
            let placed = others.iter().filter(|tag| places.contains(&tag.place));
            edit::lines(placed.copied(), line_break)
        };

        let mut edits = vec![insertion(
            Place::HeadStart,
            edit::lines(charsets, line_break),
        )];
        let regions: [&[Place]; 3] = [
            &[Place::HeadStart, Place::HeadEnd],
            &[Place::BodyStart],
            &[Place::BodyEnd],
        ];
        for places in regions {
            if let Some(range) = self.landmarks.placeholder(places[0]) {
                let text = lines_of(places);
                edits.push(Edit { range, text });
                continue;
            }
            for &place in places {
                edits.push(insertion(place, lines_of(&[place])));
            }
        }
        edits
    }

    fn base_edits(&self, removed: &[Range<usize>]) -> Vec<Edit> {
        let base = Text {
            text: String::new(),
            bases: vec![0],
        };
        let mut edits = Vec::new();
        for &offset in &self.landmarks.root_urls {
            if !removed.iter().any(|range| range.contains(&offset)) {
                edits.push(Edit::insertion(offset, base.clone()));
            }
        }
        edits
    }
}
