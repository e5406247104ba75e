//! Finds the places in a page at which something is put in or taken out.
//!
//! It reads tokens and builds no tree, since a tree that is written out again changes other bytes.

use std::ops::Range;

use html5gum::{DefaultEmitter, EndTag, StartTag, Token, Tokenizer};

use crate::markup::elements::fits_head;
use crate::markup::tag::{Place, Tag};

const BYTE_ORDER_MARK: char = '\u{feff}';
/// A page's own link of one of these kinds is removed if the set has that kind too.
const ICON_RELS: [&str; 6] = [
    "icon",
    "apple-touch-icon",
    "apple-touch-startup-image",
    "manifest",
    "mask-icon",
    "yandex-tableau-widget",
];
/// The attributes whose URLs follow a run-time base.
const URL_ATTRIBUTES: [&str; 4] = ["href", "src", "action", "poster"];
/// How the elements end whose text does not start the body.
const HEAD_TEXT_ENDS: [&str; 4] = ["</title", "</script", "</style", "</noscript"];

/// The offsets at which things stand in a page. A fragment may lack any of them.
#[derive(Default)]
pub(super) struct Landmarks {
    /// After the doctype, `<html>`, `<head>` and a `<meta charset>`, which must come early.
    head_start: usize,
    /// Before `</head>`, or before the first thing that belongs in the body.
    head_end: Option<usize>,
    body_start: Option<usize>,
    body_end: Option<usize>,
    html_end: Option<usize>,
    pub(super) placeholders: Placeholders,
    /// The page's own icon links that the set's take the place of.
    pub(super) replaced_links: Vec<Range<usize>>,
    /// The start of each of the page's own URLs that begins at the site's root.
    pub(super) root_urls: Vec<usize>,
}

/// The first comment of each kind, such as `<!-- icons:head -->`.
#[derive(Default)]
pub(super) struct Placeholders {
    pub(super) head: Option<Range<usize>>,
    pub(super) body_start: Option<Range<usize>>,
    pub(super) body_end: Option<Range<usize>>,
}

impl Landmarks {
    /// Where the tags of a place go in a page that has no placeholder for them.
    pub(super) fn offset_of(&self, place: Place, page_end: usize) -> usize {
        let head_end = self.head_end.unwrap_or(page_end);
        match place {
            Place::HeadStart => self.head_start.min(head_end),
            Place::HeadEnd => head_end,
            Place::BodyStart => self.body_start.unwrap_or(head_end),
            Place::BodyEnd => self.body_end.or(self.html_end).unwrap_or(page_end),
        }
    }
}

/// `new_tags` are those that the page will get.
pub(super) fn landmarks(html: &str, new_tags: &[&Tag]) -> Landmarks {
    let mut scanner = Scanner {
        html,
        new_tags,
        foreign_depth: 0,
        found: Landmarks {
            head_start: content_start(html),
            ..Landmarks::default()
        },
    };
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    // So that what stands in a `<script>` or a `<textarea>` is read as text.
    emitter.naively_switch_states(true);
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        match token {
            Token::Doctype(doctype) => scanner.found.head_start = doctype.span.end,
            Token::Comment(text) => scanner.comment(&text, text.span.start..text.span.end),
            Token::String(text) => scanner.text(&text, text.span.start..text.span.end),
            Token::StartTag(tag) => scanner.start_tag(&tag),
            Token::EndTag(tag) => scanner.end_tag(&tag),
            Token::Error(_) => {}
        }
    }
    scanner.found
}

fn content_start(html: &str) -> usize {
    if html.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len_utf8()
    } else {
        0
    }
}

struct Scanner<'a> {
    html: &'a str,
    new_tags: &'a [&'a Tag],
    /// How many elements are open for which [`is_foreign`] holds.
    foreign_depth: usize,
    found: Landmarks,
}

