//! The properties that lightening understands, and their shortest values.

use svgtypes::Color;

use crate::{links, number};

/// Keeps a width or an opacity within a two-thousandth of itself.
const DIGITS: u32 = 4;

/// How the names start of what changes nothing in an image without text.
const USELESS: [&str; 24] = [
    "aria-",
    "baseline-shift",
    "block-progression",
    "color-rendering",
    "cursor",
    "direction",
    "dominant-baseline",
    "enable-background",
    "focusable",
    "inline-size",
    "letter-spacing",
    "line-height",
    "pointer-events",
    "role",
    "shape-inside",
    "shape-padding",
    "solid-",
    "tabindex",
    "text-",
    "white-space",
    "word-spacing",
    "writing-mode",
    "xml:space",
    "zoomAndPan",
];

/// The filter functions that move no ink.
const COLOR_FILTERS: [&str; 8] = [
    "brightness",
    "contrast",
    "grayscale",
    "hue-rotate",
    "invert",
    "opacity",
    "saturate",
    "sepia",
];

#[derive(Clone, Copy)]
enum Grammar {
    Paint,
    Color,
    Link,
    Length,
    /// A number from this one up.
    Number(f64),
    Words(&'static [&'static str]),
}

/// A property that is also an attribute.
#[derive(Clone, Copy)]
pub(super) struct Property {
    grammar: Grammar,
    pub(super) initial: &'static str,
    pub(super) is_inherited: bool,
}

pub(super) fn find(name: &str) -> Option<Property> {
    use Grammar::{Color, Length, Link, Number, Paint, Words};
    let inherited = |grammar, initial| Property {
        grammar,
        initial,
        is_inherited: true,
    };
    let own = |grammar, initial| Property {
        grammar,
        initial,
        is_inherited: false,
    };
    Some(match name {
        "fill" => inherited(Paint, "#000"),
        "stroke" => inherited(Paint, "none"),
        "fill-opacity" | "stroke-opacity" => inherited(Number(0.0), "1"),
        "fill-rule" | "clip-rule" => inherited(Words(&["nonzero", "evenodd"]), "nonzero"),
        "stroke-width" => inherited(Length, "1"),
        "stroke-linecap" => inherited(Words(&["butt", "round", "square"]), "butt"),
        "stroke-linejoin" => inherited(Words(&["miter", "round", "bevel"]), "miter"),
        "stroke-miterlimit" => inherited(Number(1.0), "4"),
        "stroke-dasharray" => inherited(Words(&["none"]), "none"),
        "stroke-dashoffset" => inherited(Words(&["0"]), "0"),
        "paint-order" => inherited(Words(&["normal"]), "normal"),
        "visibility" => inherited(Words(&["visible", "hidden"]), "visible"),
        "opacity" | "stop-opacity" | "flood-opacity" => own(Number(0.0), "1"),
        "stop-color" | "flood-color" => own(Color, "#000"),
        "display" => own(Words(&["inline", "none"]), "inline"),
        "clip-path" | "mask" | "filter" => own(Link, "none"),
        "vector-effect" => own(Words(&["none"]), "none"),
        _ => return None,
    })
}

impl Property {
    /// `None` unless the value is sure to be valid, and to mean the same
    /// wherever it is written.
    pub(super) fn shortest(self, value: &str) -> Option<String> {
        let value = value.trim_ascii();
        match self.grammar {
            Grammar::Paint | Grammar::Link if value == "none" => Some(value.to_owned()),
            Grammar::Paint => link(value).or_else(|| color(value)),
            Grammar::Link => link(value),
            Grammar::Color => color(value),
            Grammar::Length => rounded(number::parse_length(value)?, 0.0),
            Grammar::Number(least) => rounded(number::parse(value)?, least),
            Grammar::Words(words) => words.contains(&value).then(|| value.to_owned()),
        }
    }
}

fn rounded(value: f64, least: f64) -> Option<String> {
    let decimals = number::decimals_for_digits(value, DIGITS);
    (value >= least).then(|| number::short(value, Some(decimals)))
}

fn link(value: &str) -> Option<String> {
    let id = value.strip_prefix("url(#")?.strip_suffix(')')?;
    let is_bare = !id.contains(['(', ')', '"', '\'', ' ']);
    is_bare.then(|| value.to_owned())
}

/// Only the notations of CSS 2, since a gradient blends newer ones otherwise.
fn color(value: &str) -> Option<String> {
    let is_hex = value.starts_with('#') && matches!(value.len(), 4 | 7);
    let is_name = value.bytes().all(|byte| byte.is_ascii_alphabetic());
    if !is_hex && !is_name && !is_whole_rgb(value) {
        return None;
    }
    let color: Color = value.parse().ok()?;
    if color.alpha != u8::MAX {
        return None;
    }
    if is_name && !matches!(value, "black" | "white") {
        return Some(value.to_owned());
    }
    let Color {
        red, green, blue, ..
    } = color;
    let has_twin_digits = |channel: u8| channel >> 4 == channel & 0xf;
    Some(if [red, green, blue].into_iter().all(has_twin_digits) {
        format!("#{:x}{:x}{:x}", red >> 4, green >> 4, blue >> 4)
    } else {
        format!("#{red:02x}{green:02x}{blue:02x}")
    })
}

fn is_whole_rgb(value: &str) -> bool {
    let arguments = value.strip_prefix("rgb(");
    let Some(arguments) = arguments.and_then(|rest| rest.strip_suffix(')')) else {
        return false;
    };
    let is_byte = |channel: &str| channel.trim_ascii().parse::<u8>().is_ok();
    arguments.split(',').count() == 3 && arguments.split(',').all(is_byte)
}

/// Whether an attribute or a property changes nothing in an image without text.
pub(super) fn is_useless(name: &str) -> bool {
    // A length in `em` or `ex` depends on these.
    let is_of_font = name.starts_with("font-") && !matches!(name, "font-size" | "font-family");
    is_of_font || USELESS.iter().any(|start| name.starts_with(start))
}

/// Whether a declaration leaves every shape where it is, and its ink within
/// its stroke.
pub(super) fn only_paints(name: &str, value: &str) -> bool {
    match name {
        "filter" => value == "none" || is_color_filter(value),
        "clip-path" | "mask" | "vector-effect" => value == "none",
        "marker" | "marker-start" | "marker-mid" | "marker-end" => value == "none",
        "color" | "color-scheme" | "background" | "background-color" | "overflow" => true,
        "isolation" | "mix-blend-mode" | "mask-type" | "font-size" | "font-family" => true,
        "shape-rendering" | "image-rendering" => true,
        "color-interpolation" | "color-interpolation-filters" => true,
        _ if name.starts_with("--") => links::in_css(value).is_empty(),
        _ => find(name).is_some() || is_useless(name),
    }
}

fn is_color_filter(value: &str) -> bool {
    value.split_terminator(')').all(|function| {
        let name = function.split_once('(').map(|(name, _)| name.trim_ascii());
        name.is_some_and(|name| COLOR_FILTERS.contains(&name))
    })
}
