//! Edits a user's TOML file, keeping what it does not change.

use serde_json::{Map, Value as Json};
use toml_edit::{DocumentMut, InlineTable, TableLike, Value};

/// The text of `document`, with the line endings of the text that it was read from.
pub(super) fn to_text(document: &DocumentMut, original: &str) -> String {
    let text = document.to_string();
    if original.contains("\r\n") {
        text.replace("\r\n", "\n").replace('\n', "\r\n")
    } else {
        text
    }
}

/// Sets each key, keeping the comments around it. A `badge` keeps the keys that are not given.
pub(super) fn set_keys(table: &mut dyn TableLike, keys: &Map<String, Json>) {
    for (key, json) in keys {
        let mut value = to_toml(json);
        match (table.get_mut(key), json) {
            (Some(old), Json::Object(keys))
                if old.is_table() || (key == "badge" && old.is_table_like()) =>
            {
                let Some(old) = old.as_table_like_mut() else {
                    continue;
                };
                old.remove("image");
                set_keys(old, keys);
            }
            (Some(old), _) => {
                old.as_value()
                    .into_iter()
                    .for_each(|old| *value.decor_mut() = old.decor().clone());
                *old = value.into();
            }
            (None, _) => drop(table.insert(key, value.into())),
        }
    }
}

fn to_toml(json: &Json) -> Value {
    match json {
        Json::Null => false.into(),
        Json::Bool(flag) => (*flag).into(),
        Json::Number(number) => number
            .as_i64()
            .map_or(number.as_f64().unwrap_or_default().into(), Value::from),
        Json::String(text) => text.into(),
        Json::Array(items) => items.iter().map(to_toml).collect(),
        Json::Object(members) => members
            .iter()
            .map(|(key, member)| (key, to_toml(member)))
            .collect::<InlineTable>()
            .into(),
    }
}
