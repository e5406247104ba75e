//! CSS transforms as one flat matrix.
//!
//! svgtypes reads only the syntax of the attribute, which has no units.

use tiny_skia_path::Transform;

use crate::css::math::Units;
use crate::css::value::{self, Value, split};

/// The width and height of the reference box, which percentages refer to.
type Size = (f32, f32);

/// The value of `transform`.
pub(super) fn list(values: &[Value], units: Units, size: Size) -> Option<Transform> {
    let mut matrix = Transform::identity();
    if value::is_none(values) {
        return Some(matrix);
    }
    for value in values {
        let Value::Function(name, arguments) = value else {
            return None;
        };
        let arguments = comma_separated(arguments)?;
        let step = function(name, &arguments, units, size)?;
        matrix = matrix.pre_concat(step);
    }
    Some(matrix)
}

/// `None` unless there is exactly one value between each two commas.
fn comma_separated(arguments: &[Value]) -> Option<Vec<&Value>> {
    let mut values = Vec::new();
    for argument in split(arguments, ',') {
        let [value] = argument else {
            return None;
        };
        values.push(value);
    }
    Some(values)
}

/// The value of the property `translate`, `rotate` or `scale`, each of which is
/// read as the function of that name.
pub(super) fn individual(
    name: &str,
    values: &[Value],
    units: Units,
    size: Size,
) -> Option<Transform> {
    if value::is_none(values) {
        return Some(Transform::identity());
    }
    if name == "rotate"
        && let [axis @ Value::Ident(_), angle] | [angle, axis @ Value::Ident(_)] = values
    {
        let name = format!("rotate{}", axis.keyword()?);
        return function(&name, &[angle], units, size);
    }
    let arguments: Vec<&Value> = values.iter().collect();
    if arguments.len() > 2 {
        function(&format!("{name}3d"), &arguments, units, size)
    } else {
        function(name, &arguments, units, size)
    }
}

/// Without perspective, a turn in space is seen as its shadow on the page, so
/// the third dimension is dropped.
fn function(name: &str, arguments: &[&Value], units: Units, size: Size) -> Option<Transform> {
    let (width, height) = size;
    let horizontal = |value| units.length(value, width);
    let vertical = |value| units.length(value, height);
    let number = |value| units.number(value, 1.0);
    let radians = |value| units.angle(value).map(f32::to_radians);
    let matrix = match (name, arguments) {
        ("translate" | "translatex", [x]) => Transform::from_translate(horizontal(x)?, 0.0),
        ("translatey", [y]) => Transform::from_translate(0.0, vertical(y)?),
        ("translate", [x, y]) | ("translate3d", [x, y, _]) => {
            Transform::from_translate(horizontal(x)?, vertical(y)?)
        }

        ("scale", [both]) => Transform::from_scale(number(both)?, number(both)?),
        ("scale", [x, y]) | ("scale3d", [x, y, _]) => Transform::from_scale(number(x)?, number(y)?),
        ("scalex", [x]) => Transform::from_scale(number(x)?, 1.0),
        ("scaley", [y]) => Transform::from_scale(1.0, number(y)?),

        ("rotate" | "rotatez", [angle]) => Transform::from_rotate(units.angle(angle)?),
        ("rotatex", [angle]) => Transform::from_scale(1.0, radians(angle)?.cos()),
        ("rotatey", [angle]) => Transform::from_scale(radians(angle)?.cos(), 1.0),
        ("rotate3d", [x, y, z, angle]) => {
            let axis = [number(x)?, number(y)?, number(z)?];
            rotation_about(axis, radians(angle)?)
        }

        ("skew" | "skewx", [x]) => Transform::from_skew(radians(x)?.tan(), 0.0),
        ("skewy", [y]) => Transform::from_skew(0.0, radians(y)?.tan()),
        ("skew", [x, y]) => Transform::from_skew(radians(x)?.tan(), radians(y)?.tan()),

        ("matrix", [a, b, c, d, e, f])
        | ("matrix3d", [a, b, _, _, c, d, _, _, _, _, _, _, e, f, _, _]) => Transform::from_row(
            number(a)?,
            number(b)?,
            number(c)?,
            number(d)?,
            number(e)?,
            number(f)?,
        ),
        ("translatez" | "scalez" | "perspective", [_]) => Transform::identity(),
        _ => return None,
    };
    Some(matrix)
}

/// The part of Rodrigues' rotation matrix that lies in the page.
fn rotation_about([x, y, z]: [f32; 3], radians: f32) -> Transform {
    let length = x.hypot(y).hypot(z).max(f32::MIN_POSITIVE);
    let [x, y, z] = [x, y, z].map(|component| component / length);
    let (sin, cos) = radians.sin_cos();
    let versine = 1.0 - cos;
    Transform::from_row(
        cos + x * x * versine,
        x * y * versine + z * sin,
        x * y * versine - z * sin,
        cos + y * y * versine,
        0.0,
        0.0,
    )
}

/// The value of `transform-origin`, or the position in a basic shape, from the
/// box's corner.
pub(super) fn origin(values: &[Value], units: Units, (width, height): Size) -> Option<(f32, f32)> {
    let (mut x, mut y) = match values {
        [only] => (only, &Value::Percent(50.0)),
        [x, y] | [x, y, _] => (x, y),
        _ => return None,
    };
    // Keywords may come in either order.
    if x.is("top") || x.is("bottom") || y.is("left") || y.is("right") {
        std::mem::swap(&mut x, &mut y);
    }
    let x = offset(x, ["left", "right"], units, width)?;
    let y = offset(y, ["top", "bottom"], units, height)?;
    Some((x, y))
}

/// A position along one axis, whose ends have the names `start` and `end`.
fn offset(value: &Value, [start, end]: [&str; 2], units: Units, whole: f32) -> Option<f32> {
    if value.is(start) {
        Some(0.0)
    } else if value.is("center") {
        Some(whole / 2.0)
    } else if value.is(end) {
        Some(whole)
    } else {
        units.svg_length(value, whole)
    }
}

/// The value of the attribute `transform`.
pub(super) fn from_attribute(text: &str) -> Option<Transform> {
    let svgtypes::Transform { a, b, c, d, e, f } = text.parse().ok()?;
    Some(Transform::from_row(
        a as f32, b as f32, c as f32, d as f32, e as f32, f as f32,
    ))
}
