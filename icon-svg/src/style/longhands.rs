//! Expands shorthands and prefixed names into the properties that they set.

use super::{background, font};
use crate::css::value::Value;

/// A value for one property, with no `var()` left in it.
pub(super) struct Longhand<'a> {
    pub(super) name: &'a str,
    pub(super) values: Vec<Value>,
    /// Whether it was written with `var()`.
    pub(super) had_variable: bool,
}

/// The name and the value of each property that a declaration sets.
pub(super) fn expand<'a>(name: &'a str, values: &[Value]) -> Vec<(&'a str, Vec<Value>)> {
    if name == "font" {
        return font::longhands(values).unwrap_or_default();
    }
    if name == "background" {
        return vec![("background-color", background::color(values))];
    }
    names(name)
        .into_iter()
        .map(|name| (name, values.to_vec()))
        .collect()
}

/// The properties that get the whole value of `name`. There is at least one.
pub(super) fn names(name: &str) -> Vec<&str> {
    match name {
        "marker" => vec!["marker-start", "marker-mid", "marker-end"],
        "background" => vec!["background-color"],
        "mask-image" | "-webkit-mask" | "-webkit-mask-image" => vec!["mask"],
        "text-decoration-line" => vec!["text-decoration"],
        "-webkit-transform"
        | "-webkit-transform-origin"
        | "-webkit-filter"
        | "-webkit-clip-path"
        | "-webkit-opacity" => vec![name.trim_start_matches("-webkit-")],
        _ => vec![name],
    }
}
