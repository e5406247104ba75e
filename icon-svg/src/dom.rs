//! An SVG as a tree that can be edited and written back.
//!
//! roxmltree's tree is read-only, and usvg's has already lost the CSS.

use std::collections::HashMap;
use std::ops::{Index, IndexMut};

use crate::write::escape;

pub(crate) const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub(crate) const HTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";
pub(crate) const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";

/// Starts the `id` of the copy that a `<use>` holds as its child once styles
/// are resolved.
pub(crate) const COPY_ID_PREFIX: &str = "icon-copy-";

/// A node's index in its [`Dom`]. It is not the `id` attribute.
pub type Id = usize;

/// The outermost `<svg>`.
pub const ROOT: Id = 0;

/// The nodes of one document. None is ever deleted, only detached from its
/// parent, so an [`Id`] stays valid.
#[derive(Clone, Default)]
pub struct Dom(Vec<Node>);

/// An element, or a run of text.
#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The tag's name without a prefix. Empty for text.
    pub name: String,
    /// Whether it is HTML inside a `<foreignObject>`.
    pub is_html: bool,
    /// Names and values, in the order in which they are written.
    pub attributes: Vec<(String, String)>,
    /// Empty for an element.
    pub text: String,
    /// `None` for the root.
    pub parent: Option<Id>,
    /// In document order.
    pub children: Vec<Id>,
}

impl Node {
    /// An SVG element that is in no tree yet.
    pub fn element(name: &str, attributes: &[(&str, &str)]) -> Self {
        let attributes = attributes
            .iter()
            .map(|&(name, value)| (name.to_owned(), value.to_owned()))
            .collect();
        Self {
            name: name.to_owned(),
            attributes,
            ..Self::default()
        }
    }

    pub(crate) fn from_text(text: String) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    /// The same element with one more attribute.
    pub(crate) fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.set(name, value.to_string());
        self
    }

    pub(crate) fn is_element(&self) -> bool {
        !self.name.is_empty()
    }

    /// How a message names it, such as `<mask id="a">`.
    pub(crate) fn label(&self) -> String {
        match self.get("id").filter(|id| !id.starts_with(COPY_ID_PREFIX)) {
            Some(id) => format!("<{} id={id:?}>", self.name),
            None => format!("<{}>", self.name),
        }
    }

    pub(crate) fn namespace(&self) -> &'static str {
        if self.is_html {
            HTML_NAMESPACE
        } else {
            SVG_NAMESPACE
        }
    }

    /// The value of an attribute.
    pub fn get(&self, name: &str) -> Option<&str> {
        // Every pass calls this for every element, and in an unoptimised build
        // script each step of an iterator would be a call of its own.
        let mut rest = self.attributes.as_slice();
        while let [(key, value), tail @ ..] = rest {
            if key == name {
                return Some(value);
            }
            rest = tail;
        }
        None
    }

    /// Whether it was made to stand for a CSS shape or filter function.
    pub(crate) fn is_generated(&self) -> bool {
        let id = self.get("id").unwrap_or_default();
        let number = id
            .strip_prefix("icon-clip-")
            .or(id.strip_prefix("icon-filter-"));
        number.is_some_and(|number| number.parse::<Id>().is_ok())
    }

    /// The length of all its attributes.
    pub(crate) fn attribute_bytes(&self) -> usize {
        let mut bytes = 0;
        for (name, value) in &self.attributes {
            bytes += name.len() + value.len();
        }
        bytes
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Replaces an attribute where it stands, or adds it at the end.
    pub fn set(&mut self, name: &str, value: impl Into<String>) {
        match self.attributes.iter_mut().find(|(key, _)| key == name) {
            Some((_, old)) => *old = value.into(),
            None => self.attributes.push((name.to_owned(), value.into())),
        }
    }

    /// Takes an attribute out, and returns its value.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        let index = self.attributes.iter().position(|(key, _)| key == name)?;
        let (_, value) = self.attributes.remove(index);
        Some(value)
    }
}

