//! Stops the animations that are elements, such as `<animate>`.

use std::collections::HashSet;

use super::properties;
use super::still::{Moment, add_style};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::links;

/// The animated values that are written as attributes. Any other is written as
/// a style, if it is a property, so that it wins over a stylesheet.
const ATTRIBUTES: &str = "x y width height cx cy r rx ry d points x1 y1 x2 y2 dx dy fx fy \
    offset stdDeviation transform gradientTransform patternTransform";

pub(super) fn animations(dom: &Dom) -> Vec<Id> {
    let mut all = dom.descendants(ROOT);
    all.retain(|&id| links::ANIMATIONS.contains(&dom[id].name.as_str()));
    all
}

/// Writes the values of `animations` on their targets, and takes them out.
pub(super) fn stop(dom: &mut Dom, mut animations: Vec<Id>, moment: Moment) {
    let ids = dom.ids();
    let target = |id: Id| links::target(&dom[id], "href", &ids).or(dom[id].parent);
    // Of several for one value, the first is taken to run first, and the last last.
    if moment == Moment::End {
        animations.reverse();
    }
    let mut changes = Vec::new();
    let mut changed = HashSet::new();
    for &id in &animations {
        let is_additive = dom[id].get("additive") == Some("sum");
        if let Some(target) = target(id)
            && let Some(name) = dom[id].get("attributeName")
            && let Some(value) = value_at(&dom[id], moment)
            && (is_additive || changed.insert((target, name)))
        {
            changes.push(Change {
                animation: id,
                target,
                name: name.to_owned(),
                value,
                is_additive,
            });
        }
    }
    changes.sort_by_key(|change| change.animation);
    for change in changes {
        change.apply(dom);
    }

    let parents: HashSet<Id> = animations.iter().filter_map(|&id| dom[id].parent).collect();
    let animations: HashSet<Id> = animations.into_iter().collect();
    for parent in parents {
        dom[parent]
            .children
            .retain(|child| !animations.contains(child));
    }
}

fn value_at(animation: &Node, moment: Moment) -> Option<String> {
    let begin = animation.get("begin").unwrap_or("0");
    if moment == Moment::AtRest || !begin.split(';').any(comes_by_itself) {
        return None;
    }
    let values: Vec<Option<&str>> = match animation.get("values") {
        Some(list) => list
            .split(';')
            .filter(|value| !value.trim().is_empty())
            .map(Some)
            .collect(),
        None if animation.name == "set" && matches!(begin, "0" | "0s") => vec![animation.get("to")],
        None => vec![animation.get("from"), animation.get("to")],
    };
    let value = match moment {
        Moment::Start => values.first(),
        Moment::Middle => values.get(values.len() / 2),
        _ => values.last(),
    };
    let value = (*value?)?.trim();
    if animation.name != "animateTransform" {
        return Some(value.to_owned());
    }
    let function = animation.get("type").unwrap_or("translate");
    Some(format!("{function}({value})"))
}

/// Whether it is a time, or follows another animation. Nobody clicks an icon.
fn comes_by_itself(begin: &str) -> bool {
    let is_time = |c: char| c.is_ascii_digit() || matches!(c, '.' | '+' | '-');
    begin.trim().starts_with(is_time) || begin.contains(".begin") || begin.contains(".end")
}

/// What one animation does to its target.
struct Change {
    animation: Id,
    target: Id,
    name: String,
    value: String,
    is_additive: bool,
}

impl Change {
    fn apply(self, dom: &mut Dom) {
        let Self { name, value, .. } = self;
        let target = &mut dom[self.target];
        if self.is_additive {
            // Only transforms are added up here.
            if name == "transform" {
                let before = target.remove(&name).unwrap_or_default();
                target.set(&name, before + " " + &value);
            }
        } else if ATTRIBUTES.split(' ').any(|known| known == name) {
            target.set(&name, value);
        } else if properties::find(&name).is_some() {
            add_style(target, &format!("{name}:{value}"));
        }
    }
}
