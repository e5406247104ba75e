//! Copies an SVG with each element's winning declarations written as plain attributes.

use std::collections::HashMap;
use std::rc::Rc;

use tiny_skia_path::Rect;

use super::boxes::{Boxed, transform_attribute};
use super::cascade::Cascade;
use super::properties::{self, Scope, property};
use super::selector::{Element, Tree};
use super::sheet::{Declaration, Sheet};
use super::variables::Variables;
use super::{Resolved, Viewer, adjust, gradient, transform};
use crate::css::color::Palette;
use crate::css::math::Units;
use crate::css::rgba::Rgba;
use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::{frame, limits};

/// Other values are resolved against these, in this order.
const FIRST: [&str; 3] = ["color-scheme", "font-size", "color"];

pub(super) fn resolve(source: &Dom, sheet: &Sheet, viewer: Viewer) -> Option<Resolved> {
    let tree = Tree::new(source);
    let resolved = Resolved {
        dom: Dom::default(),
        depends_on_size: sheet.depends_on_size,
        undrawn: sheet.undrawn.clone(),
        boxed: Vec::new(),
    };
    let mut copier = Copier {
        source,
        sheet,
        viewer,
        ids: source.ids(),
        cascade: Cascade::new(sheet),
        open: Vec::new(),
        resolved,
    };
    let units = Units {
        viewport: viewer.size,
        ..Units::default()
    };
    let scope = Scope {
        palette: Palette {
            current: None,
            dark: false,
        },
        units,
        canvas: frame::size(&source[ROOT]),
    };
    copier.copy(
        Element {
            tree: &tree,
            id: ROOT,
            top: ROOT,
        },
        None,
        &Inherited {
            scope,
            variables: Rc::default(),
        },
        0,
    )?;
    Some(copier.resolved)
}

#[derive(Clone)]
struct Inherited {
    scope: Scope,
    variables: Rc<Variables>,
}

struct Copier<'a> {
    source: &'a Dom,
    sheet: &'a Sheet,
    viewer: Viewer,
    ids: HashMap<&'a str, Id>,
    cascade: Cascade<'a>,
    /// The `<use>` elements whose targets are being copied.
    open: Vec<Id>,
    resolved: Resolved,
}

impl<'a> Copier<'a> {
    fn copy(
        &mut self,
        element: Element<'a>,
        parent: Option<Id>,
        inherited: &Inherited,
        depth: usize,
    ) -> Option<Id> {
        let source = element.node();
        let id = self.resolved.dom.append(parent, source.clone());
        if id > 2 * limits::SVG_ELEMENTS || depth > 2 * limits::SVG_DEPTH {
            return None;
        }
        if !source.is_element() {
            adjust::text(&mut self.resolved.dom, id);
            return Some(id);
        }
        let mut own = self.style(element, id, inherited);
        // Where ids repeat, browsers take the first and resvg the last.
        if element.top != ROOT
            || source
                .get("id")
                .is_some_and(|name| self.ids[name] != element.id)
        {
            self.resolved.dom[id].remove("id");
        }
        self.resolved.depends_on_size |= adjust::element(&mut self.resolved.dom, id, self.viewer);
        if matches!(source.name.as_str(), "svg" | "symbol") {
            let (width, height) = own.scope.canvas;
            let side =
                |name, whole| frame::length(&self.resolved.dom[id], name, whole).unwrap_or(whole);
            own.scope.canvas = frame::view_box(source)
                .map_or((side("width", width), side("height", height)), |view| {
                    (view.width(), view.height())
                });
        }
        for &child in source
            .children
            .iter()
            .filter(|&&child| self.source[child].name != "style")
        {
            self.copy(
                Element {
                    id: child,
                    ..element
                },
                Some(id),
                &own,
                depth + 1,
            )?;
        }
        match source.name.as_str() {
            "use" => self.instantiate(element, id, &own, depth)?,
            "linearGradient" | "radialGradient" => gradient::refine(&mut self.resolved.dom, id),
            _ => {}
        }
        Some(id)
    }

