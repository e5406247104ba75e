//! The plain kinds of value.

use std::path::PathBuf;

use icon_svg::css;

use super::node::{Node, Value};
use super::table::{Form, Setting};
use crate::diagnostics::error::{Located, Problems, Result, nearest};
use crate::diagnostics::limits;
use crate::pixels::{Rgba, Size};

/// Implements [`Setting`] for a value that can have one problem at most.
macro_rules! scalar {
    ($({$($generics:tt)*})? for $type:ty, $form:expr, |$node:ident| $read:expr) => {
        impl$(<$($generics)*>)? $crate::config::table::Setting for $type {
            fn read(node: &$crate::config::node::Node, problems: &mut $crate::diagnostics::error::Problems) -> Option<Self> {
                let read = |$node: &$crate::config::node::Node| -> $crate::diagnostics::error::Result<Self> { $read };
                problems.keep(read(node))
            }

            fn form() -> $crate::config::table::Form {
                $form
            }
        }
    };
}
pub(crate) use scalar;

scalar!(for bool, Form::Bool, |node| match node.value {
    Value::Bool(flag) => Ok(flag),
    _ => Err(node.expected("true or false").help("write it without quotes")),
});

scalar!(for String, Form::Text, |node| text(node).map(str::to_owned));

pub(crate) fn text(node: &Node) -> Result<&str> {
    let text = node
        .text()
        .ok_or_else(|| node.expected("text").help("put it in quotes"))?;
    // XML cannot hold these, and the non-characters mark links inside the bundle.
    let unfit = |c: char| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fdd0}'..='\u{fdef}' | '\u{fffe}' | '\u{ffff}');
    match text.chars().find(|&c| unfit(c)) {
        Some(c) => Err(node
            .span
            .problem(format!("U+{:04X} cannot stand in a page", c as u32))
            .help("remove it")),
        None => Ok(text),
    }
}

/// A path, resolved against the file that holds it.
pub(crate) type FilePath = Located<PathBuf>;

scalar!(for PathBuf, Form::Text, |node| Ok(node.span.file.folder.join(path_text(node)?)));

/// A path as written, with forward slashes.
pub(crate) fn path_text(node: &Node) -> Result<String> {
    let text = node
        .text()
        .filter(|text| !text.is_empty())
        .ok_or_else(|| node.expected("a path"))?;
    // In "art\new.svg" the writer meant no line break.
    let written = node.span.text();
    let text = if text.contains(char::is_control) && written.contains('\\') {
        written.trim_matches('"')
    } else {
        text
    };
    if text.contains(char::is_control) {
        return Err(node
            .span
            .problem("a path cannot hold a control character")
            .help("rename the file"));
    }
    let literal = node.span.file.is_override && std::path::Path::new(text).exists();
    Ok(if literal {
        text.to_owned()
    } else {
        text.replace('\\', "/")
    })
}

scalar!(for Rgba, Form::Text, |node| {
    let forms = "write a CSS colour in quotes, such as \"#0b7285\", \"teal\" or \"rgb(11 114 133)\"";
    let text = node.text().ok_or_else(|| node.expected("a colour").help(forms))?.trim();
    css::color::parse(text).or_else(|| css::color::parse(&format!("#{text}"))).map(|color| Self(color.0)).ok_or_else(|| {
        let help = match nearest(text, cssparser::color::all_named_colors().map(|(name, _)| name)) {
            Some(name) => format!("did you mean \"{name}\"?"),
            None if text.starts_with('#') => "a hex colour has 3, 4, 6 or 8 digits from 0 to f, as in \"#0b7285\"".to_owned(),
            None => forms.to_owned(),
        };
        node.span.problem(format!("`{text}` is not a colour")).help(help)
    })
});

/// `0.1` or `"10%"`, between two percentages.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share<const MIN: i32, const MAX: i32>(pub(crate) f32);

