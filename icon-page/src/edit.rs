//! Changes stretches of a page, and copies the rest.

use std::ops::Range;

use icon_handover::Text;

use crate::scan::Landmarks;
use crate::tag::Tag;

/// Replaces a stretch of the page, which may be empty.
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    pub(crate) text: Text,
}

impl Edit {
    pub(crate) fn insertion(offset: usize, text: Text) -> Self {
        let range = offset..offset;
        Self { range, text }
    }
}

/// The page's own.
pub(crate) fn line_break(html: &str) -> &'static str {
    if html.contains("\r\n") { "\r\n" } else { "\n" }
}

/// The tags, with a line break between each two.
pub(crate) fn lines<'a>(tags: impl IntoIterator<Item = &'a Tag>, line_break: &str) -> Text {
    let mut lines = Text::default();
    for tag in tags {
        if !lines.text.is_empty() {
            lines.text.push_str(line_break);
        }
        append(&mut lines, &tag.html);
    }
    lines
}

/// Moves the page's own charset in front of the tags that would push it back.
pub(crate) fn keep_charset_first(
    html: &str,
    landmarks: &Landmarks,
    edits: &mut [Edit],
    removed: &mut Vec<Range<usize>>,
) {
    let insertions = edits.iter_mut().filter(|edit| !edit.text.text.is_empty());
    if let Some(first) = insertions.min_by_key(|edit| (edit.range.start, edit.range.end))
        && let Some(charset) = landmarks.charset()
        && first.range.start <= charset.range.start
        && !removed.contains(&charset.range)
    {
        let mut text = Text::default();
        text.text.push_str(&html[charset.range.clone()]);
        text.text.push_str(line_break(html));
        append(&mut text, &first.text);
        first.text = text;
        removed.push(charset.range.clone());
    }
}

/// Edits at one offset keep their order.
pub(crate) fn apply(html: &str, mut edits: Vec<Edit>, removed: Vec<Range<usize>>) -> Text {
    for range in removed {
        let text = Text::default();
        edits.push(Edit { range, text });
    }
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    let mut out = Text::default();
    let mut copied = 0;
    for edit in edits {
        // In broken markup, a place may lie inside an element that is removed.
        out.text
            .push_str(&html[copied..edit.range.start.max(copied)]);
        append(&mut out, &edit.text);
        copied = edit.range.end.max(copied);
    }
    out.text.push_str(&html[copied..]);
    out
}

fn append(text: &mut Text, more: &Text) {
    for offset in &more.bases {
        text.bases.push(text.text.len() + offset);
    }
    text.text.push_str(&more.text);
}
