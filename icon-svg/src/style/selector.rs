//! Lets Servo's selector engine parse for and match against a [`Dom`].

use std::fmt;

use cssparser::{ParseError, ToCss};
use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::matching::{ElementSelectorFlags, MatchingContext};
use selectors::parser::{self, SelectorParseErrorKind};

use crate::dom::{Dom, HTML_NAMESPACE, Id, Node, SVG_NAMESPACE};

/// Valid, but never true of an image at rest.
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Svg;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Name(pub(super) String);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Pseudo {
    Always,
    Never,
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

/// With the prefix and the URL of each `@namespace` rule.
pub(super) struct SelectorParser<'a>(pub(super) &'a [(String, String)]);

type Parsed = Result<Pseudo, ParseError<SelectorParseErrorKind>>;

fn known(pseudo: Option<Pseudo>) -> Parsed {
    pseudo.ok_or(ParseError::custom(
        SelectorParseErrorKind::UnsupportedPseudoClassOrElement,
    ))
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

    fn parse_non_ts_pseudo_class(&self, name: &str) -> Parsed {
        match name.to_ascii_lowercase().as_str() {
            "defined" => Ok(Pseudo::Always),
            name => known(STATES.contains(&name).then_some(Pseudo::Never)),
        }
    }

    fn parse_non_ts_functional_pseudo_class(
        &self,
        name: &str,
        input: &mut cssparser::Parser<'i>,
        _: bool,
    ) -> Parsed {
        let arguments = crate::css::value::parse_rest(input).unwrap_or_default();
        let word = arguments
            .first()
            .and_then(crate::css::value::Value::keyword);
        known(match name.to_ascii_lowercase().as_str() {
            "lang" => word.map(Pseudo::Lang),
            "dir" => word.map(|word| {
                if word == "ltr" {
                    Pseudo::Always
                } else {
                    Pseudo::Never
                }
            }),
            "host" | "host-context" | "state" => Some(Pseudo::Never),
            _ => None,
        })
    }

    fn parse_pseudo_element(&self, name: &str) -> Parsed {
        let name = name.to_ascii_lowercase();
        known(
            (PSEUDO_ELEMENTS.contains(&name.as_str()) || name.starts_with("-webkit-"))
                .then_some(Pseudo::Never),
        )
    }

    fn namespace_for_prefix(&self, prefix: &Name) -> Option<Name> {
        self.0
            .iter()
            .rfind(|(known, _)| *known == prefix.0)
            .map(|(_, url)| Name(url.clone()))
    }
}

/// A [`Dom`] in which a node's siblings are found at once.
pub(super) struct Tree<'a> {
    dom: &'a Dom,
    /// Each node's index among its parent's children.
    positions: Vec<usize>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        let mut positions = vec![0; dom.node_count()];
        for id in 0..dom.node_count() {
            dom[id]
                .children
                .iter()
                .enumerate()
                .for_each(|(position, &child)| positions[child] = position);
        }
        Self { dom, positions }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub(super) tree: &'a Tree<'a>,
    pub(super) id: Id,
    /// The outermost element that selectors see: the root, or what a `<use>` copies.
    pub(super) top: Id,
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node().fmt(f)
    }
}

impl<'a> Element<'a> {
    pub(super) fn node(&self) -> &'a Node {
        &self.tree.dom[self.id]
    }

    fn first<'b>(&self, mut ids: impl Iterator<Item = &'b Id>) -> Option<Self> {
        ids.find(|&&id| self.tree.dom[id].is_element())
            .map(|&id| Self { id, ..*self })
    }

    /// The siblings before it and after it.
    fn siblings(&self) -> Option<(&'a [Id], &'a [Id])> {
        let all = &selectors::Element::parent_element(self)?.node().children;
        let position = self.tree.positions[self.id];
        Some((&all[..position], &all[position + 1..]))
    }
}

impl selectors::Element for Element<'_> {
    type Impl = Svg;

    fn opaque(&self) -> selectors::OpaqueElement {
        selectors::OpaqueElement::new(self.node())
    }

    fn parent_element(&self) -> Option<Self> {
        self.node()
            .parent
            .filter(|_| self.id != self.top)
            .map(|id| Self { id, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.first(self.siblings()?.0.iter().rev())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        self.first(self.siblings()?.1.iter())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.first(self.node().children.iter())
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node().name == name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        namespace.0
            == if self.node().is_html {
                HTML_NAMESPACE
            } else {
                SVG_NAMESPACE
            }
    }

    fn is_same_type(&self, other: &Self) -> bool {
        self.node().name == other.node().name
    }

    fn attr_matches(
        &self,
        _: &NamespaceConstraint<&Name>,
        name: &Name,
        test: &AttrSelectorOperation<&Name>,
    ) -> bool {
        self.node()
            .get(&name.0)
            .is_some_and(|value| test.eval_str(value))
    }

    fn match_non_ts_pseudo_class(&self, pseudo: &Pseudo, _: &mut MatchingContext<Svg>) -> bool {
        let Pseudo::Lang(wanted) = pseudo else {
            return *pseudo == Pseudo::Always;
        };
        let lang = self
            .tree
            .dom
            .ancestors(self.id)
            .find_map(|node| node.get("xml:lang").or(node.get("lang")));
        lang.is_some_and(|lang| {
            format!("{}-", lang.to_ascii_lowercase()).starts_with(&format!("{wanted}-"))
        })
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.node().get("id") == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.node()
            .get("class")
            .is_some_and(|classes| classes.split_ascii_whitespace().any(|name| name == class.0))
    }

    fn is_empty(&self) -> bool {
        self.node().children.is_empty()
    }

    fn is_root(&self) -> bool {
        self.node().parent.is_none()
    }

    // The rest is about HTML, shadow trees and restyling.

    fn parent_node_is_shadow_root(&self) -> bool {
        false
    }

    fn containing_shadow_host(&self) -> Option<Self> {
        None
    }

    fn is_pseudo_element(&self) -> bool {
        false
    }

    fn is_html_element_in_html_document(&self) -> bool {
        false
    }

    fn match_pseudo_element(&self, _: &Pseudo, _: &mut MatchingContext<Svg>) -> bool {
        false
    }

    fn apply_selector_flags(&self, _: ElementSelectorFlags) {}

    fn is_link(&self) -> bool {
        false
    }

    fn is_html_slot_element(&self) -> bool {
        false
    }

    fn has_custom_state(&self, _: &Name) -> bool {
        false
    }

    fn imported_part(&self, _: &Name) -> Option<Name> {
        None
    }

    fn is_part(&self, _: &Name) -> bool {
        false
    }

    fn add_element_unique_hashes(&self, _: &mut selectors::bloom::BloomFilter) -> bool {
        false
    }
}
