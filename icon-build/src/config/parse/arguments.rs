//! Makes a config of one key from `--set` or `--source`.

use std::path::Path;

use toml::de::DeValue;

use super::convert::Converter;
use crate::config::node::{Node, Value};
use crate::diagnostics::error::{Document, Error, Problem, Result, Span};

/// `key = value` as a config of its own. A value that is no TOML is text.
pub(crate) fn assignment(key: &str, value: &str) -> Result<Node, Error> {
    let document = Document::argument("--set", format!("{key}={value}"));
    let key_span = Span::new(&document, 0..key.len());
    let value_start = key.len() + "=".len();

    let mut node = match DeValue::parse(value) {
        Ok(toml) => Converter::new(&document, value_start).node(&toml),
        Err(_) => Node {
            value: Value::Text(value.to_owned()),
            span: Span::new(&document, value_start..document.text.len()),
        },
    };
    // The files are read before any override applies.
    if key.trim() == "extends" {
        let problem = key_span.problem("`extends` cannot be overridden");
        return Err(problem.help("write it in the file").into());
    }

    // `a.b=1` is `{ a = { b = 1 } }`, built from the inside.
    for part in key.rsplit('.') {
        node = node.under(part.trim(), &key_span);
    }
    Ok(node)
}

/// `source = path` as a config of its own.
pub(crate) fn source(path: &Path) -> Result<Node> {
    let Some(text) = path.to_str() else {
        let message = format!("{} is not a UTF-8 path", path.display());
        return Err(Problem::new(message).help("rename the file"));
    };
    let document = Document::argument(Document::SOURCE_FLAG, text.to_owned());
    let span = Span::new(&document, 0..text.len());
    let node = Node {
        value: Value::Text(text.to_owned()),
        span: span.clone(),
    };
    Ok(node.under("source", &span))
}
