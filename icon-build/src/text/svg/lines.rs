//! Reads the lines of each `<text>` from usvg, which has resolved them.

use std::collections::BTreeMap;
use std::ops::Range;

use icon_svg::dom::{Dom, Id, Node};
use resvg::usvg::{self, Font, TextAnchor, TextChunk, TextFlow, WritingMode};

use super::{Build, marks};
use crate::diagnostics::error::Result;
use crate::text::glyphs::each_text;

pub(super) struct Text {
    pub(super) element: Id,
    pub(super) lines: Vec<Line>,
    /// What keeps its runs from being placed one by one, as it continues "a `<text>`".
    pub(super) obstacle: Option<&'static str>,
}

/// What SVG calls a text chunk: all up to the next `x` or `y`.
pub(super) struct Line {
    pub(super) start: Start,
    pub(super) text: String,
    /// One for each character.
    pub(super) letters: Vec<Letter>,
    pub(super) spans: Vec<Span>,
}

#[derive(Clone, Copy)]
pub(super) struct Start {
    /// `None` to go on where the line before ended.
    pub(super) x: Option<f32>,
    pub(super) y: Option<f32>,
    pub(super) anchor: TextAnchor,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Letter {
    /// In the line's text.
    pub(super) offset: usize,
    pub(super) character: char,
    pub(super) dx: f32,
    pub(super) dy: f32,
    pub(super) rotate: f32,
}

/// What one text node gives to a line.
pub(super) struct Span {
    pub(super) node: Id,
    pub(super) range: Range<usize>,
    pub(super) font: Font,
    pub(super) letter_spacing: f32,
    pub(super) has_small_caps: bool,
}

impl Line {
    pub(super) fn span_at(&self, offset: usize) -> &Span {
        let index = self.spans.partition_point(|span| span.range.end <= offset);
        &self.spans[index]
    }

    pub(super) fn letters_in(&self, range: &Range<usize>) -> &[Letter] {
        let index_of = |offset| {
            self.letters
                .partition_point(|letter| letter.offset < offset)
        };
        &self.letters[index_of(range.start)..index_of(range.end)]
    }
}

/// The texts that are drawn, in document order.
pub(super) fn read(dom: &Dom, build: Build) -> Result<Vec<Text>> {
    let mut marked = dom.clone();
    let mut element_of_node = BTreeMap::new();
    for element in dom.named("text") {
        keep_without_ink(&mut marked[element]);
        for node in text_nodes(dom, element) {
            let text = turn_into_tspan(&mut marked, node);
            marks::add(&mut marked, node, None);
            append_text(&mut marked, node, text);
            element_of_node.insert(node, element);
        }
    }

    let mut texts = BTreeMap::new();
    each_text(build(&marked)?.root(), &mut |text| {
        if let Some(text) = read_text(dom, text, &element_of_node) {
            texts.insert(text.element, text);
        }
    });
    Ok(texts.into_values().collect())
}

/// usvg drops a text without ink, as one of only spaces is.
pub(in crate::text) fn keep_without_ink(text: &mut Node) {
    text.set("text-decoration", "underline");
}

pub(super) fn text_nodes(dom: &Dom, element: Id) -> Vec<Id> {
    let mut nodes = dom.descendants(element);
    nodes.retain(|&id| dom[id].name.is_empty());
    nodes
}

/// Makes a text node an empty `<tspan>`, and returns its text.
pub(super) fn turn_into_tspan(dom: &mut Dom, node: Id) -> String {
    // usvg looks for this on a text's own element, and no further.
    if let Some(space) = dom.inherited(node, "xml:space").map(str::to_owned) {
        dom[node].set("xml:space", space);
    }
    dom[node].name = "tspan".to_owned();
    std::mem::take(&mut dom[node].text)
}

pub(super) fn append_text(dom: &mut Dom, parent: Id, text: String) {
    let node = Node {
        text,
        ..Node::default()
    };
    dom.append(Some(parent), node);
}

/// `None` where a span is not one of the marked nodes, as that of a `<tref>` is not.
fn read_text(dom: &Dom, text: &usvg::Text, element_of_node: &BTreeMap<Id, Id>) -> Option<Text> {
    let mut lines = Vec::new();
    let mut letters_before = 0;
    for chunk in text.chunks() {
        let line = read_line(text, chunk, letters_before)?;
        letters_before += line.letters.len();
        lines.push(line);
    }

    let mut spans = lines.iter().flat_map(|line| &line.spans);
    let element = *element_of_node.get(&spans.next()?.node)?;
    let is_its_own = |span: &Span| element_of_node.get(&span.node) == Some(&element);
    spans.all(is_its_own).then(|| Text {
        element,
        obstacle: obstacle(dom, element, text),
        lines,
    })
}

fn read_line(text: &usvg::Text, chunk: &TextChunk, letters_before: usize) -> Option<Line> {
    let mut spans = Vec::new();
    for span in chunk.spans() {
        spans.push(Span {
            node: marks::node(span.font())?,
            range: span.start()..span.end(),
            font: span.font().clone(),
            letter_spacing: span.letter_spacing(),
            has_small_caps: span.small_caps(),
        });
    }

    let mut letters = Vec::new();
    for (index, (offset, character)) in chunk.text().char_indices().enumerate() {
        let own = |list: &[f32]| list.get(letters_before + index).copied().unwrap_or(0.0);
        letters.push(Letter {
            offset,
            character,
            dx: own(text.dx()),
            dy: own(text.dy()),
            rotate: own(text.rotate()),
        });
    }

    let start = Start {
        x: chunk.x(),
        y: chunk.y(),
        anchor: chunk.anchor(),
    };
    Some(Line {
        start,
        text: chunk.text().to_owned(),
        letters,
        spans,
    })
}

fn obstacle(dom: &Dom, element: Id, text: &usvg::Text) -> Option<&'static str> {
    let is_on_path = |chunk: &TextChunk| matches!(chunk.text_flow(), TextFlow::Path(_));
    let has_length = |id: Id| dom[id].get("textLength").is_some();
    if text.writing_mode() == WritingMode::TopToBottom {
        Some("that runs downwards")
    } else if text.chunks().iter().any(is_on_path) {
        Some("on a path")
    } else if dom.descendants(element).into_iter().any(has_length) {
        Some("with a `textLength`")
    } else {
        None
    }
}
