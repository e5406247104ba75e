//! The colours of CSS Color 4 and 5.
//!
//! The `color` crate knows the names and the colour spaces; what is read here is the syntax that
//! nests: `calc()`, relative colours, `color-mix()` and `light-dark()`.

use color::{AlphaColor, ColorSpaceTag as Space, DynamicColor, Flags, HueDirection, Missing, Srgb};

use super::math::{Quantity, Units};
use super::value::{self, Value, split};
use crate::css::rgba::Rgba;

/// What a colour may depend on.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) current: Option<Rgba>,
    pub(crate) dark: bool,
}

/// A colour that depends on nothing around it.
pub fn parse(css: &str) -> Option<Rgba> {
    match value::parse(css)?.as_slice() {
        [value] => Palette {
            current: None,
            dark: false,
        }
        .resolve(value),
        _ => None,
    }
}

impl Palette {
    /// Clips to sRGB, as browsers do on an sRGB screen.
    pub(crate) fn resolve(self, value: &Value) -> Option<Rgba> {
        Some(Rgba(
            self.color(value)?
                .to_alpha_color::<Srgb>()
                .to_rgba8()
                .to_u8_array(),
        ))
    }

    /// Unclipped, with alpha.
    pub(crate) fn oklab(self, value: &Value) -> Option<[f32; 4]> {
        Some(
            self.color(value)?
                .to_alpha_color::<color::Oklab>()
                .components,
        )
    }

