//! JSON whose strings may hold links.
//!
//! serde_json has no room for a link in a string, so the tree and its indentation are our own.
//! serde_json still spells every string and number.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::links::LinkedText;

const INDENT: &str = "  ";

/// Sorted by name. serde_json's own map is not, once any crate turns on its `preserve_order`.
pub(crate) type Members = BTreeMap<String, LinkedJson>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum LinkedJson {
    /// Null, a boolean or a number.
    Scalar(Json),
    String(LinkedText),
    Array(Vec<LinkedJson>),
    Object(Members),
}

pub(crate) fn members<'a>(pairs: impl IntoIterator<Item = (&'a str, LinkedJson)>) -> Members {
    pairs
        .into_iter()
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

impl LinkedJson {
    pub(crate) fn string(text: impl Into<LinkedText>) -> Self {
        Self::String(text.into())
    }

    /// The member of an object.
    pub(crate) fn get(&self, name: &str) -> Option<&Self> {
        match self {
            Self::Object(members) => members.get(name),
            _ => None,
        }
    }

    /// The text of a file: indented, with a line break at its end.
    pub(crate) fn to_document(&self) -> LinkedText {
        let mut out = LinkedText::default();
        self.write(0, &mut out);
        out.push_str("\n");
        out
    }

    fn write(&self, depth: usize, out: &mut LinkedText) {
        match self {
            Self::Scalar(scalar) => out.push_str(&scalar.to_string()),
            Self::String(text) => write_string(text, out),
            Self::Array(items) if items.is_empty() => out.push_str("[]"),
            Self::Array(items) => {
                for (index, item) in items.iter().enumerate() {
                    out.push_str(if index == 0 { "[" } else { "," });
                    start_line(depth + 1, out);
                    item.write(depth + 1, out);
                }
                start_line(depth, out);
                out.push_str("]");
            }
            Self::Object(members) if members.is_empty() => out.push_str("{}"),
            Self::Object(members) => {
                for (index, (name, value)) in members.iter().enumerate() {
                    out.push_str(if index == 0 { "{" } else { "," });
                    start_line(depth + 1, out);
                    write_string(&name.into(), out);
                    out.push_str(": ");
                    value.write(depth + 1, out);
                }
                start_line(depth, out);
                out.push_str("}");
            }
        }
    }
}

fn start_line(depth: usize, out: &mut LinkedText) {
    out.push_str("\n");
    out.push_str(&INDENT.repeat(depth));
}

fn write_string(text: &LinkedText, out: &mut LinkedText) {
    out.push_str("\"");
    out.append_escaped(text, escape);
    out.push_str("\"");
}

/// A JSON string without its quotes.
fn escape(literal: &str) -> String {
    let quoted = Json::from(literal).to_string();
    quoted[1..quoted.len() - 1].to_owned()
}

impl From<Json> for LinkedJson {
    fn from(value: Json) -> Self {
        match value {
            Json::Null | Json::Bool(_) | Json::Number(_) => Self::Scalar(value),
            Json::String(text) => Self::string(text),
            Json::Array(items) => Self::Array(items.into_iter().map(Self::from).collect()),
            Json::Object(object) => {
                let members = object.into_iter().map(|(name, value)| (name, value.into()));
                Self::Object(members.collect())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_links_it_writes_what_serde_json_writes() {
        let value = serde_json::json!({
            "": [[], {}, [[1, -2.5e30]], null, true, ""],
            "a\"\n": { "b": "\\ \u{1} é \u{fdd0}\"" },
        });
        let expected = LinkedText::from(format!("{value:#}\n"));
        assert_eq!(LinkedJson::from(value).to_document(), expected);
    }
}
