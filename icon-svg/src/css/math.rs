//! Numbers, lengths and angles, with `calc()` and its relatives.
//!
//! svgtypes reads a plain length, but no `calc()` and no viewport units.

use std::f32::consts::{E, PI};

use super::value::{Value, split};

/// In pixels, as in every browser.
pub const DEFAULT_FONT_SIZE: f32 = 16.0;

/// What CSS gives an image that states no size.
const DEFAULT_VIEWPORT: (f32, f32) = (300.0, 150.0);

/// By the definition of the CSS pixel.
pub(crate) const PIXELS_PER_INCH: f32 = 96.0;

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    Number,
    /// In pixels.
    Length,
    /// In degrees.
    Angle,
}

/// A number, and what it measures.
#[derive(Clone, Copy)]
pub(crate) struct Amount {
    pub(crate) number: f32,
    pub(crate) quantity: Quantity,
}

impl Amount {
    fn new(number: f32, quantity: Quantity) -> Self {
        Self { number, quantity }
    }

    fn unitless(number: f32) -> Self {
        Self::new(number, Quantity::Number)
    }

    fn from_radians(radians: f32) -> Self {
        Self::new(radians.to_degrees(), Quantity::Angle)
    }

    /// `None` where both have a unit.
    fn times(self, factor: Self) -> Option<Self> {
        let quantity = match (self.quantity, factor.quantity) {
            (Quantity::Number, quantity) | (quantity, Quantity::Number) => quantity,
            _ => return None,
        };
        Some(Self::new(self.number * factor.number, quantity))
    }

    /// `None` where the divisor has a unit that does not cancel.
    fn divided_by(self, divisor: Self) -> Option<Self> {
        let quantity = match divisor.quantity {
            Quantity::Number => self.quantity,
            same if same == self.quantity => Quantity::Number,
            _ => return None,
        };
        Some(Self::new(self.number / divisor.number, quantity))
    }
}

/// What relative units and names stand for. Its methods evaluate a value, and
/// give `None` for one that is invalid, of the wrong kind, or not finite.
#[derive(Clone, Copy)]
pub(crate) struct Units<'a> {
    /// What 100% is, where a percentage is allowed.
    pub(crate) whole: Option<Amount>,
    pub(crate) font_size: f32,
    /// Its width and height.
    pub(crate) viewport: (f32, f32),
    /// The channels of a relative colour, each with its value.
    pub(crate) names: &'a [(&'a str, f32)],
}

impl Default for Units<'_> {
    fn default() -> Self {
        Self {
            whole: None,
            font_size: DEFAULT_FONT_SIZE,
            viewport: DEFAULT_VIEWPORT,
            names: &[],
        }
    }
}

/// A `whole` that makes every percentage invalid, since none of it is finite.
pub(crate) const NO_PERCENTAGE: f32 = f32::NAN;

impl Units<'_> {
    /// A number, of which a percentage is a share of `whole`.
    pub(crate) fn number(self, value: &Value, whole: f32) -> Option<f32> {
        let amount = self.with_whole(whole, Quantity::Number).amount(value)?;
        (amount.quantity == Quantity::Number).then_some(amount.number)
    }

    /// A length as CSS has it: only zero may lack a unit.
    pub(crate) fn length(self, value: &Value, whole: f32) -> Option<f32> {
        let amount = self.with_whole(whole, Quantity::Length).amount(value)?;
        let is_length = amount.quantity == Quantity::Length || *value == Value::Number(0.0);
        is_length.then_some(amount.number)
    }

    /// A length as SVG has it: a bare number is in pixels.
    pub(crate) fn svg_length(self, value: &Value, whole: f32) -> Option<f32> {
        let amount = self.with_whole(whole, Quantity::Length).amount(value)?;
        (amount.quantity != Quantity::Angle).then_some(amount.number)
    }

    /// In degrees. Only zero may lack a unit.
    pub(crate) fn angle(self, value: &Value) -> Option<f32> {
        let amount = self.amount(value)?;
        let is_angle = amount.quantity == Quantity::Angle || *value == Value::Number(0.0);
        is_angle.then_some(amount.number)
    }

    pub(crate) fn amount(self, value: &Value) -> Option<Amount> {
        let amount = match value {
            Value::Number(number) => Amount::unitless(*number),
            Value::Percent(percent) => {
                let whole = self.whole?;
                Amount::new(whole.number * percent / 100.0, whole.quantity)
            }
            Value::Dimension(number, unit) => match degrees_in(unit) {
                Some(degrees) => Amount::new(degrees * number, Quantity::Angle),
                None => Amount::new(self.pixels_in(unit)? * number, Quantity::Length),
            },
            Value::Ident(_) => {
                let (_, number) = self.names.iter().find(|(name, _)| value.is(name))?;
                Amount::unitless(*number)
            }
            // Plain parentheses are valid only inside a function.
            Value::Function(name, arguments) if !name.is_empty() => {
                self.function(name, arguments)?
            }
            _ => return None,
        };
        amount.number.is_finite().then_some(amount)
    }

    fn with_whole(mut self, whole: f32, quantity: Quantity) -> Self {
        self.whole = Some(Amount::new(whole, quantity));
        self
    }

    fn pixels_in(self, unit: &str) -> Option<f32> {
        let pixels = match unit {
            "px" => 1.0,
            "in" => PIXELS_PER_INCH,
            "cm" => PIXELS_PER_INCH / 2.54,
            "mm" => PIXELS_PER_INCH / 25.4,
            "q" => PIXELS_PER_INCH / 101.6,
            "pt" => PIXELS_PER_INCH / 72.0,
            "pc" => PIXELS_PER_INCH / 6.0,
            "em" => self.font_size,
            // What CSS prescribes where the font is not known.
            "ex" | "ch" => self.font_size / 2.0,
            "rem" => DEFAULT_FONT_SIZE,
            _ => self.viewport_side(unit)? / 100.0,
        };
        Some(pixels)
    }

    /// The side of the viewport that `unit` is a hundredth of.
    fn viewport_side(self, unit: &str) -> Option<f32> {
        let (width, height) = self.viewport;
        // An image's small, large and dynamic viewports are all the same.
        match unit.trim_start_matches(['s', 'l', 'd']) {
            "vw" | "vi" => Some(width),
            "vh" | "vb" => Some(height),
            "vmin" => Some(width.min(height)),
            "vmax" => Some(width.max(height)),
            _ => None,
        }
    }

    fn function(self, name: &str, arguments: &[Value]) -> Option<Amount> {
        let mut amounts = Vec::new();
        for argument in split(arguments, ',') {
            amounts.push(self.sum(argument)?);
        }
        let quantity = shared_quantity(&amounts)?;
        let numbers: Vec<f32> = amounts.iter().map(|amount| amount.number).collect();
        call(name, &numbers, quantity)
    }

    /// Operands with `+`, `-`, `*` or `/` between them.
    fn sum(self, values: &[Value]) -> Option<Amount> {
        let (first, mut rest) = values.split_first()?;
        // `*` and `/` bind tighter, so they act on the current term, while `+`
        // and `-` start the next.
        let mut terms = Vec::new();
        let mut term = self.operand(first)?;
        while let [Value::Delimiter(operator), operand, tail @ ..] = rest {
            let operand = self.operand(operand)?;
            if matches!(operator, '+' | '-') {
                terms.push(term);
            }
            term = match operator {
                '*' => term.times(operand)?,
                '/' => term.divided_by(operand)?,
                '+' => operand,
                '-' => Amount::new(-operand.number, operand.quantity),
                _ => return None,
            };
            rest = tail;
        }
        if !rest.is_empty() {
            return None;
        }
        terms.push(term);

        let total = terms.iter().fold(0.0, |total, term| total + term.number);
        Some(Amount::new(total, shared_quantity(&terms)?))
    }

    fn operand(self, value: &Value) -> Option<Amount> {
        match value {
            Value::Function(name, arguments) => self.function(name, arguments),
            _ if value.is("pi") => Some(Amount::unitless(PI)),
            _ if value.is("e") => Some(Amount::unitless(E)),
            _ => self.amount(value),
        }
    }
}

