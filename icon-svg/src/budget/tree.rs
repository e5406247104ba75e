//! Counts the work of turning plain SVG into the renderer's tree, which nothing can interrupt.
//!
//! It follows every reference as the renderer will, and pays as it goes. So the walk itself ends
//! with the budget.

use std::collections::HashMap;

use svgtypes::{PointsParser, SimplifyingPathParser};

use super::strokes::Magnitudes;
use super::{Excess, arcs, exceed, is_counting, prices, spend};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::limits::SVG_DEPTH_WITH_REFERENCES;
use crate::links;

/// The references that a shape inherits.
const PAINTS: [&str; 2] = ["fill", "stroke"];
const MARKERS: [&str; 4] = ["marker", "marker-start", "marker-mid", "marker-end"];
/// Those that act on the element that has them.
const EFFECTS: [&str; 3] = ["clip-path", "filter", "mask"];
const SHAPES: [&str; 7] = [
    "circle", "ellipse", "line", "path", "polygon", "polyline", "rect",
];
/// A rounded rectangle has the most of the simple shapes.
const SIMPLE_SHAPE_VERTICES: usize = 10;
/// About the length of a letter's outline.
const GLYPH_BYTES: usize = 200;

/// Pays for one conversion of `dom`, in which each `<image>` takes `image_work`. Gives what it
/// paid, or `None` past the budget.
pub fn spend_on_tree(dom: &Dom, image_work: u64) -> Option<u64> {
    if !is_counting() {
        return Some(0);
    }
    let mut walk = Walk {
        dom,
        ids: dom.ids(),
        image_work,
        open: Vec::new(),
        total: 0,
    };
    walk.node(ROOT, Inherited::default(), 1)?;
    Some(walk.total)
}

/// What an element has from those around it.
#[derive(Clone, Copy, Default)]
struct Inherited {
    paints: [Option<Id>; PAINTS.len()],
    markers: [Option<Id>; MARKERS.len()],
    is_stroked: bool,
    magnitudes: Magnitudes,
    /// The length of the lists that each shape or text reads again.
    list_bytes: usize,
}

struct Walk<'a> {
    dom: &'a Dom,
    ids: HashMap<&'a str, Id>,
    image_work: u64,
    /// The nodes that the walk is inside.
    open: Vec<Id>,
    total: u64,
}

