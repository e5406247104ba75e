//! What becomes of each embedded tag under a brand, in the head and in pages.

use super::logo::LogoData;
use super::tag::{OwnTag, replace_url};
use super::words::Words;
use crate::IconSet;
use crate::tag::{Place, Tag};

pub(super) struct Changes {
    /// In the order of the embedded tags.
    tags: Vec<Change>,
    /// Each URL that has gone, and the one in its place.
    urls: Vec<(String, String)>,
    words: Words,
}

struct Change {
    old: OwnTag,
    /// None, one or several.
    new: Vec<OwnTag>,
}

impl Changes {
    pub(super) fn new(
        embedded: IconSet,
        logo: Option<&LogoData>,
        words: Words,
        urls: Vec<(String, String)>,
    ) -> Self {
        let unchanged = |&tag: &Tag| Change {
            old: OwnTag::copy_of(tag),
            new: vec![OwnTag::copy_of(tag)],
        };
        let mut changes = Self {
            tags: embedded.tags().iter().map(unchanged).collect(),
            urls,
            words,
        };
        if let Some(logo) = logo {
            changes.put_in_logo(logo, embedded.base());
        }
        for tag in changes.tags.iter_mut().flat_map(|change| &mut change.new) {
            changes.words.in_tag(tag);
            for (old, new) in &changes.urls {
                tag.replace_url(old, new);
            }
        }
        changes.add_lacking_words();
        changes
    }

    /// A drawn tag takes the place of one of its kind. A page that has left that one out for a
    /// tag of its own then leaves out the drawn one too.
    fn put_in_logo(&mut self, logo: &LogoData, base: &str) {
        let mut places = logo.replaced_tags.clone();
        places.retain(|&index| index < self.tags.len());
        for &index in &places {
            self.tags[index].new.clear();
        }
        let mut last_place = places.first().copied();
        for drawn in &logo.tags {
            let tag = OwnTag::drawn(drawn, base);
            let is_of_its_kind = |&index: &usize| self.tags[index].old.kind() == tag.kind();
            last_place = places.iter().copied().find(is_of_its_kind).or(last_place);
            if let Some(index) = last_place {
                self.tags[index].new.push(tag);
            }
        }
    }

    fn add_lacking_words(&mut self) {
        let has_kind = |kind: &str| self.tags.iter().any(|change| change.gives(kind));
        for (after, tag) in self.words.lacking(has_kind) {
            let in_head = |change: &Change| change.old.place == Place::Head;
            let place = self.tags.iter().position(|change| change.gives(after));
            if let Some(index) = place.or_else(|| self.tags.iter().rposition(in_head)) {
                self.tags[index].new.push(tag);
            }
        }
    }

    #[cfg(feature = "inject")]
    pub(super) fn words(&self) -> &Words {
        &self.words
    }

    /// `tags` are the embedded set's, or those of one of its cards.
    pub(super) fn in_tags(&self, tags: &[Tag]) -> Vec<OwnTag> {
        let mut changed = Vec::new();
        for &tag in tags {
            let mut tag = OwnTag::copy_of(tag);
            if let Some(change) = self.tags.iter().find(|change| change.old == tag) {
                changed.extend(change.new.iter().cloned());
                continue;
            }
            // Of a card's own tags, only this one is about the site.
            if tag.kind() == "og:site_name" {
                self.words.in_tag(&mut tag);
            }
            changed.push(tag);
        }
        changed
    }

    /// A page holds each of its tags just as the set writes it.
    pub(super) fn in_page(&self, html: &str) -> String {
        let line_break = if html.contains("\r\n") { "\r\n" } else { "\n" };
        let mut page = self.words.in_title(html);
        if let Some((old, new)) = self.words.renaming() {
            let site_name = |name| OwnTag::meta("property", "og:site_name", name).html;
            page = page.replace(&site_name(old), &site_name(new));
        }
        // Where each tag stands is settled first, as a new tag may equal another old one.
        let mut places = Vec::new();
        for change in self
            .tags
            .iter()
            .filter(|change| change.old.element != "title")
        {
            places.extend(page.find(&change.old.html).map(|start| (start, change)));
        }
        places.sort_by_key(|(start, _)| *start);

        let mut changed = String::new();
        let mut copied = 0;
        for (start, change) in places {
            let Some(between) = page.get(copied..start) else {
                continue;
            };
            changed.push_str(&self.with_new_urls(between));
            changed.push_str(&join(&change.new, line_break));
            copied = start + change.old.html.len();
        }
        changed + &self.with_new_urls(&page[copied..])
    }

    fn with_new_urls(&self, html: &str) -> String {
        let renew = |html: String, (old, new): &(String, String)| replace_url(&html, old, new);
        self.urls.iter().fold(html.to_owned(), renew)
    }
}

impl Change {
    fn gives(&self, kind: &str) -> bool {
        self.new.iter().any(|tag| tag.kind() == kind)
    }
}

pub(super) fn join<'a>(tags: impl IntoIterator<Item = &'a OwnTag>, line_break: &str) -> String {
    let lines: Vec<&str> = tags.into_iter().map(|tag| tag.html.as_str()).collect();
    lines.join(line_break)
}
