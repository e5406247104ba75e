//! Drops the groups that are empty, or that do nothing for their children.

use super::{elements, properties};
use crate::dom::{Dom, Id, Node, ROOT};

pub(super) fn drop_empty(dom: &mut Dom) {
    let has_rules = !dom.named("style").is_empty();
    let has_filters = !dom.named("filter").is_empty();
    elements::remove(dom, ROOT, &|dom, id| {
        let node = &dom[id];
        // A filter can paint without any ink to start from.
        let may_paint = has_filters && (has_rules || node.has("filter") || node.has("style"));
        let is_holder = node.name == "defs" || (elements::is_group(&node.name) && !may_paint);
        is_holder && node.children.is_empty()
    });
}

/// There must be no stylesheet.
pub(super) fn dissolve(dom: &mut Dom) {
    // Backwards, so that the groups inside a group are dissolved before it.
    for parent in dom.descendants(ROOT).into_iter().rev() {
        // These two treat a group otherwise than its children.
        if matches!(dom[parent].name.as_str(), "switch" | "clipPath") {
            continue;
        }
        let mut children = Vec::new();
        for child in std::mem::take(&mut dom[parent].children) {
            if dom[child].name == "g" && hand_down(dom, child) {
                children.append(&mut dom[child].children);
            } else {
                children.push(child);
            }
        }
        for &child in &children {
            dom[child].parent = Some(parent);
        }
        dom[parent].children = children;
    }
}

/// Moves a group's attributes to its only child, if they mean the same there.
/// Returns whether the group is left without any.
fn hand_down(dom: &mut Dom, group: Id) -> bool {
    if let [child] = dom[group].children[..]
        && can_take(&dom[child], &dom[group])
    {
        let attributes = std::mem::take(&mut dom[group].attributes);
        dom[child].attributes.extend(attributes);
    }
    dom[group].attributes.is_empty()
}

fn can_take(child: &Node, group: &Node) -> bool {
    let is_plain = elements::is_shape(&child.name) || child.name == "g";
    let is_bound = ["id", "style", "transform-origin"].map(|name| child.has(name));
    let can_move = |(name, _): &(String, String)| {
        let is_inherited = properties::find(name).is_some_and(|property| property.is_inherited);
        (is_inherited || name == "transform") && !child.has(name)
    };
    is_plain && !is_bound.contains(&true) && group.attributes.iter().all(can_move)
}
