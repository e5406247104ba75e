//! The basic shapes of CSS, such as `circle()` and `inset()`, as SVG elements.

use tiny_skia_path::Rect;

use super::scope::Scope;
use super::transform;
use crate::css::math::{Units, normalized_diagonal};
use crate::css::value::{self, Value, split};
use crate::dom::Node;

const ZERO: &[Value] = &[Value::Number(0.0)];

/// The box that a shape or a transform is measured against.
#[derive(Clone, Copy)]
pub(super) enum ReferenceBox {
    View,
    Fill,
    Stroke,
}

/// An SVG element has no padding, border or margin, so the boxes of CSS layout
/// stand for its own.
const BOX_KEYWORDS: [(&str, ReferenceBox); 7] = [
    ("view-box", ReferenceBox::View),
    ("fill-box", ReferenceBox::Fill),
    ("stroke-box", ReferenceBox::Stroke),
    ("content-box", ReferenceBox::Fill),
    ("padding-box", ReferenceBox::Fill),
    ("border-box", ReferenceBox::Stroke),
    ("margin-box", ReferenceBox::Stroke),
];

impl ReferenceBox {
    pub(super) fn named_in(values: &[Value]) -> Option<Self> {
        BOX_KEYWORDS
            .into_iter()
            .find(|(keyword, _)| values.iter().any(|value| value.is(keyword)))
            .map(|(_, reference)| reference)
    }
}

fn is_box_keyword(value: &Value) -> bool {
    BOX_KEYWORDS.iter().any(|(keyword, _)| value.is(keyword))
}

/// Whether `values` are valid for `clip-path`.
pub(super) fn is_valid_clip(values: &[Value], scope: &Scope) -> bool {
    if matches!(values, [Value::Url(_)]) || value::is_none(values) {
        return true;
    }
    let any_box = Rect::from_xywh(0.0, 0.0, 1.0, 1.0);
    any_box.is_some_and(|rect| to_element(values, scope, rect).is_some())
}

/// The shape in `values`, laid out in `rect`. The caller has read the keyword
/// for the box, if there is one.
pub(super) fn to_element(values: &[Value], scope: &Scope, rect: Rect) -> Option<Node> {
    let shapes: Vec<&Value> = values
        .iter()
        .filter(|value| !is_box_keyword(value))
        .collect();
    let (name, arguments) = match shapes[..] {
        [Value::Function(name, arguments)] => (name.as_str(), arguments.as_slice()),
        // A box alone is its own shape.
        [] => ("inset", ZERO),
        _ => return None,
    };
    let layout = Layout {
        units: scope.units,
        width: rect.width(),
        height: rect.height(),
    };
    let element = match name {
        "circle" | "ellipse" => layout.ellipse(name, arguments)?,
        "inset" | "rect" | "xywh" => layout.rectangle(name, arguments)?,
        "polygon" | "path" => layout.path(name, arguments)?,
        _ => return None,
    };
    let offset = format!("translate({} {})", rect.x(), rect.y());
    Some(element.with("transform", offset))
}

/// Lays out a shape in a box whose corner is at the origin.
struct Layout {
    units: Units<'static>,
    width: f32,
    height: f32,
}

impl Layout {
    fn horizontal(&self, length: &Value) -> Option<f32> {
        self.units.svg_length(length, self.width)
    }

    fn vertical(&self, length: &Value) -> Option<f32> {
        self.units.svg_length(length, self.height)
    }

    /// `circle(r at x y)` or `ellipse(rx ry at x y)`.
    fn ellipse(&self, function: &str, arguments: &[Value]) -> Option<Node> {
        let Self { width, height, .. } = *self;
        let (radii, position) = split_at_keyword(arguments, "at");
        let (x, y) = match position {
            Some(position) => transform::origin(position, self.units, (width, height))?,
            None => (width / 2.0, height / 2.0),
        };
        let (rx, ry) = if function == "circle" {
            let to_sides = [x, width - x, y, height - y];
            let diagonal = normalized_diagonal(width, height);
            let radius = self.radius(radii.first(), &to_sides, diagonal)?;
            (radius, radius)
        } else {
            let rx = self.radius(radii.first(), &[x, width - x], width)?;
            let ry = self.radius(radii.get(1), &[y, height - y], height)?;
            (rx, ry)
        };
        let ellipse = Node::element("ellipse", &[])
            .with("cx", x)
            .with("cy", y)
            .with("rx", rx)
            .with("ry", ry);
        Some(ellipse)
    }

    /// `to_sides` are the offsets from the centre to the sides of the box.
    fn radius(&self, stated: Option<&Value>, to_sides: &[f32], whole: f32) -> Option<f32> {
        let distances = to_sides.iter().map(|offset| offset.abs());
        match stated {
            None => distances.reduce(f32::min),
            Some(word) if word.is("closest-side") => distances.reduce(f32::min),
            Some(word) if word.is("farthest-side") => distances.reduce(f32::max),
            Some(length) => self.units.svg_length(length, whole),
        }
    }

    /// `inset()`, `rect()` or `xywh()`, each with an optional `round rx / ry`.
    fn rectangle(&self, function: &str, arguments: &[Value]) -> Option<Node> {
        let (lengths, radii) = split_at_keyword(arguments, "round");
        let lengths = expand_to_four(lengths)?;
        let edges = match function {
            "inset" => self.inset_edges(lengths)?,
            "rect" => self.rect_edges(lengths)?,
            _ => self.xywh_edges(lengths)?,
        };
        let corners = self.corners(radii.unwrap_or(ZERO))?;
        let outline = rounded_rectangle(edges, corners);
        Some(Node::element("path", &[("d", &outline)]))
    }

