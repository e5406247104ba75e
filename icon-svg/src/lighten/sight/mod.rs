//! Follows every way in which each element is drawn, and notes how it is seen.

mod effects;
mod paint;

use std::collections::HashMap;

use tiny_skia_path::{Rect, Transform};

use super::outline::{Bounds, Outline};
use super::pen::Pen;
use super::sheets::Reach;
use super::{Shown, elements, shape, transform};
use crate::dom::{Dom, Id, ROOT};
use crate::{limits, links};

/// How one element is seen, over all the times that it is drawn.
#[derive(Default)]
pub(super) struct Sight {
    /// Whether it shows, or gives its size to a box that matters.
    pub(super) is_needed: bool,
    /// Whether it is also drawn in some way that is not followed.
    pub(super) is_unknown: bool,
    /// The most pixels in one of its units.
    pub(super) scale: f32,
    /// The same before its own `transform`.
    pub(super) outer_scale: f32,
    /// What shows, in its units.
    pub(super) window: Option<Bounds>,
    /// How far outside the window its outline still matters. It can be infinite.
    pub(super) margin: f32,
    pub(super) is_stroked: bool,
    /// Whether its outline must keep every digit.
    pub(super) is_exact: bool,
    /// Parsed once, for this step and the next.
    pub(super) outline: Option<Outline>,
}

/// A sight for each node. `None` where links nest or multiply past the limits.
pub(super) fn survey(dom: &Dom, shown: Shown, reach: &Reach) -> Option<Vec<Sight>> {
    let mut surveyor = Surveyor {
        dom,
        shown,
        ids: dom.ids(),
        has_rules: matches!(reach, Reach::Paint(_)),
        root_pen: Pen::INITIAL,
        outer_pens: HashMap::new(),
        sights: Vec::from_iter((0..dom.node_count()).map(|_| Sight::default())),
        unseen: Vec::new(),
        visits_left: 2 * limits::SVG_ELEMENTS,
    };
    let mut pen = Pen::INITIAL;
    if let Reach::Paint(declarations) = reach {
        for (name, value) in declarations {
            pen.allow(name, value);
            surveyor.follow_paint(name, value, &mut pen);
        }
    }
    surveyor.root_pen = pen;
    let context = Context {
        to_source: Transform::identity(),
        pen,
        is_spread: false,
        is_measured: false,
        is_clip: false,
        user: None,
        depth: 0,
    };
    surveyor.visit(ROOT, context)?;
    Some(surveyor.sights)
}

/// How an element is drawn this time.
#[derive(Clone, Copy)]
struct Context {
    to_source: Transform,
    pen: Pen,
    /// Whether a filter around it may bring ink in from outside the window.
    is_spread: bool,
    /// Whether an effect is laid out on a box that it is a part of.
    is_measured: bool,
    /// Whether it is a part of a clip path, where paint does not count.
    is_clip: bool,
    /// The `<use>` that shows this very element.
    user: Option<Id>,
    depth: usize,
}

struct Surveyor<'a> {
    dom: &'a Dom,
    shown: Shown,
    ids: HashMap<&'a str, Id>,
    has_rules: bool,
    /// What the root inherits, with all that a rule may set.
    root_pen: Pen,
    /// What each clip path and mask inherits, found once for all its users.
    outer_pens: HashMap<Id, Option<Pen>>,
    sights: Vec<Sight>,
    /// The graphics that did not show, in the order of their visits.
    unseen: Vec<Id>,
    visits_left: usize,
}

