//! CSS filter functions as `<filter>` elements.
//!
//! resvg has the functions, but cuts their result off near the element's fill
//! box. Browsers do not.

use tiny_skia_path::Rect;

use super::scope::Scope;
use super::url;
use crate::css::math::NO_PERCENTAGE;
use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node, ROOT};

/// Room around the element as a share of its longer side, like the 10% of a
/// `<filter>`'s default region.
const REGION_MARGIN: f32 = 0.1;
/// How far a blur reaches, in standard deviations. Beyond that, next to nothing
/// of it is left.
const BLUR_REACH: f32 = 3.0;
/// The matrix of `sepia(1)`, from the Filter Effects specification.
const SEPIA: [[f32; 3]; 3] = [
    [0.393, 0.769, 0.189],
    [0.349, 0.686, 0.168],
    [0.272, 0.534, 0.131],
];

/// What a filter function comes to.
struct Primitive {
    element: Node,
    /// How far it spreads what it is given.
    spread: f32,
}

/// Whether `values` are valid for `filter`.
pub(super) fn is_valid(values: &[Value], scope: &Scope) -> bool {
    let reader = Reader {
        scope,
        pixel_size: 1.0,
    };
    let is_filter =
        |value: &Value| matches!(value, Value::Url(_)) || reader.primitive(value).is_some();
    value::is_none(values) || values.iter().all(is_filter)
}

/// Sets `filter` to a list of links. `extent` is what the element covers, in
/// its own coordinates; without one, the functions are left out.
pub(super) fn apply(
    dom: &mut Dom,
    element: Id,
    values: &[Value],
    scope: &Scope,
    extent: Option<Rect>,
) {
    // The root is a box of the page, so its lengths are in the viewer's pixels.
    let (viewport_width, _) = scope.units.viewport;
    let pixel_size = match extent {
        Some(view) if element == ROOT => view.width() / viewport_width,
        _ => 1.0,
    };
    let reader = Reader { scope, pixel_size };

    let mut links = Vec::new();
    // Each function works on the result of those before it.
    let mut total_spread = 0.0;
    for value in values {
        if let Value::Url(link) = value {
            links.push(url::to_attribute(link));
        } else if let Some(extent) = extent
            && let Some(primitive) = reader.primitive(value)
        {
            total_spread += primitive.spread;
            let id = format!("icon-filter-{}", dom.node_count());
            let filter = dom.append(Some(ROOT), filter_element(&id, extent, total_spread));
            dom.append(Some(filter), primitive.element);
            links.push(format!("url(#{id})"));
        }
    }
    if links.is_empty() {
        dom[element].set("filter", "none");
    } else {
        dom[element].set("filter", links.join(" "));
    }
}

/// An empty `<filter>` whose region has room for `spread` around `extent`.
fn filter_element(id: &str, extent: Rect, spread: f32) -> Node {
    let margin = spread + REGION_MARGIN * extent.width().max(extent.height());
    Node::element("filter", &[("id", id)])
        .with("filterUnits", "userSpaceOnUse")
        .with("color-interpolation-filters", "sRGB")
        .with("x", extent.x() - margin)
        .with("y", extent.y() - margin)
        .with("width", extent.width() + 2.0 * margin)
        .with("height", extent.height() + 2.0 * margin)
}

/// Reads filter functions. Its methods give `None` for what is invalid.
struct Reader<'a> {
    scope: &'a Scope,
    /// What `1px` is in the element's coordinates.
    pixel_size: f32,
}

