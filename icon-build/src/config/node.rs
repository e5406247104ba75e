//! A TOML value with its place.
//!
//! The toml crate's spans are bare offsets. A merged config mixes the values of
//! several files and arguments, so each of ours also knows its document.

use crate::diagnostics::error::{Problem, Span};

/// The most characters of a wrong value that a message repeats.
const QUOTED_CHARS: usize = 60;

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) value: Value,
    pub(crate) span: Span,
    /// Tells the blocks of a merged list apart by the layer that gave them last.
    pub(crate) layer: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(String),
    List(Vec<Node>),
    /// In the order of the file.
    Table(Vec<Entry>),
}

/// One key of a table, with its value.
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
    pub(crate) fn new(value: Value, span: Span) -> Self {
        Self {
            value,
            span,
            layer: 0,
        }
    }

    /// `{ key = self }`
    pub(crate) fn under(self, key: &str, key_span: &Span) -> Self {
        let entry = Entry {
            key: key.to_owned(),
            key_span: key_span.clone(),
            node: self,
        };
        Self::new(Value::Table(vec![entry]), key_span.clone())
    }

    pub(crate) fn is_table(&self) -> bool {
        matches!(self.value, Value::Table(_))
    }

    /// Whether it is `false` or `"none"`, which take back what an outer look set.
    pub(crate) fn is_off(&self) -> bool {
        matches!(self.value, Value::Bool(false)) || self.is_word("none")
    }

    /// Whether it is this text, in any letter case.
    pub(crate) fn is_word(&self, word: &str) -> bool {
        self.text()
            .is_some_and(|text| text.eq_ignore_ascii_case(word))
    }

    /// Empty for anything but a table.
    pub(crate) fn entries(&self) -> &[Entry] {
        match &self.value {
            Value::Table(entries) => entries,
            _ => &[],
        }
    }

    /// A single value stands for a list of one.
    pub(crate) fn items(&self) -> &[Node] {
        match &self.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The value of a table's key. `name` is in kebab-case.
    pub(crate) fn get(&self, name: &str) -> Option<&Node> {
        let entry = self.entries().iter().find(|entry| entry.name() == name)?;
        Some(&entry.node)
    }

    pub(crate) fn get_mut(&mut self, name: &str) -> Option<&mut Node> {
        let Value::Table(entries) = &mut self.value else {
            return None;
        };
        let entry = entries.iter_mut().find(|entry| entry.name() == name)?;
        Some(&mut entry.node)
    }

    /// Like [`get`](Self::get), and removes the key.
    pub(crate) fn take(&mut self, name: &str) -> Option<Node> {
        let Value::Table(entries) = &mut self.value else {
            return None;
        };
        let index = entries.iter().position(|entry| entry.name() == name)?;
        Some(entries.remove(index).node)
    }

    /// Gives a key of a table this value. Anything else, such as `true`, becomes a table first.
    pub(crate) fn set(&mut self, name: &str, value: Value) {
        self.take(name);
        let entry = Entry {
            key: name.to_owned(),
            key_span: self.span.clone(),
            node: Self::new(value, self.span.clone()),
        };
        match &mut self.value {
            Value::Table(entries) => entries.push(entry),
            other => *other = Value::Table(vec![entry]),
        }
    }

    /// Like [`items`](Self::items).
    pub(crate) fn items_mut(&mut self) -> &mut [Node] {
        match self.value {
            Value::List(ref mut items) => items,
            _ => std::slice::from_mut(self),
        }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            // Text needs no quotes in an argument, even in `--set name=2048`.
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

    /// The problem that this value is not `what`.
    pub(crate) fn expected(&self, what: &str) -> Problem {
        let found = match &self.value {
            Value::List(_) => "a list".to_owned(),
            Value::Table(_) => "a table".to_owned(),
            _ => {
                let quoted: String = self.span.text().chars().take(QUOTED_CHARS).collect();
                format!("`{quoted}`")
            }
        };
        self.span.problem(format!("expected {what}, found {found}"))
    }
}