impl Walk<'_> {
    fn pay(&mut self, count: usize, price: u64, times: u64) -> Option<()> {
        let work = (count as u64).saturating_mul(price).saturating_mul(times);
        self.total = self.total.saturating_add(work);
        spend(work).then_some(())
    }

    /// Pays for converting a node and all that is in it so many `times`.
    fn node(&mut self, id: Id, outer: Inherited, times: u64) -> Option<()> {
        if self.open.contains(&id) {
            // The renderer searches the whole document again for each loop that it cuts.
            return self.pay(self.dom.node_count(), prices::STOP, 1);
        }
        if self.open.len() > SVG_DEPTH_WITH_REFERENCES {
            exceed(Excess::Work);
            return None;
        }
        self.open.push(id);
        let outcome = self.content(id, outer, times);
        self.open.pop();
        outcome
    }

    fn content(&mut self, id: Id, outer: Inherited, times: u64) -> Option<()> {
        let node = &self.dom[id];
        if node.name == "stop" {
            return self.pay(1, prices::STOP, times);
        }
        if !node.is_element() {
            return self.pay(node.text.len(), prices::SCANNED_BYTE, times);
        }
        let inherited = self.inherit(outer, node);
        self.pay(1, prices::TREE_ELEMENT, times)?;
        self.pay(
            node.attribute_bytes() + outer.list_bytes,
            prices::TREE_BYTE,
            times,
        )?;
        // Each property is looked for in every element around it.
        self.pay(self.open.len() * PAINTS.len(), prices::TREE_BYTE, times)?;

        for effect in EFFECTS {
            for link in links::in_attribute(effect, node.get(effect).unwrap_or_default()) {
                self.follow(self.ids.get(link.as_ref()).copied(), times)?;
            }
        }
        let linked = links::target(node, "href", &self.ids);
        match node.name.as_str() {
            // Its child is the copy that it links to.
            "use" => return linked.map_or(Some(()), |shown| self.node(shown, inherited, times)),
            "image" | "feImage" => self.pay(1, self.image_work, times)?,
            "text" | "tspan" | "textPath" => self.text(id, inherited, times)?,
            name if SHAPES.contains(&name) => self.shape(node, inherited, times)?,
            _ => {}
        }
        self.follow(linked, times)?;
        for &child in &node.children {
            self.node(child, inherited, times)?;
        }
        Some(())
    }

    fn shape(&mut self, node: &Node, inherited: Inherited, times: u64) -> Option<()> {
        self.pay(arcs::extra_curves(node), prices::CURVE, times)?;
        if inherited.is_stroked {
            let outline = node.get("d").or(node.get("points")).unwrap_or_default();
            self.stroke(node, outline.len(), inherited, times)?;
        }
        for paint in inherited.paints {
            self.follow(paint, times)?;
        }
        for (attribute, marker) in MARKERS.into_iter().zip(inherited.markers) {
            let is_on_each_vertex =
                marker.is_some() && matches!(attribute, "marker" | "marker-mid");
            let copies = if is_on_each_vertex { vertices(node) } else { 1 };
            self.follow(marker, times.saturating_mul(copies as u64))?;
        }
        Some(())
    }

    /// `bytes` is about the length of its outline.
    fn stroke(
        &mut self,
        node: &Node,
        bytes: usize,
        inherited: Inherited,
        times: u64,
    ) -> Option<()> {
        let pieces = inherited.magnitudes.pieces(node) as u64;
        self.pay(
            bytes + 1,
            prices::STROKED_BYTE,
            times.saturating_mul(pieces),
        )
    }

    fn text(&mut self, id: Id, inherited: Inherited, times: u64) -> Option<()> {
        let characters = self.dom.text(id).chars().count();
        self.pay(characters, prices::CHARACTER, times)?;
        if inherited.is_stroked {
            self.stroke(&self.dom[id], characters * GLYPH_BYTES, inherited, times)?;
        }
        // Each span of a line shapes all of it.
        let spans = self.dom.descendants(id).len();
        self.pay(characters * spans, prices::STOP, times)?;
        self.pay(characters * characters, prices::COMPARISON, times)?;
        for paint in inherited.paints {
            self.follow(paint, times.saturating_mul(spans as u64))?;
        }
        // Each character is placed along the whole path.
        let path = links::target(&self.dom[id], "href", &self.ids);
        self.follow(path, times.saturating_mul(characters as u64))
    }

    /// What a reference leads to inherits from where it stands, and not from what refers to it.
    fn follow(&mut self, target: Option<Id>, times: u64) -> Option<()> {
        let Some(target) = target else {
            return Some(());
        };
        let around: Vec<&Node> = self.dom.ancestors(target).skip(1).collect();
        let mut inherited = Inherited::default();
        for node in around.into_iter().rev() {
            self.pay(node.attribute_bytes() + 1, prices::XML_BYTE, 1)?;
            inherited = self.inherit(inherited, node);
        }
        self.node(target, inherited, times.max(1))
    }

    fn inherit(&self, mut inherited: Inherited, node: &Node) -> Inherited {
        inherited.magnitudes = inherited.magnitudes.inside(node);
        for (name, value) in &node.attributes {
            let target = || links::target(node, name, &self.ids);
            let is_named = |known: &&str| known == name;
            if value == "inherit" {
                continue;
            } else if let Some(index) = PAINTS.iter().position(is_named) {
                inherited.paints[index] = target().or(context_paint(value, inherited));
                inherited.is_stroked |= name == "stroke" && value != "none";
            } else if let Some(index) = MARKERS.iter().position(is_named) {
                inherited.markers[index] = target();
            }
            if value.len() > SHORT_VALUE_BYTES && !is_own(name) {
                inherited.list_bytes += value.len();
            }
        }
        inherited
    }
}

/// An inherited value up to this length is in the price of an element.
const SHORT_VALUE_BYTES: usize = 40;

/// Whether it is one of the long attributes that nothing inherits.
fn is_own(attribute: &str) -> bool {
    matches!(
        attribute,
        "d" | "href" | "id" | "points" | "transform" | "viewBox"
    )
}

/// `context-fill` and `context-stroke` take a paint from further out.
fn context_paint(value: &str, inherited: Inherited) -> Option<Id> {
    let [fill, stroke] = inherited.paints;
    match value {
        "context-fill" => fill,
        "context-stroke" => stroke,
        _ => None,
    }
}

fn vertices(shape: &Node) -> usize {
    let path = SimplifyingPathParser::from(shape.get("d").unwrap_or_default());
    let points = PointsParser::from(shape.get("points").unwrap_or_default());
    match shape.name.as_str() {
        "path" => path.take_while(Result::is_ok).count(),
        "polygon" | "polyline" => points.count() + 1,
        _ => SIMPLE_SHAPE_VERTICES,
    }
}