impl Surveyor<'_> {
    /// Returns whether anything of it shows, or `None` past the limits.
    fn visit(&mut self, id: Id, outer: Context) -> Option<bool> {
        self.visits_left = self.visits_left.checked_sub(1)?;
        if outer.depth > limits::SVG_DEPTH {
            return None;
        }
        let node = &self.dom[id];
        if self.is_hidden(id) {
            return Some(false);
        }
        let Some((mut context, window)) = self.enter(id, outer) else {
            self.give_up_on(id);
            return Some(true);
        };
        let is_free = !outer.is_spread && !outer.is_measured && !outer.is_clip;
        if is_free && self.is_filtered_away(node, window) {
            return Some(false);
        }
        let has_box_effect = self.follow_effects(node, &mut context)?;
        context.is_measured |= has_box_effect;

        let first_unseen = self.unseen.len();
        let has_ink = match node.name.as_str() {
            "use" => self.visit_use(id, context)?,
            name if elements::is_graphic(name) => self.visit_graphic(id, context, window),
            _ => self.visit_children(id, context)?,
        };
        // A filter can paint without any ink to start from.
        let shows = has_ink || context.is_spread;

        if !shows && elements::is_graphic(&node.name) {
            self.unseen.push(id);
        }
        self.sights[id].is_needed |= shows;
        if shows && has_box_effect {
            for graphic in self.unseen.split_off(first_unseen) {
                self.sights[graphic].is_needed = true;
            }
        }
        Some(shows)
    }

    fn is_hidden(&self, id: Id) -> bool {
        let node = &self.dom[id];
        let is_drawn_in_place = elements::is_graphic(&node.name) || elements::is_group(&node.name);
        let is_final = !self.has_rules && !node.has("style");
        is_drawn_in_place && is_final && node.get("display") == Some("none")
    }

    /// The context inside an element, and the window in its units. `None` where
    /// they are not known.
    fn enter(&mut self, id: Id, outer: Context) -> Option<(Context, Rect)> {
        let node = &self.dom[id];
        let mut to_source = outer.to_source.pre_concat(transform::of(node)?);
        if matches!(node.name.as_str(), "svg" | "symbol") {
            // These would be laid out in the units around it.
            if effects::has_effect(node) {
                return None;
            }
            let user = outer.user.map(|user| &self.dom[user]);
            to_source = to_source.pre_concat(transform::of_viewport(node, user)?);
        }
        let window = self.shown.window.transform(to_source.invert()?)?;
        let pen = self.pen_in(node, outer.pen)?;

        let sight = &mut self.sights[id];
        let pixels = |to_source| transform::stretch(to_source) * self.shown.scale;
        sight.scale = sight.scale.max(pixels(to_source));
        sight.outer_scale = sight.outer_scale.max(pixels(outer.to_source));
        sight
            .window
            .get_or_insert(window.into())
            .join(window.into());

        let context = Context {
            to_source,
            pen,
            user: None,
            depth: outer.depth + 1,
            ..outer
        };
        Some((context, window))
    }

    fn visit_children(&mut self, id: Id, context: Context) -> Option<bool> {
        let mut shows = false;
        for &child in &self.dom[id].children {
            let name = self.dom[child].name.as_str();
            if elements::is_graphic(name) || elements::is_group(name) || name == "svg" {
                shows |= self.visit(child, context)?;
            } else if !elements::is_definition(name) && !matches!(name, "defs" | "style") {
                self.give_up_on(child);
                shows = true;
            }
        }
        Some(shows)
    }

    fn visit_use(&mut self, id: Id, context: Context) -> Option<bool> {
        let node = &self.dom[id];
        let href = node.get("href").unwrap_or_default();
        let [target] = self.targets("href", href)[..] else {
            return Some(false);
        };
        let Some(translation) = transform::translation(node) else {
            self.give_up_on(target);
            return Some(true);
        };
        let context = Context {
            to_source: context.to_source.pre_concat(translation),
            user: Some(id),
            ..context
        };
        self.visit(target, context)
    }

    fn visit_graphic(&mut self, id: Id, context: Context, window: Rect) -> bool {
        let node = &self.dom[id];
        let pen = context.pen;
        let sight = &mut self.sights[id];
        let must_stay_whole = context.is_spread || context.is_measured || pen.measures;
        sight.margin = if must_stay_whole {
            f32::INFINITY
        } else {
            sight.margin.max(pen.margin())
        };
        sight.is_stroked |= pen.strokes;
        sight.is_exact |= pen.is_exact;
        if sight.outline.is_none() {
            sight.outline = shape::outline(node);
        }

        if !pen.leaves_ink() && !context.is_clip && node.name != "image" {
            return false;
        }
        let reaches = |bounds: Bounds| bounds.reaches(window.into(), pen.margin());
        match &sight.outline {
            Some(outline) => outline.bounds.is_some_and(reaches),
            None => shape::bounds(node).is_none_or(reaches),
        }
    }

    /// Leaves as they are an element, what is in it, and what those link to.
    fn give_up_on(&mut self, id: Id) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let sight = &mut self.sights[id];
            if sight.is_unknown {
                continue;
            }
            sight.is_unknown = true;
            sight.is_needed = true;
            let node = &self.dom[id];
            pending.extend(&node.children);
            for (name, value) in &node.attributes {
                pending.extend(self.targets(name, value));
            }
        }
    }

    fn targets(&self, name: &str, value: &str) -> Vec<Id> {
        let ids = links::in_attribute(name, value).into_iter();
        ids.filter_map(|id| self.ids.get(id.as_ref()).copied())
            .collect()
    }
}
