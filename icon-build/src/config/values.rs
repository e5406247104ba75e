//! The plain kinds of value: text, paths, colours, numbers and sizes.

use std::path::{Path, PathBuf};

use icon_svg::css;
use serde_json::Value as Json;

use super::node::{Node, Value};
use super::table::{Form, Map, Setting};
use crate::diagnostics::error::{Located, Problems, Result, nearest};
use crate::diagnostics::limits;
use crate::pixels::{Rgba, Size};

/// Implements [`Setting`] for a value that can have one problem at most.
///
/// It takes any generics in braces, the type, its [`Form`], and an expression
/// that gives a [`Result`]. rustfmt does not look inside, so let that be a call.
macro_rules! scalar {
    (
        $({ $($generics:tt)* })? for $type:ty,
        $form:expr,
        |$node:ident| $read:expr
    ) => {
        impl$(<$($generics)*>)? $crate::config::table::Setting for $type {
            fn read(
                node: &$crate::config::node::Node,
                problems: &mut $crate::diagnostics::error::Problems,
            ) -> Option<Self> {
                let read = |$node: &$crate::config::node::Node|
                    -> $crate::diagnostics::error::Result<Self> { $read };
                problems.keep(read(node))
            }

            fn form() -> $crate::config::table::Form {
                $form
            }
        }
    };
}
pub(crate) use scalar;

scalar!(for bool, Form::Bool, |node| flag(node));

fn flag(node: &Node) -> Result<bool> {
    let Value::Bool(flag) = node.value else {
        let problem = node.expected("true or false");
        return Err(problem.help("write it without quotes"));
    };
    Ok(flag)
}

scalar!(for String, Form::Text, |node| text(node).map(str::to_owned));

/// Text that can stand in a page.
pub(crate) fn text(node: &Node) -> Result<&str> {
    let Some(text) = node.text() else {
        return Err(node.expected("text").help("put it in quotes"));
    };
    if let Some(character) = text.chars().find(|&c| is_unfit_for_markup(c)) {
        let message = format!("U+{:04X} cannot stand in a page", u32::from(character));
        return Err(node.span.problem(message).help("remove it"));
    }
    Ok(text)
}

/// XML cannot hold these control characters, and HTML allows no non-characters.
pub(crate) fn is_unfit_for_markup(c: char) -> bool {
    let is_control = matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f');
    let is_non_character = matches!(c, '\u{fdd0}'..='\u{fdef}' | '\u{fffe}' | '\u{ffff}');
    is_control || is_non_character
}

/// A path, resolved against the file that holds it.
pub(crate) type FilePath = Located<PathBuf>;

scalar!(for PathBuf, Form::Text, |node| resolved_path(node));

pub(crate) fn resolved_path(node: &Node) -> Result<PathBuf> {
    let path = path_text(node)?;
    Ok(node.span.file.folder.join(path))
}

/// A path as written, with forward slashes.
fn path_text(node: &Node) -> Result<String> {
    let mut path = node.text().unwrap_or_default();
    if path.is_empty() {
        return Err(node.expected("a path"));
    }
    // In "art\new.svg" the writer meant no line break.
    let written = node.span.text();
    if path.contains(char::is_control) && written.contains('\\') {
        path = written.trim_matches('"');
    }
    if path.contains(char::is_control) {
        let problem = node.span.problem("a path cannot hold a control character");
        return Err(problem.help("rename the file"));
    }
    // An argument that names a real file is right as it is, backslashes and all.
    if node.span.file.is_override && Path::new(path).exists() {
        return Ok(path.to_owned());
    }
    Ok(path.replace('\\', "/"))
}

scalar!(for Rgba, Form::Text, |node| color(node));

const COLOR_HELP: &str = "write a CSS colour in quotes, such as \"#0b7285\", \
                          \"teal\" or \"rgb(11 114 133)\"";

/// Any CSS colour, or hex digits without their `#`.
fn color(node: &Node) -> Result<Rgba> {
    let Some(text) = node.text().map(str::trim) else {
        return Err(node.expected("a colour").help(COLOR_HELP));
    };
    let parsed = css::color::parse(text).or_else(|| css::color::parse(&format!("#{text}")));
    let Some(color) = parsed else {
        let problem = node.span.problem(format!("`{text}` is not a colour"));
        return Err(problem.help(help_for_color(text)));
    };
    Ok(Rgba(color.0))
}

fn help_for_color(text: &str) -> String {
    let names = cssparser::color::all_named_colors().map(|(name, _)| name);
    if let Some(name) = nearest(text, names) {
        format!("did you mean \"{name}\"?")
    } else if text.starts_with('#') {
        "a hex colour has 3, 4, 6 or 8 digits from 0 to f, as in \"#0b7285\"".to_owned()
    } else {
        COLOR_HELP.to_owned()
    }
}

/// `0.1` or `"10%"`, from `MIN` to `MAX` percent. It holds the fraction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share<const MIN: i32, const MAX: i32>(pub(crate) f32);

scalar!(
    { const MIN: i32, const MAX: i32 } for Share<MIN, MAX>,
    Form::Either(vec![Form::Number, Form::Text]),
    |node| share(node, MIN, MAX).map(Self)
);