    fn color(self, value: &Value) -> Option<DynamicColor> {
        let known = |Rgba([red, green, blue, alpha])| {
            DynamicColor::from_alpha_color(AlphaColor::<Srgb>::from_rgba8(red, green, blue, alpha))
        };
        let (ink, paper) = if self.dark {
            (Rgba::WHITE, Rgba::hex(0x121212))
        } else {
            (Rgba::BLACK, Rgba::WHITE)
        };
        match value {
            Value::Hash(hash) => color::parse_color(&format!("#{hash}")).ok(),
            Value::Ident(name) => match name.to_ascii_lowercase().as_str() {
                "currentcolor" => self.current.map(known),
                "canvastext" | "fieldtext" | "buttontext" | "windowtext" => Some(known(ink)),
                "canvas" | "field" | "window" => Some(known(paper)),
                "graytext" => Some(known(Rgba::hex(0x808080))),
                "linktext" => Some(known(Rgba::hex(0x0000ee))),
                name => color::parse_color(name).ok(),
            },
            Value::Function(name, arguments) => {
                match (name.as_str(), split(arguments, ',').as_slice()) {
                    ("light-dark", [[light], [dark]]) => {
                        let (light, dark) = (self.color(light)?, self.color(dark)?);
                        Some(if self.dark { dark } else { light })
                    }
                    ("contrast-color", [[ground]]) => {
                        let ground = self.resolve(ground)?;
                        Some(known(ground.contrast_color()))
                    }
                    ("color-mix", [method, first, second]) => self.mix(method, first, second),
                    ("color-mix", [first, second]) => {
                        self.mix(&value::parse("in oklab")?, first, second)
                    }
                    (name, [modern]) => self.functional(name, modern),
                    (name @ ("rgb" | "rgba" | "hsl" | "hsla"), parts) => self.legacy(name, parts),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn legacy(self, name: &str, parts: &[&[Value]]) -> Option<DynamicColor> {
        let ([[a], [b], [c]] | [[a], [b], [c], [_]]) = parts else {
            return None;
        };
        let percent = |value: &Value| {
            value::any(std::slice::from_ref(value), &|part| {
                matches!(part, Value::Percent(_))
            })
        };
        let valid = match name {
            "rgb" | "rgba" => percent(a) == percent(b) && percent(b) == percent(c),
            _ => percent(b) && percent(c),
        };
        let mut modern = vec![a.clone(), b.clone(), c.clone()];
        modern.extend(
            parts
                .get(3)
                .into_iter()
                .flat_map(|alpha| [Value::Delimiter('/'), alpha[0].clone()]),
        );
        self.functional(name, &modern)
            .filter(|_| valid && !modern.iter().any(|value| value.is("none")))
    }

    fn functional(self, name: &str, arguments: &[Value]) -> Option<DynamicColor> {
        let (origin, mut arguments) = match arguments {
            [from, origin, rest @ ..] if from.is("from") => (Some(self.color(origin)?), rest),
            _ => (None, arguments),
        };
        let (space, scale) = match name {
            "rgb" | "rgba" => (Space::Srgb, 255.0),
            "hsl" | "hsla" => (Space::Hsl, 1.0),
            "hwb" | "lab" | "lch" | "oklab" | "oklch" => (space(name)?, 1.0),
            "color" => (space(&arguments.split_off_first()?.keyword()?)?, 1.0),
            _ => return None,
        };
        let channels = channels(space);
        let origin = origin.map(|origin| origin.convert(space).components);
        let names: Vec<(&str, f32)> = origin
            .iter()
            .flat_map(|origin| {
                (0..3)
                    .map(|at| (channels[at].0, origin[at] * scale))
                    .chain([("alpha", origin[3])])
            })
            .collect();
        let units = Units {
            names: &names,
            ..Units::default()
        };
        let default_alpha = Value::Number(origin.map_or(1.0, |origin| origin[3]));
        let values = match arguments {
            [a, b, c] => [a, b, c, &default_alpha],
            [a, b, c, Value::Delimiter('/'), alpha] => [a, b, c, alpha],
            _ => return None,
        };
        let (mut components, mut missing) = ([0.0; 4], Missing::default());
        for (at, value) in values.into_iter().enumerate() {
            match channels.get(at) {
                _ if value.is("none") => missing.insert(at),
                None => components[at] = units.number(value, 1.0)?.clamp(0.0, 1.0),
                Some(("h", _)) => {
                    let (hue, _) = units
                        .amount(value)
                        .filter(|hue| hue.1 != Quantity::Length)?;
                    components[at] = hue.rem_euclid(360.0);
                }
                Some((channel, whole)) => {
                    let number = units.number(value, whole * scale)? / scale;
                    components[at] = match *channel {
                        "l" | "s" => number.clamp(0.0, *whole),
                        "c" | "w" => number.max(0.0),
                        _ if scale > 1.0 && origin.is_none() => number.clamp(0.0, 1.0),
                        _ => number,
                    };
                }
            }
        }
        Some(DynamicColor {
            cs: space,
            flags: Flags::from_missing(missing),
            components,
        })
    }

    fn mix(self, method: &[Value], first: &[Value], second: &[Value]) -> Option<DynamicColor> {
        let words: Vec<String> = method.iter().map(Value::keyword).collect::<Option<_>>()?;
        let (space, direction) = match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            ["in", name] | ["in", name, "shorter", "hue"] => (space(name)?, HueDirection::Shorter),
            ["in", name, "longer", "hue"] => (space(name)?, HueDirection::Longer),
            ["in", name, "increasing", "hue"] => (space(name)?, HueDirection::Increasing),
            ["in", name, "decreasing", "hue"] => (space(name)?, HueDirection::Decreasing),
            _ => return None,
        };
        let share = |value: &Value| {
            Units::default()
                .number(value, 1.0)
                .filter(|share| (0.0..=1.0).contains(share))
        };
        let part = |values: &[Value]| match values {
            [color] => Some((self.color(color)?, None)),
            [a, b] => match self.color(a) {
                Some(color) => Some((color, Some(share(b)?))),
                None => Some((self.color(b)?, Some(share(a)?))),
            },
            _ => None,
        };
        let ((from, from_share), (to, to_share)) = (part(first)?, part(second)?);
        let to_share = to_share.unwrap_or(1.0 - from_share.unwrap_or(0.5));
        let total = to_share + from_share.unwrap_or(1.0 - to_share);
        let mixed = || {
            from.interpolate(to, space, direction)
                .eval(to_share / total)
        };
        (total > 0.0).then(|| mixed().multiply_alpha(total.min(1.0)))
    }
}

fn space(name: &str) -> Option<Space> {
    Some(match name {
        "srgb" => Space::Srgb,
        "srgb-linear" => Space::LinearSrgb,
        "display-p3" => Space::DisplayP3,
        "a98-rgb" => Space::A98Rgb,
        "prophoto-rgb" => Space::ProphotoRgb,
        "rec2020" => Space::Rec2020,
        "xyz" | "xyz-d65" => Space::XyzD65,
        "xyz-d50" => Space::XyzD50,
        "hsl" => Space::Hsl,
        "hwb" => Space::Hwb,
        "lab" => Space::Lab,
        "lch" => Space::Lch,
        "oklab" => Space::Oklab,
        "oklch" => Space::Oklch,
        _ => return None,
    })
}

/// Each channel's name and what 100% of it is.
fn channels(space: Space) -> [(&'static str, f32); 3] {
    match space {
        Space::Hsl => [("h", 0.0), ("s", 100.0), ("l", 100.0)],
        Space::Hwb => [("h", 0.0), ("w", 100.0), ("b", 100.0)],
        Space::Lab => [("l", 100.0), ("a", 125.0), ("b", 125.0)],
        Space::Lch => [("l", 100.0), ("c", 150.0), ("h", 0.0)],
        Space::Oklab => [("l", 1.0), ("a", 0.4), ("b", 0.4)],
        Space::Oklch => [("l", 1.0), ("c", 0.4), ("h", 0.0)],
        Space::XyzD50 | Space::XyzD65 => [("x", 1.0), ("y", 1.0), ("z", 1.0)],
        _ => [("r", 1.0), ("g", 1.0), ("b", 1.0)],
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_syntax_resolves() {
        for (css, hex) in [
            ("RebeccaPurple", "#663399"),
            ("#f008", "#ff000088"),
            ("rgba(255, 0, 0, 50%)", "#ff000080"),
            ("rgb(300 calc(2 * 10) none)", "#ff1400"),
            ("hsl(0.5turn 100 50)", "#00ffff"),
            ("hwb(120 0% 50%)", "#008000"),
            ("color(display-p3 1 0 0)", "#ff0000"),
            ("oklch(100% 0 0)", "#ffffff"),
            ("rgb(from #102030 b g calc(r * 2) / 1)", "#302020"),
            ("color-mix(in srgb, 25% red, blue)", "#4000bf"),
            ("color-mix(in srgb, red 20%, red 20%)", "#ff000066"),
            ("light-dark(teal, red)", "#008080"),
        ] {
            assert_eq!(
                parse(css).map(|color| color.to_string()).as_deref(),
                Some(hex),
                "{css}"
            );
        }
    }

    #[test]
    fn mistakes_are_no_colours() {
        for css in [
            "",
            "#12",
            "bleu",
            "rgb(1, 2)",
            "rgb(1, 2%, 3)",
            "color(nope 1 1 1)",
            "currentColor",
            "red blue",
        ] {
            assert_eq!(parse(css), None, "{css}");
        }
    }
}
