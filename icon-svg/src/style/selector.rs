//! Tells Servo's selector engine which selectors are valid in an SVG.
//!
//! One that is invalid takes its whole rule with it, so those that can never
//! match must be known too.

use std::collections::HashMap;
use std::fmt;

use cssparser::{ParseError, ToCss};
use selectors::parser::{self, SelectorParseErrorKind};

use crate::css::value::{self, Value};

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

/// Names the types that the engine builds our selectors from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Svg;

/// Any string in a selector, with the traits that the engine asks for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Name(pub(super) String);

/// A pseudo-element, or a pseudo-class that is not about the tree's structure,
/// by when it matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Pseudo {
    Always,
    Never,
    /// `:lang()`, with its language in lower case.
    Lang(String),
}

impl parser::SelectorImpl for Svg {
    type ExtraMatchingData<'a> = ();
    type AttrValue = Name;
    type Identifier = Name;
    type LocalName = Name;
    type NamespaceUrl = Name;
    type NamespacePrefix = Name;
    type BorrowedNamespaceUrl = Name;
    type BorrowedLocalName = Name;
    type NonTSPseudoClass = Pseudo;
    type PseudoElement = Pseudo;
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl AsRef<str> for Name {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl ToCss for Name {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        cssparser::serialize_identifier(&self.0, out)
    }
}

impl precomputed_hash::PrecomputedHash for Name {
    /// Any hash will do: it is for Bloom filters, and matching is given none.
    fn precomputed_hash(&self) -> u32 {
        let mix = |hash: u32, byte: u8| hash.wrapping_mul(31).wrapping_add(byte.into());
        self.0.bytes().fold(0, mix)
    }
}

impl ToCss for Pseudo {
    fn to_css<W: fmt::Write>(&self, out: &mut W) -> fmt::Result {
        write!(out, ":{self:?}")
    }
}

impl parser::PseudoElement for Pseudo {}

impl parser::NonTSPseudoClass for Pseudo {
    fn is_active_or_hover(&self) -> bool {
        false
    }

    fn is_user_action_state(&self) -> bool {
        false
    }
}

pub(super) struct SelectorParser<'a> {
    /// The URL of each prefix that `@namespace` has declared.
    pub(super) namespaces: &'a HashMap<String, String>,
}

type ParsedPseudo = Result<Pseudo, ParseError<SelectorParseErrorKind>>;

fn unsupported() -> ParsedPseudo {
    let kind = SelectorParseErrorKind::UnsupportedPseudoClassOrElement;
    Err(ParseError::custom(kind))
}

impl<'i> parser::Parser<'i> for SelectorParser<'_> {
    type Impl = Svg;
    type Error = SelectorParseErrorKind;

    fn parse_nth_child_of(&self) -> bool {
        true
    }

    fn parse_is_and_where(&self) -> bool {
        true
    }

    fn parse_has(&self) -> bool {
        true
    }

    fn parse_parent_selector(&self) -> bool {
        true
    }

    fn parse_non_ts_pseudo_class(&self, name: &str) -> ParsedPseudo {
        match name.to_ascii_lowercase().as_str() {
            "defined" => Ok(Pseudo::Always),
            name if STATES.contains(&name) => Ok(Pseudo::Never),
            _ => unsupported(),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut cssparser::Parser<'i>,
        _: bool,
    ) -> ParsedPseudo {
        let arguments = value::parse_rest(input).unwrap_or_default();
        let word = arguments.first().and_then(Value::keyword);
        match (name.to_ascii_lowercase().as_str(), word) {
            ("lang", Some(language)) => Ok(Pseudo::Lang(language)),
            ("dir", Some(direction)) if direction == "ltr" => Ok(Pseudo::Always),
            ("dir", Some(_)) => Ok(Pseudo::Never),
            ("host" | "host-context" | "state", _) => Ok(Pseudo::Never),
            _ => unsupported(),
        }
    }

    fn parse_pseudo_element(&self, name: &str) -> ParsedPseudo {
        let name = name.to_ascii_lowercase();
        if PSEUDO_ELEMENTS.contains(&name.as_str()) || name.starts_with("-webkit-") {
            Ok(Pseudo::Never)
        } else {
            unsupported()
        }
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.namespaces.get(&prefix.0).cloned().map(Name)
    }
}
