//! What is measured against a box: transforms and their origin, clips by a basic shape, filters.

use std::collections::HashMap;

use tiny_skia_path::{Rect, Transform};

use super::properties::Scope;
use super::{filters, transform};
use crate::css::value::{Value, split};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::write::matrix;

const BOXES: [&str; 7] = [
    "view-box",
    "fill-box",
    "stroke-box",
    "content-box",
    "padding-box",
    "border-box",
    "margin-box",
];

/// One element's transform and clip properties.
pub(super) struct Boxed {
    pub(super) element: Id,
    pub(super) values: HashMap<String, Vec<Value>>,
    /// Its `transform` attribute, which has a syntax of its own.
    pub(super) attribute: Option<Transform>,
    pub(super) scope: Scope,
    /// The box that `view-box` means.
    pub(super) view: Rect,
}

pub(super) fn transform_attribute(element: &str) -> &'static str {
    match element {
        "linearGradient" | "radialGradient" => "gradientTransform",
        "pattern" => "patternTransform",
        _ => "transform",
    }
}

pub(super) fn is_clip(values: &[Value], scope: &Scope) -> bool {
    let unit = Rect::from_xywh(0.0, 0.0, 1.0, 1.0);
    matches!(values, [Value::Url(_)])
        || matches!(values, [none] if none.is("none"))
        || unit.and_then(|unit| shape(values, scope, unit)).is_some()
}

impl Boxed {
    pub(super) fn needs_extent(&self) -> bool {
        self.element != ROOT
            && (self
                .values
                .get("transform-box")
                .is_some_and(|words| !words[0].is("view-box"))
                || self.clip_shape().is_some()
                || self.values.get("filter").is_some_and(|filters| {
                    filters
                        .iter()
                        .any(|filter| matches!(filter, Value::Function(..)))
                }))
    }

    fn clip_shape(&self) -> Option<&[Value]> {
        self.values
            .get("clip-path")
            .map(Vec::as_slice)
            .filter(|values| !matches!(values[0], Value::Url(_)) && !values[0].is("none"))
    }

    /// `extent` is the element's fill box and stroke box.
    pub(super) fn apply(self, dom: &mut Dom, extent: Option<(Rect, Rect)>) {
        let reference = |words: &[Value], default: &str| {
            let word = BOXES
                .into_iter()
                .find(|word| words.iter().any(|value| value.is(word)))
                .unwrap_or(default);
            match (word, extent) {
                ("view-box", _) | (_, None) => self.view,
                ("fill-box" | "content-box" | "padding-box", Some((fill, _))) => fill,
                (_, Some((_, stroke))) => stroke,
            }
        };
        let frame = reference(
            self.values.get("transform-box").map_or(&[], Vec::as_slice),
            "view-box",
        );
        let transform = self.transform(frame);
        if !transform.is_identity() {
            let node = &mut dom[self.element];
            node.set(transform_attribute(&node.name), matrix(transform));
            node.set("transform-origin", "0 0");
        }
        // The root's clip and filters are drawn in the coordinates of its content.
        let content = crate::frame::view_box(&dom[ROOT]).filter(|_| self.element == ROOT);
        if let Some(values) = self.values.get("filter") {
            filters::apply(
                dom,
                self.element,
                values,
                &self.scope,
                content.or(extent.map(|(_, stroke)| stroke)),
            );
        }
        // The root's background is the page's, whose corners are never rounded.
        let has_background = dom[self.element].get("background-color").is_some();
        let rounded = self
            .values
            .get("border-radius")
            .filter(|_| !has_background)
            .map(|radii| {
                let arguments = [
                    &[Value::Number(0.0), Value::Ident("round".to_owned())],
                    radii.as_slice(),
                ]
                .concat();
                vec![Value::Function("inset".to_owned(), arguments)]
            });
        let clip = self.clip_shape().or(rounded.as_deref());
        if let Some(shape) = clip.and_then(|clip| {
            shape(
                clip,
                &self.scope,
                content.unwrap_or(reference(clip, "stroke-box")),
            )
        }) {
            let id = format!("icon-clip-{}", self.element);
            let clip_path = dom.append(Some(ROOT), Node::element("clipPath", &[("id", &id)]));
            dom.append(Some(clip_path), shape);
            dom[self.element].set("clip-path", format!("url(#{id})"));
        } else if let Some([Value::Url(url)]) = self.values.get("clip-path").map(Vec::as_slice) {
            dom[self.element].set("clip-path", super::properties::link(url));
        }
    }

    fn transform(&self, frame: Rect) -> Transform {
        let (units, size) = (self.scope.units, (frame.width(), frame.height()));
        let individual = ["translate", "rotate", "scale"]
            .map(|name| transform::individual(name, self.values.get(name)?, units, size));
        let list = self
            .values
            .get("transform")
            .map_or(self.attribute, |values| {
                transform::list(values, units, size)
            });
        let all = individual
            .into_iter()
            .chain([list])
            .flatten()
            .fold(Transform::identity(), |all, next| all.pre_concat(next));
        if all.is_identity() {
            return all;
        }
        // The root is a box of the page around it, and turns about its middle.
        let default = if self.element == ROOT {
            (size.0 / 2.0, size.1 / 2.0)
        } else {
            (0.0, 0.0)
        };
        let (x, y) = self
            .values
            .get("transform-origin")
            .and_then(|values| transform::origin(values, units, size))
            .unwrap_or(default);
        all.pre_translate(-x - frame.x(), -y - frame.y())
            .post_translate(x + frame.x(), y + frame.y())
    }
}

