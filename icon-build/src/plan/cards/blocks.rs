//! Rewrites the `[[card]]` blocks of a merged config, so that each is one card with all its keys.
//!
//! This is done before the keys are read, since a card may hold only a part of a table that it
//! inherits, such as `label.text`.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::LazyLock;

use super::CardBlock;
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting};
use crate::config::values::resolved_path;
use crate::config::{overlay, parse};
use crate::diagnostics::error::{Error, Located, Problems, Result};
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::plan::layers::SetConfig;

static FORM: LazyLock<Form> = LazyLock::new(CardBlock::form);

/// The keys that mean nothing in another source.
const OF_ONE_SOURCE: [&str; 3] = ["part", "focus", "frame"];

/// `others` are the sets of the other profile. They are only checked, so a list that they alone
/// name is no input, and may be missing.
pub(in crate::plan) fn complete(
    built: &mut [SetConfig],
    others: &mut [SetConfig],
    inputs: &Inputs,
) -> Result<(), Error> {
    let mut lists = Lists::default();
    for set in built {
        lists.complete(&mut set.config, inputs)?;
    }
    lists.may_be_missing = true;
    for set in others {
        lists.complete(&mut set.config, &Inputs::default())?;
    }
    Ok(())
}

/// A block from a caller's keys and values.
pub(crate) fn from_data<K: AsRef<str>, V: AsRef<str>>(
    name: &str,
    keys: impl IntoIterator<Item = (K, V)>,
) -> Node {
    let origin = format!("card({name:?})");
    let mut block = parse::datum(&origin, "name", name, &FORM);
    for (key, value) in keys {
        let entry = parse::datum(&origin, key.as_ref(), value.as_ref(), &FORM);
        overlay::merge(&mut block, entry, &FORM);
    }
    block
}

/// The files that `from` names, each parsed once for all sets.
#[derive(Default)]
struct Lists {
    by_path: HashMap<PathBuf, Vec<Node>>,
    may_be_missing: bool,
}

impl Lists {
    fn complete(&mut self, config: &mut Node, inputs: &Inputs) -> Result<(), Error> {
        let social = config.get("social").filter(|it| it.is_table()).cloned();
        let Some(blocks) = config.get_mut("card") else {
            return Ok(());
        };
        let mut cards = Vec::new();
        for block in blocks.items() {
            cards.extend(self.cards_of(block, inputs)?);
            check_count(cards.len(), block)?;
        }
        let mut cards = merge_namesakes(cards);
        if let Some(social) = &social {
            cards = cards.into_iter().map(|it| inherit(social, it)).collect();
        }
        blocks.value = Value::List(cards);
        Ok(())
    }

    /// A block that stands for no card is kept as it is, so that its keys are checked.
    fn cards_of(&mut self, block: &Node, inputs: &Inputs) -> Result<Vec<Node>, Error> {
        let mut defaults = block.clone();
        let is_enabled = !block.get("enabled").is_some_and(Node::is_off);
        let Some(from) = defaults.take("from").filter(|_| is_enabled) else {
            return Ok(vec![block.clone()]);
        };
        if let Some(name) = block.get("name") {
            let problem = name.span.problem("a block with `from` takes no `name`");
            return Err(problem.help("give each card its name in the list").into());
        }
        let entries = self.entries(&from, inputs)?;
        if entries.is_empty() {
            return Ok(vec![block.clone()]);
        }
        check_count(entries.len(), &from)?;

        let mut problems = Problems::default();
        let mut cards = Vec::new();
        for entry in entries {
            if let Some(inner) = entry.get("from") {
                let problem = inner.span.problem("a list cannot name another list");
                problems.push(problem.help("give that one a [[card]] of its own in the config"));
            }
            let mut card = inherit(&defaults, entry.clone());
            card.layer = block.layer;
            cards.push(card);
        }
        problems.finish()?;
        Ok(cards)
    }

    fn entries(&mut self, from: &Node, inputs: &Inputs) -> Result<&[Node], Error> {
        let path = Located {
            value: resolved_path(from)?,
            span: from.span.clone(),
        };
        if self.may_be_missing && !path.exists() {
            return Ok(&[]);
        }
        if !self.by_path.contains_key(&path.value) {
            let entries = parse::list(&path, inputs)?;
            self.by_path.insert(path.value.clone(), entries);
        }
        Ok(&self.by_path[&path.value])
    }
}

fn check_count(count: usize, culprit: &Node) -> Result<()> {
    let limit = limits::CARDS;
    if count <= limit {
        return Ok(());
    }
    let message = format!("this makes {count} cards; the limit is {limit}");
    let help = "let several pages share a card, with a glob in `pages`";
    Err(culprit.span.problem(message).help(help))
}

/// Overlays merge by `name`, but could not see the names in a list. Two cards of one layer stay
/// two, and are an error.
fn merge_namesakes(cards: Vec<Node>) -> Vec<Node> {
    let mut merged: Vec<Node> = Vec::new();
    let mut indexes: HashMap<String, usize> = HashMap::new();
    for card in cards {
        let Some(name) = card.get("name").and_then(Node::text) else {
            merged.push(card);
            continue;
        };
        let index = *indexes.entry(name.to_owned()).or_insert(merged.len());
        match merged.get_mut(index) {
            Some(earlier) if earlier.layer != card.layer => {
                earlier.layer = card.layer;
                overlay::merge(earlier, card, &FORM);
            }
            _ => merged.push(card),
        }
    }
    merged
}

/// `card`, with what it leaves open taken from `base`.
fn inherit(base: &Node, card: Node) -> Node {
    let mut merged = base.clone();
    if card.get("source").is_some() {
        for key in OF_ONE_SOURCE {
            merged.take(key);
        }
    }
    merged.span = card.span.clone();
    overlay::merge(&mut merged, card, &FORM);
    merged
}
