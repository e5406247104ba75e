//! A merged config as JSON, to be read again where its files are not at hand.
//!
//! A table is an object, and a number is an object too, which [`NUMBER`] tells apart. The places
//! of the values are not kept.

use serde_json::{Value as Json, json};

use super::node::{Node, Value};

/// The member that holds a table's keys and values, as a list that keeps their order.
const TABLE: &str = "table";
const NUMBER: &str = "number";
/// A number in an argument, as in `--set name=2048`, may also be read as this text.
const AS_TEXT: &str = "text";

pub(crate) fn to_json(node: &Node) -> Json {
    match &node.value {
        Value::Bool(flag) => json!(flag),
        Value::Integer(integer) => json!({ NUMBER: integer, AS_TEXT: node.text() }),
        Value::Float(float) => json!({ NUMBER: float, AS_TEXT: node.text() }),
        Value::Text(text) => json!(text),
        Value::List(items) => items.iter().map(to_json).collect(),
        Value::Table(entries) => {
            let pairs = entries.iter();
            let pairs = pairs.map(|entry| json!([entry.key, to_json(&entry.node)]));
            json!({ TABLE: pairs.collect::<Json>() })
        }
    }
}

/// `None` for anything that [`to_json`] does not write.
#[cfg(feature = "upload")]
pub(crate) fn from_json(json: &Json) -> Option<Node> {
    use super::node::Entry;
    use crate::diagnostics::error::{Document, Span};

    const NAME: &str = "icon.toml";
    let document = match json[AS_TEXT].as_str() {
        Some(text) => Document::argument(NAME, text.to_owned()),
        None => Document::file(NAME.as_ref(), String::new()),
    };
    let span = Span::new(&document, 0..document.text.len());
    let entry = |pair: &Json| {
        Some(Entry {
            key: pair[0].as_str()?.to_owned(),
            key_span: span.clone(),
            node: from_json(&pair[1])?,
        })
    };
    let value = match json {
        Json::Bool(flag) => Value::Bool(*flag),
        Json::String(text) => Value::Text(text.clone()),
        Json::Array(items) => Value::List(items.iter().map(from_json).collect::<Option<_>>()?),
        _ if json[TABLE].is_array() => {
            let pairs = json[TABLE].as_array()?.iter();
            Value::Table(pairs.map(entry).collect::<Option<_>>()?)
        }
        _ => match json.get(NUMBER)?.as_i64() {
            Some(integer) => Value::Integer(integer),
            // JSON has `null` for what is not finite.
            None => Value::Float(json[NUMBER].as_f64().unwrap_or(f64::NAN)),
        },
    };
    Some(Node::new(value, span))
}
