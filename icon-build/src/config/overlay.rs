//! Lays one config over another: for `extends`, profiles, variants and overrides.

use super::node::{Node, Value};

/// Lists of blocks grow; every other list is replaced.
const BLOCKS: [&str; 5] = ["render", "asset", "tag", "page", "template"];
/// The keys that say what kind of `source` or `background` a table is.
const KINDS: [&str; 5] = ["text", "emoji", "tile", "gradient", "image"];

/// Merges table by table; `over` wins.
pub(crate) fn merge(base: &mut Node, over: Node) {
    merge_key("", base, over);
}

fn merge_key(key: &str, base: &mut Node, over: Node) {
    // A short form gains the other keys of its long form.
    if let (Value::Text(_), Value::Table(_)) = (&base.value, &over.value) {
        match key {
            "badge" => *base = base.clone().under("text", &base.span),
            "theme-color" => *base = base.clone().under("light", &base.span),
            _ => {}
        }
    }
    let changes_kind = matches!(key, "source" | "background")
        && KINDS
            .iter()
            .any(|kind| over.get(kind).is_some() && base.get(kind).is_none());
    match (&mut base.value, over.value) {
        (Value::Table(entries), Value::Table(overs)) if !changes_kind => {
            for over in overs {
                let name = over.name();
                match entries.iter_mut().find(|entry| entry.name() == name) {
                    Some(entry) => merge_key(&name, &mut entry.node, over.node),
                    None => entries.push(over),
                }
            }
        }
        (Value::Table(_), Value::Bool(true)) => {}
        (Value::List(blocks), Value::List(overs)) if BLOCKS.contains(&key) && !overs.is_empty() => {
            let inherited = blocks.len();
            for over in overs {
                let wanted = identity(&over);
                match blocks[..inherited]
                    .iter_mut()
                    .find(|block| wanted.is_some() && identity(block) == wanted)
                {
                    Some(block) => merge(block, over),
                    None => blocks.push(over),
                }
            }
        }
        (_, value) => {
            *base = Node {
                value,
                span: over.span,
            }
        }
    }
}

/// What makes two blocks the same block.
fn identity(block: &Node) -> Option<&str> {
    ["name", "source", "url"]
        .iter()
        .find_map(|key| block.get(key)?.text())
}