    fn rect_edges(&self, [top, right, bottom, left]: [&Value; 4]) -> Option<Edges> {
        Some(Edges {
            left: self.horizontal(left)?,
            top: self.vertical(top)?,
            right: self.horizontal(right)?,
            bottom: self.vertical(bottom)?,
        })
    }

    /// As for `rect()`, but each length is from its own side of the box.
    fn inset_edges(&self, lengths: [&Value; 4]) -> Option<Edges> {
        let mut edges = self.rect_edges(lengths)?;
        edges.right = self.width - edges.right;
        edges.bottom = self.height - edges.bottom;
        Some(edges)
    }

    fn xywh_edges(&self, [x, y, width, height]: [&Value; 4]) -> Option<Edges> {
        let left = self.horizontal(x)?;
        let top = self.vertical(y)?;
        Some(Edges {
            left,
            top,
            right: left + self.horizontal(width)?,
            bottom: top + self.vertical(height)?,
        })
    }

    /// Clockwise from the top left. Without a `/`, both axes have the same.
    fn corners(&self, radii: &[Value]) -> Option<[Radii; 4]> {
        let axes = split(radii, '/');
        let horizontal = expand_to_four(axes.first()?)?;
        let vertical = expand_to_four(axes.last()?)?;
        let mut corners = [Radii::default(); 4];
        for (index, corner) in corners.iter_mut().enumerate() {
            corner.x = self.horizontal(horizontal[index])?;
            corner.y = self.vertical(vertical[index])?;
        }
        Some(corners)
    }

    /// `polygon(rule, x y, ..)` or `path(rule, "..")`. The rule is optional.
    fn path(&self, function: &str, arguments: &[Value]) -> Option<Node> {
        let mut parts = split(arguments, ',');
        let rule = parts[0].first().and_then(Value::keyword);
        if rule.is_some() {
            parts.remove(0);
        }
        let outline = match parts.as_slice() {
            [[Value::Text(data)]] if function == "path" => data.clone(),
            points => self.polygon(points)?,
        };
        let rule = rule.as_deref().unwrap_or("nonzero");
        Some(Node::element(
            "path",
            &[("d", &outline), ("clip-rule", rule)],
        ))
    }

    fn polygon(&self, points: &[&[Value]]) -> Option<String> {
        let mut written = Vec::new();
        for point in points {
            let [x, y] = point else {
                return None;
            };
            let x = self.horizontal(x)?;
            let y = self.vertical(y)?;
            written.push(format!("{x} {y}"));
        }
        Some(format!("M{}z", written.join(" ")))
    }
}

/// What is before `keyword`, and what is after it if it is there.
fn split_at_keyword<'a>(values: &'a [Value], keyword: &str) -> (&'a [Value], Option<&'a [Value]>) {
    match values.iter().position(|value| value.is(keyword)) {
        Some(index) => (&values[..index], Some(&values[index + 1..])),
        None => (values, None),
    }
}

/// One to four values, clockwise, as in `margin`.
fn expand_to_four(values: &[Value]) -> Option<[&Value; 4]> {
    match values {
        [a] => Some([a, a, a, a]),
        [a, b] => Some([a, b, a, b]),
        [a, b, c] => Some([a, b, c, b]),
        [a, b, c, d] => Some([a, b, c, d]),
        _ => None,
    }
}

/// Unlike a [`Rect`], these may cross.
#[derive(Clone, Copy)]
struct Edges {
    left: f32,
    top: f32,
    right: f32,
    bottom: f32,
}

/// Of one corner.
#[derive(Clone, Copy, Default)]
struct Radii {
    x: f32,
    y: f32,
}

/// Path data that runs clockwise, as `corners` do, from the top left.
fn rounded_rectangle(edges: Edges, corners: [Radii; 4]) -> String {
    let Edges {
        left,
        top,
        right,
        bottom,
    } = edges;
    let [top_left, top_right, bottom_right, bottom_left] = shrink_to_fit(corners, edges);
    let arc = |radii: Radii, x: f32, y: f32| format!("A{} {} 0 0 1 {x} {y}", radii.x, radii.y);
    let segments = [
        format!("M{} {top}", left + top_left.x),
        format!("H{}", right - top_right.x),
        arc(top_right, right, top + top_right.y),
        format!("V{}", bottom - bottom_right.y),
        arc(bottom_right, right - bottom_right.x, bottom),
        format!("H{}", left + bottom_left.x),
        arc(bottom_left, left, bottom - bottom_left.y),
        format!("V{}", top + top_left.y),
        arc(top_left, left + top_left.x, top),
    ];
    segments.concat() + "z"
}

/// Where two corners would overlap, CSS shrinks all four by one factor.
fn shrink_to_fit(corners: [Radii; 4], edges: Edges) -> [Radii; 4] {
    let [top_left, top_right, bottom_right, bottom_left] = corners;
    let width = edges.right - edges.left;
    let height = edges.bottom - edges.top;
    let room_on_each_side = [
        width / (top_left.x + top_right.x),
        width / (bottom_right.x + bottom_left.x),
        height / (top_left.y + bottom_left.y),
        height / (top_right.y + bottom_right.y),
    ];
    let factor = room_on_each_side.into_iter().fold(1.0, f32::min);
    corners.map(|radii| Radii {
        x: radii.x * factor,
        y: radii.y * factor,
    })
}