fn share(node: &Node, min_percent: i32, max_percent: i32) -> Result<f32> {
    let low = f64::from(min_percent) / 100.0;
    let high = f64::from(max_percent) / 100.0;
    if let Some(share) = percentage(node).or(node.number())
        && (low..=high).contains(&share)
    {
        return Ok(share as f32);
    }
    let problem = node.expected(&format!("a share from {low} to {high}"));
    Err(problem.help("write a fraction such as 0.1, or a percentage such as \"10%\""))
}

/// 0.1 for `"10%"`.
fn percentage(node: &Node) -> Option<f64> {
    let digits = node.text()?.trim().strip_suffix('%')?;
    let percent: f64 = digits.trim().parse().ok()?;
    Some(percent / 100.0)
}

/// Any number from `MIN` to `MAX`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Number<const MIN: i32, const MAX: i32>(pub(crate) f32);

scalar!(
    { const MIN: i32, const MAX: i32 } for Number<MIN, MAX>,
    Form::Number,
    |node| number(node, MIN, MAX).map(Self)
);

fn number(node: &Node, min: i32, max: i32) -> Result<f32> {
    let allowed = f64::from(min)..=f64::from(max);
    match node.number() {
        Some(number) if allowed.contains(&number) => Ok(number as f32),
        _ => Err(node.expected(&format!("a number from {min} to {max}"))),
    }
}

/// A whole number from `MIN` to `MAX`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Whole<const MIN: u32, const MAX: u32>(pub(crate) u32);

scalar!(
    { const MIN: u32, const MAX: u32 } for Whole<MIN, MAX>,
    Form::Integer,
    |node| whole(node, MIN, MAX).map(Self)
);

fn whole(node: &Node, min: u32, max: u32) -> Result<u32> {
    let allowed = i64::from(min)..=i64::from(max);
    match node.value {
        Value::Integer(whole) if allowed.contains(&whole) => Ok(whole as u32),
        _ => Err(node.expected(&format!("a whole number from {min} to {max}"))),
    }
}

scalar!(for i64, Form::Integer, |node| integer(node));

fn integer(node: &Node) -> Result<i64> {
    match node.value {
        Value::Integer(integer) => Ok(integer),
        _ => Err(node.expected("a whole number")),
    }
}

scalar!(
    for Size,
    Form::Either(vec![Form::Integer, Form::Text]),
    |node| size(node, limits::OUTPUT_SIDE)
);

/// What stands between a width and a height.
pub(super) const SIZE_SEPARATORS: [char; 2] = ['x', '×'];

/// `32` or `"300x100"`.
pub(super) fn size(node: &Node, max_side: u32) -> Result<Size> {
    let text = match &node.value {
        Value::Integer(side) => side.to_string(),
        _ => node.text().unwrap_or_default().to_lowercase(),
    };
    // The unit has a separator in it.
    let text = text.replace("px", "");
    let (width, height) = text.split_once(SIZE_SEPARATORS).unwrap_or((&text, &text));
    if let Some(width) = pixel_count(width, max_side)
        && let Some(height) = pixel_count(height, max_side)
    {
        return Ok(Size { width, height });
    }
    let problem = node.expected(&format!("a size from 1 to {max_side} pixels"));
    Err(problem.help("write a whole number such as 32, or \"32x32\""))
}

/// From 1 to `max`.
pub(super) fn pixel_count(text: &str, max: u32) -> Option<u32> {
    let count = text.trim().parse().ok()?;
    (1..=max).contains(&count).then_some(count)
}

/// The side of a square.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side<const MAX: u32 = { limits::OUTPUT_SIDE }>(pub(crate) u32);

scalar!(
    { const MAX: u32 } for Side<MAX>,
    Size::form(),
    |node| square_side(node, MAX).map(Self)
);

fn square_side(node: &Node, max: u32) -> Result<u32> {
    let Size { width, height } = size(node, max)?;
    if width != height {
        let problem = node.expected("a square size");
        return Err(problem.help("use [[render]] for an oblong image"));
    }
    Ok(width)
}

/// The sides given, or else the default ones, each once and from small to large.
pub(crate) fn sides<const MAX: u32>(given: &Option<Vec<Side<MAX>>>, default: &[u32]) -> Vec<u32> {
    let mut sides = match given {
        Some(given) => given.iter().map(|side| side.0).collect(),
        None => default.to_vec(),
    };
    sides.sort_unstable();
    sides.dedup();
    sides
}

/// Any value, to be written out as JSON.
impl Setting for Json {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match &node.value {
            Value::Bool(flag) => Some(Self::from(*flag)),
            Value::Integer(integer) => Some(Self::from(*integer)),
            Value::Float(float) => Some(Self::from(*float)),
            Value::Text(_) => String::read(node, problems).map(Self::String),
            Value::List(_) => Vec::read(node, problems).map(Self::Array),
            Value::Table(_) => {
                let Map(pairs) = Map::<Self>::read(node, problems)?;
                let members = pairs.into_iter().map(|(key, value)| (key.value, value));
                Some(Self::Object(members.collect()))
            }
        }
    }

    fn form() -> Form {
        Form::Anything
    }
}
