//! Puts tags into a page that another tool owns, and that may have had them before.

use std::ops::Range;

use icon_handover::Text;

use crate::blocks::{self, Block, Stripped};
use crate::doubles;
use crate::edit::{self, Edit};
use crate::scan::{self, Landmarks, Reader};
use crate::tag::{Element, Tag};

/// A page with the tags in it, and what was found on the way.
pub struct Injected {
    /// The whole page.
    pub html: String,
    /// Those that went in.
    pub tags: Vec<Tag>,
    /// The page's own elements, of those that a tag of the set may double.
    pub own_tags: Vec<Element>,
    /// Whether the text had a `<head>`, a `<body>` or a placeholder.
    pub is_page: bool,
    /// In the text that was given, a comment that begins or ends our tags and has no partner.
    pub stray_marker: Option<Range<usize>>,
}

/// Puts the tags between comments, in place of those from the time before.
///
/// Placeholders stay, and so do the page's own URLs: the tool that wrote them knows its base.
pub fn inject(html: &str, mut tags: Vec<Tag>) -> Injected {
    let as_given = scan::landmarks(html, Reader::Unknown);
    let page = blocks::strip(html, &as_given.markers);
    let landmarks = if page.former.is_empty() {
        as_given
    } else {
        scan::landmarks(&page.html, Reader::Unknown)
    };

    let mut removed = doubles::settle(&landmarks, &mut tags);
    let mut edits = block_edits(&page, &landmarks, &tags);
    edit::keep_charset_first(&page.html, &landmarks, &mut edits, &mut removed);
    Injected {
        html: edit::apply(&page.html, edits, removed).text,
        tags,
        is_page: landmarks.is_page(),
        own_tags: landmarks
            .own_tags
            .into_iter()
            .map(|own| own.element)
            .collect(),
        stray_marker: page.stray_marker,
    }
}

fn block_edits(page: &Stripped, landmarks: &Landmarks, tags: &[Tag]) -> Vec<Edit> {
    let line_break = edit::line_break(&page.html);
    let mut edits = Vec::new();
    for block in Block::ALL {
        let is_in_block = |tag: &&Tag| match block {
            Block::Charset => landmarks.puts_first(tag),
            _ => tag.place == block.place() && !landmarks.puts_first(tag),
        };
        let lines = edit::lines(tags.iter().filter(is_in_block), line_break);
        if lines.text.is_empty() {
            continue;
        }
        let text = Text {
            text: block.around(&lines.text, line_break),
            bases: Vec::new(),
        };
        edits.push(Edit::insertion(offset_of(block, page, landmarks), text));
    }
    edits
}

/// A block stays where it was, whatever has been added around it since.
fn offset_of(block: Block, page: &Stripped, landmarks: &Landmarks) -> usize {
    if let Some(&(_, offset)) = page.former.iter().find(|(former, _)| *former == block) {
        return offset;
    }
    let mut offset = match landmarks.placeholder(block.place()) {
        Some(placeholder) if block != Block::Charset => placeholder.end,
        _ => landmarks.offset_of(block.place(), page.html.len()),
    };
    // The tags of the head keep their order beside a block that the user has moved.
    for &(other, other_offset) in &page.former {
        if block < other && other <= Block::HeadEnd {
            offset = offset.min(other_offset);
        } else if other < block && block <= Block::HeadEnd {
            offset = offset.max(other_offset);
        }
    }
    offset
}
