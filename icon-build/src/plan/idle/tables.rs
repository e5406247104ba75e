//! The keys of the site, the platforms and `[[render]]` that have nothing to act on.

use super::{Uses, blocks, is_turned_off, turned_on};
use crate::config::node::{Node, Value};
use crate::config::values::resolved_path;
use crate::diagnostics::error::Located;
use crate::files::media_type;
use crate::plan::globs;

pub(super) fn survey(config: &Node, uses: &mut Uses) {
    survey_site(config, uses);
    if let Some(favicon) = turned_on(config, "favicon") {
        let sizes = favicon.get("ico-sizes");
        let has_no_ico = sizes.is_some_and(|sizes| sizes.items().is_empty());
        let cause = "`ico-sizes` is empty; remove one of them";
        uses.note("ico-frames", favicon.get("ico-frames"), has_no_ico, cause);
    }
    let cards = blocks(config, "card").iter().chain(config.get("social"));
    for label in cards.filter_map(|card| card.get("label")) {
        let has_no_text = label.get("text").is_none();
        for key in ["color", "background"] {
            let cause = "the label has no `text`; add it";
            uses.note(key, label.get(key), has_no_text, cause);
        }
    }
    for block in blocks(config, "render") {
        survey_render(block, uses);
    }
}

fn survey_site(config: &Node, uses: &mut Uses) {
    let lacks_manifest = is_turned_off(config, "manifest");
    let lacks_apple = is_turned_off(config, "apple");
    let lacks_card = turned_on(config, "social").is_none() && blocks(config, "card").is_empty();
    for (key, is_idle) in [
        ("lang", lacks_manifest && !may_set_text(config)),
        ("description", lacks_manifest && lacks_card),
        ("short-name", lacks_manifest && lacks_apple),
    ] {
        let cause = "it is for the manifest, which is turned off; remove it";
        uses.note(key, config.get(key), is_idle, cause);
    }
}

/// Whether it has, at any depth, a key that draws text or chooses its font.
fn may_set_text(node: &Node) -> bool {
    const KEYS: [&str; 6] = ["social", "card", "badge", "text", "fonts", "system-fonts"];
    if let Value::List(items) = &node.value {
        return items.iter().any(may_set_text);
    }
    let mut turned_on = node.entries().iter().filter(|entry| !entry.node.is_off());
    turned_on.any(|entry| KEYS.contains(&entry.key.as_str()) || may_set_text(&entry.node))
}

fn survey_render(block: &Node, uses: &mut Uses) {
    let mut note = |key, is_idle, cause| uses.note(key, block.get(key), is_idle, cause);
    let name = block.get("name").and_then(Node::text).unwrap_or_default();

    let is_ico = matches!(media_type::extension(name).as_str(), "ico" | "cur");
    note("ico-frames", !is_ico, "`name` does not end in .ico or .cur");

    let is_numbered = name.contains("{index");
    note("first-index", !is_numbered, "`name` has no {index}");

    let is_batch = block.get("source").is_some_and(is_pattern);
    let cause = "the block's `source` is no glob or folder; remove it";
    note("exclude", !is_batch, cause);
}

fn is_pattern(source: &Node) -> bool {
    let is_pattern = |node: &Node| {
        let span = node.span.clone();
        resolved_path(node).is_ok_and(|value| globs::is_pattern(&Located { value, span }))
    };
    source.items().iter().any(is_pattern)
}
