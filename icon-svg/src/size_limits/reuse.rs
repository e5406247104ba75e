//! Estimates how much there is to draw once references are followed.

use std::collections::HashMap;

use svgtypes::{NumberListParser, PathParser, PointsParser};

use super::errors::{kernel_too_large, too_deep, too_many};
use crate::budget::{self, prices};
use crate::dom::{COPY_ID_PREFIX, Dom, Id, Node, ROOT};
use crate::error::Result;
use crate::limits::{SVG_DEPTH_WITH_REFERENCES, SVG_ELEMENTS, SVG_KERNEL};

/// Refuses an SVG in which `<use>`, patterns, masks, markers or convolutions
/// multiply the work past the limits.
pub fn check_reuse(name: &str, dom: &Dom) -> Result<()> {
    for convolution in dom.named("feConvolveMatrix") {
        if kernel_size(&dom[convolution]) > SVG_KERNEL {
            return Err(kernel_too_large(name));
        }
    }

    let ids = dom.ids();
    if ids.is_empty() {
        return Ok(());
    }
    let mut counter = Counter {
        dom,
        ids,
        counts: vec![None; dom.node_count()],
    };
    match counter.count(ROOT, 0) {
        None => Err(too_deep(name)),
        Some(count) if count > SVG_ELEMENTS => Err(too_many(name)),
        Some(_) => Ok(()),
    }
}

fn kernel_size(convolution: &Node) -> usize {
    let matrix = convolution.get("kernelMatrix").unwrap_or_default();
    NumberListParser::from(matrix)
        .take_while(Result::is_ok)
        .count()
}

struct Counter<'a> {
    dom: &'a Dom,
    ids: HashMap<&'a str, Id>,
    /// For each node, its count once that is known.
    counts: Vec<Option<usize>>,
}

impl Counter<'_> {
    /// How many elements are drawn for `id`. `None` where they nest too deeply.
    fn count(&mut self, id: Id, depth: usize) -> Option<usize> {
        if let Some(count) = self.counts[id] {
            return Some(count);
        }
        if depth > SVG_DEPTH_WITH_REFERENCES {
            return None;
        }
        // A reference that loops finds this, and is drawn as nothing.
        self.counts[id] = Some(0);

        let node = &self.dom[id];
        let mut shapes = usize::from(node.is_element());
        for &child in &node.children {
            shapes = shapes.saturating_add(self.count(child, depth + 1)?);
        }
        // What a `<use>` shows is among its shapes: it too inherits the paint
        // and the markers.
        if let Some(shown) = self.href_target(node) {
            shapes = shapes.saturating_add(self.count(shown, depth + 1)?);
        }

        let mut total = shapes;
        for (attribute, value) in &node.attributes {
            let Some(target) = self.url_target(attribute, value) else {
                continue;
            };
            let times = match attribute.as_str() {
                "marker-mid" => self.vertices(id).max(shapes),
                "fill" | "stroke" | "marker-start" | "marker-end" => shapes,
                _ => 1,
            };
            let each = self.count(target, depth + 1)?;
            total = total.saturating_add(each.saturating_mul(times));
        }
        self.counts[id] = Some(total);
        Some(total)
    }

    fn href_target(&self, node: &Node) -> Option<Id> {
        let href = node.get("href")?;
        // Once styles are resolved, what a `<use>` shows is its child and
        // counted as such.
        let is_copy = href
            .strip_prefix('#')
            .is_some_and(|name| name.starts_with(COPY_ID_PREFIX));
        if is_copy {
            return None;
        }
        self.target(href.trim().strip_prefix('#')?)
    }

    fn url_target(&self, attribute: &str, value: &str) -> Option<Id> {
        if attribute == "href" {
            return None;
        }
        let name = value.strip_prefix("url(#")?.split(')').next()?;
        self.target(name)
    }

    /// The element with this `id`, but for a gradient, which draws no elements.
    fn target(&self, name: &str) -> Option<Id> {
        let target = *self.ids.get(name)?;
        let is_gradient = self.dom[target].name.ends_with("Gradient");
        (!is_gradient).then_some(target)
    }

    /// Of all the shapes in `id`.
    fn vertices(&self, id: Id) -> usize {
        let mut count = 0;
        for shape in self.dom.descendants(id) {
            if !budget::spend_on(1 + self.dom[shape].attribute_bytes(), prices::TREE_BYTE) {
                break;
            }
            if let Some(path) = self.dom[shape].get("d") {
                count += PathParser::from(path).take_while(Result::is_ok).count();
            }
            if let Some(points) = self.dom[shape].get("points") {
                count += PointsParser::from(points).count();
            }
        }
        count
    }
}
