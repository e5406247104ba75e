//! Drops the attributes that only editors read, and writes styles briefly.

use std::collections::HashSet;

use super::css::{self, Declaration};
use super::{elements, properties};
use crate::dom::{Dom, Node, ROOT};
use crate::number;

/// A gradient's numbers may be scaled by any amount, so they keep nearly all
/// that a browser reads of them.
const GRADIENT_DIGITS: u32 = 6;
/// Of a stop's offset, which is a share of the gradient.
const OFFSET_DECIMALS: u32 = 4;

/// With `has_rules`, a `style` stays one: a rule would win over an attribute.
pub(super) fn shorten(dom: &mut Dom, has_rules: bool) {
    // Inkscape's flowed text is no SVG, and browsers do not draw it.
    let is_note = |name: &str| matches!(name, "title" | "desc" | "flowRoot");
    elements::remove(dom, ROOT, &|dom, id| is_note(&dom[id].name));

    for id in dom.descendants(ROOT) {
        let node = &mut dom[id];
        node.attributes.retain_mut(|(name, value)| {
            shorten_value(&node.name, name, value);
            let is_unread_class = !has_rules && name == "class";
            !is_unread_class && !properties::is_useless(name)
        });
        shorten_style(node, has_rules);
    }
}

fn shorten_value(element: &str, name: &str, value: &mut String) {
    let shorter = match (element, name) {
        ("stop", "offset") => offset(value),
        ("linearGradient", "x1" | "y1" | "x2" | "y2")
        | ("radialGradient", "cx" | "cy" | "r" | "fx" | "fy") => gradient_number(value),
        (_, "gradientTransform") => gradient_matrix(value),
        _ => properties::find(name).and_then(|property| property.shortest(value)),
    };
    if let Some(shorter) = shorter {
        *value = shorter;
    }
}

fn offset(text: &str) -> Option<String> {
    let share = match text.strip_suffix('%') {
        Some(percent) => number::parse(percent)? / 100.0,
        None => number::parse(text)?,
    };
    Some(number::short(share, Some(OFFSET_DECIMALS)))
}

fn gradient_number(text: &str) -> Option<String> {
    let (digits, unit) = match text.strip_suffix('%') {
        Some(percent) => (percent, "%"),
        None => (text, ""),
    };
    let value = number::parse(digits)?;
    let decimals = number::decimals_for_digits(value, GRADIENT_DIGITS);
    Some(number::short(value, Some(decimals.min(number::MOST_DECIMALS))) + unit)
}

fn gradient_matrix(text: &str) -> Option<String> {
    let arguments = text.strip_prefix("matrix(")?.strip_suffix(')')?;
    let numbers = arguments.split([' ', ',']).filter(|part| !part.is_empty());
    let numbers: Vec<String> = numbers.map(gradient_number).collect::<Option<_>>()?;
    Some(format!("matrix({})", numbers.join(" ")))
}

fn shorten_style(node: &mut Node, has_rules: bool) {
    let Some(style) = node.remove("style") else {
        return;
    };
    let Some(mut declarations) = css::declarations(&style) else {
        node.set("style", style);
        return;
    };
    declarations.retain(|declaration| !properties::is_useless(declaration.name));
    if !has_rules {
        declarations = move_to_attributes(&declarations, node);
    }
    if !declarations.is_empty() {
        node.set("style", css::join(&declarations));
    }
}

/// Returns the declarations that must stay in the `style`.
fn move_to_attributes<'a>(all: &[Declaration<'a>], node: &mut Node) -> Vec<Declaration<'a>> {
    let mut staying = Vec::new();
    // An earlier declaration that stays would win over the attribute.
    let mut rivals = HashSet::new();
    for &declaration in all {
        let Declaration { name, value } = declaration;
        let has_rival = rivals.contains(name) || rivals.contains("all");
        let value = properties::find(name).and_then(|property| property.shortest(value));
        match value {
            Some(value) if !has_rival => node.set(name, value),
            _ => {
                let is_part_of_mask = name.contains("mask-");
                rivals.insert(if is_part_of_mask { "mask" } else { name });
                staying.push(declaration);
            }
        }
    }
    staying
}
