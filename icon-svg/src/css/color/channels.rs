//! The functions that give a colour channel by channel, such as `rgb()`,
//! `oklch()` and `color()`.

use color::{ColorSpaceTag as Space, DynamicColor, Flags, Missing};

use super::space::{self, Channel};
use crate::css::math::{Quantity, Units};
use crate::css::value::Value;

/// The index of alpha, after the three channels.
const ALPHA: usize = 3;
/// `rgb()` counts to this, where the `color` crate counts to 1.
const RGB_SCALE: f32 = 255.0;

/// Turns the arguments of `rgb(1, 2, 3, 0.5)` into those of `rgb(1 2 3 / 0.5)`.
/// The syntax with commas is the stricter, so `None` where they break its
/// rules.
pub(super) fn from_legacy(function: &str, parts: &[&[Value]]) -> Option<Vec<Value>> {
    let (first, second, third, alpha) = match parts {
        [[first], [second], [third]] => (first, second, third, None),
        [[first], [second], [third], [alpha]] => (first, second, third, Some(alpha)),
        _ => return None,
    };
    let percentages = [first, second, third].map(has_percentage);
    let has_valid_units = match function {
        "rgb" | "rgba" => percentages == [true; 3] || percentages == [false; 3],
        _ => matches!(percentages, [_, true, true]),
    };

    let mut arguments = vec![first.clone(), second.clone(), third.clone()];
    if let Some(alpha) = alpha {
        arguments.push(Value::Delimiter('/'));
        arguments.push(alpha.clone());
    }
    let has_none = arguments.iter().any(|value| value.is("none"));
    (has_valid_units && !has_none).then_some(arguments)
}

fn has_percentage(value: &Value) -> bool {
    value.contains(&|part| matches!(part, Value::Percent(_)))
}

/// `origin` is the colour after `from` in a relative colour, and `arguments`
/// are what follows it.
pub(super) fn read(
    function: &str,
    mut arguments: &[Value],
    origin: Option<DynamicColor>,
) -> Option<DynamicColor> {
    let is_rgb = matches!(function, "rgb" | "rgba");
    let space = match function {
        "rgb" | "rgba" => Space::Srgb,
        "hsl" | "hsla" => Space::Hsl,
        "hwb" | "lab" | "lch" | "oklab" | "oklch" => space::named(function)?,
        "color" => {
            let name = arguments.split_off_first()?.keyword()?;
            space::named(&name)?
        }
        _ => return None,
    };
    let channels = space::channels(space);
    let scale = if is_rgb { RGB_SCALE } else { 1.0 };

    let mut names = Vec::new();
    let mut default_alpha = 1.0;
    if let Some(origin) = origin {
        let components = origin.convert(space).components;
        for (channel, component) in channels.iter().zip(components) {
            names.push((channel.name, component * scale));
        }
        default_alpha = components[ALPHA];
        names.push(("alpha", default_alpha));
    }
    let reader = Reader {
        units: Units {
            names: &names,
            ..Units::default()
        },
        scale,
        clips_to_gamut: is_rgb && origin.is_none(),
    };

    let values = match arguments {
        [first, second, third] => [first, second, third, &Value::Number(default_alpha)],
        [first, second, third, Value::Delimiter('/'), alpha] => [first, second, third, alpha],
        _ => return None,
    };
    let mut components = [0.0; 4];
    let mut missing = Missing::default();
    for (index, value) in values.into_iter().enumerate() {
        if value.is("none") {
            missing.insert(index);
        } else if index == ALPHA {
            components[index] = reader.alpha(value)?;
        } else {
            components[index] = reader.channel(channels[index], value)?;
        }
    }
    Some(DynamicColor {
        cs: space,
        flags: Flags::from_missing(missing),
        components,
    })
}

/// Reads the arguments of one function, each into the range that it may have.
struct Reader<'a> {
    units: Units<'a>,
    /// How much larger a written number is than its component.
    scale: f32,
    clips_to_gamut: bool,
}

impl Reader<'_> {
    fn channel(&self, channel: Channel, value: &Value) -> Option<f32> {
        if channel.name == "h" {
            return self.hue(value);
        }
        let written = self.units.number(value, channel.whole * self.scale)?;
        let number = written / self.scale;
        let in_range = match channel.name {
            "l" | "s" => number.clamp(0.0, channel.whole),
            "c" | "w" => number.max(0.0),
            _ if self.clips_to_gamut => number.clamp(0.0, 1.0),
            _ => number,
        };
        Some(in_range)
    }

    /// An angle, or a bare number of degrees.
    fn hue(&self, value: &Value) -> Option<f32> {
        let hue = self.units.amount(value)?;
        if !matches!(hue.quantity, Quantity::ANGLE | Quantity::NUMBER) {
            return None;
        }
        Some(hue.number.rem_euclid(360.0))
    }

    fn alpha(&self, value: &Value) -> Option<f32> {
        let alpha = self.units.number(value, 1.0)?;
        Some(alpha.clamp(0.0, 1.0))
    }
}
