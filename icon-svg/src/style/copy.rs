//! Copies an SVG from the root down, and styles each element on the way.
//!
//! Selectors look at the source, which stays as it is. An [`Element`] is in the
//! source; an [`Id`] named `copy` is in the result.

use std::collections::HashMap;
use std::rc::Rc;

use tiny_skia_path::Rect;

use super::boxes::{self, BoxStyle, BoxValues};
use super::cascade::Cascade;
use super::declaration::{self, Declaration};
use super::element::{Element, Tree};
use super::longhands::{self, Longhand};
use super::resolved::Resolved;
use super::scope::Scope;
use super::sheet::Sheet;
use super::variables::{self, Variables};
use super::viewer::Viewer;
use super::{adjust, compute, gradient, lengths, typography, undrawn, url};
use crate::budget::{self, prices};
use crate::css::color::Palette;
use crate::css::math::Units;
use crate::css::value::{self, Value};
use crate::dom::{COPY_ID_PREFIX, Dom, Id, Node, ROOT};
use crate::{frame, limits};

/// Above the limit on elements, since text is a node too. This only stops the
/// copy from growing without bound; the caller counts its elements.
const MOST_NODES: usize = 2 * limits::SVG_ELEMENTS;

/// `None` where the copy grows past the limits.
pub(super) fn copy_resolved(source: &Dom, sheet: &Sheet, viewer: Viewer) -> Option<Resolved> {
    let tree = Tree::new(source);
    let mut copier = Copier {
        source,
        sheet,
        viewer,
        ids: source.ids(),
        cascade: Cascade::new(sheet),
        open_uses: Vec::new(),
        resolved: Resolved {
            dom: Dom::default(),
            depends_on_size: sheet.depends_on_size,
            undrawn: sheet.undrawn.clone(),
            unmeasured: Vec::new(),
        },
    };
    let scope = Scope {
        palette: Palette::default(),
        units: Units {
            viewport: viewer.size,
            ..Units::default()
        },
        canvas: frame::size(&source[ROOT]),
    };
    let inherited = Inherited {
        scope,
        variables: Rc::default(),
    };
    copier.copy_node(tree.root(), None, &inherited, 0)?;
    Some(copier.resolved)
}

/// What an element hands down to its children.
#[derive(Clone)]
struct Inherited {
    scope: Scope,
    variables: Rc<Variables>,
}

struct Copier<'a> {
    source: &'a Dom,
    sheet: &'a Sheet,
    viewer: Viewer,
    /// The source's elements by their `id` attribute.
    ids: HashMap<&'a str, Id>,
    cascade: Cascade<'a>,
    /// The source's `<use>` elements whose targets are being copied.
    open_uses: Vec<Id>,
    resolved: Resolved,
}

impl<'a> Copier<'a> {
    /// Copies a node and all that is in it. `None` past the limits.
    fn copy_node(
        &mut self,
        element: Element<'a>,
        parent: Option<Id>,
        inherited: &Inherited,
        depth: usize,
    ) -> Option<Id> {
        let original = element.node();
        if budget::is_counting() {
            let bytes = original.attribute_bytes() + original.text.len();
            // Each registered variable is looked for in every element around this one.
            budget::spend_on(self.sheet.registered.len() * (depth + 1), prices::TOKEN);
            budget::spend_on(bytes, prices::SCANNED_BYTE);
            budget::spend(prices::STYLED_NODE).then_some(())?;
        }
        let copy = self.resolved.dom.append(parent, original.clone());
        if copy > MOST_NODES || depth > limits::SVG_DEPTH_WITH_REFERENCES {
            return None;
        }
        if !original.is_element() {
            adjust::text(&mut self.resolved.dom, copy);
            let lost = typography::warning(&self.resolved.dom, copy);
            self.resolved.undrawn.extend(lost);
            return Some(copy);
        }

        let mut own = self.style(element, copy, inherited);
        if budget::is_counting() {
            // A stylesheet may have given it another outline.
            let curves = budget::arcs::extra_curves(&self.resolved.dom[copy]);
            budget::spend_on(curves, prices::CURVE).then_some(())?;
        }
        self.resolved.depends_on_size |= lengths::resolve(&mut self.resolved.dom[copy], &own.scope);
        if !self.owns_its_id(element) {
            self.resolved.dom[copy].remove("id");
        }
        let depends_on_size = adjust::element(&mut self.resolved.dom, copy, self.viewer);
        self.resolved.depends_on_size |= depends_on_size;
        if matches!(original.name.as_str(), "svg" | "symbol") {
            own.scope.canvas = inner_canvas(&self.resolved.dom[copy], own.scope.canvas);
        }

        for &child in &original.children {
            if self.source[child].name != "style" {
                self.copy_node(element.relative(child), Some(copy), &own, depth + 1)?;
            }
        }
        match original.name.as_str() {
            "use" => self.copy_use_target(element, copy, &own, depth)?,
            "linearGradient" | "radialGradient" => {
                let count_before = self.resolved.dom.node_count();
                gradient::refine(&mut self.resolved.dom, copy);
                let new_stops = self.resolved.dom.node_count() - count_before;
                budget::spend_on(new_stops, prices::STYLED_NODE).then_some(())?;
            }
            _ => {}
        }
        Some(copy)
    }

