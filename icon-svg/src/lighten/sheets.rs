//! Does away with the stylesheets that only give classes their values, and
//! finds how far any others reach.

use std::collections::HashMap;

use super::css::{self, Declaration};
use super::{elements, properties};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::links;

/// Bytes that rules may add to the elements in all. A long rule for many
/// elements is better left in its stylesheet.
const MOST_INLINED_BYTES: usize = 1 << 20;

/// What stylesheets and animations can change.
pub(super) enum Reach {
    Nothing,
    /// Only paint, by these names and values, and whatever the siblings and
    /// the other attributes of an element are.
    Paint(Vec<(String, String)>),
    Anything,
}

pub(super) fn simplify(dom: &mut Dom) -> Reach {
    let styles = dom.named("style");
    let mut sheets = Vec::new();
    for &style in &styles {
        let sheet = css::compact(&dom.text(style));
        dom[style].children.clear();
        dom.append(Some(style), Node::from_text(sheet.clone()));
        sheets.push(sheet);
    }

    let has_html = !dom.named("foreignObject").is_empty();
    let is_obscure = sheets.iter().any(|sheet| links::is_obscure(sheet));
    if has_html || is_obscure || !links::are_all_found(dom) {
        return Reach::Anything;
    }
    if styles.is_empty() {
        return Reach::Nothing;
    }
    let always_apply = styles.iter().all(|&style| always_applies(dom, style));
    if always_apply && let Some(inlined) = inlined_styles(dom, &sheets) {
        for (id, style) in inlined {
            dom[id].set("style", style);
        }
        elements::remove(dom, ROOT, &|dom, id| dom[id].name == "style");
        return Reach::Nothing;
    }

    let mut paint = Vec::new();
    for sheet in &sheets {
        if collect_paint(sheet, false, &mut paint).is_none() {
            return Reach::Anything;
        }
    }
    Reach::Paint(paint)
}

fn always_applies(dom: &Dom, style: Id) -> bool {
    let node = &dom[style];
    let is_css = node.get("type").is_none_or(|kind| kind == "text/css");
    let is_in_switch = node.parent.is_some_and(|id| dom[id].name == "switch");
    is_css && !node.has("media") && !node.has("title") && !is_in_switch
}

/// The new `style` of each element that has a class. `None` unless every rule
/// selects single classes, so that their order alone decides between them.
fn inlined_styles(dom: &Dom, sheets: &[String]) -> Option<Vec<(Id, String)>> {
    let mut bodies = Vec::new();
    let mut rules_of_class: HashMap<&str, Vec<usize>> = HashMap::new();
    for sheet in sheets {
        for rule in css::rules(sheet)? {
            for selector in rule.prelude.split(',') {
                let class = single_class(selector)?;
                rules_of_class.entry(class).or_default().push(bodies.len());
            }
            bodies.push(css::join(&css::declarations(rule.body)?));
        }
    }

    let mut styles = Vec::new();
    let mut room = MOST_INLINED_BYTES;
    for id in dom.descendants(ROOT) {
        let Some(classes) = dom[id].get("class") else {
            continue;
        };
        let mut rules = Vec::new();
        for class in classes.split_ascii_whitespace() {
            let own_rules = rules_of_class.get(class).map_or(&[][..], Vec::as_slice);
            for &rule in own_rules {
                room = room.checked_sub(bodies[rule].len() + 1)?;
                rules.push(rule);
            }
        }
        rules.sort_unstable();
        let mut parts: Vec<&str> = rules.iter().map(|&rule| bodies[rule].as_str()).collect();
        parts.extend(dom[id].get("style"));
        styles.push((id, parts.join(";")));
    }
    Some(styles)
}

fn single_class(selector: &str) -> Option<&str> {
    let class = selector.trim_ascii().strip_prefix('.')?;
    let starts_well = class.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    (starts_well && class.chars().all(is_name_character)).then_some(class)
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// `None` where the rules do more than [`Reach::Paint`] allows.
fn collect_paint(sheet: &str, is_nested: bool, paint: &mut Vec<(String, String)>) -> Option<()> {
    for rule in css::rules(sheet)? {
        if rule.prelude.starts_with("@media") && !is_nested {
            collect_paint(rule.body, true, paint)?;
            continue;
        }
        let selectors = rule.prelude.replace(":root", "");
        if !selectors
            .chars()
            .all(|c| is_name_character(c) || ".#*>, ".contains(c))
        {
            return None;
        }
        for Declaration { name, value } in css::declarations(rule.body)? {
            if !properties::only_paints(name, value) {
                return None;
            }
            paint.push((name.to_owned(), value.to_owned()));
        }
    }
    Some(())
}