impl Reader<'_> {
    fn primitive(&self, function: &Value) -> Option<Primitive> {
        let Value::Function(name, arguments) = function else {
            return None;
        };
        match name.as_str() {
            "blur" => self.blur(arguments),
            "drop-shadow" => self.drop_shadow(arguments),
            "hue-rotate" => self.hue_rotate(arguments),
            _ => color_function(name, self.amount(arguments)?),
        }
    }

    fn length(&self, value: &Value) -> Option<f32> {
        let pixels = self.scope.units.svg_length(value, NO_PERCENTAGE)?;
        Some(pixels * self.pixel_size)
    }

    /// The argument of a function such as `invert()`, where 1 is 100%.
    fn amount(&self, arguments: &[Value]) -> Option<f32> {
        let amount = match arguments {
            [] => 1.0,
            [amount] => self.scope.units.number(amount, 1.0)?,
            _ => return None,
        };
        (amount >= 0.0).then_some(amount)
    }

    fn hue_rotate(&self, arguments: &[Value]) -> Option<Primitive> {
        let degrees = match arguments {
            [] => 0.0,
            [angle] => self.scope.units.angle(angle)?,
            _ => return None,
        };
        Some(color_matrix("hueRotate", degrees))
    }

    fn blur(&self, arguments: &[Value]) -> Option<Primitive> {
        let deviation = match arguments {
            [] => 0.0,
            [length] => self.length(length).filter(|length| *length >= 0.0)?,
            _ => return None,
        };
        Some(Primitive {
            element: Node::element("feGaussianBlur", &[]).with("stdDeviation", deviation),
            spread: BLUR_REACH * deviation,
        })
    }

    /// Two or three lengths, and an optional colour.
    fn drop_shadow(&self, arguments: &[Value]) -> Option<Primitive> {
        let mut lengths = Vec::new();
        let mut colors = Vec::new();
        for argument in arguments {
            match self.length(argument) {
                Some(length) => lengths.push(length),
                None => colors.push(argument),
            }
        }
        let color = match colors[..] {
            [] => self.scope.palette.current?,
            [color] => self.scope.palette.resolve(color)?,
            _ => return None,
        };
        let (x, y, deviation) = match lengths[..] {
            [x, y] => (x, y, 0.0),
            [x, y, deviation] => (x, y, deviation),
            _ => return None,
        };
        let element = Node::element("feDropShadow", &[])
            .with("dx", x)
            .with("dy", y)
            .with("stdDeviation", deviation)
            .with("flood-color", color);
        let spread = x.abs().max(y.abs()) + BLUR_REACH * deviation;
        Some(Primitive { element, spread })
    }
}

/// A function that changes each pixel's colour by an amount.
fn color_function(name: &str, amount: f32) -> Option<Primitive> {
    // Some effects are complete at 100%.
    let share = amount.min(1.0);
    match name {
        "brightness" => Some(linear(amount, 0.0, 1.0)),
        "contrast" => Some(linear(amount, 0.5 - 0.5 * amount, 1.0)),
        "invert" => Some(linear(1.0 - 2.0 * share, share, 1.0)),
        "opacity" => Some(linear(1.0, 0.0, share)),
        "saturate" => Some(color_matrix("saturate", amount)),
        "grayscale" => Some(color_matrix("saturate", 1.0 - share)),
        "sepia" => Some(sepia(share)),
        _ => None,
    }
}

/// Makes each colour channel `slope * channel + shift`, and multiplies alpha by
/// `opacity`.
fn linear(slope: f32, shift: f32, opacity: f32) -> Primitive {
    let matrix = format!(
        "{slope} 0 0 0 {shift} \
         0 {slope} 0 0 {shift} \
         0 0 {slope} 0 {shift} \
         0 0 0 {opacity} 0"
    );
    color_matrix("matrix", matrix)
}

/// The matrix that is `share` of the way from the identity to [`SEPIA`].
fn sepia(share: f32) -> Primitive {
    let mut matrix = String::new();
    for (row, weights) in SEPIA.iter().enumerate() {
        for (column, weight) in weights.iter().enumerate() {
            let unchanged = if row == column { 1.0 - share } else { 0.0 };
            let cell = weight * share + unchanged;
            matrix.push_str(&format!("{cell} "));
        }
        matrix.push_str("0 0 ");
    }
    matrix.push_str("0 0 0 1 0");
    color_matrix("matrix", matrix)
}

fn color_matrix(kind: &str, values: impl ToString) -> Primitive {
    Primitive {
        element: Node::element("feColorMatrix", &[("type", kind)]).with("values", values),
        spread: 0.0,
    }
}