    /// Where ids repeat, browsers take the first and resvg the last, so only
    /// the first may stay. What a `<use>` copies is never the first.
    fn owns_its_id(&self, element: Element) -> bool {
        let name = element.node().get("id");
        element.top == ROOT && name.is_none_or(|name| self.ids[name] == element.id)
    }

    /// What a `<use>` shows inherits from it, variables too, so each gets a
    /// copy of its own. A link that is broken or loops is taken out.
    fn copy_use_target(
        &mut self,
        element: Element<'a>,
        copy: Id,
        inherited: &Inherited,
        depth: usize,
    ) -> Option<()> {
        let href = self.resolved.dom[copy].remove("href").unwrap_or_default();
        let Some(target) = self.link_target(&href) else {
            return Some(());
        };
        let is_inside_target = self
            .source
            .ancestors(element.id)
            .any(|ancestor| std::ptr::eq(ancestor, &self.source[target]));
        if is_inside_target || self.open_uses.contains(&element.id) {
            return Some(());
        }

        self.open_uses.push(element.id);
        // resvg draws no child of a `<use>`, so the copy can live there.
        let shown = self.copy_node(element.instance(target), Some(copy), inherited, depth + 1)?;
        self.open_uses.pop();

        let name = format!("{COPY_ID_PREFIX}{shown}");
        self.resolved.dom[copy].set("href", format!("#{name}"));
        self.resolved.dom[shown].set("id", name);
        Some(())
    }

    /// The element of the source that `#id` means.
    fn link_target(&self, link: &str) -> Option<Id> {
        self.ids.get(url::fragment(link).as_ref()).copied()
    }

    /// Writes the style of `element` to its copy.
    fn style(&mut self, element: Element<'a>, copy: Id, inherited: &Inherited) -> Inherited {
        let declarations = self
            .cascade
            .declarations(element, &mut self.resolved.dom[copy]);
        // The root gets a colour and a box even so, and a registered variable
        // may have to be reset.
        if declarations.is_empty() && copy != ROOT && self.sheet.registered.is_empty() {
            return inherited.clone();
        }

        let variables = Variables::of(&inherited.variables, &declarations, &self.sheet.registered);
        let longhands = self.expand(&declarations, &variables, copy);
        let node = &mut self.resolved.dom[copy];
        let style = compute::apply(longhands, node, inherited.scope, self.viewer);
        if !style.box_values.is_empty() || copy == ROOT {
            self.style_box(copy, style.box_values, style.scope);
        }
        Inherited {
            scope: style.scope,
            variables,
        }
    }

    /// Expands variables and shorthands, and notes what the values depend on
    /// and which of them will not be drawn.
    fn expand<'d>(
        &mut self,
        declarations: &'d [Rc<Declaration>],
        variables: &Variables,
        copy: Id,
    ) -> Vec<Longhand<'d>> {
        let mut expanded = Vec::new();
        for declaration in declarations {
            if declaration::is_custom(&declaration.name) {
                continue;
            }
            let had_variable = variables::are_used_in(&declaration.values);
            let values = if had_variable {
                // An empty value is invalid for every property.
                variables
                    .substitute(&declaration.values)
                    .unwrap_or_default()
            } else {
                declaration.values.clone()
            };

            self.resolved.depends_on_size |= value::any(&values, &lengths::has_viewport_unit);
            if let Some(warning) = undrawn::warning(&declaration.name, &values, copy) {
                self.resolved.undrawn.push(warning);
            }
            let node = &self.resolved.dom[copy];
            let difference = undrawn::difference(&declaration.name, &values, node);
            self.resolved.undrawn.extend(difference);
            for (name, values) in longhands::expand(&declaration.name, &values) {
                expanded.push(Longhand {
                    name,
                    values,
                    had_variable,
                });
            }
        }
        expanded
    }

    /// Writes the transform, the clip and the filters, or keeps them until the
    /// element is measured.
    fn style_box(&mut self, copy: Id, mut values: BoxValues, scope: Scope) {
        if let Some(filters) = values.get_mut("filter") {
            // A browser ignores a filter that is not there, where resvg would
            // hide the element.
            filters.retain(|filter| !self.is_broken_filter_link(filter));
            // The lengths in the root's filters are in the viewer's pixels.
            self.resolved.depends_on_size |= copy == ROOT;
        }
        let attribute = boxes::take_transform_attribute(&mut self.resolved.dom[copy]);
        let (width, height) = scope.canvas;
        let Some(view) = Rect::from_xywh(0.0, 0.0, width, height) else {
            return;
        };
        let style = BoxStyle {
            element: copy,
            values,
            attribute,
            scope,
            view,
        };
        if style.needs_extent() {
            self.resolved.unmeasured.push(style);
        } else {
            style.apply(&mut self.resolved.dom, None);
        }
    }

    fn is_broken_filter_link(&self, filter: &Value) -> bool {
        let Value::Url(link) = filter else {
            return false;
        };
        self.link_target(link)
            .is_none_or(|target| self.source[target].name != "filter")
    }
}

/// What percentages refer to inside an `<svg>` or a `<symbol>`.
fn inner_canvas(node: &Node, (outer_width, outer_height): (f32, f32)) -> (f32, f32) {
    if let Some(view) = frame::view_box(node) {
        return (view.width(), view.height());
    }
    let side = |name, whole| frame::length(node, name, whole).unwrap_or(whole);
    (side("width", outer_width), side("height", outer_height))
}
