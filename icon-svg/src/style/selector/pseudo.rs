//! What may follow a colon in a selector.
//!
//! A selector that is invalid takes its whole rule with it, so those that can
//! never match must be known too.

use cssparser::{Parser, Token};

use super::parse::{Context, Grammar, Part, invalid};
use super::{Nth, Peers, SelectorList, Specificity, Test};
use crate::css::value::{self, Value};
use crate::style::declaration::Parsed;

/// Pseudo-classes that are valid, but never true of an image at rest.
const STATES: [&str; 16] = [
    "hover",
    "active",
    "focus",
    "focus-visible",
    "focus-within",
    "target",
    "link",
    "any-link",
    "visited",
    "checked",
    "disabled",
    "enabled",
    "invalid",
    "fullscreen",
    "open",
    "host",
];

/// Valid, but never an element of the SVG.
const PSEUDO_ELEMENTS: [&str; 8] = [
    "before",
    "after",
    "first-line",
    "first-letter",
    "selection",
    "marker",
    "placeholder",
    "backdrop",
];

/// Reads what follows the colon that was just read.
pub(super) fn parse(input: &mut Parser, context: Context) -> Parsed<Part> {
    match input.next_including_whitespace()?.clone() {
        Token::Colon => match input.next_including_whitespace()? {
            Token::Ident(name) => pseudo_element(&name.to_ascii_lowercase()),
            _ => invalid(),
        },
        Token::Ident(name) => pseudo_class(&name.to_ascii_lowercase()),
        Token::Function(name) => {
            let name = name.to_ascii_lowercase();
            input.parse_nested_block(|arguments| function(&name, arguments, context))
        }
        _ => invalid(),
    }
}

fn pseudo_element(name: &str) -> Parsed<Part> {
    if !PSEUDO_ELEMENTS.contains(&name) && !name.starts_with("-webkit-") {
        return invalid();
    }
    Ok(Part {
        test: Test::Never,
        specificity: Specificity::NAME,
        is_pseudo_element: true,
    })
}

fn pseudo_class(name: &str) -> Parsed<Part> {
    let test = match name {
        "root" | "scope" => Test::Root,
        "empty" => Test::Empty,
        "first-child" | "last-child" | "first-of-type" | "last-of-type" => Test::Nth(Nth {
            step: 0,
            offset: 1,
            is_from_end: name.starts_with("last"),
            among: peers(name),
        }),
        "only-child" | "only-of-type" => Test::Only(peers(name)),
        "defined" => Test::Always,
        // These pseudo-elements are older than the double colon.
        "before" | "after" | "first-line" | "first-letter" => return pseudo_element(name),
        _ if STATES.contains(&name) => Test::Never,
        _ => return invalid(),
    };
    Ok(Part::new(test, Specificity::CLASS))
}

fn function(name: &str, arguments: &mut Parser, mut context: Context) -> Parsed<Part> {
    let with_its_specificity = |test: fn(SelectorList) -> Test, list: SelectorList| {
        let specificity = list.specificity;
        Ok(Part::new(test(list), specificity))
    };
    match name {
        "is" => {
            let list = context.parse_argument(arguments, Grammar::Forgiving)?;
            with_its_specificity(Test::Is, list)
        }
        "where" => {
            let list = context.parse_argument(arguments, Grammar::Forgiving)?;
            Ok(Part::new(Test::Is(list), Specificity::NONE))
        }
        "not" => {
            let list = context.parse_argument(arguments, Grammar::Strict)?;
            with_its_specificity(Test::Not, list)
        }
        "has" if !context.is_inside_has => {
            context.is_inside_has = true;
            let list = context.parse_argument(arguments, Grammar::Relative)?;
            with_its_specificity(Test::Has, list)
        }
        "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => {
            nth(name, arguments, context)
        }
        _ => function_of_word(name, arguments),
    }
}

fn nth(name: &str, arguments: &mut Parser, context: Context) -> Parsed<Part> {
    let (step, offset) = cssparser::parse_nth(arguments)?;
    let mut among = peers(name);
    let mut specificity = Specificity::CLASS;
    if matches!(among, Peers::All) && !arguments.is_exhausted() {
        arguments.expect_ident_matching("of")?;
        let list = context.parse_argument(arguments, Grammar::Strict)?;
        specificity = specificity.plus(list.specificity);
        among = Peers::Matching(list);
    }
    let nth = Nth {
        step,
        offset,
        is_from_end: name.starts_with("nth-last"),
        among,
    };
    Ok(Part::new(Test::Nth(nth), specificity))
}

fn function_of_word(name: &str, arguments: &mut Parser) -> Parsed<Part> {
    let arguments = value::parse_rest(arguments).unwrap_or_default();
    let word = arguments.first().and_then(Value::keyword);
    let test = match (name, word) {
        ("lang", Some(language)) => Test::Language(language),
        ("dir", Some(direction)) if direction == "ltr" => Test::Always,
        ("dir", Some(_)) | ("host" | "host-context" | "state", _) => Test::Never,
        _ => return invalid(),
    };
    Ok(Part::new(test, Specificity::CLASS))
}

fn peers(pseudo_class: &str) -> Peers {
    if pseudo_class.ends_with("of-type") {
        Peers::OfItsName
    } else {
        Peers::All
    }
}
