//! Turns the toml crate's values into [`Node`]s.

use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeInteger, DeString, DeTable, DeValue};

use crate::config::node::{Entry, Node, Value};
use crate::diagnostics::error::{Document, Span};

pub(super) struct Converter<'a> {
    document: &'a Arc<Document>,
    /// Where in the document the text that was parsed starts.
    start: usize,
}

impl<'a> Converter<'a> {
    pub(super) fn new(document: &'a Arc<Document>, start: usize) -> Self {
        Self { document, start }
    }

    pub(super) fn node(&self, toml: &Spanned<DeValue>) -> Node {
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
        Node::new(value, span)
    }

    fn entries(&self, table: &DeTable) -> Vec<Entry> {
        // The parser does not keep the order of the file.
        let mut pairs: Vec<_> = table.iter().collect();
        pairs.sort_by_key(|(key, _)| key.span().start);

        let entry = |(key, value): (&Spanned<DeString>, _)| Entry {
            key: key.get_ref().to_string(),
            key_span: self.span(key.span()),
            node: self.node(value),
        };
        pairs.into_iter().map(entry).collect()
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
