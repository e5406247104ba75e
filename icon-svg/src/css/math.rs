//! Numbers, lengths and angles, with `calc()` and its relatives.

use super::value::{Value, split};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    Number,
    /// In pixels.
    Length,
    /// In degrees.
    Angle,
}

/// What relative units and names stand for.
#[derive(Clone, Copy)]
pub(crate) struct Units<'a> {
    /// What 100% is, where a percentage is allowed.
    pub(crate) whole: Option<(f32, Quantity)>,
    pub(crate) font_size: f32,
    pub(crate) viewport: (f32, f32),
    /// The channels of a relative colour.
    pub(crate) names: &'a [(&'a str, f32)],
}

/// In pixels, as in every browser.
pub const DEFAULT_FONT_SIZE: f32 = 16.0;

impl Default for Units<'_> {
    fn default() -> Self {
        Self {
            whole: None,
            font_size: DEFAULT_FONT_SIZE,
            viewport: (300.0, 150.0),
            names: &[],
        }
    }
}

type Amount = (f32, Quantity);

impl Units<'_> {
    /// A number, of which a percentage is a share of `whole`.
    pub(crate) fn number(self, value: &Value, whole: f32) -> Option<f32> {
        let (number, quantity) = Self {
            whole: Some((whole, Quantity::Number)),
            ..self
        }
        .amount(value)?;
        (quantity == Quantity::Number).then_some(number)
    }

    /// A length as CSS has it: only zero may lack a unit.
    pub(crate) fn length(self, value: &Value, whole: f32) -> Option<f32> {
        let (length, quantity) = Self {
            whole: Some((whole, Quantity::Length)),
            ..self
        }
        .amount(value)?;
        (quantity == Quantity::Length || *value == Value::Number(0.0)).then_some(length)
    }

    /// A length as SVG has it: a bare number is in pixels.
    pub(crate) fn svg_length(self, value: &Value, whole: f32) -> Option<f32> {
        let (length, quantity) = Self {
            whole: Some((whole, Quantity::Length)),
            ..self
        }
        .amount(value)?;
        (quantity != Quantity::Angle).then_some(length)
    }

    pub(crate) fn angle(self, value: &Value) -> Option<f32> {
        let (angle, quantity) = self.amount(value)?;
        (quantity == Quantity::Angle || *value == Value::Number(0.0)).then_some(angle)
    }

    pub(crate) fn amount(self, value: &Value) -> Option<Amount> {
        let amount = match value {
            Value::Number(number) => (*number, Quantity::Number),
            Value::Percent(percent) => self
                .whole
                .map(|(whole, kind)| (whole * percent / 100.0, kind))?,
            Value::Dimension(number, unit) => {
                self.unit(unit).map(|(size, kind)| (size * number, kind))?
            }
            Value::Ident(_) => (
                self.names.iter().find(|(name, _)| value.is(name))?.1,
                Quantity::Number,
            ),
            Value::Function(name, arguments) if !name.is_empty() => {
                self.function(name, arguments)?
            }
            _ => return None,
        };
        amount.0.is_finite().then_some(amount)
    }

    fn unit(self, unit: &str) -> Option<Amount> {
        let (width, height) = self.viewport;
        let pixels = match unit {
            "deg" => return Some((1.0, Quantity::Angle)),
            "grad" => return Some((0.9, Quantity::Angle)),
            "rad" => return Some((1f32.to_degrees(), Quantity::Angle)),
            "turn" => return Some((360.0, Quantity::Angle)),
            "px" => 1.0,
            "in" => 96.0,
            "cm" => 96.0 / 2.54,
            "mm" => 96.0 / 25.4,
            "q" => 96.0 / 101.6,
            "pt" => 96.0 / 72.0,
            "pc" => 16.0,
            "em" => self.font_size,
            "ex" | "ch" => self.font_size / 2.0,
            "rem" => DEFAULT_FONT_SIZE,
            _ => match unit.trim_start_matches(['s', 'l', 'd']) {
                "vw" | "vi" => width / 100.0,
                "vh" | "vb" => height / 100.0,
                "vmin" => width.min(height) / 100.0,
                "vmax" => width.max(height) / 100.0,
                _ => return None,
            },
        };
        Some((pixels, Quantity::Length))
    }

    fn function(self, name: &str, arguments: &[Value]) -> Option<Amount> {
        let amounts: Vec<Amount> = split(arguments, ',')
            .iter()
            .map(|sum| self.sum(sum))
            .collect::<Option<_>>()?;
        let kind = amounts.first()?.1;
        if amounts.iter().any(|amount| amount.1 != kind) {
            return None;
        }
        let numbers: Vec<f32> = amounts.iter().map(|amount| amount.0).collect();
        let radians = |angle: f32| {
            if kind == Quantity::Angle {
                angle.to_radians()
            } else {
                angle
            }
        };
        let number = |number: f32| Some((number, Quantity::Number));
        let angle = |radians: f32| Some((radians.to_degrees(), Quantity::Angle));
        let result = match (name, numbers.as_slice()) {
            ("calc" | "-webkit-calc" | "", [only]) => *only,
            ("min", _) => numbers.iter().copied().reduce(f32::min)?,
            ("max", _) => numbers.iter().copied().reduce(f32::max)?,
            ("hypot", _) => numbers.iter().copied().reduce(f32::hypot)?,
            ("clamp", [low, middle, high]) => middle.min(*high).max(*low),
            ("abs", [x]) => x.abs(),
            ("round", [x]) => x.round(),
            ("round", [x, step]) => (x / step).round() * step,
            ("mod", [x, step]) => x - (x / step).floor() * step,
            ("rem", [x, step]) => x % step,
            ("pow", [x, power]) => x.powf(*power),
            ("sqrt", [x]) => x.sqrt(),
            ("exp", [x]) => x.exp(),
            ("log", [x]) => x.ln(),
            ("sign", [x]) => return number(if *x == 0.0 { 0.0 } else { x.signum() }),
            ("sin", [x]) => return number(radians(*x).sin()),
            ("cos", [x]) => return number(radians(*x).cos()),
            ("tan", [x]) => return number(radians(*x).tan()),
            ("asin", [x]) => return angle(x.asin()),
            ("acos", [x]) => return angle(x.acos()),
            ("atan", [x]) => return angle(x.atan()),
            ("atan2", [y, x]) => return angle(y.atan2(*x)),
            _ => return None,
        };
        Some((result, kind))
    }

    fn sum(self, values: &[Value]) -> Option<Amount> {
        let (first, mut rest) = values.split_first()?;
        let (mut total, mut term) = (0.0, self.operand(first)?);
        let mut kind = None;
        while let [Value::Delimiter(operator), operand, tail @ ..] = rest {
            let (number, quantity) = self.operand(operand)?;
            match operator {
                '*' if term.1 == Quantity::Number => term = (term.0 * number, quantity),
                '*' if quantity == Quantity::Number => term.0 *= number,
                '/' if quantity == Quantity::Number => term.0 /= number,
                '/' if quantity == term.1 => term = (term.0 / number, Quantity::Number),
                '+' | '-' if *kind.get_or_insert(term.1) == term.1 => {
                    total += term.0;
                    term = (if *operator == '-' { -number } else { number }, quantity);
                }
                _ => return None,
            }
            rest = tail;
        }
        (rest.is_empty() && kind.is_none_or(|kind| kind == term.1))
            .then_some((total + term.0, term.1))
    }

    fn operand(self, value: &Value) -> Option<Amount> {
        match value {
            Value::Function(name, arguments) => self.function(name, arguments),
            _ if value.is("pi") => Some((std::f32::consts::PI, Quantity::Number)),
            _ if value.is("e") => Some((std::f32::consts::E, Quantity::Number)),
            _ => self.amount(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::css::value::parse;

    fn length(css: &str) -> Option<f32> {
        Units::default().length(&parse(css)?[0], 200.0)
    }

    #[test]
    fn calc_follows_precedence_and_units() {
        assert_eq!(length("calc(1px + 2 * 3px - 50% / 4)"), Some(-18.0));
        assert_eq!(length("calc((1em + 4px) * sin(90deg))"), Some(20.0));
        assert_eq!(length("clamp(1px, 1in, min(10%, 30px))"), Some(20.0));
    }

    #[test]
    fn mismatched_units_are_invalid() {
        for css in [
            "calc(1px + 2)",
            "calc(1px * 2px)",
            "calc(1px / 0)",
            "3",
            "calc(1px +)",
            "1deg",
        ] {
            assert_eq!(length(css), None, "{css}");
        }
    }
}
