//! Edits a user's TOML file, keeping what it does not change.

use std::collections::{HashMap, VecDeque};

use serde_json::{Map, Value as Json};
use toml_edit::{DocumentMut, InlineTable, Item, TableLike, Value};

const LINE_ENDS: [char; 2] = ['\r', '\n'];

/// The text of `document`, with the line endings of the text that it was read from.
pub(super) fn to_text(document: &DocumentMut, original: &str) -> String {
    with_line_endings_of(original, document.to_string())
}

/// The same for a document that was read from `repaired`, a mended `original` of the same
/// length. Each line that was not edited is as it was in `original`.
pub(super) fn to_unrepaired_text(document: &DocumentMut, repaired: &str, original: &str) -> String {
    let mut originals: HashMap<&str, VecDeque<&str>> = HashMap::new();
    let mut rest = original;
    for line in repaired.split_inclusive('\n') {
        let content = line.trim_end_matches(LINE_ENDS);
        originals
            .entry(content)
            .or_default()
            .push_back(&rest[..content.len()]);
        rest = &rest[line.len()..];
    }

    let mut text = String::new();
    for line in document.to_string().split_inclusive('\n') {
        let content = line.trim_end_matches(LINE_ENDS);
        let unedited = originals.get_mut(content).and_then(VecDeque::pop_front);
        text.push_str(unedited.unwrap_or(content));
        text.push_str(&line[content.len()..]);
    }
    with_line_endings_of(original, text)
}

fn with_line_endings_of(original: &str, text: String) -> String {
    if original.contains("\r\n") {
        text.replace("\r\n", "\n").replace('\n', "\r\n")
    } else if original.contains('\r') && !original.contains('\n') {
        text.replace('\n', "\r")
    } else {
        text
    }
}

/// Sets each key, keeping the comments around it.
pub(super) fn set_keys(table: &mut dyn TableLike, keys: &Map<String, Json>) {
    for (key, new) in keys {
        let Some(old) = table.get_mut(key) else {
            table.insert(key, to_toml(new).into());
            continue;
        };
        if let Json::Object(inner_keys) = new
            && let Some(inner_table) = table_to_merge_into(key, old)
        {
            // The new keys say what to draw, in place of any image.
            inner_table.remove("image");
            set_keys(inner_table, inner_keys);
        } else {
            replace(old, to_toml(new));
        }
    }
}

/// A table under a `[header]` or of dotted keys, and a `badge` in any form,
/// keep the keys that are not given. Any other value is replaced whole.
fn table_to_merge_into<'a>(key: &str, item: &'a mut Item) -> Option<&'a mut dyn TableLike> {
    if item.is_table() || key == "badge" {
        item.as_table_like_mut()
    } else {
        None
    }
}

fn replace(item: &mut Item, mut new: Value) {
    // The decor is the space and the comment around a value.
    if let Some(old) = item.as_value() {
        *new.decor_mut() = old.decor().clone();
    }
    *item = new.into();
}

fn to_toml(json: &Json) -> Value {
    match json {
        // TOML has no null.
        Json::Null => false.into(),
        Json::Bool(flag) => (*flag).into(),
        Json::Number(number) => match number.as_i64() {
            Some(integer) => integer.into(),
            None => number.as_f64().unwrap_or_default().into(),
        },
        Json::String(text) => text.into(),
        Json::Array(items) => items.iter().map(to_toml).collect(),
        Json::Object(members) => {
            let entries = members.iter().map(|(key, member)| (key, to_toml(member)));
            InlineTable::from_iter(entries).into()
        }
    }
}
