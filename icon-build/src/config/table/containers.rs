//! Settings that hold other settings.

use super::keys::Table;
use super::setting::{Form, Setting};
use crate::config::node::{Node, Value};
use crate::diagnostics::error::{Located, Problems};

impl<T: Setting> Setting for Located<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        Some(Located {
            value: T::read(node, problems)?,
            span: node.span.clone(),
        })
    }

    fn form() -> Form {
        T::form()
    }
}

/// A single value stands for a list of one.
impl<T: Setting> Setting for Vec<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        read_all(node.items(), problems)
    }

    fn form() -> Form {
        Form::Either(vec![Form::List(Box::new(T::form())), T::form()])
    }
}

/// Goes on after a bad node, so that the problems of all are reported.
fn read_all<'a, T: Setting>(
    nodes: impl IntoIterator<Item = &'a Node>,
    problems: &mut Problems,
) -> Option<Vec<T>> {
    let mut values = Vec::new();
    for node in nodes {
        values.push(T::read(node, problems));
    }
    values.into_iter().collect()
}

impl<T: Setting, const N: usize> Setting for [T; N] {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if let Value::List(items) = &node.value
            && items.len() == N
        {
            return read_all(items, problems)?.try_into().ok();
        }
        problems.push(node.span.problem(format!("expected a list of {N} values")));
        None
    }

    fn form() -> Form {
        Form::List(Box::new(T::form()))
    }
}

/// A table, or `true` for its defaults, or `false` for none of it.
#[derive(Clone, Debug)]
pub(crate) struct Toggle<T>(pub(crate) Option<T>);

impl<T: Table> Setting for Toggle<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let table = match node.value {
            Value::Bool(false) => None,
            Value::Bool(true) => Some(T::default()),
            _ => Some(T::read(node, problems)?),
        };
        Some(Self(table))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Bool, T::form()])
    }
}

/// A table whose keys are the user's own, kept as written and in order.
#[derive(Clone, Debug)]
pub(crate) struct Map<T>(pub(crate) Vec<(Located<String>, T)>);

impl<T: Setting> Setting for Map<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let Value::Table(entries) = &node.value else {
            problems.push(node.expected("a table").help("write { key = \"value\" }"));
            return None;
        };
        let keys = entries.iter().map(|entry| Located {
            value: entry.key.clone(),
            span: entry.key_span.clone(),
        });
        let nodes = entries.iter().map(|entry| &entry.node);
        let values = read_all(nodes, problems)?;
        Some(Self(keys.zip(values).collect()))
    }

    fn form() -> Form {
        Form::Map(Box::new(T::form()))
    }
}
