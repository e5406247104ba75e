//! Makes a config of one key from `--set`, `--source` or a caller's data.

use std::path::Path;

use toml::de::DeValue;

use super::convert::Converter;
use crate::config::node::{Node, Value};
use crate::config::table::Form;
use crate::diagnostics::error::{Document, Error, Problem, Result, Span};

/// `key = value` as a config of its own. A value that is no TOML is text.
pub(crate) fn assignment(key: &str, value: &str) -> Result<Node, Error> {
    let argument = Argument::new("--set", key, value);
    // The files are read before any override applies.
    if key.trim() == "extends" {
        let problem = argument.key.problem("`extends` cannot be overridden");
        return Err(problem.help("write it in the file").into());
    }
    Ok(argument.table(argument.as_toml()))
}

/// `key = value` as a table of the form `table`, from a caller's data. Where the key takes text,
/// the value is that text, however much it looks like TOML. `origin` stands for it in messages.
pub(crate) fn datum(origin: &str, key: &str, value: &str, table: &Form) -> Node {
    let argument = Argument::new(origin, key, value);
    let mut parts = key.split('.').map(|part| part.trim().replace('_', "-"));
    let form = parts.try_fold(table, |form, part| form.of_key(&part));
    let takes_text = |form: &Form| matches!(form, Form::Text) || form.short_for().is_some();
    if form.is_some_and(takes_text) {
        return argument.table(argument.as_text());
    }
    argument.table(argument.as_toml())
}

/// The two sides of `key=value`.
struct Argument {
    key: Span,
    value: Span,
}

impl Argument {
    fn new(origin: &str, key: &str, value: &str) -> Self {
        let document = Document::argument(origin, format!("{key}={value}"));
        let value_start = key.len() + "=".len();
        Self {
            key: Span::new(&document, 0..key.len()),
            value: Span::new(&document, value_start..document.text.len()),
        }
    }

    fn as_text(&self) -> Node {
        let text = self.value.text().to_owned();
        Node::new(Value::Text(text), self.value.clone())
    }

    /// Or as text, where it is no TOML.
    fn as_toml(&self) -> Node {
        match DeValue::parse(self.value.text()) {
            Ok(toml) => Converter::new(&self.value.file, self.value.start()).node(&toml),
            Err(_) => self.as_text(),
        }
    }

    /// `a.b=1` is `{ a = { b = 1 } }`, built from the inside.
    fn table(&self, mut node: Node) -> Node {
        for part in self.key.text().rsplit('.') {
            node = node.under(part.trim(), &self.key);
        }
        node
    }
}

/// `source = path` as a config of its own.
pub(crate) fn source(path: &Path) -> Result<Node> {
    let Some(text) = path.to_str() else {
        let message = format!("{} is not a UTF-8 path", path.display());
        return Err(Problem::new(message).help("rename the file"));
    };
    let document = Document::argument(Document::SOURCE_FLAG, text.to_owned());
    let span = Span::new(&document, 0..text.len());
    let node = Node::new(Value::Text(text.to_owned()), span.clone());
    Ok(node.under("source", &span))
}