impl Scanner<'_> {
    fn comment(&mut self, text: &[u8], range: Range<usize>) {
        let placeholders = &mut self.found.placeholders;
        let placeholder = match text.trim_ascii() {
            b"icons:head" => &mut placeholders.head,
            b"icons:body-start" => &mut placeholders.body_start,
            b"icons:body-end" => &mut placeholders.body_end,
            _ => return,
        };
        placeholder.get_or_insert(range);
    }

    /// Text that a reader would see ends the head.
    fn text(&mut self, text: &[u8], range: Range<usize>) {
        if self.found.head_end.is_some() || self.foreign_depth > 0 {
            return;
        }
        let is_in_head_element = HEAD_TEXT_ENDS.iter().any(|end| {
            let next = self.html.get(range.end..range.end + end.len());
            next.is_some_and(|next| next.eq_ignore_ascii_case(end))
        });
        let text = String::from_utf8_lossy(text);
        let is_blank = text.trim_start_matches(BYTE_ORDER_MARK).trim().is_empty();
        if !is_in_head_element && !is_blank {
            self.found.head_end = Some(range.start.max(content_start(self.html)));
        }
    }

    fn start_tag(&mut self, tag: &StartTag<usize>) {
        let is_own = self.foreign_depth == 0;
        if is_own {
            self.note_head_and_body(tag);
        }
        if is_own && self.is_replaced_link(tag) {
            self.found.replaced_links.push(tag.span.start..tag.span.end);
        } else {
            for attribute in URL_ATTRIBUTES {
                if let Some(offset) = self.root_url(tag, attribute) {
                    self.found.root_urls.push(offset);
                }
            }
        }
        if is_foreign(&tag.name) && !tag.self_closing {
            self.foreign_depth += 1;
        }
    }

    fn end_tag(&mut self, tag: &EndTag<usize>) {
        if self.foreign_depth > 0 {
            if is_foreign(&tag.name) {
                self.foreign_depth -= 1;
            }
            return;
        }
        let found = &mut self.found;
        match &tag.name[..] {
            b"head" if found.head_end.is_none() => found.head_end = Some(tag.span.start),
            b"body" => found.body_end = Some(tag.span.start),
            b"html" => found.html_end = Some(tag.span.start),
            _ => {}
        }
    }

    fn note_head_and_body(&mut self, tag: &StartTag<usize>) {
        let found = &mut self.found;
        let element = String::from_utf8_lossy(&tag.name);
        if element == "body" {
            found.body_start.get_or_insert(tag.span.end);
        }
        if found.head_end.is_some() {
            return;
        }
        match &*element {
            "html" | "head" => found.head_start = tag.span.end,
            "meta" if declares_charset(tag) => found.head_start = tag.span.end,
            other if fits_head(other) => {}
            _ => found.head_end = Some(tag.span.start),
        }
    }

    fn is_replaced_link(&self, tag: &StartTag<usize>) -> bool {
        if &tag.name[..] != b"link" {
            return false;
        }
        let rels = lower_case_attribute(tag, "rel").unwrap_or_default();
        rels.split_whitespace()
            .map(|rel| rel.trim_end_matches("-precomposed"))
            .any(|rel| ICON_RELS.contains(&rel) && self.gets_link(rel))
    }

    fn gets_link(&self, rel: &str) -> bool {
        let mut tags = self.new_tags.iter();
        tags.any(|tag| tag.attribute("rel") == Some(rel))
    }

    /// The offset of an attribute's value, if that is a URL from the site's root.
    fn root_url(&self, tag: &StartTag<usize>, attribute: &str) -> Option<usize> {
        let value = tag.attributes.get(attribute.as_bytes())?;
        if !value.starts_with(b"/") || value.starts_with(b"//") {
            return None;
        }
        // The value's span starts at the attribute's name.
        let from_name = self.html.get(value.span.start..tag.span.end)?;
        let (_, after_name) = from_name.split_once('=')?;
        let from_value = after_name.trim_start().trim_start_matches(['"', '\'']);
        // A slash that is written as an entity is left alone.
        if !from_value.starts_with('/') {
            return None;
        }
        Some(tag.span.end - from_value.len())
    }
}

/// Whether what is inside the element is no part of the page's own head and body.
fn is_foreign(element: &[u8]) -> bool {
    matches!(element, b"template" | b"svg")
}

fn declares_charset(meta: &StartTag<usize>) -> bool {
    let header = lower_case_attribute(meta, "http-equiv");
    lower_case_attribute(meta, "charset").is_some() || header.as_deref() == Some("content-type")
}

fn lower_case_attribute(tag: &StartTag<usize>, name: &str) -> Option<String> {
    let value = tag.attributes.get(name.as_bytes())?;
    Some(String::from_utf8_lossy(value).to_ascii_lowercase())
}
