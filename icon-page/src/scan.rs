//! Finds the places in a page at which something is put in or taken out.
//!
//! It reads tokens and builds no tree, since a tree that is written out again changes other bytes.

use std::ops::Range;

use html5gum::{DefaultEmitter, EndTag, StartTag, Token, Tokenizer};
use icon_handover::fits_head;

use crate::blocks::Marker;
use crate::tag::{Element, Place, Tag};

const BYTE_ORDER_MARK: char = '\u{feff}';
/// The elements that a tag of the set may double.
const NOTED_ELEMENTS: [&str; 5] = ["base", "link", "meta", "script", "title"];
/// The attributes whose URLs follow a run-time base.
const URL_ATTRIBUTES: [&str; 4] = ["href", "src", "action", "poster"];
/// How the elements end whose text does not start the body.
const HEAD_TEXT_ENDS: [&str; 4] = ["</title", "</script", "</style", "</noscript"];

/// The offsets at which things stand in a page. A fragment may lack any of them.
#[derive(Default)]
pub(crate) struct Landmarks {
    /// After the doctype, `<html>`, `<head>` and a `<meta charset>`, which must come early.
    head_start: usize,
    /// Before `</head>`, or before the first thing that belongs in the body.
    head_end: Option<usize>,
    body_start: Option<usize>,
    body_end: Option<usize>,
    html_end: Option<usize>,
    placeholders: Placeholders,
    /// Whether there is a doctype or an `<html>`, which a fragment lacks.
    is_document: bool,
    has_head_tag: bool,
    pub(crate) own_tags: Vec<OwnTag>,
    /// The start of each of the page's own URLs that begins at the site's root.
    pub(crate) root_urls: Vec<usize>,
    /// The comments around what was injected before.
    pub(crate) markers: Vec<Marker>,
}

/// An element that the page has already, without its content.
pub(crate) struct OwnTag {
    pub(crate) element: Element,
    /// Of the start tag, and for a title of the whole element.
    pub(crate) range: Range<usize>,
}

/// The first comment of each kind, such as `<!-- icons:head -->`.
#[derive(Default)]
struct Placeholders {
    head: Option<Range<usize>>,
    body_start: Option<Range<usize>>,
    body_end: Option<Range<usize>>,
}

impl Landmarks {
    /// A fragment with a placeholder gets only what it has a place for. Any other page gets all.
    pub(crate) fn takes(&self, place: Place) -> bool {
        let Placeholders {
            head,
            body_start,
            body_end,
        } = &self.placeholders;
        if self.is_document || (head.is_none() && body_start.is_none() && body_end.is_none()) {
            return true;
        }
        match place {
            Place::HeadStart | Place::HeadEnd => head.is_some() || self.has_head_tag,
            Place::BodyStart => body_start.is_some() || self.body_start.is_some(),
            Place::BodyEnd => body_end.is_some() || self.body_end.is_some(),
        }
    }

    /// Whether it has anything that only a page has.
    pub(crate) fn is_page(&self) -> bool {
        let places = [Place::HeadEnd, Place::BodyStart, Place::BodyEnd];
        let has_placeholder = places
            .iter()
            .any(|&place| self.placeholder(place).is_some());
        self.has_head_tag || self.body_start.is_some() || has_placeholder
    }

    /// The comment that asks for the tags of a place.
    pub(crate) fn placeholder(&self, place: Place) -> Option<Range<usize>> {
        match place {
            Place::HeadStart | Place::HeadEnd => self.placeholders.head.clone(),
            Place::BodyStart => self.placeholders.body_start.clone(),
            Place::BodyEnd => self.placeholders.body_end.clone(),
        }
    }

    /// Whether a tag opens the head, since a placeholder may stand too far in for a charset.
    pub(crate) fn puts_first(&self, tag: &Tag) -> bool {
        self.has_head_tag && tag.element.declares_charset()
    }

