//! The finer properties of text. resvg has small capitals and kerning, by one
//! spelling each: other spellings are restated, and the rest is a warning.

use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node};

const FEATURE_SETTINGS: &str = "font-feature-settings";

/// Inherited properties that resvg lacks, each with the value at which it does nothing.
const UNSUPPORTED: [(&str, &str); 10] = [
    (FEATURE_SETTINGS, "normal"),
    ("font-variant-caps", "normal"),
    ("font-variant-ligatures", "normal"),
    ("font-variant-numeric", "normal"),
    ("font-variant-position", "normal"),
    ("font-variant-alternates", "normal"),
    ("font-variant-east-asian", "normal"),
    ("font-size-adjust", "none"),
    ("font-palette", "normal"),
    ("text-orientation", "mixed"),
];

/// The OpenType features that are on unless they are turned off.
const ON_BY_DEFAULT: [&str; 9] = [
    "kern", "liga", "clig", "calt", "rlig", "ccmp", "locl", "mark", "mkmk",
];

/// `None` unless it is one of the properties that resvg lacks.
pub(super) fn initial_value(property: &str) -> Option<&'static str> {
    let (_, initial) = UNSUPPORTED.iter().find(|(name, _)| *name == property)?;
    Some(initial)
}

/// Writes what an element asks for in the spelling that resvg reads.
pub(super) fn restate(node: &mut Node) {
    if node.get("font-variant-caps") == Some("small-caps") {
        node.set("font-variant-caps", "normal");
        node.set("font-variant", "small-caps");
    }
    if node.get("font-style").is_some_and(is_oblique_by_angle) {
        node.set("font-style", "oblique");
    }
    let Some(settings) = node.get(FEATURE_SETTINGS).and_then(value::parse) else {
        return;
    };
    let mut is_all_restated = true;
    for setting in settings.split(|value| *value == Value::Delimiter(',')) {
        is_all_restated &= restate_feature(setting, node);
    }
    if is_all_restated {
        node.set(FEATURE_SETTINGS, "normal");
    }
}

fn is_oblique_by_angle(style: &str) -> bool {
    style.starts_with("oblique ")
}

/// Returns whether resvg will draw what the setting asks for.
fn restate_feature(setting: &[Value], node: &mut Node) -> bool {
    let [Value::Text(tag), switch @ ..] = setting else {
        return true;
    };
    let is_off = |value: &Value| value.is("off") || *value == Value::Number(0.0);
    let is_on = !switch.iter().any(is_off);
    match (tag.as_str(), is_on) {
        ("smcp", true) => node.set("font-variant", "small-caps"),
        ("kern", false) => node.set("font-kerning", "none"),
        (tag, _) => return is_on == ON_BY_DEFAULT.contains(&tag),
    }
    true
}

/// For a text node, the end of a sentence that starts with the file's name.
pub(super) fn warning(dom: &Dom, text_node: Id) -> Option<String> {
    let is_in_text = dom.ancestors(text_node).any(|node| node.name == "text");
    if !is_in_text || dom[text_node].text.trim().is_empty() {
        return None;
    }
    let property = lost_property(dom, text_node)?;
    Some(format!(
        "has a <text> with a `{property}` that is not applied; \
         convert the text to outlines in your editor"
    ))
}

fn lost_property(dom: &Dom, text_node: Id) -> Option<&'static str> {
    let is_other_than = |property, drawn: &[&str]| {
        let value = dom.inherited(text_node, property);
        value.is_some_and(|value| !drawn.iter().any(|drawn| drawn.eq_ignore_ascii_case(value)))
    };
    if is_other_than("font-variant", &["normal", "small-caps"]) {
        return Some("font-variant");
    }
    let is_vertical = is_other_than(
        "writing-mode",
        &["horizontal-tb", "lr", "lr-tb", "rl", "rl-tb"],
    );
    let applies = |property| is_vertical || property != "text-orientation";
    let mut properties = UNSUPPORTED.into_iter();
    let lost = properties.find(|&(name, initial)| applies(name) && is_other_than(name, &[initial]));
    lost.map(|(name, _)| name)
}
