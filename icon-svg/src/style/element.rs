//! Lets Servo's selector engine walk a [`Dom`].

use std::cell::Cell;
use std::fmt;

use selectors::attr::{AttrSelectorOperation, CaseSensitivity, NamespaceConstraint};
use selectors::matching::{ElementSelectorFlags, MatchingContext};

use super::selector::{Name, Pseudo, Svg};
use crate::budget::{self, prices};
use crate::dom::{Dom, Id, Node, ROOT};

/// A [`Dom`] in which a node's siblings are found at once.
pub(super) struct Tree<'a> {
    dom: &'a Dom,
    /// Each node's index among its parent's children.
    positions: Vec<usize>,
    /// Those of the selector that is being matched, any of which may be tried at each step.
    selector_parts: Cell<usize>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        let mut positions = vec![0; dom.node_count()];
        for parent in 0..dom.node_count() {
            for (position, &child) in dom[parent].children.iter().enumerate() {
                positions[child] = position;
            }
        }
        Self {
            dom,
            positions,
            selector_parts: Cell::new(1),
        }
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element {
            tree: self,
            id: ROOT,
            top: ROOT,
        }
    }
}

/// A node of the source, as selectors see it.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    tree: &'a Tree<'a>,
    pub(super) id: Id,
    /// The outermost element that selectors see: the root, or what a `<use>`
    /// copies.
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

    pub(super) fn classes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let classes = self.tested("class").unwrap_or_default();
        classes.split_ascii_whitespace()
    }

    /// Another node under the same top.
    pub(super) fn relative(&self, id: Id) -> Self {
        Self { id, ..*self }
    }

    /// `target` as a `<use>` shows it: without its ancestors and siblings.
    pub(super) fn instance(&self, target: Id) -> Self {
        Self {
            tree: self.tree,
            id: target,
            top: target,
        }
    }

    /// Returns whether the budget allows trying a selector of so many parts on it.
    pub(super) fn start_matching(&self, parts: usize) -> bool {
        self.tree.selector_parts.set(parts);
        self.may_step()
    }

    /// Past the budget an element has no relatives, which ends any search among them.
    fn may_step(&self) -> bool {
        budget::spend_on(self.tree.selector_parts.get(), prices::SELECTOR_PART)
    }

    /// An attribute that a selector tests. Past the budget there is none.
    fn tested(&self, attribute: &str) -> Option<&'a str> {
        let node = self.node();
        let value = node.get(attribute);
        let steps = node.attributes.len() + value.map_or(0, str::len);
        budget::spend_on(steps, prices::COMPARISON)
            .then_some(value)
            .flatten()
    }

    fn parent(&self) -> Option<Self> {
        if self.id == self.top || !self.may_step() {
            return None;
        }
        Some(self.relative(self.node().parent?))
    }

    /// The nodes before it and after it in its parent.
    fn siblings(&self) -> Option<(&'a [Id], &'a [Id])> {
        let all = &self.parent()?.node().children;
        let position = self.tree.positions[self.id];
        Some((&all[..position], &all[position + 1..]))
    }

    /// The first of `ids` that is not text.
    fn first_element<'b>(&self, mut ids: impl Iterator<Item = &'b Id>) -> Option<Self> {
        let id = ids.find(|&&id| self.tree.dom[id].is_element())?;
        self.may_step().then(|| self.relative(*id))
    }

    /// `en` matches `en` and `en-GB`, but not `eng`.
    fn has_language(&self, wanted: &str) -> bool {
        let ancestors = self.tree.dom.ancestors(self.id);
        let is_paid =
            |node: &&Node| budget::spend_on(1 + node.attribute_bytes(), prices::COMPARISON);
        let mut ancestors = ancestors.take_while(is_paid);
        let stated = ancestors.find_map(|node| node.get("xml:lang").or(node.get("lang")));
        let Some(language) = stated else {
            return false;
        };
        language
            .to_ascii_lowercase()
            .strip_prefix(wanted)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
    }
}

impl selectors::Element for Element<'_> {
    type Impl = Svg;

    fn opaque(&self) -> selectors::OpaqueElement {
        selectors::OpaqueElement::new(self.node())
    }

    fn parent_element(&self) -> Option<Self> {
        self.parent()
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        let (before, _) = self.siblings()?;
        self.first_element(before.iter().rev())
    }

    fn next_sibling_element(&self) -> Option<Self> {
        let (_, after) = self.siblings()?;
        self.first_element(after.iter())
    }

    fn first_element_child(&self) -> Option<Self> {
        self.first_element(self.node().children.iter())
    }

    fn has_local_name(&self, name: &Name) -> bool {
        self.node().name == name.0
    }

    fn has_namespace(&self, namespace: &Name) -> bool {
        self.node().namespace() == namespace.0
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
        self.tested(&name.0)
            .is_some_and(|value| test.eval_str(value))
    }

    fn match_non_ts_pseudo_class(&self, pseudo: &Pseudo, _: &mut MatchingContext<Svg>) -> bool {
        match pseudo {
            Pseudo::Always => true,
            Pseudo::Never => false,
            Pseudo::Lang(language) => self.has_language(language),
        }
    }

    fn has_id(&self, id: &Name, _: CaseSensitivity) -> bool {
        self.node().get("id") == Some(&id.0)
    }

    fn has_class(&self, class: &Name, _: CaseSensitivity) -> bool {
        self.classes().any(|name| name == class.0)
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
