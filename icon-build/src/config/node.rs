//! A TOML value with its place.

use crate::diagnostics::error::{Problem, Span};

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) value: Value,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(String),
    List(Vec<Node>),
    Table(Vec<Entry>),
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// As written.
    pub(crate) key: String,
    pub(crate) key_span: Span,
    pub(crate) node: Node,
}

impl Entry {
    /// The key in kebab-case.
    pub(crate) fn name(&self) -> String {
        self.key.replace('_', "-")
    }
}

impl Node {
    /// `{ key = self }`
    pub(crate) fn under(self, key: &str, key_span: &Span) -> Self {
        let entry = Entry {
            key: key.to_owned(),
            key_span: key_span.clone(),
            node: self,
        };
        Self {
            value: Value::Table(vec![entry]),
            span: key_span.clone(),
        }
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        match &self.value {
            Value::Table(entries) => entries,
            _ => &[],
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Node> {
        self.entries()
            .iter()
            .find(|entry| entry.name() == name)
            .map(|entry| &entry.node)
    }

    pub(crate) fn take(&mut self, name: &str) -> Option<Node> {
        let Value::Table(entries) = &mut self.value else {
            return None;
        };
        let at = entries.iter().position(|entry| entry.name() == name)?;
        Some(entries.remove(at).node)
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            Value::Integer(_) | Value::Float(_) if self.span.file.is_override => {
                Some(self.span.text())
            }
            _ => None,
        }
    }

    pub(crate) fn number(&self) -> Option<f64> {
        match self.value {
            Value::Integer(integer) => Some(integer as f64),
            Value::Float(float) => Some(float),
            _ => None,
        }
    }

    pub(crate) fn expected(&self, what: &str) -> Problem {
        let found = match &self.value {
            Value::List(_) => "a list".to_owned(),
            Value::Table(_) => "a table".to_owned(),
            _ => format!(
                "`{}`",
                self.span.text().chars().take(60).collect::<String>()
            ),
        };
        self.span.problem(format!("expected {what}, found {found}"))
    }
}
