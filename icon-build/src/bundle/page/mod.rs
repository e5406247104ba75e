//! Finishes a `[[page]]`.
//!
//! The user's HTML and the set's tags go in. Out comes that HTML with the tags in their places,
//! without the icon links that they replace, and with every other byte as it was.

mod scan;

use std::ops::Range;

use icon_handover::Text;

use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;
use scan::Landmarks;

/// Replaces a stretch of the page, which may be empty.
struct Edit {
    range: Range<usize>,
    text: Text,
}

pub(super) fn finish(html: &str, tags: &[&Tag]) -> Text {
    let landmarks = scan::landmarks(html, tags);
    let mut edits = Vec::new();
    for range in &landmarks.replaced_links {
        edits.push(Edit {
            range: range.clone(),
            text: Text::default(),
        });
    }
    for &offset in &landmarks.root_urls {
        let mut base = Text::default();
        base.push_base();
        edits.push(Edit {
            range: offset..offset,
            text: base,
        });
    }
    edits.extend(tag_edits(html, tags, &landmarks));
    apply(html, edits)
}

/// In page order, which decides between places that fall on one offset.
fn tag_edits(html: &str, tags: &[&Tag], landmarks: &Landmarks) -> Vec<Edit> {
    let line_break = if html.contains("\r\n") { "\r\n" } else { "\n" };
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
        out.push_str(&html[copied..edit.range.start]);
        out.append(&edit.text);
        copied = edit.range.end;
    }
    out.push_str(&html[copied..]);
    out
}