/// What 100% is for a length that is neither across nor down, such as a radius.
pub(crate) fn normalized_diagonal(width: f32, height: f32) -> f32 {
    width.hypot(height) / 2f32.sqrt()
}

fn degrees_in(unit: &str) -> Option<f32> {
    match unit {
        "deg" => Some(1.0),
        "grad" => Some(0.9),
        "rad" => Some(1f32.to_degrees()),
        "turn" => Some(360.0),
        _ => None,
    }
}

/// `None` unless they all measure the same.
fn shared_quantity(amounts: &[Amount]) -> Option<Quantity> {
    let quantity = amounts.first()?.quantity;
    let all_agree = amounts.iter().all(|amount| amount.quantity == quantity);
    all_agree.then_some(quantity)
}

/// Applies a maths function to arguments that all measure `quantity`.
fn call(name: &str, arguments: &[f32], quantity: Quantity) -> Option<Amount> {
    let same_kind = |number: f32| Amount::new(number, quantity);
    // A bare number is in radians already.
    let radians = |angle: f32| match quantity {
        Quantity::Angle => angle.to_radians(),
        _ => angle,
    };
    let all = arguments.iter().copied();
    let result = match (name, arguments) {
        ("calc" | "-webkit-calc" | "", &[x]) => same_kind(x),
        ("min", _) => same_kind(all.reduce(f32::min)?),
        ("max", _) => same_kind(all.reduce(f32::max)?),
        ("hypot", _) => same_kind(all.reduce(f32::hypot)?),
        // Not `f32::clamp`, which panics where `low` is above `high`.
        ("clamp", &[low, x, high]) => same_kind(x.min(high).max(low)),
        ("abs", &[x]) => same_kind(x.abs()),
        ("round", &[x]) => same_kind(x.round()),
        ("round", &[x, step]) => same_kind((x / step).round() * step),
        ("mod", &[x, step]) => same_kind(x - (x / step).floor() * step),
        ("rem", &[x, step]) => same_kind(x % step),
        ("pow", &[x, power]) => same_kind(x.powf(power)),
        ("sqrt", &[x]) => same_kind(x.sqrt()),
        ("exp", &[x]) => same_kind(x.exp()),
        ("log", &[x]) => same_kind(x.ln()),
        ("sign", &[0.0]) => Amount::unitless(0.0),
        ("sign", &[x]) => Amount::unitless(x.signum()),
        ("sin", &[x]) => Amount::unitless(radians(x).sin()),
        ("cos", &[x]) => Amount::unitless(radians(x).cos()),
        ("tan", &[x]) => Amount::unitless(radians(x).tan()),
        ("asin", &[x]) => Amount::from_radians(x.asin()),
        ("acos", &[x]) => Amount::from_radians(x.acos()),
        ("atan", &[x]) => Amount::from_radians(x.atan()),
        ("atan2", &[y, x]) => Amount::from_radians(y.atan2(x)),
        _ => return None,
    };
    Some(result)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::css::value::parse_one;

    fn length(css: &str) -> Option<f32> {
        let value = parse_one(css).unwrap();
        Units::default().length(&value, 200.0)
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