    /// What a `<use>` shows inherits from it, variables too, so it needs a copy of its own.
    fn instantiate(
        &mut self,
        element: Element<'a>,
        id: Id,
        inherited: &Inherited,
        depth: usize,
    ) -> Option<()> {
        let href = self.resolved.dom[id].remove("href").unwrap_or_default();
        let Some(&target) = self.ids.get(&*fragment(&href)) else {
            return Some(());
        };
        let contains_use = self
            .source
            .ancestors(element.id)
            .any(|ancestor| std::ptr::eq(ancestor, &self.source[target]));
        if contains_use || self.open.contains(&element.id) {
            return Some(());
        }
        self.open.push(element.id);
        // resvg draws no child of a `<use>`, so the copy can live there.
        let copy = self.copy(
            Element {
                id: target,
                top: target,
                ..element
            },
            Some(id),
            inherited,
            depth + 1,
        )?;
        self.open.pop();
        self.resolved.dom[copy].set("id", format!("icon-copy-{copy}"));
        self.resolved.dom[id].set("href", format!("#icon-copy-{copy}"));
        Some(())
    }

    fn style(&mut self, element: Element<'a>, id: Id, inherited: &Inherited) -> Inherited {
        let mut declarations = take_attributes(&mut self.resolved.dom[id]);
        declarations.extend(self.cascade.declarations(element));
        if declarations.is_empty() && id != ROOT && self.sheet.registered.is_empty() {
            return inherited.clone();
        }
        let variables = Variables::of(&inherited.variables, &declarations, self.sheet);
        let mut styler = Styler {
            node: &mut self.resolved.dom[id],
            parent: inherited.scope,
            scope: inherited.scope,
            viewer: self.viewer,
            joint: HashMap::new(),
        };
        let mut longhands = Vec::new();
        for declaration in declarations
            .iter()
            .filter(|declaration| !declaration.name.starts_with("--"))
        {
            let has_variable = value::calls(&declaration.values, "var")
                || value::calls(&declaration.values, "env");
            let values = if has_variable {
                variables
                    .substitute(&declaration.values)
                    .unwrap_or_default()
            } else {
                declaration.values.clone()
            };
            self.resolved.depends_on_size |= value::any(
                &values,
                &|value| matches!(value, Value::Dimension(_, unit) if unit.contains('v')),
            );
            self.resolved
                .undrawn
                .extend(adjust::undrawn(&declaration.name, &values, id == ROOT));
            match properties::font(&values).filter(|_| declaration.name == "font") {
                Some(font) => longhands.extend(
                    font.into_iter()
                        .map(|(name, values)| (name, values, has_variable)),
                ),
                None => longhands.extend(
                    properties::longhands(&declaration.name)
                        .into_iter()
                        .map(|name| (name, values.clone(), has_variable)),
                ),
            }
        }
        longhands.sort_by_key(|(name, ..)| {
            FIRST
                .iter()
                .position(|first| first == name)
                .unwrap_or(FIRST.len())
        });
        for (name, values, has_variable) in longhands {
            // A bad value is found too late for an earlier declaration to stand in when it comes from a variable.
            if !styler.declare(name, values) && has_variable {
                styler.declare(name, vec![Value::Ident("unset".to_owned())]);
            }
        }
        let Styler {
            mut scope, joint, ..
        } = styler;
        if scope.palette.current.is_none() {
            let ink = if scope.palette.dark {
                Rgba::WHITE
            } else {
                Rgba::BLACK
            };
            scope.palette.current = Some(ink);
            self.resolved.dom[id].set("color", ink.to_string());
        }
        if !joint.is_empty() || id == ROOT {
            self.place(id, joint, scope);
        }
        Inherited { scope, variables }
    }

    fn place(&mut self, element: Id, mut values: HashMap<String, Vec<Value>>, scope: Scope) {
        // A browser ignores a filter that is not there, where resvg would hide the element.
        let exists = |url: &str| {
            self.ids
                .get(&*fragment(url))
                .is_some_and(|&id| self.source[id].name == "filter")
        };
        if let Some(filters) = values.get_mut("filter") {
            filters.retain(|filter| !matches!(filter, Value::Url(url) if !exists(url)));
            self.resolved.depends_on_size |= element == ROOT;
        }
        let node = &mut self.resolved.dom[element];
        let attribute = node
            .remove(transform_attribute(&node.name))
            .and_then(|text| transform::from_attribute(&text));
        let Some(view) = Rect::from_xywh(0.0, 0.0, scope.canvas.0, scope.canvas.1) else {
            return;
        };
        let boxed = Boxed {
            element,
            values,
            attribute,
            scope,
            view,
        };
        if boxed.needs_extent() {
            self.resolved.boxed.push(boxed)
        } else {
            boxed.apply(&mut self.resolved.dom, None)
        }
    }
}

