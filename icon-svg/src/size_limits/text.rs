//! Estimates an SVG's size from its raw text.
//!
//! This scans XML by hand because it must come before roxmltree, which recurses
//! into elements and expands entities without these bounds.

use std::collections::HashMap;

use super::errors::{too_costly, too_deep, too_large, too_many};
use crate::budget::{self, prices};
use crate::error::Result;
use crate::limits::{SVG_BYTES, SVG_DEPTH, SVG_ELEMENTS};

/// An element has a start tag, and at most one end tag.
const MOST_TAGS: usize = 2 * SVG_ELEMENTS;
/// roxmltree itself refuses entities that nest deeper.
const ENTITY_DEPTH: usize = 10;
/// ` a=""`
const SHORTEST_ATTRIBUTE_BYTES: u64 = 5;
/// `&a;`
const SHORTEST_REFERENCE_BYTES: u64 = 3;

/// Gives the work of parsing it once, if there is a budget.
pub(crate) fn check_text(name: &str, text: &str) -> Result<u64> {
    if !budget::spend_on(text.len(), prices::XML_BYTE) {
        return Err(too_costly(name));
    }
    check_tags(name, text)?;
    let expanded = check_entities(name, text)?;
    Ok(if budget::is_counting() {
        parsing_work(text, expanded)
    } else {
        0
    })
}

/// The parser compares each attribute with the others of its element, and looks for each
/// namespace and each entity in a list.
fn parsing_work(text: &str, expanded: Size) -> u64 {
    let count = |pattern: &str| text.matches(pattern).count() as u64;
    let attributes_of = |tag: &str| tag.matches('=').count() as u64;
    let most_attributes = text.split('<').map(attributes_of).max().unwrap_or(0);
    let mut attributes = count("=");
    let mut references = count("&");
    if expanded.bytes > text.len() {
        let added = (expanded.bytes - text.len()) as u64;
        attributes += added / SHORTEST_ATTRIBUTE_BYTES;
        references += added / SHORTEST_REFERENCE_BYTES;
    }
    let tags = expanded.tags as u64;
    let comparisons = attributes * most_attributes
        + (tags + attributes) * count("xmlns").min(most_attributes * SVG_DEPTH as u64)
        + references * count("<!ENTITY");
    expanded.bytes as u64 * prices::XML_BYTE
        + tags * prices::SOURCE_ELEMENT
        + comparisons * prices::COMPARISON
}

fn check_tags(name: &str, text: &str) -> Result<()> {
    let mut depth: usize = 0;
    let mut elements = 0;
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        rest = tag;
        match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => rest = after(tag, "-->"),
            [b'!', b'[', ..] => rest = after(tag, "]]>"),
            [b'?', ..] => rest = after(tag, "?>"),
            // A DOCTYPE is not skipped, since its entities may hold elements.
            [b'!', ..] => {}
            [b'/', ..] => depth = depth.saturating_sub(1),
            _ => {
                elements += 1;
                if !is_self_closing(tag) {
                    depth += 1;
                }
            }
        }
        if depth > SVG_DEPTH {
            return Err(too_deep(name));
        }
        if elements > SVG_ELEMENTS {
            return Err(too_many(name));
        }
    }
    Ok(())
}

/// What follows the first `end`, or nothing.
fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

/// `text` starts just after a tag's `<`, and runs to the end of the file.
fn is_self_closing(text: &str) -> bool {
    let tag = text.split_once('<').map_or(text, |(tag, _)| tag);
    let Some((inside, rest)) = tag.split_once('>') else {
        return false;
    };
    // Nearly every tag ends here, which spares it the loop over its bytes.
    if !rest.contains('>') {
        return inside.ends_with('/');
    }
    // The first `>` may stand inside an attribute's value.
    find_unquoted_end(tag).is_some_and(|end| tag[..end].ends_with('/'))
}

fn find_unquoted_end(tag: &str) -> Option<usize> {
    let mut open_quote = None;
    for (index, byte) in tag.bytes().enumerate() {
        match (open_quote, byte) {
            (None, b'>') => return Some(index),
            (None, b'"' | b'\'') => open_quote = Some(byte),
            (Some(quote), _) if quote == byte => open_quote = None,
            _ => {}
        }
    }
    None
}

fn check_entities(name: &str, text: &str) -> Result<Size> {
    let entities = declared_entities(text);
    if entities.is_empty() && !budget::is_counting() {
        return Ok(Size::default());
    }
    let mut expander = Expander {
        entities,
        sizes: HashMap::new(),
    };
    let size = expander.text_size(text, 0);
    if size.bytes > SVG_BYTES {
        return Err(too_large(name));
    }
    if size.tags > MOST_TAGS {
        return Err(too_many(name));
    }
    Ok(size)
}

/// Each entity's text by its name. As in XML, the first declaration counts.
fn declared_entities(text: &str) -> HashMap<&str, &str> {
    let mut entities = HashMap::new();
    for declaration in text.split("<!ENTITY").skip(1) {
        let declaration = declaration.trim_start();
        if let Some((entity, rest)) = declaration.split_once(char::is_whitespace) {
            let value = first_quoted(rest).unwrap_or_default();
            entities.entry(entity).or_insert(value);
        }
    }
    entities
}

fn first_quoted(text: &str) -> Option<&str> {
    let start = text.find(['"', '\''])?;
    let (quote, rest) = text[start..].split_at(1);
    rest.split(quote).next()
}

/// Of text whose entities are expanded.
#[derive(Clone, Copy, Default)]
struct Size {
    bytes: usize,
    tags: usize,
}

/// Measures what entities expand to, without expanding them.
struct Expander<'a> {
    entities: HashMap<&'a str, &'a str>,
    /// Of the entities that are measured already.
    sizes: HashMap<&'a str, Size>,
}

impl<'a> Expander<'a> {
    fn text_size(&mut self, text: &'a str, depth: usize) -> Size {
        let mut total = Size {
            bytes: text.len(),
            tags: text.matches('<').count(),
        };
        if depth > ENTITY_DEPTH {
            return total;
        }
        for reference in text.split('&').skip(1) {
            let entity = reference.split_once(';').map_or("", |(entity, _)| entity);
            let Some(size) = self.entity_size(entity, depth) else {
                continue;
            };
            total.bytes = total.bytes.saturating_add(size.bytes);
            total.tags = total.tags.saturating_add(size.tags);
            if total.bytes > SVG_BYTES {
                break;
            }
        }
        total
    }

    /// `None` for an entity that is not declared, such as `amp`.
    fn entity_size(&mut self, entity: &'a str, depth: usize) -> Option<Size> {
        let text = *self.entities.get(entity)?;
        if let Some(&size) = self.sizes.get(entity) {
            return Some(size);
        }
        // An entity that refers to itself finds this, which ends the loop.
        self.sizes.insert(entity, Size::default());
        let size = self.text_size(text, depth + 1);
        self.sizes.insert(entity, size);
        Some(size)
    }
}
