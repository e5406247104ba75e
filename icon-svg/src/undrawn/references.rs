//! The links that Chromium reads otherwise than an editor does. The bitmaps
//! keep what the author saw, since Chromium's picture is of no use to them.

use std::collections::HashMap;

use super::{first_of, is_drawn};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::{frame, links, mend};

/// In pixels: the largest that a browser shows a served SVG.
const LARGEST_TAB_ICON: f32 = 192.0;

const LINKING: [&str; 8] = [
    "fill",
    "stroke",
    "clip-path",
    "mask",
    "filter",
    "marker-start",
    "marker-mid",
    "marker-end",
];

/// Chromium lays out nothing inside these.
const SHAPES: [&str; 7] = [
    "path", "rect", "circle", "ellipse", "line", "polyline", "polygon",
];
/// A child of a `<switch>` with none of these is always chosen.
const CONDITIONS: [&str; 3] = ["requiredExtensions", "requiredFeatures", "systemLanguage"];

pub(super) fn find(dom: &Dom, all: &[Id]) -> Vec<String> {
    let ids = dom.ids();
    if ids.is_empty() {
        return Vec::new();
    }
    let document = Document { dom, ids };
    let used = document.used_definitions(all);
    let mut warnings = Vec::new();
    warnings.extend(first_of(&used, |id| document.hidden_definition(id)));
    warnings.extend(first_of(&used, |id| document.misplaced_definition(id)));
    warnings.extend(first_of(all, |id| document.later_filter(id)));
    warnings.extend(first_of(&used, |id| inheriting_filter(&dom[id])));
    for property in ["clip-path", "mask", "filter"] {
        warnings.extend(document.on_root(property));
    }
    warnings
}

struct Document<'a> {
    dom: &'a Dom,
    ids: HashMap<&'a str, Id>,
}

impl Document<'_> {
    /// What the elements in the picture link to, each once.
    fn used_definitions(&self, all: &[Id]) -> Vec<Id> {
        let mut used = Vec::new();
        for &id in all {
            let node = &self.dom[id];
            for (name, value) in &node.attributes {
                if value.starts_with("url(")
                    && LINKING.contains(&name.as_str())
                    && let Some(target) = links::target(node, name, &self.ids)
                    && is_drawn(self.dom, id)
                {
                    used.push(target);
                    used.extend(self.lender(target));
                }
            }
        }
        used.sort_unstable();
        used.dedup();
        used
    }

    /// The gradient or pattern whose content an empty one shows.
    fn lender(&self, id: Id) -> Option<Id> {
        let node = &self.dom[id];
        links::target(node, "href", &self.ids).filter(|_| node.children.is_empty())
    }

    fn hidden_definition(&self, id: Id) -> Option<String> {
        // Chromium keeps these, and what is in them, even while they are hidden.
        let hides = |node: &&Node| {
            node.get("display") == Some("none") && !matches!(node.name.as_str(), "g" | "marker")
        };
        let hidden = self.dom.ancestors(id).find(hides)?;
        Some(format!(
            "uses {}, which the bitmaps show but Chromium drops, in favicon.svg too; \
             remove `display: none` from {}",
            self.dom[id].label(),
            hidden.label()
        ))
    }

    fn misplaced_definition(&self, id: Id) -> Option<String> {
        let mut inner = id;
        let holder = loop {
            let outer = self.dom[inner].parent?;
            if SHAPES.contains(&self.dom[outer].name.as_str()) || self.passes_over(outer, inner) {
                break outer;
            }
            inner = outer;
        };
        Some(format!(
            "uses {}, which the bitmaps show but Chromium drops, in favicon.svg too; \
             move it out of {} and into <defs>",
            self.dom[id].label(),
            self.dom[holder].label()
        ))
    }

    /// Whether `parent` is a `<switch>` that is sure to choose a child before `child`.
    fn passes_over(&self, parent: Id, child: Id) -> bool {
        let is_sure = |&earlier: &Id| {
            let node = &self.dom[earlier];
            let draws = node.name == "g" || SHAPES.contains(&node.name.as_str());
            draws && !CONDITIONS.iter().any(|condition| node.has(condition))
        };
        let mut earlier = self.dom[parent]
            .children
            .iter()
            .take_while(|&&id| id != child);
        self.dom[parent].name == "switch" && earlier.any(is_sure)
    }

    /// Only the first filter of a list is mended to read beyond its region.
    fn later_filter(&self, id: Id) -> Option<String> {
        let links = links::in_css(self.dom[id].get("filter")?);
        let linked = links
            .iter()
            .skip(1)
            .filter_map(|link| self.ids.get(&**link));
        let moves_pixels = |&step: &Id| mend::reach(&self.dom[step]) > 0.0;
        let filter = linked
            .map(|&filter| &self.dom[filter])
            .find(|filter| !filter.is_generated() && filter.children.iter().any(moves_pixels))?;
        is_drawn(self.dom, id).then(|| {
            format!(
                "applies {} after another filter, where the bitmaps may fade at the edge of its \
                 region; move it to a <g> around {}",
                filter.label(),
                self.dom[id].label()
            )
        })
    }

    /// Whether it is one rectangle around both the viewBox and a tab's icon, as
    /// LibreOffice writes. Either reading then leaves the picture whole.
    fn clips_nothing(&self, clip_path: Id) -> bool {
        let [only] = self.dom[clip_path].children[..] else {
            return false;
        };
        let rect = &self.dom[only];
        let is_plain = rect.name == "rect"
            && !["rx", "ry", "transform"].iter().any(|name| rect.has(name))
            && !self.dom[clip_path].has("transform");
        let Some(view) = frame::view_box(&self.dom[ROOT]).filter(|_| is_plain) else {
            return false;
        };
        let spans = |corner, side, from: f32, to: f32| {
            let length = |name| frame::length(rect, name, to - from).unwrap_or(0.0);
            length(corner) <= from.min(0.0)
                && length(corner) + length(side) >= to.max(LARGEST_TAB_ICON)
        };
        spans("x", "width", view.left(), view.right())
            && spans("y", "height", view.top(), view.bottom())
    }

    /// The root is a box of the page, whose lengths are the screen's pixels.
    fn on_root(&self, property: &str) -> Option<String> {
        let target = links::target(&self.dom[ROOT], property, &self.ids)?;
        let node = &self.dom[target];
        // What stands for a CSS shape or function is judged with its declaration.
        if node.is_generated() {
            return None;
        }
        let in_user_units = |units| node.get(units) != Some("objectBoundingBox");
        let has_lengths = match node.name.as_str() {
            "clipPath" => in_user_units("clipPathUnits") && !self.clips_nothing(target),
            "mask" => in_user_units("maskContentUnits"),
            _ => {
                let moves_pixels = |&step: &Id| mend::reach(&self.dom[step]) > 0.0;
                node.get("filterUnits") == Some("userSpaceOnUse")
                    || (in_user_units("primitiveUnits") && node.children.iter().any(moves_pixels))
            }
        };
        has_lengths.then(|| {
            format!(
                "applies {} to the outermost <svg>, where Chromium measures it in screen \
                 pixels, so favicon.svg differs from the bitmaps; move `{property}` to a \
                 <g> around the artwork",
                node.label()
            )
        })
    }
}

fn inheriting_filter(node: &Node) -> Option<String> {
    (node.name == "filter" && node.has("href")).then(|| {
        format!(
            "uses {}, whose `href` the bitmaps follow but Chromium ignores, in favicon.svg \
             too; write that filter out in full",
            node.label()
        )
    })
}
