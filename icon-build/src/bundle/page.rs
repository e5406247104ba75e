//! Puts tags into an HTML page, and leaves every other byte as it is.

use std::ops::Range;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use icon_handover::Text;

use crate::markup::tag::{Place, Tag};
use crate::markup::text::TextExt;

/// The elements that do not end the head.
const IN_HEAD: [&[u8]; 10] = [
    b"html",
    b"head",
    b"base",
    b"link",
    b"meta",
    b"noscript",
    b"script",
    b"style",
    b"template",
    b"title",
];
const ICON_LINKS: [&str; 6] = [
    "icon",
    "apple-touch-icon",
    "apple-touch-startup-image",
    "manifest",
    "mask-icon",
    "yandex-tableau-widget",
];

/// The offsets at which things stand in a page.
#[derive(Default)]
struct Landmarks {
    /// After the doctype, `<html>`, `<head>` and a `<meta charset>`, which must stay near the start.
    head_start: usize,
    head_end: Option<usize>,
    body_start: Option<usize>,
    body_end: Option<usize>,
    html_end: Option<usize>,
    /// For the head, the body's start and the body's end.
    placeholders: [Option<Range<usize>>; 3],
    edits: Vec<(Range<usize>, Text)>,
}

pub(super) fn finish(html: &str, tags: &[&Tag]) -> Text {
    let mut marks = Landmarks::of(html, tags);
    let head_end = marks.head_end.unwrap_or(html.len());
    let body_end = marks.body_end.or(marks.html_end).unwrap_or(html.len());
    let line_break = if html.contains("\r\n") { "\r\n" } else { "\n" };
    let lines = |places: &[Place]| -> Text {
        let mut lines = Text::default();
        for tag in tags.iter().filter(|tag| places.contains(&tag.place())) {
            if !lines.text.is_empty() {
                lines.push_str(line_break);
            }
            lines.append(&tag.html());
        }
        lines
    };
    let regions: [&[(Place, usize)]; 3] = [
        &[
            (Place::HeadStart, marks.head_start.min(head_end)),
            (Place::HeadEnd, head_end),
        ],
        &[(Place::BodyStart, marks.body_start.unwrap_or(head_end))],
        &[(Place::BodyEnd, body_end)],
    ];
    let mut insertions = Vec::new();
    for (placeholder, spots) in marks.placeholders.into_iter().zip(regions) {
        match placeholder {
            Some(range) => insertions.push((
                range,
                lines(&spots.iter().map(|spot| spot.0).collect::<Vec<_>>()),
            )),
            None => insertions.extend(spots.iter().map(|&(place, at)| {
                let mut lines = lines(&[place]);
                if !lines.text.is_empty() {
                    lines.push_str(line_break);
                }
                (at..at, lines)
            })),
        }
    }
    marks.edits.extend(insertions);
    marks
        .edits
        .sort_by_key(|(range, _)| (range.start, range.end));
    let (mut out, mut copied) = (Text::default(), 0);
    for (range, text) in marks.edits {
        out.push_str(&html[copied..range.start]);
        out.append(&text);
        copied = range.end;
    }
    out.push_str(&html[copied..]);
    out
}

impl Landmarks {
    fn of(html: &str, tags: &[&Tag]) -> Self {
        let start = if html.starts_with('\u{feff}') {
            '\u{feff}'.len_utf8()
        } else {
            0
        };
        let (mut marks, mut emitter) = (
            Self {
                head_start: start,
                ..Self::default()
            },
            DefaultEmitter::<usize>::new_with_span(),
        );
        emitter.naively_switch_states(true);
        // What is inside a `<template>` or an `<svg>` is not the page's own.
        let mut foreign = 0usize;
        for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
            match token {
                Token::Doctype(doctype) => marks.head_start = doctype.span.end,
                Token::Comment(comment) => {
                    let names = ["icons:head", "icons:body-start", "icons:body-end"];
                    if let Some(at) = names
                        .iter()
                        .position(|name| comment.trim_ascii() == name.as_bytes())
                    {
                        marks.placeholders[at].get_or_insert(comment.span.start..comment.span.end);
                    }
                }
                Token::StartTag(tag) => {
                    if foreign > 0 || !marks.start_tag(&tag, tags) {
                        marks.mark_urls(html, &tag);
                    }
                    foreign += usize::from(
                        matches!(&tag.name[..], b"template" | b"svg") && !tag.self_closing,
                    );
                }
                Token::EndTag(tag) => match &tag.name[..] {
                    b"template" | b"svg" => foreign = foreign.saturating_sub(1),
                    _ if foreign > 0 => {}
                    b"head" => drop(marks.head_end.get_or_insert(tag.span.start)),
                    b"body" => marks.body_end = Some(tag.span.start),
                    b"html" => marks.html_end = Some(tag.span.start),
                    _ => {}
                },
                Token::String(text) if marks.head_end.is_none() && foreign == 0 => {
                    let is_raw =
                        ["</title", "</script", "</style", "</noscript"]
                            .iter()
                            .any(|end| {
                                html.get(text.span.end..text.span.end + end.len())
                                    .is_some_and(|next| next.eq_ignore_ascii_case(end))
                            });
                    if !is_raw
                        && !String::from_utf8_lossy(&text)
                            .trim_start_matches('\u{feff}')
                            .trim()
                            .is_empty()
                    {
                        marks.head_end = Some(text.span.start.max(start));
                    }
                }
                _ => {}
            }
        }
        marks
    }

    /// Returns whether the tag is removed.
    fn start_tag(&mut self, tag: &StartTag<usize>, ours: &[&Tag]) -> bool {
        let attribute = |name: &[u8]| {
            tag.attributes
                .get(name)
                .map(|value| String::from_utf8_lossy(value).to_ascii_lowercase())
        };
        let is_charset = attribute(b"charset").is_some()
            || attribute(b"http-equiv").is_some_and(|header| header == "content-type");
        if !IN_HEAD.contains(&&tag.name[..]) {
            self.head_end.get_or_insert(tag.span.start);
        }
        match &tag.name[..] {
            b"html" | b"head" if self.head_end.is_none() => self.head_start = tag.span.end,
            b"meta" if is_charset && self.head_end.is_none() => self.head_start = tag.span.end,
            b"body" => drop(self.body_start.get_or_insert(tag.span.end)),
            b"link" => {
                let is_replaced = |rel: &str| {
                    ICON_LINKS.contains(&rel)
                        && ours.iter().any(|tag| tag.attribute("rel") == Some(rel))
                };
                if attribute(b"rel")
                    .unwrap_or_default()
                    .split_whitespace()
                    .any(|rel| is_replaced(rel.trim_end_matches("-precomposed")))
                {
                    self.edits
                        .push((tag.span.start..tag.span.end, Text::default()));
                    return true;
                }
            }
            _ => {}
        }
        false
    }

    /// Makes room for a run-time base in the page's own links that start at the site's root.
    fn mark_urls(&mut self, html: &str, tag: &StartTag<usize>) {
        for value in [&b"href"[..], b"src", b"action", b"poster"]
            .iter()
            .filter_map(|name| tag.attributes.get(*name))
        {
            let after_name = html
                .get(value.span.start..tag.span.end)
                .and_then(|attribute| attribute.split_once('='));
            let url = after_name.map_or("", |(_, rest)| {
                rest.trim_start().trim_start_matches(['"', '\''])
            });
            if value.starts_with(b"/") && !value.starts_with(b"//") && url.starts_with('/') {
                let at = tag.span.end - url.len();
                let mut base = Text::default();
                base.push_base();
                self.edits.push((at..at, base));
            }
        }
    }
}