impl Index<Id> for Dom {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id]
    }
}

impl IndexMut<Id> for Dom {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.0[id]
    }
}

impl Dom {
    /// Counts detached nodes too, so that every [`Id`] is below it.
    pub(crate) fn node_count(&self) -> usize {
        self.0.len()
    }

    /// Adds `node`, without its children, as the last child of `parent`.
    pub fn append(&mut self, parent: Option<Id>, node: Node) -> Id {
        let id = self.0.len();
        self.0.push(Node {
            parent,
            children: Vec::new(),
            ..node
        });
        if let Some(parent) = parent {
            self.0[parent].children.push(id);
        }
        id
    }

    /// Moves the children of `parent` into `wrapper`, which becomes its only
    /// child.
    pub fn wrap_children(&mut self, parent: Id, wrapper: Node) -> Id {
        let children = std::mem::take(&mut self[parent].children);
        let id = self.append(Some(parent), wrapper);
        for &child in &children {
            self[child].parent = Some(id);
        }
        self[id].children = children;
        id
    }

    /// `id` and everything in it, in document order.
    pub fn descendants(&self, id: Id) -> Vec<Id> {
        let mut found = Vec::new();
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            found.push(id);
            pending.extend(self[id].children.iter().rev());
        }
        found
    }

    /// The elements with this tag name, in document order.
    pub fn named(&self, name: &str) -> Vec<Id> {
        let mut found = self.descendants(ROOT);
        found.retain(|&id| self[id].name == name);
        found
    }

    /// `id` and then each element around it, outwards.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = &Node> {
        std::iter::successors(Some(&self[id]), |node| {
            node.parent.map(|parent| &self[parent])
        })
    }

    /// An attribute of `id`, or else of the nearest ancestor that has it.
    pub fn inherited(&self, id: Id, attribute: &str) -> Option<&str> {
        self.ancestors(id).find_map(|node| node.get(attribute))
    }

    /// The elements by their `id` attribute. Where one repeats, the first
    /// counts.
    pub(crate) fn ids(&self) -> HashMap<&str, Id> {
        let mut ids = HashMap::new();
        for id in self.descendants(ROOT) {
            if let Some(name) = self[id].get("id") {
                ids.entry(name).or_insert(id);
            }
        }
        ids
    }

    /// All the text inside `id`.
    pub fn text(&self, id: Id) -> String {
        self.descendants(id)
            .into_iter()
            .map(|id| self[id].text.as_str())
            .collect()
    }

    /// The whole document as XML.
    pub fn to_markup(&self) -> String {
        let mut out = String::new();
        self.write(ROOT, None, &mut out);
        out
    }

    /// The whole document as an element of another SVG.
    pub(crate) fn to_inner_markup(&self) -> String {
        let mut out = String::new();
        self.write(ROOT, Some(SVG_NAMESPACE), &mut out);
        out
    }

    fn write(&self, id: Id, outer_namespace: Option<&str>, out: &mut String) {
        let node = &self[id];
        if !node.is_element() {
            out.push_str(&escape(&node.text));
            return;
        }

        out.push('<');
        out.push_str(&node.name);
        if outer_namespace != Some(node.namespace()) {
            write_attribute("xmlns", node.namespace(), out);
        }
        for (name, value) in &node.attributes {
            write_attribute(name, value, out);
        }
        if node.children.is_empty() {
            out.push_str("/>");
            return;
        }

        out.push('>');
        for &child in &node.children {
            self.write(child, Some(node.namespace()), out);
        }
        out.push_str("</");
        out.push_str(&node.name);
        out.push('>');
    }
}

fn write_attribute(name: &str, value: &str, out: &mut String) {
    out.push(' ');
    out.push_str(name);
    out.push_str("=\"");
    out.push_str(&escape(value));
    out.push('"');
}
