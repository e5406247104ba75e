//! Refuses an SVG that would take the parser's stack, or unbounded time or memory, before it does.

use std::collections::HashMap;

use super::dom::{Dom, Id, ROOT};
use crate::error::{Error, Result};
use crate::limits::{SVG_BYTES, SVG_DEPTH, SVG_ELEMENTS, SVG_KERNEL};

const SIMPLIFY: &str = "simplify it, or export it as a PNG";

/// The error for more text than [`SVG_BYTES`].
pub fn too_large(name: &str) -> Error {
    let megabytes = SVG_BYTES >> 20;
    Error::new(format!(
        "{name} holds more than the limit of {megabytes} MB of SVG"
    ))
    .help(SIMPLIFY)
}

pub(crate) fn too_deep(name: &str) -> Error {
    Error::new(format!(
        "{name} nests elements or references deeper than the limit of {SVG_DEPTH}"
    ))
    .help(SIMPLIFY)
}

pub fn too_many(name: &str) -> Error {
    let message =
        format!("{name} draws more than the limit of {SVG_ELEMENTS} elements, counting each reuse");
    Error::new(message).help(SIMPLIFY)
}

/// An estimate from the raw text, since the XML parser recurses and expands without such bounds.
pub(crate) fn check_text(name: &str, text: &str) -> Result<()> {
    let (mut depth, mut elements) = (0usize, 0);
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let after = |end: &str| tag.split_once(end).map_or("", |(_, rest)| rest);
        rest = match tag.as_bytes() {
            [b'!', b'-', b'-', ..] => after("-->"),
            [b'!', b'[', ..] => after("]]>"),
            [b'?', ..] => after("?>"),
            [b'!', ..] => tag,
            [b'/', ..] => {
                depth = depth.saturating_sub(1);
                tag
            }
            _ => {
                elements += 1;
                depth += usize::from(!is_self_closing(tag));
                tag
            }
        };
        if depth > SVG_DEPTH {
            return Err(too_deep(name));
        }
        if elements > SVG_ELEMENTS {
            return Err(too_many(name));
        }
    }
    let mut entities = HashMap::new();
    for declaration in text.split("<!ENTITY").skip(1) {
        let Some((entity, rest)) = declaration.trim_start().split_once(char::is_whitespace) else {
            continue;
        };
        let value = rest
            .find(['"', '\''])
            .and_then(|quote| rest[quote + 1..].split(&rest[quote..=quote]).next());
        entities.entry(entity).or_insert(value.unwrap_or_default());
    }
    let (bytes, tags) = if entities.is_empty() {
        (0, 0)
    } else {
        expansion(text, &entities, &mut HashMap::new(), 0)
    };
    match () {
        () if bytes > SVG_BYTES => Err(too_large(name)),
        () if tags > 2 * SVG_ELEMENTS => Err(too_many(name)),
        () => Ok(()),
    }
}

fn is_self_closing(tag: &str) -> bool {
    let tag = tag.split_once('<').map_or(tag, |(tag, _)| tag);
    let Some((start, rest)) = tag.split_once('>') else {
        return false;
    };
    if !rest.contains('>') {
        return start.ends_with('/');
    }
    // The first `>` may stand inside an attribute's value.
    let mut quote = None;
    let end = tag.bytes().position(|byte| {
        match quote {
            None if byte == b'"' || byte == b'\'' => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    });
    end.is_some_and(|end| tag[..end].ends_with('/'))
}

/// The bytes and tags of `text` once its entities are expanded.
fn expansion<'a>(
    text: &'a str,
    entities: &HashMap<&str, &'a str>,
    known: &mut HashMap<&'a str, (usize, usize)>,
    depth: usize,
) -> (usize, usize) {
    let mut total = (text.len(), text.matches('<').count());
    for reference in text.split('&').skip(1) {
        let entity = reference.split_once(';').map_or("", |(entity, _)| entity);
        // The parser itself refuses more than ten levels.
        let Some(value) = entities.get(entity).filter(|_| depth <= 10) else {
            continue;
        };
        let size = known.get(entity).copied().unwrap_or_else(|| {
            known.insert(entity, (0, 0));
            let size = expansion(value, entities, known, depth + 1);
            known.insert(entity, size);
            size
        });
        total = (
            total.0.saturating_add(size.0),
            total.1.saturating_add(size.1),
        );
        if total.0 > SVG_BYTES {
            break;
        }
    }
    total
}

