//! Writes the properties that are measured against a box: transforms and their
//! origin, clips, and filters.

use std::collections::HashMap;

use tiny_skia_path::{Rect, Transform};

use super::scope::Scope;
use super::shapes::{self, ReferenceBox};
use super::{filters, transform, url};
use crate::css::value::Value;
use crate::dom::{Dom, Id, Node, ROOT};
use crate::{frame, write};

/// The winning value of each such property, by its name. All are valid.
pub(super) type BoxValues = HashMap<String, Vec<Value>>;

/// What an element covers, in its own coordinates.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) fill: Rect,
    pub(super) stroke: Rect,
}

/// One element's transform, clip and filters, before they are written.
pub(super) struct BoxStyle {
    pub(super) element: Id,
    pub(super) values: BoxValues,
    /// Its `transform` attribute, which has a syntax of its own.
    pub(super) attribute: Option<Transform>,
    pub(super) scope: Scope,
    /// The box that `view-box` means.
    pub(super) view: Rect,
}

/// Takes out the transform that an element has as an attribute.
pub(super) fn take_transform_attribute(node: &mut Node) -> Option<Transform> {
    let text = node.remove(transform_attribute_name(node))?;
    transform::from_attribute(&text)
}

fn transform_attribute_name(node: &Node) -> &'static str {
    match node.name.as_str() {
        "linearGradient" | "radialGradient" => "gradientTransform",
        "pattern" => "patternTransform",
        _ => "transform",
    }
}

impl BoxStyle {
    /// Whether the element must be measured before [`Self::apply`].
    pub(super) fn needs_extent(&self) -> bool {
        if self.element == ROOT {
            return false;
        }
        let transforms_own_box = self
            .get("transform-box")
            .is_some_and(|words| !words[0].is("view-box"));
        let filters = self.get("filter").unwrap_or_default();
        let has_filter_function = filters
            .iter()
            .any(|filter| matches!(filter, Value::Function(..)));
        transforms_own_box || has_filter_function || self.clip_shape().is_some()
    }

    pub(super) fn apply(self, dom: &mut Dom, extent: Option<Extent>) {
        self.apply_transform(&mut dom[self.element], extent);
        if let Some(values) = self.get("filter") {
            let stroke_box = extent.map(|extent| extent.stroke);
            let covered = self.root_content(dom).or(stroke_box);
            filters::apply(dom, self.element, values, &self.scope, covered);
        }
        self.apply_clip(dom, extent);
    }

    fn get(&self, property: &str) -> Option<&[Value]> {
        self.values.get(property).map(Vec::as_slice)
    }

    /// The root's box. Its clip and filters are drawn in the coordinates of its
    /// content. `None` for any other element.
    fn root_content(&self, dom: &Dom) -> Option<Rect> {
        if self.element != ROOT {
            return None;
        }
        frame::view_box(&dom[ROOT])
    }

    /// The view stands in for an extent that is not known.
    fn rect(&self, reference: ReferenceBox, extent: Option<Extent>) -> Rect {
        match (reference, extent) {
            (ReferenceBox::Fill, Some(extent)) => extent.fill,
            (ReferenceBox::Stroke, Some(extent)) => extent.stroke,
            (ReferenceBox::View, _) | (_, None) => self.view,
        }
    }

    fn apply_transform(&self, node: &mut Node, extent: Option<Extent>) {
        let words = self.get("transform-box").unwrap_or_default();
        let reference = ReferenceBox::named_in(words).unwrap_or(ReferenceBox::View);
        let transform = self.transform(self.rect(reference, extent));
        if !transform.is_identity() {
            node.set(transform_attribute_name(node), write::matrix(transform));
            // The origin is in the matrix, and resvg must not apply it again.
            node.set("transform-origin", "0 0");
        }
    }

    /// All the transform properties as one matrix, in the order that CSS gives.
    fn transform(&self, reference: Rect) -> Transform {
        let units = self.scope.units;
        let size = (reference.width(), reference.height());
        let mut matrix = Transform::identity();
        for name in ["translate", "rotate", "scale"] {
            if let Some(values) = self.get(name)
                && let Some(step) = transform::individual(name, values, units, size)
            {
                matrix = matrix.pre_concat(step);
            }
        }
        let list = match self.get("transform") {
            Some(values) => transform::list(values, units, size),
            None => self.attribute,
        };
        if let Some(list) = list {
            matrix = matrix.pre_concat(list);
        }
        if matrix.is_identity() {
            return matrix;
        }

        let (x, y) = self.origin(size);
        matrix
            .pre_translate(-x - reference.x(), -y - reference.y())
            .post_translate(x + reference.x(), y + reference.y())
    }

    /// From the corner of a reference box of this size.
    fn origin(&self, (width, height): (f32, f32)) -> (f32, f32) {
        let stated = self
            .get("transform-origin")
            .and_then(|values| transform::origin(values, self.scope.units, (width, height)));
        match stated {
            Some(origin) => origin,
            // The root is a box of the page around it, and turns about its
            // middle.
            None if self.element == ROOT => (width / 2.0, height / 2.0),
            None => (0.0, 0.0),
        }
    }

    fn apply_clip(&self, dom: &mut Dom, extent: Option<Extent>) {
        if let Some(shape) = self.clip_element(dom, extent) {
            let id = format!("icon-clip-{}", self.element);
            let clip_path = dom.append(Some(ROOT), Node::element("clipPath", &[("id", &id)]));
            dom.append(Some(clip_path), shape);
            dom[self.element].set("clip-path", format!("url(#{id})"));
        } else if let Some([Value::Url(link)]) = self.get("clip-path") {
            dom[self.element].set("clip-path", url::to_attribute(link));
        }
    }

    /// The shape to clip by, from `clip-path` or else from `border-radius`.
    fn clip_element(&self, dom: &Dom, extent: Option<Extent>) -> Option<Node> {
        let rounded_corners = self.rounded_corners(&dom[self.element]);
        let shape = self.clip_shape().or(rounded_corners.as_deref())?;
        let reference = ReferenceBox::named_in(shape).unwrap_or(ReferenceBox::Stroke);
        let rect = self
            .root_content(dom)
            .unwrap_or(self.rect(reference, extent));
        shapes::to_element(shape, &self.scope, rect)
    }

    /// `clip-path`, unless it is a link or `none`.
    fn clip_shape(&self) -> Option<&[Value]> {
        let values = self.get("clip-path")?;
        match &values[0] {
            Value::Url(_) => None,
            word if word.is("none") => None,
            _ => Some(values),
        }
    }

    /// `border-radius`, as the shape `inset(0 round ..)`.
    fn rounded_corners(&self, node: &Node) -> Option<Vec<Value>> {
        let radii = self.get("border-radius")?;
        // The root's background is the page's, whose corners are never rounded.
        if node.has("background-color") {
            return None;
        }
        let mut arguments = vec![Value::Number(0.0), Value::Ident("round".to_owned())];
        arguments.extend_from_slice(radii);
        Some(vec![Value::Function("inset".to_owned(), arguments)])
    }
}
