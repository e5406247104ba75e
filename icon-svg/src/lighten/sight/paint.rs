//! Works out the pen of each element, and follows the links of its paint.

use super::Surveyor;
use crate::dom::{Id, Node};
use crate::lighten::pen::Pen;
use crate::lighten::{css, properties};

impl Surveyor<'_> {
    /// `None` where its `style` does more than paint.
    pub(super) fn pen_in(&mut self, node: &Node, mut pen: Pen) -> Option<Pen> {
        for (name, value) in &node.attributes {
            if self.has_rules {
                pen.allow(name, value);
            } else {
                pen.take(name, value);
            }
            if !matches!(name.as_str(), "clip-path" | "mask" | "href" | "style") {
                self.follow_paint(name, value, &mut pen);
            }
        }
        let Some(style) = node.get("style") else {
            return Some(pen);
        };
        for css::Declaration { name, value } in css::declarations(style)? {
            if !properties::only_paints(name, value) {
                return None;
            }
            pen.allow(name, value);
            self.follow_paint(name, value, &mut pen);
        }
        Some(pen)
    }

    /// Keeps the gradients, patterns, markers and filters that a value links to.
    pub(super) fn follow_paint(&mut self, name: &str, value: &str, pen: &mut Pen) {
        for target in self.targets(name, value) {
            let is_in_user_space = self.dom[target].get("gradientUnits") == Some("userSpaceOnUse");
            pen.measures |= matches!(name, "fill" | "stroke") && !is_in_user_space;
            self.give_up_on(target);
        }
    }

    /// A mask inherits from where it stands, not from what it masks.
    pub(super) fn pen_around(&mut self, id: Id) -> Option<Pen> {
        if let Some(&pen) = self.outer_pens.get(&id) {
            return pen;
        }
        let pen = match self.dom[id].parent {
            Some(parent) => {
                let outer = self.pen_around(parent);
                outer.and_then(|outer| self.pen_in(&self.dom[parent], outer))
            }
            None => Some(self.root_pen),
        };
        self.outer_pens.insert(id, pen);
        pen
    }
}