scalar!({const MIN: i32, const MAX: i32} for Share<MIN, MAX>, Form::Either(vec![Form::Number, Form::Text]), |node| {
    let percent = node.text().and_then(|text| text.trim().strip_suffix('%')?.trim().parse::<f64>().ok());
    let (low, high) = (f64::from(MIN) / 100.0, f64::from(MAX) / 100.0);
    let share = percent.map(|percent| percent / 100.0).or(node.number());
    share.filter(|share| (low..=high).contains(share)).map(|share| Self(share as f32)).ok_or_else(|| {
        node.expected(&format!("a share from {low} to {high}")).help("write a fraction such as 0.1, or a percentage such as \"10%\"")
    })
});

#[derive(Clone, Copy, Debug)]
pub(crate) struct Number<const MIN: i32, const MAX: i32>(pub(crate) f32);

scalar!({const MIN: i32, const MAX: i32} for Number<MIN, MAX>, Form::Number, |node| {
    let number = node.number().filter(|number| (f64::from(MIN)..=f64::from(MAX)).contains(number));
    number.map(|number| Self(number as f32)).ok_or_else(|| node.expected(&format!("a number from {MIN} to {MAX}")))
});

#[derive(Clone, Copy, Debug)]
pub(crate) struct Whole<const MIN: u32, const MAX: u32>(pub(crate) u32);

scalar!({const MIN: u32, const MAX: u32} for Whole<MIN, MAX>, Form::Integer, |node| match node.value {
    Value::Integer(whole) if (i64::from(MIN)..=i64::from(MAX)).contains(&whole) => Ok(Self(whole as u32)),
    _ => Err(node.expected(&format!("a whole number from {MIN} to {MAX}"))),
});

scalar!(for i64, Form::Integer, |node| match node.value {
    Value::Integer(whole) => Ok(whole),
    _ => Err(node.expected("a whole number")),
});

// `32` or `"300x100"`.
scalar!(for Size, Form::Either(vec![Form::Integer, Form::Text]), |node| size(node, limits::OUTPUT_SIDE));

fn size(node: &Node, largest: u32) -> Result<Size> {
    let text = match &node.value {
        Value::Integer(side) => side.to_string(),
        _ => node.text().unwrap_or_default().to_lowercase(),
    };
    let (width, height) = text.split_once(['x', '×']).unwrap_or((&text, &text));
    let side = |text: &str| {
        text.trim()
            .trim_end_matches("px")
            .parse()
            .ok()
            .filter(|side| (1..=largest).contains(side))
    };
    side(width)
        .zip(side(height))
        .map(|(width, height)| Size { width, height })
        .ok_or_else(|| {
            node.expected(&format!("a size from 1 to {largest} pixels"))
                .help("write a whole number such as 32, or \"32x32\"")
        })
}

/// The side of a square.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side<const MAX: u32 = { limits::OUTPUT_SIDE }>(pub(crate) u32);

scalar!({const MAX: u32} for Side<MAX>, Size::form(), |node| match size(node, MAX)? {
    Size { width, height } if width == height => Ok(Self(width)),
    _ => Err(node.expected("a square size").help("use [[render]] for an oblong image")),
});

/// The sides given, or else the default ones, each once and from small to large.
pub(crate) fn sides<const MAX: u32>(given: &Option<Vec<Side<MAX>>>, default: &[u32]) -> Vec<u32> {
    let mut sides = given.as_ref().map_or(default.to_vec(), |given| {
        given.iter().map(|side| side.0).collect()
    });
    sides.sort_unstable();
    sides.dedup();
    sides
}

impl Setting for serde_json::Value {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        Some(match &node.value {
            Value::Bool(flag) => (*flag).into(),
            Value::Integer(integer) => (*integer).into(),
            Value::Float(float) => (*float).into(),
            Value::Text(_) => String::read(node, problems)?.into(),
            Value::List(_) => Vec::<Self>::read(node, problems)?.into(),
            Value::Table(_) => {
                let pairs = super::table::Map::<Self>::read(node, problems)?.0;
                pairs
                    .into_iter()
                    .map(|(key, value)| (key.value, value))
                    .collect()
            }
        })
    }

    fn form() -> Form {
        Form::Anything
    }
}