/// A basic shape as an SVG element.
fn shape(values: &[Value], scope: &Scope, frame: Rect) -> Option<Node> {
    let mut shapes = values
        .iter()
        .filter(|value| !BOXES.iter().any(|word| value.is(word)));
    let (name, arguments) = match (shapes.next(), shapes.next()) {
        (Some(Value::Function(name, arguments)), None) => (name.as_str(), arguments.as_slice()),
        (None, _) => ("inset", &[Value::Number(0.0)][..]),
        _ => return None,
    };
    let (width, height) = (frame.width(), frame.height());
    let length = |value: &Value, whole: f32| scope.units.svg_length(value, whole);
    let numbers = |name: &str, attributes: &[(&str, f32)]| {
        let attributes = attributes
            .iter()
            .map(|(name, number)| ((*name).to_owned(), number.to_string()))
            .collect();
        Node {
            name: name.to_owned(),
            attributes,
            ..Node::default()
        }
    };
    let keyword_split = |word: &str| {
        let mut parts = arguments.splitn(2, |value| value.is(word));
        (parts.next().unwrap_or_default(), parts.next())
    };
    let mut node = match name {
        "circle" | "ellipse" => {
            let (radii, position) = keyword_split("at");
            let (x, y) = position.map_or(Some((width / 2.0, height / 2.0)), |at| {
                transform::origin(at, scope.units, (width, height))
            })?;
            let radius = |value: Option<&Value>, sides: &[f32], whole: f32| match value {
                Some(value) if value.is("farthest-side") => {
                    sides.iter().map(|side| side.abs()).reduce(f32::max)
                }
                Some(value) if !value.is("closest-side") => length(value, whole),
                _ => sides.iter().map(|side| side.abs()).reduce(f32::min),
            };
            let sides = [x, width - x, y, height - y];
            let (rx, ry) = match name {
                "circle" => radius(radii.first(), &sides, width.hypot(height) / 2f32.sqrt())
                    .map(|r| (r, r))?,
                _ => (
                    radius(radii.first(), &sides[..2], width)?,
                    radius(radii.get(1), &sides[2..], height)?,
                ),
            };
            numbers("ellipse", &[("cx", x), ("cy", y), ("rx", rx), ("ry", ry)])
        }
        "inset" | "rect" | "xywh" => {
            let (edges, radii) = keyword_split("round");
            let [a, b, c, d] = four(edges)?;
            let [x, y, right, bottom] = match name {
                "inset" => [
                    length(d, width)?,
                    length(a, height)?,
                    width - length(b, width)?,
                    height - length(c, height)?,
                ],
                "rect" => [
                    length(d, width)?,
                    length(a, height)?,
                    length(b, width)?,
                    length(c, height)?,
                ],
                _ => [
                    length(a, width)?,
                    length(b, height)?,
                    length(a, width)? + length(c, width)?,
                    length(b, height)? + length(d, height)?,
                ],
            };
            let square = [Value::Number(0.0)];
            let axes = split(radii.unwrap_or(&square), '/');
            let radii = |values: &[Value], whole| {
                four(values)?
                    .map(|value| length(value, whole))
                    .into_iter()
                    .collect::<Option<Vec<_>>>()
            };
            rounded_rect(
                [x, y, right, bottom],
                &radii(axes[0], width)?,
                &radii(axes[axes.len() - 1], height)?,
            )
        }
        "polygon" | "path" => {
            let mut parts = split(arguments, ',');
            let rule = parts[0].first().and_then(Value::keyword);
            parts.drain(..usize::from(rule.is_some()));
            let data = match parts.as_slice() {
                [[Value::Text(data)]] if name == "path" => data.clone(),
                points => {
                    let point = |point: &&[Value]| match point {
                        [x, y] => Some(format!("{} {}", length(x, width)?, length(y, height)?)),
                        _ => None,
                    };
                    format!(
                        "M{}z",
                        points
                            .iter()
                            .map(point)
                            .collect::<Option<Vec<_>>>()?
                            .join(" ")
                    )
                }
            };
            Node::element(
                "path",
                &[
                    ("d", &data),
                    ("clip-rule", rule.as_deref().unwrap_or("nonzero")),
                ],
            )
        }
        _ => return None,
    };
    node.set(
        "transform",
        format!("translate({} {})", frame.x(), frame.y()),
    );
    Some(node)
}

/// One to four values, clockwise, as in `margin`.
fn four(values: &[Value]) -> Option<[&Value; 4]> {
    match values {
        [a] => Some([a, a, a, a]),
        [a, b] => Some([a, b, a, b]),
        [a, b, c] => Some([a, b, c, b]),
        [a, b, c, d] => Some([a, b, c, d]),
        _ => None,
    }
}

/// The radii run clockwise from the top left.
fn rounded_rect([left, top, right, bottom]: [f32; 4], rx: &[f32], ry: &[f32]) -> Node {
    let (width, height) = (right - left, bottom - top);
    let room = [
        width / (rx[0] + rx[1]),
        width / (rx[2] + rx[3]),
        height / (ry[0] + ry[3]),
        height / (ry[1] + ry[2]),
    ];
    let fit = room.into_iter().fold(1.0, f32::min);
    let (x, y) = (
        |corner: usize| rx[corner] * fit,
        |corner: usize| ry[corner] * fit,
    );
    let arc = |corner: usize, to_x: f32, to_y: f32| {
        format!("A{} {} 0 0 1 {to_x} {to_y}", x(corner), y(corner))
    };
    let data = format!(
        "M{} {top}H{}{}V{}{}H{}{}V{}{}z",
        left + x(0),
        right - x(1),
        arc(1, right, top + y(1)),
        bottom - y(2),
        arc(2, right - x(2), bottom),
        left + x(3),
        arc(3, left, bottom - y(3)),
        top + y(0),
        arc(0, left + x(0), top),
    );
    Node::element("path", &[("d", &data)])
}
