//! Evaluates `@supports`.

use std::collections::HashMap;

use cssparser::{ParseError, Parser, Token};

use super::declaration::{self, Declaration, Parsed};
use super::scope::Scope;
use super::selector::SelectorList;
use super::{longhands, properties};
use crate::css::color::Palette;
use crate::css::math::Units;
use crate::css::rgba::Rgba;
use crate::css::value;

/// How the properties start that browsers know and that draw nothing here. Any
/// value of theirs counts as supported.
const KNOWN_TO_BROWSERS: [&str; 16] = [
    "animation",
    "aspect-ratio",
    "accent-color",
    "backdrop-filter",
    "background",
    "border",
    "box-",
    "contain",
    "flex",
    "font",
    "gap",
    "grid",
    "inset",
    "margin",
    "position",
    "transition",
];

/// Takes text and not values, since `selector()` depends on white space.
pub(super) fn holds(condition: &str) -> bool {
    Parser::new(condition)
        .parse_entirely(read_condition)
        .unwrap_or(false)
}

/// `not (a)`, or operands with `and` or `or` between them.
fn read_condition(input: &mut Parser) -> Parsed<bool> {
    let negation = input.try_parse(|input| input.expect_ident_matching("not"));
    if negation.is_ok() {
        return Ok(!read_operand(input)?);
    }
    let mut truth = read_operand(input)?;
    while !input.is_exhausted() {
        let is_or = input.expect_ident()?.eq_ignore_ascii_case("or");
        let next = read_operand(input)?;
        truth = if is_or { truth || next } else { truth && next };
    }
    Ok(truth)
}

/// `(name: value)`, a condition in parentheses, or a function.
fn read_operand(input: &mut Parser) -> Parsed<bool> {
    match input.next()?.clone() {
        Token::ParenthesisBlock => {
            let text = block_text(input)?;
            match declaration::parse_list(text).as_slice() {
                [declaration] => Ok(supports_declaration(declaration)),
                _ => Ok(holds(text)),
            }
        }
        Token::Function(name) => {
            let text = block_text(input)?;
            Ok(name.eq_ignore_ascii_case("selector") && supports_selector(text))
        }
        _ => Err(ParseError::unexpected_token()),
    }
}

/// The inside of the block that was just opened.
fn block_text<'i>(input: &mut Parser<'i>) -> Parsed<&'i str> {
    input.parse_nested_block(|inner| {
        let start = inner.position();
        while inner.next().is_ok() {}
        Ok(inner.slice_from(start))
    })
}

fn supports_selector(text: &str) -> bool {
    SelectorList::parse(&mut Parser::new(text), &HashMap::new(), None).is_ok()
}

fn supports_declaration(declaration: &Declaration) -> bool {
    let Declaration { name, values, .. } = declaration;
    if declaration::is_custom(name) || value::calls(values, "var") {
        return true;
    }
    let first_longhand = longhands::names(name)[0];
    let Some(property) = properties::find(first_longhand) else {
        return KNOWN_TO_BROWSERS
            .iter()
            .any(|start| name.starts_with(start));
    };
    // Browsers take many more values for these than are read here.
    if name == "background" || name.contains("mask") {
        return true;
    }
    // Any scope will do to tell whether a value is valid.
    let scope = Scope {
        palette: Palette {
            current: Some(Rgba::BLACK),
            dark: false,
        },
        units: Units::default(),
        canvas: (1.0, 1.0),
    };
    property.grammar.compute(values, &scope).is_some()
}
