//! Follows the clip path, the mask and the filter of an element.

use tiny_skia_path::{Rect, Transform};

use super::{Context, Surveyor};
use crate::dom::{Id, Node};
use crate::lighten::outline::Bounds;
use crate::lighten::{shape, transform};

pub(super) fn has_effect(node: &Node) -> bool {
    node.has("clip-path") || node.has("mask") || node.has("filter")
}

impl Surveyor<'_> {
    /// Follows its clip and its mask. Returns whether those or a filter depend
    /// on its box, or `None` past the limits.
    pub(super) fn follow_effects(&mut self, node: &Node, context: &mut Context) -> Option<bool> {
        let effect = |name| node.get(name).filter(|value| *value != "none");
        let has_filter = effect("filter").is_some();
        context.is_spread |= has_filter;

        let mut has_box_effect = has_filter;
        for name in ["clip-path", "mask"] {
            let Some(value) = effect(name) else {
                continue;
            };
            let targets = self.targets(name, value);
            // A basic shape, such as `circle()`, is no link.
            has_box_effect |= targets.is_empty();
            for target in targets {
                has_box_effect |= self.visit_clip_or_mask(node, target, *context)?;
            }
        }
        Some(has_box_effect)
    }

    /// Returns whether it depends on the box of `user`.
    fn visit_clip_or_mask(&mut self, user: &Node, id: Id, context: Context) -> Option<bool> {
        let node = &self.dom[id];
        let is_clip = node.name == "clipPath";
        let content_units = node.get("clipPathUnits").or(node.get("maskContentUnits"));
        let is_in_user_space = content_units.is_none_or(|units| units == "userSpaceOnUse");
        // Its own effects would be laid out on the user's box.
        let has_effects = has_effect(node);
        let is_followed = is_in_user_space && !has_effects && (is_clip || !node.has("transform"));
        let shift = match user.name.as_str() {
            "use" => transform::translation(user),
            _ => Some(Transform::identity()),
        };
        let known = shift.zip(self.pen_around(id));
        let Some((shift, pen)) = known.filter(|_| is_followed) else {
            self.give_up_on(id);
            return Some(true);
        };
        let context = Context {
            to_source: context.to_source.pre_concat(shift),
            pen,
            is_clip,
            is_measured: false,
            ..context
        };
        self.visit(id, context)?;
        Some(!is_clip && node.get("maskUnits") != Some("userSpaceOnUse"))
    }

    /// Whether its filter's region, outside which nothing is drawn, misses the
    /// window.
    pub(super) fn is_filtered_away(&self, node: &Node, window: Rect) -> bool {
        let Some(value) = node.get("filter") else {
            return false;
        };
        let is_one_link = value.starts_with("url(") && value.matches('(').count() == 1;
        let is_final = !self.has_rules && !node.has("style");
        let is_moved = matches!(node.name.as_str(), "use" | "svg" | "symbol");
        let [filter] = self.targets("filter", value)[..] else {
            return false;
        };
        let filter = &self.dom[filter];
        let states_region = filter.get("filterUnits") == Some("userSpaceOnUse")
            && filter.has("x")
            && filter.has("y");
        let misses = |region: Bounds| !region.reaches(window.into(), 0.0);
        is_one_link
            && is_final
            && !is_moved
            && states_region
            && shape::stated_box(filter).is_some_and(misses)
    }
}
