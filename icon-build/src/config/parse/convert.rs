//! Turns the toml crate's values into [`Node`]s.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeInteger, DeTable, DeValue};

use crate::config::node::{Entry, Node, Value};
use crate::diagnostics::error::{Document, Problem, Problems, Span};

pub(super) struct Converter<'a> {
    document: &'a Arc<Document>,
    /// Where in the document the text that was parsed starts.
    start: usize,
    problems: &'a mut Problems,
}

impl<'a> Converter<'a> {
    pub(super) fn new(
        document: &'a Arc<Document>,
        start: usize,
        problems: &'a mut Problems,
    ) -> Self {
        Self {
            document,
            start,
            problems,
        }
    }

    pub(super) fn node(&mut self, toml: &Spanned<DeValue>) -> Node {
        let span = self.span(toml.span());
        let value = match toml.get_ref() {
            DeValue::String(text) => Value::Text(text.to_string()),
            // A date is only ever shown, as it was written.
            DeValue::Datetime(_) => Value::Text(span.text().to_owned()),
            DeValue::Boolean(flag) => Value::Bool(*flag),
            DeValue::Float(float) => Value::Float(float.as_str().parse().unwrap_or(f64::NAN)),
            DeValue::Integer(integer) => integer_value(integer),
            DeValue::Array(items) => {
                let nodes = items.iter().map(|item| self.node(item));
                Value::List(nodes.collect())
            }
            DeValue::Table(table) => Value::Table(self.entries(table)),
        };
        Node { value, span }
    }

    fn entries(&mut self, table: &DeTable) -> Vec<Entry> {
        // The parser does not keep the order of the file.
        let mut pairs: Vec<_> = table.iter().collect();
        pairs.sort_by_key(|(key, _)| key.span().start);

        let mut entries = Vec::new();
        for (key, value) in pairs {
            let entry = Entry {
                key: key.get_ref().to_string(),
                key_span: self.span(key.span()),
                node: self.node(value),
            };
            if entry.key.contains('_') && table.contains_key(entry.name().as_str()) {
                self.problems.push(spelt_both_ways(&entry));
            }
            entries.push(entry);
        }
        entries
    }

    fn span(&self, range: Range<usize>) -> Span {
        let start = self.start + range.start;
        let end = self.start + range.end;
        Span::new(self.document, start..end)
    }
}

fn integer_value(integer: &DeInteger) -> Value {
    match i64::from_str_radix(integer.as_str(), integer.radix()) {
        Ok(integer) => Value::Integer(integer),
        // It overflows. The key that reads it says what range it takes.
        Err(_) => Value::Float(f64::INFINITY),
    }
}

fn spelt_both_ways(entry: &Entry) -> Problem {
    let message = format!("`{}` and `{}` are the same key", entry.key, entry.name());
    entry.key_span.problem(message).help("keep one of them")
}
