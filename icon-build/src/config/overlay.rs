//! Lays one config over another: for `extends`, profiles, variants and overrides.

use super::node::{Entry, Node, Value};

/// Lists of blocks grow; every other list is replaced.
const BLOCK_LISTS: [&str; 5] = ["render", "asset", "tag", "page", "template"];
/// The first of these that a block has tells it from the others.
const IDENTITY_KEYS: [&str; 3] = ["name", "source", "url"];
/// The keys that say what kind of `source` or `background` a table is.
const KIND_KEYS: [&str; 5] = ["text", "emoji", "tile", "gradient", "image"];

/// Merges table by table; `over` wins.
pub(crate) fn merge(base: &mut Node, over: Node) {
    merge_value("", base, over);
}

/// Merges two values of `key`, which is empty for a whole config or block.
fn merge_value(key: &str, base: &mut Node, over: Node) {
    if changes_kind(key, base, &over) {
        *base = over;
        return;
    }
    if over.is_table() {
        expand_short_form(key, base);
    }
    match (&mut base.value, over.value) {
        (Value::Table(entries), Value::Table(over_entries)) => {
            merge_entries(entries, over_entries);
        }
        // `true` turns a table on, and this one is on already.
        (Value::Table(_), Value::Bool(true)) => {}
        // An empty list goes on to the last case, and so clears the blocks.
        (Value::List(blocks), Value::List(over_blocks))
            if BLOCK_LISTS.contains(&key) && !over_blocks.is_empty() =>
        {
            merge_blocks(blocks, over_blocks);
        }
        (_, value) => {
            base.value = value;
            base.span = over.span;
        }
    }
}

/// Whether `over` is another kind of source or background, such as an image
/// over a gradient. The keys of two kinds cannot stand in one table.
fn changes_kind(key: &str, base: &Node, over: &Node) -> bool {
    let is_new = |kind: &&str| over.get(kind).is_some() && base.get(kind).is_none();
    matches!(key, "source" | "background") && KIND_KEYS.iter().any(is_new)
}

/// Rewrites `badge = "DEV"` as `badge = { text = "DEV" }`, so that it can gain
/// the other keys of its long form.
fn expand_short_form(key: &str, node: &mut Node) {
    let inner_key = match key {
        "badge" => "text",
        "theme-color" => "light",
        _ => return,
    };
    if let Value::Text(_) = node.value {
        *node = node.clone().under(inner_key, &node.span);
    }
}

fn merge_entries(entries: &mut Vec<Entry>, over_entries: Vec<Entry>) {
    for over in over_entries {
        let name = over.name();
        match entries.iter_mut().find(|entry| entry.name() == name) {
            Some(entry) => merge_value(&name, &mut entry.node, over.node),
            None => entries.push(over),
        }
    }
}

fn merge_blocks(blocks: &mut Vec<Node>, over_blocks: Vec<Node>) {
    // Two blocks of one layer stay two, even with the same source.
    let inherited_count = blocks.len();
    for over in over_blocks {
        let inherited = &mut blocks[..inherited_count];
        match inherited
            .iter_mut()
            .find(|block| is_same_block(block, &over))
        {
            Some(block) => merge(block, over),
            None => blocks.push(over),
        }
    }
}

fn is_same_block(a: &Node, b: &Node) -> bool {
    identity(a).is_some() && identity(a) == identity(b)
}

fn identity(block: &Node) -> Option<Vec<&str>> {
    IDENTITY_KEYS.iter().find_map(|key| texts(block.get(key)?))
}

/// A single text stands for a list of one.
fn texts(node: &Node) -> Option<Vec<&str>> {
    match &node.value {
        Value::List(items) => items.iter().map(Node::text).collect(),
        _ => Some(vec![node.text()?]),
    }
}