    /// The declaration that a browser would go by.
    pub(crate) fn charset(&self) -> Option<&OwnTag> {
        self.own_tags
            .iter()
            .find(|own| own.element.declares_charset())
    }

    /// Where the tags of a place go in a page that has no placeholder for them.
    pub(crate) fn offset_of(&self, place: Place, page_end: usize) -> usize {
        let head_end = self.head_end.unwrap_or(page_end);
        match place {
            Place::HeadStart => self.head_start.min(head_end),
            Place::HeadEnd => head_end,
            Place::BodyStart => self.body_start.unwrap_or(head_end),
            Place::BodyEnd => self.body_end.or(self.html_end).unwrap_or(page_end),
        }
    }
}

/// Who reads a page next.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reader {
    Browser,
    /// It may be a template, with text such as `{% load static %}` before its `<head>`.
    Unknown,
}

pub(crate) fn landmarks(html: &str, reader: Reader) -> Landmarks {
    let mut scanner = Scanner {
        html,
        reader,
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
            Token::Doctype(doctype) => {
                scanner.found.head_start = doctype.span.end;
                scanner.found.is_document = true;
            }
            Token::Comment(text) => scanner.comment(&text, text.span.start..text.span.end),
            Token::String(text) => scanner.text(&text, text.span.start..text.span.end),
            Token::StartTag(tag) => scanner.start_tag(&tag),
            Token::EndTag(tag) => scanner.end_tag(&tag),
            // Errors and processing instructions. A minor release of html5gum may add more.
            _ => {}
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
    reader: Reader,
    /// How many elements are open for which [`is_foreign`] holds.
    foreign_depth: usize,
    found: Landmarks,
}

impl Scanner<'_> {
    fn comment(&mut self, text: &[u8], range: Range<usize>) {
        self.found.markers.extend(Marker::read(text, range.clone()));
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
        if self.foreign_depth == 0 {
            self.note_head_and_body(tag);
            self.note_own_tag(tag);
        }
        for attribute in URL_ATTRIBUTES {
            if let Some(offset) = self.root_url(tag, attribute) {
                self.found.root_urls.push(offset);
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
            b"title" => {
                if let Some(own) = found.own_tags.last_mut()
                    && own.element.name() == "title"
                {
                    own.range.end = tag.span.end;
                }
            }
            b"body" => found.body_end = Some(tag.span.start),
            b"html" => found.html_end = Some(tag.span.start),
            _ => {}
        }
    }

    fn note_head_and_body(&mut self, tag: &StartTag<usize>) {
        let found = &mut self.found;
        let element = String::from_utf8_lossy(&tag.name);
        let opens_head = element == "head" && !found.has_head_tag && found.body_start.is_none();
        if opens_head && self.reader == Reader::Unknown {
            found.head_end = None;
        }
        match &*element {
            "html" => found.is_document = true,
            "head" => found.has_head_tag = true,
            "body" => found.body_start = found.body_start.or(Some(tag.span.end)),
            _ => {}
        }
        if found.head_end.is_some() {
            return;
        }
        match &*element {
            "html" | "head" => found.head_start = tag.span.end,
            "meta" if to_element(tag).declares_charset() => found.head_start = tag.span.end,
            other if fits_head(other) => {}
            _ => found.head_end = Some(tag.span.start),
        }
    }

    fn note_own_tag(&mut self, tag: &StartTag<usize>) {
        if NOTED_ELEMENTS
            .iter()
            .any(|name| name.as_bytes() == &tag.name[..])
        {
            self.found.own_tags.push(OwnTag {
                element: to_element(tag),
                range: tag.span.start..tag.span.end,
            });
        }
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

fn to_element(start: &StartTag<usize>) -> Element {
    let attributes = start.attributes.iter().map(|(name, value)| {
        (
            String::from_utf8_lossy(name),
            String::from_utf8_lossy(value),
        )
    });
    Element::new(&String::from_utf8_lossy(&start.name), attributes)
}
