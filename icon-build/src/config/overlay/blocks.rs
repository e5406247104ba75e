//! Lists of blocks in an overlay: which blocks are one, and which are added.

use std::path::PathBuf;

use crate::config::node::{Node, Value};
use crate::config::values::resolved_path;
use crate::diagnostics::error::Warning;
use crate::files::paths;

const LISTS_OF_FILES: [&str; 4] = ["render", "asset", "page", "template"];

/// Lays the blocks `over` on those of `base`. `list` is their key. A list that
/// does not grow is replaced.
pub(super) fn merge(
    list: &str,
    base: &mut Node,
    over: Node,
    grows: bool,
    merge_block: impl Fn(&mut Node, Node),
) {
    if base.is_table() && over.is_table() && !is_block_of_its_own(list, &over) {
        return merge_block(base, over);
    }
    let holds_blocks = |node: &Node| node.items().first().is_some_and(Node::is_table);
    // An empty list holds none, and so clears the blocks.
    if !grows || !holds_blocks(base) || !holds_blocks(&over) {
        *base = over;
        return;
    }

    let mut blocks = base.items().to_vec();
    // Two blocks of one layer stay two, even with the same source.
    let mut inherited: Vec<usize> = (0..blocks.len()).collect();
    let layers_below = 1 + blocks.iter().map(|block| block.layer).max().unwrap_or(0);
    for block in over.items() {
        let is_same = |&index: &usize| is_same_block(list, &blocks[index], block);
        let index = match inherited.iter().position(is_same) {
            Some(found) => {
                let index = inherited.remove(found);
                merge_block(&mut blocks[index], block.clone());
                index
            }
            None => {
                blocks.push(block.clone());
                blocks.len() - 1
            }
        };
        blocks[index].layer = layers_below + block.layer;
    }
    // A lone table stays one, so that the next layer can still set a key of it.
    if base.is_table() && blocks.len() == 1 {
        *base = blocks.remove(0);
    } else {
        base.value = Value::List(blocks);
    }
}

/// As against a few keys for the lone block below, as in `--set page.route=/`.
fn is_block_of_its_own(list: &str, table: &Node) -> bool {
    let has = |key| table.get(key).is_some();
    match list {
        "render" => has("sizes") && (has("name") || has("source")),
        "card" => has("name") || has("from"),
        "tag" => has("element"),
        "shortcuts" => has("name") && has("url"),
        _ => has("source") || has("url"),
    }
}

/// By `name`, or else by `source`, or else by `url`.
fn is_same_block(list: &str, base: &Node, over: &Node) -> bool {
    if list == "card" {
        return is_same_card(base, over);
    }
    match (text_of(base, "name"), text_of(over, "name")) {
        (Some(base_name), Some(over_name)) => base_name == over_name,
        (Some(name), None) => goes_by(over, name),
        (None, Some(name)) => goes_by(base, name),
        (None, None) => {
            let url = text_of(base, "url");
            let has_same_url = url.is_some() && url == text_of(over, "url");
            has_same_url || has_same_paths(base, over) || stands_in_for(list, base, over)
        }
    }
}

/// By `name`, or else by `from`. Many cards may have one `source`.
fn is_same_card(base: &Node, over: &Node) -> bool {
    if let Some(name) = text_of(over, "name") {
        return text_of(base, "name") == Some(name);
    }
    let list_of = |block: &Node| Some(paths::real(&resolved_path(block.get("from")?).ok()?));
    list_of(over).is_some_and(|list| list_of(base) == Some(list))
}

fn text_of<'a>(block: &'a Node, key: &str) -> Option<&'a str> {
    block.get(key)?.text()
}

/// Whether a block without a `name` has this one anyway, from its file or its URL.
fn goes_by(block: &Node, name: &str) -> bool {
    let is_file = !source_paths(block).iter().any(|path| path.is_dir());
    let written = text_of(block, "source").or(text_of(block, "url"));
    is_file && written == Some(name)
}

fn has_same_paths(a: &Node, b: &Node) -> bool {
    let paths_of_a = source_paths(a);
    !paths_of_a.is_empty() && paths_of_a == source_paths(b)
}

/// What a block's `source` names, however it is spelt. In no order, as a list of sources has none.
fn source_paths(block: &Node) -> Vec<PathBuf> {
    let sources = block.get("source").map(Node::items).unwrap_or_default();
    let resolved = sources.iter().filter_map(|node| resolved_path(node).ok());
    let mut real: Vec<PathBuf> = resolved.map(|path| paths::real(&path)).collect();
    real.sort();
    real
}

/// Whether `over` spells its `source` as `base` does in another folder, and the
/// two cannot both stay: they would make files of one name, or `over` is nothing alone.
fn stands_in_for(list: &str, base: &Node, over: &Node) -> bool {
    let written = text_of(over, "source");
    if written.is_none() || written != text_of(base, "source") {
        return false;
    }
    let is_disabled = over.get("enabled").is_some_and(Node::is_off);
    let is_one_file = source_paths(over).iter().all(|path| path.is_file());
    match (list, base.get("sizes"), over.get("sizes")) {
        ("render", Some(base_sizes), Some(sizes)) => is_one_file && share_a_size(base_sizes, sizes),
        ("render", ..) => true,
        _ => is_one_file || (is_disabled && !source_paths(over).iter().any(|path| path.exists())),
    }
}

fn share_a_size(a: &Node, b: &Node) -> bool {
    let is_in_b = |size: &Node| {
        let mut others = b.items().iter();
        others.any(|other| other.span.text() == size.span.text())
    };
    a.items().iter().any(is_in_b)
}

/// Tells of each block of a merged config whose file has taken the place of a
/// base's, with no `name` to say that this is meant.
pub(crate) fn replaced_files(config: &Node) -> Vec<Warning> {
    let lists = config.entries().iter();
    let lists = lists.filter(|entry| LISTS_OF_FILES.contains(&entry.key.as_str()));
    let blocks = lists.flat_map(|list| list.node.items());
    blocks.filter_map(replaced_file).collect()
}

fn replaced_file(block: &Node) -> Option<Warning> {
    if block.get("name").is_some() || block.get("enabled").is_some_and(Node::is_off) {
        return None;
    }
    let source = block.entries().iter().find(|entry| entry.key == "source")?;
    let written = source.node.text()?;
    let own = resolved_path(&source.node).ok()?;
    // A merged key keeps the place where it first stood.
    let base = &source.key_span.file;
    let inherited = base.folder.join(written);
    let is_replaced = base.folder != source.node.span.file.folder
        && inherited.exists()
        && paths::real(&inherited) != paths::real(&own);
    is_replaced.then(|| {
        source.node.span.warning(format!(
            "`{written}` takes the place of the `{written}` of {}; give both blocks one `name` \
             if that is meant, or two to keep both",
            base.name
        ))
    })
}
