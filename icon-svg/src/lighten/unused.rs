//! Drops the definitions and the ids that nothing links to.

use std::collections::HashSet;

use super::elements;
use crate::dom::{Dom, Id, ROOT};
use crate::links;

pub(super) fn drop_definitions(dom: &mut Dom) {
    let is_kept = kept(dom);
    elements::remove(dom, ROOT, &|_, id| !is_kept[id]);
}

/// For each node, whether it is drawn, is linked to, or holds one that is.
fn kept(dom: &Dom) -> Vec<bool> {
    let ids = dom.ids();
    let mut is_kept = vec![false; dom.node_count()];
    let mut is_used = is_kept.clone();
    let mut pending = dom.named("style");
    pending.push(ROOT);
    while let Some(id) = pending.pop() {
        if std::mem::replace(&mut is_used[id], true) {
            continue;
        }
        if dom[id].name != "defs" {
            let is_drawn = |child: &&Id| !elements::is_definition(&dom[**child].name);
            pending.extend(dom[id].children.iter().filter(is_drawn));
        }
        // It may inherit a link from any element around it.
        let mut holder = Some(id);
        while let Some(id) = holder.filter(|&id| !is_kept[id]) {
            is_kept[id] = true;
            let node = &dom[id];
            for link in links::of(node).into_iter().chain(links::in_css(&node.text)) {
                pending.extend(ids.get(link.as_ref()));
            }
            holder = node.parent;
        }
    }
    is_kept
}

pub(super) fn drop_ids(dom: &mut Dom) {
    let all = dom.descendants(ROOT);
    let mut mentioned = HashSet::new();
    for &id in &all {
        let node = &dom[id];
        let links = links::of(node).into_iter().chain(links::in_css(&node.text));
        mentioned.extend(links.map(String::from));
        mentioned.extend(selected_ids(&node.text).map(str::to_owned));
    }
    for id in all {
        let node = &mut dom[id];
        if node.get("id").is_some_and(|name| !mentioned.contains(name)) {
            node.remove("id");
        }
    }
}

/// Every word after a `#`. A colour among them does no harm.
fn selected_ids(css: &str) -> impl Iterator<Item = &str> {
    let ends_word = |c: char| !c.is_alphanumeric() && c != '-' && c != '_';
    let tails = css.split('#').skip(1);
    tails.filter_map(move |tail| tail.split(ends_word).next())
}
