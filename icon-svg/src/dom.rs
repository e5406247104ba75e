//! An SVG as a tree that can be edited and written back.

use crate::write::escape;

pub const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub const HTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";

pub type Id = usize;
pub const ROOT: Id = 0;

#[derive(Clone, Default)]
pub struct Dom(Vec<Node>);

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// Empty for text.
    pub name: String,
    pub is_html: bool,
    pub attributes: Vec<(String, String)>,
    pub text: String,
    pub parent: Option<Id>,
    pub children: Vec<Id>,
}

impl Node {
    pub fn element(name: &str, attributes: &[(&str, &str)]) -> Self {
        let attributes = attributes
            .iter()
            .map(|(name, value)| ((*name).to_owned(), (*value).to_owned()))
            .collect();
        Self {
            name: name.to_owned(),
            attributes,
            ..Self::default()
        }
    }

    pub fn is_element(&self) -> bool {
        !self.name.is_empty()
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let mut rest = self.attributes.as_slice();
        while let [(key, value), tail @ ..] = rest {
            if key == name {
                return Some(value);
            }
            rest = tail;
        }
        None
    }

    pub fn set(&mut self, name: &str, value: impl Into<String>) {
        match self.attributes.iter_mut().find(|(key, _)| key == name) {
            Some(attribute) => attribute.1 = value.into(),
            None => self.attributes.push((name.to_owned(), value.into())),
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<String> {
        let at = self.attributes.iter().position(|(key, _)| key == name)?;
        Some(self.attributes.remove(at).1)
    }
}

impl std::ops::Index<Id> for Dom {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id]
    }
}

impl std::ops::IndexMut<Id> for Dom {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.0[id]
    }
}

impl Dom {
    /// Counts detached nodes too, so that every [`Id`] is below it.
    pub fn len(&self) -> usize {
        self.0.len()
    }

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

    /// Moves the children of `parent` into `wrapper`, which becomes its only child.
    pub fn wrap_children(&mut self, parent: Id, wrapper: Node) -> Id {
        let children = std::mem::take(&mut self[parent].children);
        let id = self.append(Some(parent), wrapper);
        children
            .iter()
            .for_each(|&child| self[child].parent = Some(id));
        self[id].children = children;
        id
    }

    /// `id` and everything in it, in document order.
    pub fn descendants(&self, id: Id) -> Vec<Id> {
        let (mut found, mut pending) = (Vec::new(), vec![id]);
        while let Some(id) = pending.pop() {
            found.push(id);
            pending.extend(self[id].children.iter().rev());
        }
        found
    }

    pub fn named(&self, name: &str) -> Vec<Id> {
        self.descendants(ROOT)
            .into_iter()
            .filter(|&id| self[id].name == name)
            .collect()
    }

    /// `id` and then outwards.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = &Node> {
        std::iter::successors(Some(&self[id]), |node| {
            node.parent.map(|parent| &self[parent])
        })
    }

    pub fn inherited(&self, id: Id, attribute: &str) -> Option<&str> {
        self.ancestors(id).find_map(|node| node.get(attribute))
    }

    /// Where ids repeat, the first counts.
    pub fn ids(&self) -> std::collections::HashMap<&str, Id> {
        self.descendants(ROOT)
            .into_iter()
            .rev()
            .filter_map(|id| Some((self[id].get("id")?, id)))
            .collect()
    }

    pub fn text(&self, id: Id) -> String {
        self.descendants(id)
            .into_iter()
            .map(|id| self[id].text.as_str())
            .collect()
    }

    pub fn to_markup(&self) -> String {
        let mut out = String::new();
        self.write(ROOT, &mut out);
        out
    }

    fn write(&self, id: Id, out: &mut String) {
        let node = &self[id];
        if !node.is_element() {
            return out.push_str(&escape(&node.text));
        }
        out.push('<');
        out.push_str(&node.name);
        if node
            .parent
            .is_none_or(|parent| self[parent].is_html != node.is_html)
        {
            out.extend([
                " xmlns=\"",
                if node.is_html {
                    HTML_NAMESPACE
                } else {
                    SVG_NAMESPACE
                },
                "\"",
            ]);
        }
        for (name, value) in &node.attributes {
            out.push(' ');
            out.push_str(name);
            out.push_str("=\"");
            out.push_str(&escape(value));
            out.push('"');
        }
        if node.children.is_empty() {
            return out.push_str("/>");
        }
        out.push('>');
        node.children
            .iter()
            .for_each(|&child| self.write(child, out));
        out.extend(["</", &node.name, ">"]);
    }
}