/// Counts what `use`, patterns, masks, markers and convolutions multiply.
pub fn check_reuse(name: &str, dom: &Dom) -> Result<()> {
    let kernel = |id: Id| {
        dom[id].get("kernelMatrix").map_or(0, |matrix| {
            svgtypes::NumberListParser::from(matrix)
                .take_while(Result::is_ok)
                .count()
        })
    };
    if dom
        .named("feConvolveMatrix")
        .into_iter()
        .any(|id| kernel(id) > SVG_KERNEL)
    {
        return Err(Error::new(format!(
            "{name} has an <feConvolveMatrix> past the limit of {SVG_KERNEL} numbers"
        ))
        .help(SIMPLIFY));
    }
    let mut counter = Counter {
        dom,
        ids: dom.ids(),
        counts: vec![None; dom.len()],
    };
    if counter.ids.is_empty() {
        return Ok(());
    }
    match counter.count(ROOT, 0) {
        None => Err(too_deep(name)),
        Some(count) if count > SVG_ELEMENTS => Err(too_many(name)),
        Some(_) => Ok(()),
    }
}

struct Counter<'a> {
    dom: &'a Dom,
    ids: HashMap<&'a str, Id>,
    counts: Vec<Option<usize>>,
}

impl Counter<'_> {
    fn count(&mut self, id: Id, depth: usize) -> Option<usize> {
        if let Some(count) = self.counts[id] {
            return Some(count);
        }
        if depth > 2 * SVG_DEPTH {
            return None;
        }
        // A reference that loops is drawn as nothing.
        self.counts[id] = Some(0);
        let node = &self.dom[id];
        let mut total = usize::from(node.is_element());
        for &child in &node.children {
            total = total.saturating_add(self.count(child, depth + 1)?);
        }
        // What a `use` shows comes first, since it too inherits the paint and the markers.
        let (shown, others): (Vec<_>, Vec<_>) = node
            .attributes
            .iter()
            .partition(|(attribute, _)| attribute == "href");
        let mut shapes = total;
        for (attribute, value) in shown.into_iter().chain(others) {
            let target = match attribute.as_str() {
                // Once styles are resolved, what a `use` shows is its child and counted as such.
                "href" if value.starts_with("#icon-copy-") => None,
                "href" => value.trim().strip_prefix('#'),
                _ => value
                    .strip_prefix("url(#")
                    .and_then(|rest| rest.split(')').next()),
            };
            let Some(&target) = target.and_then(|target| self.ids.get(target)) else {
                continue;
            };
            if !self.dom[target].name.ends_with("Gradient") {
                let times = match attribute.as_str() {
                    "marker-mid" => self.vertices(id).max(shapes),
                    "fill" | "stroke" | "marker-start" | "marker-end" => shapes,
                    _ => 1,
                };
                total = total.saturating_add(self.count(target, depth + 1)?.saturating_mul(times));
                shapes = if attribute == "href" { total } else { shapes };
            }
        }
        self.counts[id] = Some(total);
        Some(total)
    }

    fn vertices(&self, id: Id) -> usize {
        let of_shape = |id: Id| {
            let segments = self.dom[id].get("d").map_or(0, |path| {
                svgtypes::PathParser::from(path)
                    .take_while(Result::is_ok)
                    .count()
            });
            segments
                + self.dom[id]
                    .get("points")
                    .map_or(0, |points| svgtypes::PointsParser::from(points).count())
        };
        self.dom.descendants(id).into_iter().map(of_shape).sum()
    }
}
