//! Applies one element's declarations in turn, and writes them as attributes.

use super::boxes::BoxValues;
use super::grammar::Computed;
use super::longhands::Longhand;
use super::properties::{self, Inheritance, Property};
use super::scope::Scope;
use super::viewer::Viewer;
use super::{font, gradient};
use crate::css::rgba::Rgba;
use crate::css::value::{self, Value};
use crate::dom::Node;

/// Other values are resolved against these, so they are applied first, and in
/// this order.
const APPLIED_FIRST: [&str; 3] = ["color-scheme", "font-size", "color"];

/// What is left of an element's style besides its attributes.
pub(super) struct Style {
    pub(super) scope: Scope,
    pub(super) box_values: BoxValues,
}

/// Writes `longhands`, which run from the weakest to the strongest, to `node`.
pub(super) fn apply(
    mut longhands: Vec<Longhand>,
    node: &mut Node,
    parent: Scope,
    viewer: Viewer,
) -> Style {
    // The sort is stable, so each property keeps the order of the cascade.
    longhands.sort_by_key(|longhand| turn(longhand.name));
    let mut styler = Styler {
        node,
        viewer,
        parent,
        scope: parent,
        box_values: BoxValues::new(),
    };
    for longhand in longhands {
        styler.declare(longhand);
    }
    styler.finish()
}

fn turn(property: &str) -> usize {
    APPLIED_FIRST
        .iter()
        .position(|first| *first == property)
        .unwrap_or(APPLIED_FIRST.len())
}

/// Whether a property does anything on this element.
fn applies(property: &str, node: &Node) -> bool {
    let is_root = node.parent.is_none();
    match property {
        "x" | "y" => !is_root && !matches!(node.name.as_str(), "text" | "tspan"),
        "width" | "height" => !is_root,
        "background-color" | "border-radius" => is_root,
        _ => true,
    }
}

struct Styler<'a> {
    node: &'a mut Node,
    viewer: Viewer,
    parent: Scope,
    scope: Scope,
    box_values: BoxValues,
}

impl Styler<'_> {
    fn declare(&mut self, longhand: Longhand) {
        let Longhand {
            name,
            values,
            had_variable,
        } = longhand;
        let Some(property) = properties::find(name) else {
            return;
        };
        if !applies(name, self.node) {
            return;
        }

        let keyword = match values.as_slice() {
            [only] => only.keyword().unwrap_or_default(),
            _ => String::new(),
        };
        match (keyword.as_str(), property.inheritance) {
            // The weaker declarations are applied already.
            ("revert-layer", _) => {}
            ("initial", Inheritance::Inherited { initial }) => {
                let initial = value::parse(initial).unwrap_or_default();
                self.set(name, property, initial);
            }
            ("inherit", Inheritance::NotInherited) => self.node.set(name, "inherit"),
            ("inherit" | "initial" | "unset" | "revert", _) => self.unset(name),
            ("currentcolor", _) if name == "color" => self.unset(name),
            _ => {
                let is_valid = self.set(name, property, values);
                // A browser picks the winner before it reads variables. If that
                // turns out invalid, it is too late for a weaker one to stand
                // in.
                if !is_valid && had_variable {
                    self.unset(name);
                }
            }
        }
    }

    /// Returns whether the value is valid. If not, nothing changes.
    fn set(&mut self, name: &str, property: Property, values: Vec<Value>) -> bool {
        let scope = self.scope_for(name);
        let Some(computed) = property.grammar.compute(&values, &scope) else {
            return false;
        };
        match (name, computed) {
            ("color-scheme", _) => self.set_color_scheme(&values),
            ("font-size", _) => self.set_font_size(&values),
            ("color", Computed::Attribute(text)) => {
                self.scope.palette.current = scope.palette.resolve(&values[0]);
                self.node.set(name, text);
            }
            ("stop-color", Computed::Attribute(text)) => {
                gradient::note_stop(self.node, &values[0], scope.palette);
                self.node.set(name, text);
            }
            (_, Computed::Attribute(text)) => self.set_attribute(name, property, text),
            (_, Computed::Deferred) => {
                self.box_values.insert(name.to_owned(), values);
            }
        }
        true
    }

    /// What a value of this property is resolved against.
    fn scope_for(&self, property: &str) -> Scope {
        // Inside `color`, `currentColor` is the parent's, and not a weaker
        // declaration on this element.
        let current = match property {
            "color" => self.parent.palette.current,
            _ => self.scope.palette.current,
        };
        let mut scope = self.scope;
        scope.palette.current = Some(current.unwrap_or(Rgba::BLACK));
        scope
    }

    fn set_color_scheme(&mut self, schemes: &[Value]) {
        let allows = |scheme| schemes.iter().any(|value| value.is(scheme));
        self.scope.palette.dark = allows("dark") && (self.viewer.dark || !allows("light"));
    }

    fn set_font_size(&mut self, values: &[Value]) {
        let size = font::size(values, self.parent.units).unwrap_or_default();
        self.use_font_size(size);
        self.node.set("font-size", size.to_string());
    }

    fn use_font_size(&mut self, size: f32) {
        self.scope.units.font_size = size;
        if self.node.parent.is_none() {
            self.scope.units.root_font_size = size;
        }
    }

    fn set_attribute(&mut self, name: &str, property: Property, text: String) {
        // For these, `auto` is the same as no attribute.
        let is_default = text == "auto"
            && property.inheritance == Inheritance::NotInherited
            && name != "overflow";
        if is_default {
            self.node.remove(name);
        } else {
            self.node.set(name, text);
        }
    }

    /// Undoes every weaker declaration of the property.
    fn unset(&mut self, name: &str) {
        match name {
            "color" => self.scope.palette.current = self.parent.palette.current,
            "color-scheme" => self.scope.palette.dark = self.parent.palette.dark,
            "font-size" => self.use_font_size(self.parent.units.font_size),
            _ => {
                self.box_values.remove(name);
            }
        }
        self.node.remove(name);
    }

    fn finish(mut self) -> Style {
        // Only the root can be without a colour. resvg would take black, in a
        // dark scheme too.
        if self.scope.palette.current.is_none() {
            let color = self.scope.palette.canvas_text();
            self.scope.palette.current = Some(color);
            self.node.set("color", color.to_string());
        }
        Style {
            scope: self.scope,
            box_values: self.box_values,
        }
    }
}