/// The id in `#id`.
fn fragment(url: &str) -> std::borrow::Cow<'_, str> {
    percent_encoding::percent_decode_str(url.trim().trim_start_matches('#')).decode_utf8_lossy()
}

/// Takes out the presentation attributes that resvg might misread, as the weakest declarations.
fn take_attributes(node: &mut Node) -> Vec<Rc<Declaration>> {
    let mut declarations = Vec::new();
    let is_text = matches!(node.name.as_str(), "text" | "tspan" | "textPath");
    node.attributes.retain(|(name, text)| {
        let name = name.as_str();
        let keep = match name {
            "style" | "class" => return false,
            // These attributes have a meaning or a syntax of their own.
            "d" | "id" | "transform" | "rotate" | "scale" => true,
            "x" | "y" if is_text => true,
            // And these are properties only.
            "translate" | "transform-box" | "mix-blend-mode" | "isolation" | "background-color"
            | "text-transform" | "color-scheme" => return false,
            _ => name != "color" && property(name).is_none_or(|property| property.is_plain(text)),
        };
        if let Some(values) = (!keep).then(|| value::parse(text)).flatten() {
            declarations.push(Rc::new(Declaration {
                name: name.to_owned(),
                values,
                important: false,
            }));
        }
        keep
    });
    declarations
}

/// Applies one element's declarations in turn.
struct Styler<'a> {
    node: &'a mut Node,
    parent: Scope,
    scope: Scope,
    viewer: Viewer,
    joint: HashMap<String, Vec<Value>>,
}

impl Styler<'_> {
    /// Returns whether the declaration is valid.
    fn declare(&mut self, name: &str, values: Vec<Value>) -> bool {
        let Some(property) = property(name).filter(|_| adjust::applies(name, self.node)) else {
            return false;
        };
        let keyword = values
            .first()
            .and_then(Value::keyword)
            .filter(|_| values.len() == 1)
            .unwrap_or_default();
        let values = match (keyword.as_str(), property.inherited) {
            ("revert-layer", _) => return true,
            ("initial", Some(initial)) => value::parse(initial).unwrap_or_default(),
            ("inherit", None) => {
                self.node.set(name, "inherit");
                return true;
            }
            ("inherit" | "initial" | "unset" | "revert", _) => return self.unset(name),
            ("currentcolor", _) if name == "color" => return self.unset(name),
            _ => values,
        };
        // `color` and `font-size` refer to the parent's, not to a weaker declaration of their own.
        let mut scope = self.scope;
        scope.palette.current = if name == "color" {
            self.parent.palette.current
        } else {
            scope.palette.current
        }
        .or(Some(Rgba::BLACK));
        match (property.resolve(&values, &scope), name) {
            (None, _) => return false,
            (_, "color-scheme") => {
                let allows = |scheme| values.iter().any(|value| value.is(scheme));
                self.scope.palette.dark = allows("dark") && (self.viewer.dark || !allows("light"));
            }
            (_, "font-size") => {
                self.scope.units.font_size =
                    properties::font_size(&values, &self.parent).unwrap_or_default();
                self.node.set(name, self.scope.units.font_size.to_string());
            }
            (Some(properties::Resolved::Joint), _) => {
                drop(self.joint.insert(name.to_owned(), values))
            }
            (Some(properties::Resolved::Attribute(text)), _) => {
                match name {
                    "color" => self.scope.palette.current = scope.palette.resolve(&values[0]),
                    "stop-color" => gradient::note_stop(self.node, &values[0], scope.palette),
                    _ => {}
                }
                if text == "auto" && property.inherited.is_none() && name != "overflow" {
                    drop(self.node.remove(name))
                } else {
                    self.node.set(name, text)
                }
            }
        }
        true
    }

    fn unset(&mut self, name: &str) -> bool {
        match name {
            "color" => self.scope.palette.current = self.parent.palette.current,
            "color-scheme" => self.scope.palette.dark = self.parent.palette.dark,
            "font-size" => self.scope.units.font_size = self.parent.units.font_size,
            _ => drop(self.joint.remove(name)),
        }
        self.node.remove(name);
        true
    }
}
