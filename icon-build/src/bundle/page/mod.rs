//! Finishes a `[[page]]`.
//!
//! The user's HTML and the set's tags go in. Out comes that HTML with the tags in their places,
//! with one of each kind, with the charset early, and with every other byte as it was.

mod doubles;
mod scan;

use std::ops::Range;

use icon_handover::Text;

use super::{Bundle, Card};
use crate::diagnostics::error::Warning;
use crate::markup::kind::{Kind, declares_charset};
use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;
use crate::plan::urls::Urls;
use scan::Landmarks;

/// How far into a page a browser looks for its charset.
const CHARSET_BYTES: usize = 1024;

pub(super) struct Page<'a> {
    pub(super) name: &'a str,
    pub(super) html: &'a str,
    pub(super) route: Option<&'a str>,
}

/// Replaces a stretch of the page, which may be empty.
struct Edit {
    range: Range<usize>,
    text: Text,
}

impl Page<'_> {
    pub(super) fn finish(
        &self,
        mut tags: Vec<Tag>,
        card: Option<&Card>,
        bundle: &Bundle,
        warnings: &mut Vec<Warning>,
    ) -> Text {
        let landmarks = scan::landmarks(self.html);
        if let Some(card) = card {
            tags = card.apply(&tags, Some(self.name));
            if !landmarks.takes(Place::HeadEnd) {
                warnings.push(Warning(format!(
                    "{} has no place for the tags of the card `{}`; add <!-- icons:head --> to \
                     it, or take it out of the card's `pages`",
                    self.name, card.name
                )));
            }
        }
        self.add_open_graph_url(&mut tags, &landmarks, &bundle.urls);
        tags.retain(|tag| landmarks.takes(tag.place()));
        let removed = doubles::settle(&landmarks.own_tags, &mut tags);

        let finished = apply(self.html, edits(self.html, &tags, &landmarks, removed));
        for own in &landmarks.own_tags {
            if let Some(file) = doubles::loaded_twice(&own.tag, &tags, &bundle.files) {
                warnings.push(Warning(format!(
                    "{} loads `{}` twice; remove its own tag, or give the [[asset]] rel = \"none\"",
                    self.name,
                    file.name()
                )));
            }
        }
        warnings.extend(self.late_charset(&finished.text));
        finished
    }

    /// Open Graph requires it, and only a page can know it.
    fn add_open_graph_url(&self, tags: &mut Vec<Tag>, landmarks: &Landmarks, urls: &Urls) {
        let is_open_graph =
            |tag: &Tag| Kind::of(tag).is_some_and(|kind| kind.name().starts_with("og:"));
        let Some(last) = tags.iter().rposition(is_open_graph) else {
            return;
        };
        if tags.iter().any(|tag| is_of_kind(tag, "og:url")) {
            return;
        }
        let Some(url) = self.public_url(tags, landmarks, urls) else {
            return;
        };
        let mut tag = Tag::new("meta").with("property", "og:url");
        tag.attributes.push(("content".to_owned(), url));
        tags.insert(last + 1, tag.at(tags[last].place()));
    }

    /// The page's canonical URL if that is absolute, or else its route on the site.
    fn public_url(&self, tags: &[Tag], landmarks: &Landmarks, urls: &Urls) -> Option<Text> {
        // In the order in which they win over each other.
        let for_this_page = tags.iter().filter(|tag| tag.pages.is_some());
        let own_tags = landmarks.own_tags.iter().map(|own| &own.tag);
        let mut all = for_this_page.chain(own_tags).chain(tags);
        if let Some(canonical) = all.find(|tag| is_of_kind(tag, "canonical"))
            && let Some(url) = canonical.attribute("href")
            && (url.starts_with("https://") || url.starts_with("http://"))
        {
            return Some(Text::plain(url));
        }
        let path = Text::from_root(self.route?);
        (!urls.site().is_empty()).then(|| urls.absolute(&path))
    }

    fn late_charset(&self, finished: &str) -> Option<Warning> {
        let end = scan::landmarks(finished).charset()?.range.end;
        (end > CHARSET_BYTES).then(|| {
            Warning(format!(
                "the <meta charset> of {} ends at byte {end}, and browsers look only at the \
                 first {CHARSET_BYTES}; move it to the start of the <head>",
                self.name
            ))
        })
    }
}

