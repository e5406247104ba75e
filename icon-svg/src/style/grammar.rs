//! The kinds of value that properties take: which are valid, and how resvg
//! wants them written.

use super::scope::Scope;
use super::url;
use crate::css::math::{NO_PERCENTAGE, normalized_diagonal};
use crate::css::value::{self, Css, Value};

#[derive(Clone, Copy)]
pub(super) enum Grammar {
    /// A colour, `none`, or a link with a fallback.
    Paint,
    Color,
    Opacity,
    /// One that is not negative.
    Number,
    /// A length whose percentage is of the canvas's width, or `auto`.
    Width,
    /// A length whose percentage is of the canvas's height, or `auto`.
    Height,
    /// A length whose percentage is of the canvas's diagonal, or `normal`.
    Length,
    /// Such a length that is not negative.
    Thickness,
    /// A list of thicknesses, or `none`.
    Dashes,
    /// `url(#id)`, or `none`.
    Link,
    /// `path("..")`, or `none`.
    PathData,
    /// Keywords out of these, which have spaces between them and are spelt as
    /// resvg knows them.
    Words(&'static str),
    /// Left to resvg.
    Any,
    /// Its result depends on other properties, so for now this function only
    /// tells whether it is valid.
    Deferred(fn(&[Value], &Scope) -> bool),
}

/// What a valid value comes to.
pub(super) enum Computed {
    /// The text of the attribute.
    Attribute(String),
    /// See [`Grammar::Deferred`].
    Deferred,
}

impl Grammar {
    /// Whether an attribute's value surely means to resvg what it means to a
    /// browser. Most do, and this spares them being parsed as CSS.
    pub(super) fn is_plain(self, text: &str) -> bool {
        match self {
            Self::PathData => true,
            Self::Paint => is_plain_hex(text) || text == "none" || is_plain_link(text),
            Self::Color => is_plain_hex(text),
            Self::Width | Self::Height | Self::Length | Self::Opacity | Self::Number => {
                is_plain_number(text)
            }
            Self::Thickness => is_plain_number(text) && !text.starts_with('-'),
            Self::Words(known) => known.split(' ').any(|word| word == text),
            Self::Link => is_plain_link(text),
            Self::Dashes | Self::Any | Self::Deferred(_) => false,
        }
    }

    /// `None` where the value is invalid.
    pub(super) fn compute(self, values: &[Value], scope: &Scope) -> Option<Computed> {
        let (width, height) = scope.canvas;
        let text = match (self, values) {
            (_, []) => return None,
            (Self::Deferred(is_valid), _) => {
                return is_valid(values, scope).then_some(Computed::Deferred);
            }
            (Self::Any, _) => Css(values).to_string(),
            (Self::Words(known), _) => words(known, values)?,

            (Self::Paint | Self::Link | Self::Dashes | Self::PathData, _)
                if value::is_none(values) =>
            {
                "none".to_owned()
            }
            (Self::Width | Self::Height, [word]) if word.is("auto") => "auto".to_owned(),
            (Self::Length, [word]) if word.is("normal") => "0".to_owned(),

            (Self::Paint, _) => paint(values, scope)?,
            (Self::Color, [value]) => color(value, scope)?,
            (Self::Opacity, [value]) => opacity(value, scope)?,
            (Self::Number, [value]) => number(value, scope)?,
            (Self::Width, [value]) => length(value, width, scope)?,
            (Self::Height, [value]) => length(value, height, scope)?,
            (Self::Length, [value]) => diagonal_length(value, scope)?,
            (Self::Thickness, [value]) => thickness(value, scope)?,
            (Self::Dashes, _) => dashes(values, scope)?,
            (Self::Link, [Value::Url(link), ..]) if link.starts_with('#') => {
                url::to_attribute(link)
            }
            (Self::PathData, [value]) => path_data(value)?,
            _ => return None,
        };
        Some(Computed::Attribute(text))
    }
}

fn is_plain_number(text: &str) -> bool {
    let number = text.trim_end_matches('%').trim_end_matches("px");
    number.parse().is_ok_and(f32::is_finite)
}

/// `#rgb` or `#rrggbb`.
fn is_plain_hex(text: &str) -> bool {
    let Some(digits) = text.strip_prefix('#') else {
        return false;
    };
    matches!(digits.len(), 3 | 6) && u32::from_str_radix(digits, 16).is_ok()
}

/// `url(#id)`, with no function after it and no percent escape in it.
fn is_plain_link(text: &str) -> bool {
    text.strip_prefix("url(#")
        .is_some_and(|rest| rest.ends_with(')') && !rest.contains('(') && !rest.contains('%'))
}

fn words(known: &str, values: &[Value]) -> Option<String> {
    let mut words = Vec::new();
    for value in values {
        let word = known.split(' ').find(|word| value.is(word))?;
        words.push(word);
    }
    Some(words.join(" "))
}

fn paint(values: &[Value], scope: &Scope) -> Option<String> {
    match values {
        [Value::Url(link)] => Some(url::to_attribute(link)),
        [Value::Url(link), fallback] => {
            let link = url::to_attribute(link);
            let fallback = if fallback.is("none") {
                "none".to_owned()
            } else {
                color(fallback, scope)?
            };
            Some(format!("{link} {fallback}"))
        }
        [word] if word.is("context-fill") || word.is("context-stroke") => word.keyword(),
        [value] => color(value, scope),
        _ => None,
    }
}

fn color(value: &Value, scope: &Scope) -> Option<String> {
    // It stays a keyword, since whatever inherits it may have another `color`.
    if value.is("currentcolor") {
        return Some("currentColor".to_owned());
    }
    let color = scope.palette.resolve(value)?;
    Some(color.to_string())
}

fn opacity(value: &Value, scope: &Scope) -> Option<String> {
    let opacity = scope.units.number(value, 1.0)?;
    Some(opacity.clamp(0.0, 1.0).to_string())
}

fn number(value: &Value, scope: &Scope) -> Option<String> {
    let number = scope.units.number(value, NO_PERCENTAGE)?;
    (number >= 0.0).then(|| number.to_string())
}

fn length(value: &Value, whole: f32, scope: &Scope) -> Option<String> {
    // In a gradient or a filter, a percentage is of a box that only resvg
    // knows.
    if let Value::Percent(percent) = value {
        return Some(format!("{percent}%"));
    }
    let pixels = scope.units.svg_length(value, whole)?;
    Some(pixels.to_string())
}

fn diagonal_length(value: &Value, scope: &Scope) -> Option<String> {
    let (width, height) = scope.canvas;
    length(value, normalized_diagonal(width, height), scope)
}

fn thickness(value: &Value, scope: &Scope) -> Option<String> {
    diagonal_length(value, scope).filter(|length| !length.starts_with('-'))
}

fn dashes(values: &[Value], scope: &Scope) -> Option<String> {
    let mut dashes = Vec::new();
    for value in values {
        if *value != Value::Delimiter(',') {
            dashes.push(thickness(value, scope)?);
        }
    }
    Some(dashes.join(" "))
}

fn path_data(value: &Value) -> Option<String> {
    let Value::Function(name, arguments) = value else {
        return None;
    };
    match (name.as_str(), arguments.as_slice()) {
        ("path", [Value::Text(data)]) => Some(data.clone()),
        _ => None,
    }
}
