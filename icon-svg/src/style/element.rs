//! A [`Dom`] as selectors walk it.
//!
//! Each step is paid for. Past the budget an element has no relatives, which
//! ends any search among them.

use crate::budget::{self, prices};
use crate::dom::{Dom, Id, Node, ROOT};

/// A [`Dom`] in which a node's siblings are found at once.
pub(super) struct Tree<'a> {
    dom: &'a Dom,
    /// Each node's index among its parent's children.
    positions: Vec<usize>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(dom: &'a Dom) -> Self {
        let mut positions = vec![0; dom.node_count()];
        for parent in 0..dom.node_count() {
            for (position, &child) in dom[parent].children.iter().enumerate() {
                positions[child] = position;
            }
        }
        Self { dom, positions }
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

    /// An attribute that a selector tests. Past the budget there is none.
    pub(super) fn tested(&self, attribute: &str) -> Option<&'a str> {
        let node = self.node();
        let value = node.get(attribute);
        let steps = node.attributes.len() + value.map_or(0, str::len);
        budget::spend_on(steps, prices::COMPARISON)
            .then_some(value)
            .flatten()
    }

    /// The language that it or its nearest ancestor states.
    pub(super) fn language(&self) -> Option<&'a str> {
        let is_paid =
            |node: &&Node| budget::spend_on(1 + node.attribute_bytes(), prices::COMPARISON);
        let mut ancestors = self.tree.dom.ancestors(self.id).take_while(is_paid);
        ancestors.find_map(|node| node.get("xml:lang").or(node.get("lang")))
    }

    /// Its index among its parent's children, text included.
    pub(super) fn position(&self) -> usize {
        self.tree.positions[self.id]
    }

    pub(super) fn parent(self) -> Option<Self> {
        if self.id == self.top || !budget::spend(prices::SELECTOR_PART) {
            return None;
        }
        Some(self.relative(self.node().parent?))
    }

    pub(super) fn previous_sibling(self) -> Option<Self> {
        let before = &self.parent()?.node().children[..self.position()];
        let id = before.iter().rfind(|&&id| self.tree.dom[id].is_element())?;
        Some(self.relative(*id))
    }

    pub(super) fn next_sibling(self) -> Option<Self> {
        let after = &self.parent()?.node().children[self.position() + 1..];
        let id = after.iter().find(|&&id| self.tree.dom[id].is_element())?;
        Some(self.relative(*id))
    }

    /// Its children that are not text.
    pub(super) fn children(self) -> Vec<Self> {
        let ids = &self.node().children;
        let mut children = Vec::new();
        if budget::spend_on(ids.len(), prices::SELECTOR_PART) {
            for &id in ids {
                if self.tree.dom[id].is_element() {
                    children.push(self.relative(id));
                }
            }
        }
        children
    }
}