fn is_of_kind(tag: &Tag, name: &str) -> bool {
    Kind::of(tag).is_some_and(|kind| kind.name() == name)
}

/// `removed` are the page's own tags that give way.
fn edits(
    html: &str,
    tags: &[Tag],
    landmarks: &Landmarks,
    mut removed: Vec<Range<usize>>,
) -> Vec<Edit> {
    let line_break = if html.contains("\r\n") { "\r\n" } else { "\n" };
    let mut edits = Vec::new();
    let mut tags: Vec<&Tag> = tags.iter().collect();
    // A placeholder may stand too far into the head for the set's charset.
    if landmarks.has_head_tag {
        for charset in tags.extract_if(.., |tag| declares_charset(tag)) {
            let mut text = charset.html();
            text.push_str(line_break);
            let offset = landmarks.offset_of(Place::HeadStart, html.len());
            edits.push(Edit {
                range: offset..offset,
                text,
            });
        }
    }
    edits.extend(tag_edits(html, &tags, landmarks, line_break));

    // The page's own charset moves in front of the tags that would push it back.
    let insertions = edits.iter_mut().filter(|edit| !edit.text.text.is_empty());
    if let Some(first) = insertions.min_by_key(|edit| (edit.range.start, edit.range.end))
        && let Some(charset) = landmarks.charset()
        && first.range.start <= charset.range.start
        && !removed.contains(&charset.range)
    {
        let mut text = Text::plain(&html[charset.range.clone()]);
        text.push_str(line_break);
        text.append(&first.text);
        first.text = text;
        removed.push(charset.range.clone());
    }

    for &offset in &landmarks.root_urls {
        if !removed.iter().any(|range| range.contains(&offset)) {
            let text = Text::from_root("");
            edits.push(Edit {
                range: offset..offset,
                text,
            });
        }
    }
    for range in removed {
        let text = Text::default();
        edits.push(Edit { range, text });
    }
    edits
}

/// In page order, which decides between places that fall on one offset.
fn tag_edits(html: &str, tags: &[&Tag], landmarks: &Landmarks, line_break: &str) -> Vec<Edit> {
    let placeholders = &landmarks.placeholders;
    let regions: [(_, &[Place]); 3] = [
        (&placeholders.head, &Place::HEAD),
        (&placeholders.body_start, &[Place::BodyStart]),
        (&placeholders.body_end, &[Place::BodyEnd]),
    ];
    let mut edits = Vec::new();
    for (placeholder, places) in regions {
        if let Some(range) = placeholder {
            edits.push(Edit {
                range: range.clone(),
                text: lines(tags, places, line_break),
            });
            continue;
        }
        for &place in places {
            let offset = landmarks.offset_of(place, html.len());
            let mut text = lines(tags, &[place], line_break);
            if !text.text.is_empty() {
                text.push_str(line_break);
            }
            let range = offset..offset;
            edits.push(Edit { range, text });
        }
    }
    edits
}

/// The tags of these places, with a line break between each two.
fn lines(tags: &[&Tag], places: &[Place], line_break: &str) -> Text {
    let mut lines = Text::default();
    for tag in tags.iter().filter(|tag| places.contains(&tag.place())) {
        if !lines.text.is_empty() {
            lines.push_str(line_break);
        }
        lines.append(&tag.html());
    }
    lines
}

fn apply(html: &str, mut edits: Vec<Edit>) -> Text {
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut out = Text::default();
    let mut copied = 0;
    for edit in edits {
        // In broken markup, a place may lie inside an element that is removed.
        out.push_str(&html[copied..edit.range.start.max(copied)]);
        out.append(&edit.text);
        copied = edit.range.end.max(copied);
    }
    out.push_str(&html[copied..]);
    out
}
