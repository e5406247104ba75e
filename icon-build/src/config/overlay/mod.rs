//! Lays one config over another: for `extends`, profiles, variants and overrides.
//!
//! Two trees of nodes go in, with the [`Form`] of a whole config, which tells
//! our keys from the user's own. One tree comes out, not checked yet.

mod blocks;

pub(crate) use blocks::replaced_files;

use super::node::{Entry, Node, Value};
use super::table::Form;

/// The keys that say what kind of `source` or `background` a table is.
const KIND_KEYS: [&str; 5] = ["text", "emoji", "tile", "gradient", "image"];

/// Merges table by table; `over` wins. `top` is the form of both.
pub(crate) fn merge(base: &mut Node, over: Node, top: &Form) {
    Merger { top }.value(base, over, top);
}

struct Merger<'a> {
    top: &'a Form,
}

impl Merger<'_> {
    fn value(&self, base: &mut Node, mut over: Node, form: &Form) {
        let form = match form {
            Form::Top => self.top,
            _ => form,
        };
        if let Some(key) = form.short_for()
            && (base.is_table() || over.is_table())
        {
            expand_short_form(base, key);
            expand_short_form(&mut over, key);
        }
        match (&mut base.value, over.value) {
            (Value::Table(entries), Value::Table(over_entries)) => {
                self.entries(entries, over_entries, form);
            }
            // `true` turns a table on, and this one is on already.
            (Value::Table(_), Value::Bool(true)) if form.takes_bool() => {}
            (_, value) => {
                base.value = value;
                base.span = over.span;
            }
        }
    }

    fn entries(&self, entries: &mut Vec<Entry>, over_entries: Vec<Entry>, table: &Form) {
        // Each is taken once, so that a key that one layer spells both ways is still found out.
        let mut inherited: Vec<usize> = (0..entries.len()).collect();
        for over in over_entries {
            let is_same = |&index: &usize| is_same_key(&entries[index], &over, table);
            match inherited.iter().position(is_same) {
                Some(found) => self.entry(&mut entries[inherited.remove(found)], over, table),
                None => entries.push(over),
            }
        }
    }

    fn entry(&self, base: &mut Entry, over: Entry, table: &Form) {
        let name = over.name();
        let Some(form) = table.of_key(&name) else {
            let form = table.of_any_key().unwrap_or(&Form::Anything);
            return self.value(&mut base.node, over.node, form);
        };
        if let Some(block) = form.of_block() {
            let grows = std::ptr::eq(table, self.top);
            let merge_block = |base: &mut Node, over| self.value(base, over, block);
            blocks::merge(&name, &mut base.node, over.node, grows, merge_block);
        } else if replaces_whole(&name, &base.node, &over.node) {
            base.node = over.node;
        } else {
            self.value(&mut base.node, over.node, form);
        }
    }
}

/// Our keys and the names of variants have two spellings. An attribute or a
/// member of JSON has one.
fn is_same_key(a: &Entry, b: &Entry, table: &Form) -> bool {
    let is_ours = table.of_key(&b.name()).is_some();
    if is_ours || matches!(table.of_any_key(), Some(Form::Top)) {
        a.name() == b.name()
    } else {
        a.key == b.key
    }
}

fn replaces_whole(key: &str, base: &Node, over: &Node) -> bool {
    let is_new = |kind: &&str| over.get(kind).is_some() && base.get(kind).is_none();
    match key {
        // The keys of two kinds, such as an image and a gradient, cannot stand in one table.
        "source" | "background" => KIND_KEYS.iter().any(is_new),
        // One colour is for both schemes.
        "theme-color" => !over.is_table(),
        _ => false,
    }
}

/// Rewrites `badge = "DEV"` as `badge = { text = "DEV" }`, so that it can merge
/// with the other keys of its long form.
fn expand_short_form(node: &mut Node, key: &str) {
    if node.text().is_some() {
        *node = node.clone().under(key, &node.span);
    }
}
