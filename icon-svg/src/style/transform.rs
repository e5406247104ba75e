//! CSS transforms as one flat matrix. `size` is that of the reference box.

use tiny_skia_path::Transform;

use crate::css::math::Units;
use crate::css::value::{Value, split};

type Size = (f32, f32);

/// The value of `transform`.
pub(super) fn list(values: &[Value], units: Units, size: Size) -> Option<Transform> {
    if matches!(values, [none] if none.is("none")) {
        return Some(Transform::identity());
    }
    values.iter().try_fold(Transform::identity(), |all, value| {
        let Value::Function(name, arguments) = value else {
            return None;
        };
        let single = |argument| <[Value]>::first(argument).filter(|_| argument.len() == 1);
        let arguments: Vec<&Value> = split(arguments, ',')
            .into_iter()
            .map(single)
            .collect::<Option<_>>()?;
        Some(all.pre_concat(function(name, &arguments, units, size)?))
    })
}

/// The value of `translate`, `rotate` or `scale`.
pub(super) fn individual(
    name: &str,
    values: &[Value],
    units: Units,
    size: Size,
) -> Option<Transform> {
    match (name, values) {
        (_, [none]) if none.is("none") => Some(Transform::identity()),
        ("rotate", [axis @ Value::Ident(_), angle] | [angle, axis @ Value::Ident(_)]) => {
            function(&format!("rotate{}", axis.keyword()?), &[angle], units, size)
        }
        _ => {
            let name = if values.len() > 2 {
                format!("{name}3d")
            } else {
                name.to_owned()
            };
            function(&name, &values.iter().collect::<Vec<_>>(), units, size)
        }
    }
}

/// Without perspective, a turn in space is seen as its shadow on the page.
fn function(
    name: &str,
    arguments: &[&Value],
    units: Units,
    (width, height): Size,
) -> Option<Transform> {
    let number = |value| units.number(value, 1.0);
    let radians = |value| units.angle(value).map(f32::to_radians);
    Some(match (name, arguments) {
        ("translate" | "translatex", [x]) => {
            Transform::from_translate(units.length(x, width)?, 0.0)
        }
        ("translatey", [y]) => Transform::from_translate(0.0, units.length(y, height)?),
        ("translate", [x, y]) | ("translate3d", [x, y, _]) => {
            Transform::from_translate(units.length(x, width)?, units.length(y, height)?)
        }
        ("scale", [both]) => Transform::from_scale(number(both)?, number(both)?),
        ("scale", [x, y]) | ("scale3d", [x, y, _]) => Transform::from_scale(number(x)?, number(y)?),
        ("scalex", [x]) => Transform::from_scale(number(x)?, 1.0),
        ("scaley", [y]) => Transform::from_scale(1.0, number(y)?),
        ("rotate" | "rotatez", [angle]) => Transform::from_rotate(units.angle(angle)?),
        ("rotatex", [angle]) => Transform::from_scale(1.0, radians(angle)?.cos()),
        ("rotatey", [angle]) => Transform::from_scale(radians(angle)?.cos(), 1.0),
        ("rotate3d", [x, y, z, angle]) => {
            let (x, y, z) = (number(x)?, number(y)?, number(z)?);
            let length = x.hypot(y).hypot(z).max(f32::MIN_POSITIVE);
            let (x, y, z, (sin, cos)) = (
                x / length,
                y / length,
                z / length,
                radians(angle)?.sin_cos(),
            );
            let rest = 1.0 - cos;
            Transform::from_row(
                cos + x * x * rest,
                x * y * rest + z * sin,
                x * y * rest - z * sin,
                cos + y * y * rest,
                0.0,
                0.0,
            )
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
    })
}

/// The value of `transform-origin`, or the position in a basic shape, from the box's corner.
pub(super) fn origin(values: &[Value], units: Units, (width, height): Size) -> Option<(f32, f32)> {
    let center = Value::Percent(50.0);
    let (mut x, mut y) = match values {
        [only] => (only, &center),
        [x, y] | [x, y, _] => (x, y),
        _ => return None,
    };
    if x.is("top") || x.is("bottom") || y.is("left") || y.is("right") {
        (x, y) = (y, x);
    }
    let along = |value: &Value, [start, end]: [&str; 2], whole: f32| match () {
        () if value.is(start) => Some(0.0),
        () if value.is("center") => Some(whole / 2.0),
        () if value.is(end) => Some(whole),
        () => units.svg_length(value, whole),
    };
    Some((
        along(x, ["left", "right"], width)?,
        along(y, ["top", "bottom"], height)?,
    ))
}

pub(super) fn from_attribute(text: &str) -> Option<Transform> {
    let svgtypes::Transform { a, b, c, d, e, f } = text.parse().ok()?;
    Some(Transform::from_row(
        a as f32, b as f32, c as f32, d as f32, e as f32, f as f32,
    ))
}
