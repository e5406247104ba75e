//! Turns JSON into [`Node`]s.
//!
//! serde_json checks the text and reads each string and number. It tells no places, so the
//! punctuation between those is followed here.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::{Deserializer, Value as Json};

use crate::config::node::{Entry, Node, Value};
use crate::diagnostics::error::{Document, Problem, Result, Span};

/// A member or an item that is `null` is left out.
pub(super) fn document(document: &Arc<Document>) -> Result<Node> {
    // This also limits how deep the text is nested.
    serde_json::from_str::<Json>(&document.text).map_err(|error| invalid(document, &error))?;
    let mut reader = Reader {
        document,
        offset: 0,
    };
    let root = reader.node()?;
    root.ok_or_else(|| {
        let problem = reader.span_from(0).problem("expected a list, found `null`");
        problem.help("write [] for an empty one")
    })
}

/// Where serde_json stumbled.
pub(crate) fn error_span(document: &Arc<Document>, error: &serde_json::Error) -> Span {
    // It counts lines and columns from 1.
    let lines_before = error.line().saturating_sub(1);
    let lines = document.text.split_inclusive('\n');
    let line_start: usize = lines.take(lines_before).map(str::len).sum();
    let offset = line_start + error.column().saturating_sub(1);
    Span::new(document, offset..offset)
}

fn invalid(document: &Arc<Document>, error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let help = "JSON has keys and texts in double quotes, commas only between values, \
                and no comments";
    let span = error_span(document, error);
    span.problem(format!("invalid JSON: {cause}")).help(help)
}

/// Goes through a text that is valid JSON.
struct Reader<'a> {
    document: &'a Arc<Document>,
    offset: usize,
}

impl Reader<'_> {
    /// `None` for `null`.
    fn node(&mut self) -> Result<Option<Node>> {
        self.skip_separators();
        let start = self.offset;
        let value = if self.takes('[') {
            Some(Value::List(self.items()?))
        } else if self.takes('{') {
            Some(Value::Table(self.entries()?))
        } else {
            scalar_value(self.scalar()?)
        };
        Ok(value.map(|value| Node::new(value, self.span_from(start))))
    }

    fn items(&mut self) -> Result<Vec<Node>> {
        let mut items = Vec::new();
        while !self.takes(']') {
            items.extend(self.node()?);
        }
        Ok(items)
    }

    fn entries(&mut self) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        let mut keys = HashSet::new();
        while !self.takes('}') {
            let start = self.offset;
            let key = self.scalar()?.as_str().unwrap_or_default().to_owned();
            let key_span = self.span_from(start);
            if !keys.insert(key.clone()) {
                let problem = key_span.problem(format!("the key `{key}` stands twice"));
                return Err(problem.help("keep one of them"));
            }
            if let Some(node) = self.node()? {
                entries.push(Entry {
                    key,
                    key_span,
                    node,
                });
            }
        }
        Ok(entries)
    }

    fn scalar(&mut self) -> Result<Json> {
        let mut values = Deserializer::from_str(self.rest()).into_iter::<Json>();
        let Some(Ok(value)) = values.next() else {
            return Err(self.span_from(self.offset).problem("invalid JSON"));
        };
        self.offset += values.byte_offset();
        Ok(value)
    }

    /// Steps over `bracket` if that comes next.
    fn takes(&mut self, bracket: char) -> bool {
        self.skip_separators();
        let is_next = self.rest().starts_with(bracket);
        if is_next {
            self.offset += bracket.len_utf8();
        }
        is_next
    }

    fn skip_separators(&mut self) {
        let bytes = self.document.text.as_bytes();
        while let Some(b' ' | b'\t' | b'\r' | b'\n' | b',' | b':') = bytes.get(self.offset) {
            self.offset += 1;
        }
    }

    fn rest(&self) -> &str {
        &self.document.text[self.offset..]
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.document, start..self.offset)
    }
}

fn scalar_value(scalar: Json) -> Option<Value> {
    match scalar {
        Json::Bool(flag) => Some(Value::Bool(flag)),
        Json::String(text) => Some(Value::Text(text)),
        Json::Number(number) => match number.as_i64() {
            Some(integer) => Some(Value::Integer(integer)),
            None => number.as_f64().map(Value::Float),
        },
        Json::Null | Json::Array(_) | Json::Object(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use fastrand::Rng;
    use serde_json::json;

    use super::*;
    use crate::config::table::Setting;
    use crate::diagnostics::error::Problems;

    fn random_text(random: &mut Rng) -> String {
        let pieces = ["\"", "\\", ",", ":", "]", "}", "[", " ", "\n", "é", "🦀"];
        let count = random.usize(..4);
        (0..count)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect()
    }

    fn random_json(random: &mut Rng, depth: usize) -> Json {
        let count = random.usize(..4);
        match random.usize(..if depth == 0 { 4 } else { 7 }) {
            0 => json!(random.bool()),
            1 => json!(random.i64(..)),
            2 => json!(f64::from(random.i8(..)) + 0.5),
            3 => json!(random_text(random)),
            4 => (0..count).map(|_| random_json(random, depth - 1)).collect(),
            _ => (0..count)
                .map(|_| (random_text(random), random_json(random, depth - 1)))
                .collect(),
        }
    }

    fn assert_stands_at_its_span(node: &Node) {
        let written: Json = serde_json::from_str(node.span.text()).unwrap();
        assert_eq!(Json::read(node, &mut Problems::default()), Some(written));
        for entry in node.entries() {
            assert_eq!(entry.key_span.text(), json!(entry.key).to_string());
            assert_stands_at_its_span(&entry.node);
        }
        if let Value::List(items) = &node.value {
            items.iter().for_each(assert_stands_at_its_span);
        }
    }

    #[test]
    fn every_value_is_read_with_its_place() {
        let mut random = Rng::with_seed(14);
        for _ in 0..200 {
            let json = random_json(&mut random, 3);
            for text in [format!("{json}"), format!(" {json:#}\r\n")] {
                let node = document(&Document::file(Path::new("a.json"), text.clone())).unwrap();
                assert_eq!(node.span.text(), text.trim());
                assert_stands_at_its_span(&node);
            }
        }
    }
}
