//! CSS filter functions as `<filter>` elements.
//!
//! resvg has the functions, but cuts their result off near the element's fill box. Browsers do not.

use tiny_skia_path::Rect;

use super::properties::{Scope, link};
use crate::css::value::Value;
use crate::dom::{Dom, Id, Node, ROOT};

enum Step {
    Link(String),
    /// A primitive, and how far it spreads what it is given.
    Primitive(Node, f32),
}

pub(super) fn is_valid(values: &[Value], scope: &Scope) -> bool {
    matches!(values, [none] if none.is("none"))
        || values.iter().all(|value| step(value, scope, 1.0).is_some())
}

/// `extent` is what the element covers, in its own coordinates.
pub(super) fn apply(
    dom: &mut Dom,
    element: Id,
    values: &[Value],
    scope: &Scope,
    extent: Option<Rect>,
) {
    let (mut links, mut reach) = (Vec::new(), 0.0);
    // The root is a box of the page, so its lengths are in the viewer's pixels.
    let unit = extent
        .filter(|_| element == ROOT)
        .map_or(1.0, |view| view.width() / scope.units.viewport.0);
    for step in values.iter().filter_map(|value| step(value, scope, unit)) {
        match (step, extent) {
            (Step::Link(link), _) => links.push(link),
            (Step::Primitive(primitive, spread), Some(extent)) => {
                reach += spread;
                let (id, margin) = (
                    format!("icon-filter-{}", dom.node_count()),
                    reach + 0.1 * extent.width().max(extent.height()),
                );
                let mut filter = Node::element(
                    "filter",
                    &[
                        ("id", &id),
                        ("filterUnits", "userSpaceOnUse"),
                        ("color-interpolation-filters", "sRGB"),
                    ],
                );
                let region = [
                    extent.x() - margin,
                    extent.y() - margin,
                    extent.width() + 2.0 * margin,
                    extent.height() + 2.0 * margin,
                ];
                ["x", "y", "width", "height"]
                    .into_iter()
                    .zip(region)
                    .for_each(|(name, number)| filter.set(name, number.to_string()));
                let filter = dom.append(Some(ROOT), filter);
                dom.append(Some(filter), primitive);
                links.push(format!("url(#{id})"));
            }
            (Step::Primitive(..), None) => {}
        }
    }
    dom[element].set(
        "filter",
        if links.is_empty() {
            "none".to_owned()
        } else {
            links.join(" ")
        },
    );
}

fn step(value: &Value, scope: &Scope, unit: f32) -> Option<Step> {
    let (name, arguments) = match value {
        Value::Url(url) => return Some(Step::Link(link(url))),
        Value::Function(name, arguments) => (name.as_str(), arguments.as_slice()),
        _ => return None,
    };
    let length = |value: &Value| {
        scope
            .units
            .svg_length(value, f32::NAN)
            .map(|length| length * unit)
    };
    let only = |read: &dyn Fn(&Value) -> Option<f32>, default: f32| match arguments {
        [] => Some(default),
        [value] => read(value),
        _ => None,
    };
    let amount =
        || only(&|value| scope.units.number(value, 1.0), 1.0).filter(|amount| *amount >= 0.0);
    let matrix = |kind: &str, values: String| {
        Some(Step::Primitive(
            Node::element("feColorMatrix", &[("type", kind), ("values", &values)]),
            0.0,
        ))
    };
    let linear = |slope: f32, shift: f32, alpha: f32| {
        matrix(
            "matrix",
            format!(
                "{slope} 0 0 0 {shift} 0 {slope} 0 0 {shift} 0 0 {slope} 0 {shift} 0 0 0 {alpha} 0"
            ),
        )
    };
    match name {
        "brightness" => linear(amount()?, 0.0, 1.0),
        "contrast" => linear(amount()?, 0.5 - 0.5 * amount()?, 1.0),
        "invert" => linear(1.0 - 2.0 * amount()?.min(1.0), amount()?.min(1.0), 1.0),
        "opacity" => linear(1.0, 0.0, amount()?.min(1.0)),
        "saturate" => matrix("saturate", amount()?.to_string()),
        "grayscale" => matrix("saturate", (1.0 - amount()?.min(1.0)).to_string()),
        "hue-rotate" => matrix(
            "hueRotate",
            only(&|value| scope.units.angle(value), 0.0)?.to_string(),
        ),
        "sepia" => {
            let (share, sepia) = (
                amount()?.min(1.0),
                [
                    [0.393, 0.769, 0.189],
                    [0.349, 0.686, 0.168],
                    [0.272, 0.534, 0.131],
                ],
            );
            let cell = |row: usize, column: usize| {
                sepia[row][column] * share + if row == column { 1.0 - share } else { 0.0 }
            };
            matrix(
                "matrix",
                [0, 1, 2]
                    .map(|row| format!("{} {} {} 0 0 ", cell(row, 0), cell(row, 1), cell(row, 2)))
                    .concat()
                    + "0 0 0 1 0",
            )
        }
        "blur" => {
            let deviation = only(&length, 0.0).filter(|deviation| *deviation >= 0.0)?;
            Some(Step::Primitive(
                Node::element(
                    "feGaussianBlur",
                    &[("stdDeviation", &deviation.to_string())],
                ),
                3.0 * deviation,
            ))
        }
        "drop-shadow" => {
            let lengths: Vec<f32> = arguments.iter().filter_map(length).collect();
            let color = match arguments
                .iter()
                .filter(|value| length(value).is_none())
                .collect::<Vec<_>>()[..]
            {
                [] => scope.palette.current?,
                [color] => scope.palette.resolve(color)?,
                _ => return None,
            };
            let [x, y, deviation] = <[f32; 3]>::try_from(lengths.as_slice())
                .or([lengths, vec![0.0]].concat().try_into())
                .ok()?;
            let attributes = [
                ("dx", x.to_string()),
                ("dy", y.to_string()),
                ("stdDeviation", deviation.to_string()),
                ("flood-color", color.to_string()),
            ];
            let shadow = Node::element(
                "feDropShadow",
                &attributes
                    .each_ref()
                    .map(|(name, text)| (*name, text.as_str())),
            );
            Some(Step::Primitive(
                shadow,
                x.abs().max(y.abs()) + 3.0 * deviation,
            ))
        }
        _ => None,
    }
}
