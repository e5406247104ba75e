//! Numbers, lengths and angles, with `calc()` and its relatives.
//!
//! svgtypes reads a plain length, but no `calc()` and no viewport units.

use std::f32::consts::{E, PI};

use super::value::{Value, is_none, split};

/// In pixels, as in every browser.
pub const DEFAULT_FONT_SIZE: f32 = 16.0;

/// What CSS gives an image that states no size.
const DEFAULT_VIEWPORT: (f32, f32) = (300.0, 150.0);

/// By the definition of the CSS pixel.
pub(crate) const PIXELS_PER_INCH: f32 = 96.0;

/// What a number measures: the powers of its units, as in `px * px / deg`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quantity {
    pixels: i8,
    degrees: i8,
}

impl Quantity {
    pub(crate) const NUMBER: Self = Self::new(0, 0);
    pub(crate) const LENGTH: Self = Self::new(1, 0);
    pub(crate) const ANGLE: Self = Self::new(0, 1);

    const fn new(pixels: i8, degrees: i8) -> Self {
        Self { pixels, degrees }
    }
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
        Self::new(number, Quantity::NUMBER)
    }

    fn from_radians(radians: f32) -> Self {
        Self::new(radians.to_degrees(), Quantity::ANGLE)
    }

    /// `None` where a power overflows.
    fn times(self, factor: Self) -> Option<Self> {
        let pixels = self.quantity.pixels.checked_add(factor.quantity.pixels)?;
        let degrees = self.quantity.degrees.checked_add(factor.quantity.degrees)?;
        let quantity = Quantity::new(pixels, degrees);
        Some(Self::new(self.number * factor.number, quantity))
    }

    /// `None` where a power overflows.
    fn divided_by(self, divisor: Self) -> Option<Self> {
        let pixels = self.quantity.pixels.checked_sub(divisor.quantity.pixels)?;
        let degrees = self
            .quantity
            .degrees
            .checked_sub(divisor.quantity.degrees)?;
        let quantity = Quantity::new(pixels, degrees);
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
    pub(crate) root_font_size: f32,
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
            root_font_size: DEFAULT_FONT_SIZE,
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
        let amount = self.with_whole(whole, Quantity::NUMBER).amount(value)?;
        (amount.quantity == Quantity::NUMBER).then_some(amount.number)
    }

    /// A length as CSS has it: only zero may lack a unit.
    pub(crate) fn length(self, value: &Value, whole: f32) -> Option<f32> {
        let amount = self.with_whole(whole, Quantity::LENGTH).amount(value)?;
        let is_length = amount.quantity == Quantity::LENGTH || *value == Value::Number(0.0);
        is_length.then_some(amount.number)
    }

    /// A length as SVG has it: a bare number is in pixels.
    pub(crate) fn svg_length(self, value: &Value, whole: f32) -> Option<f32> {
        let amount = self.with_whole(whole, Quantity::LENGTH).amount(value)?;
        matches!(amount.quantity, Quantity::LENGTH | Quantity::NUMBER).then_some(amount.number)
    }

    /// In degrees. Only zero may lack a unit.
    pub(crate) fn angle(self, value: &Value) -> Option<f32> {
        let amount = self.amount(value)?;
        let is_angle = amount.quantity == Quantity::ANGLE || *value == Value::Number(0.0);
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
                Some(degrees) => Amount::new(degrees * number, Quantity::ANGLE),
                None => Amount::new(self.pixels_in(unit)? * number, Quantity::LENGTH),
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
            _ => match (ems_in(unit), unit.strip_prefix('r').and_then(ems_in)) {
                (Some(ems), _) => ems * self.font_size,
                (_, Some(root_ems)) => root_ems * self.root_font_size,
                _ => self.viewport_side(unit)? / 100.0,
            },
        };
        Some(pixels)
    }

    /// The side of the viewport that `unit` is a hundredth of.
    fn viewport_side(self, unit: &str) -> Option<f32> {
        let (width, height) = self.viewport;
        match viewport_axis(unit)? {
            "w" | "i" => Some(width),
            "h" | "b" => Some(height),
            "min" => Some(width.min(height)),
            "max" => Some(width.max(height)),
            _ => None,
        }
    }

    fn function(self, name: &str, arguments: &[Value]) -> Option<Amount> {
        let arguments = split(arguments, ',');
        let (name, arguments) = match (name, arguments.as_slice()) {
            ("clamp", &[low, x, high]) if is_none(low) && is_none(high) => ("calc", vec![x]),
            ("clamp", &[low, x, high]) if is_none(low) => ("min", vec![x, high]),
            ("clamp", &[low, x, high]) if is_none(high) => ("max", vec![low, x]),
            ("round", [[word], rest @ ..]) if rounding(word).is_some() => {
                return self.round(rounding(word)?, rest);
            }
            ("round", _) => return self.round(to_nearest, &arguments),
            _ => (name, arguments),
        };
        let (numbers, quantity) = self.numbers(&arguments)?;
        call(name, &numbers, quantity)
    }

    /// The value of each argument, and what they all measure.
    fn numbers(self, arguments: &[&[Value]]) -> Option<(Vec<f32>, Quantity)> {
        let mut amounts = Vec::new();
        for argument in arguments {
            amounts.push(self.sum(argument)?);
        }
        let numbers = amounts.iter().map(|amount| amount.number).collect();
        Some((numbers, shared_quantity(&amounts)?))
    }

    fn round(self, to_whole: Rounding, arguments: &[&[Value]]) -> Option<Amount> {
        let (numbers, quantity) = self.numbers(arguments)?;
        let (number, step) = match numbers[..] {
            [number] if quantity == Quantity::NUMBER => (number, 1.0),
            [number, step] => (number, step.abs()),
            _ => return None,
        };
        Some(Amount::new(to_whole(number / step) * step, quantity))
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
            _ if value.is("infinity") => Some(Amount::unitless(f32::INFINITY)),
            _ if value.is("-infinity") => Some(Amount::unitless(f32::NEG_INFINITY)),
            _ => self.amount(value),
        }
    }
}

/// Gives a whole number.
type Rounding = fn(f32) -> f32;

/// The first argument of `round()`, where that is a keyword.
fn rounding(word: &Value) -> Option<Rounding> {
    match word.keyword()?.as_str() {
        "nearest" => Some(to_nearest),
        "up" => Some(f32::ceil),
        "down" => Some(f32::floor),
        "to-zero" => Some(f32::trunc),
        _ => None,
    }
}

/// In CSS a half goes up, where `f32::round` takes it away from zero.
fn to_nearest(number: f32) -> f32 {
    (number + 0.5).floor()
}

/// What 100% is for a length that is neither across nor down, such as a radius.
pub(crate) fn normalized_diagonal(width: f32, height: f32) -> f32 {
    width.hypot(height) / 2f32.sqrt()
}

/// A unit of the font. Where the font is not known, CSS prescribes `ex`, `ch`
/// and `ic`; the other two are those of a usual one.
fn ems_in(unit: &str) -> Option<f32> {
    match unit {
        "em" | "ic" => Some(1.0),
        "ex" | "ch" => Some(0.5),
        "cap" => Some(0.7),
        "lh" => Some(1.2),
        _ => None,
    }
}

/// Whether a browser takes the unit from the shapes of the viewer's font.
pub(crate) fn is_font_metric(unit: &str) -> bool {
    let unit = unit.strip_prefix('r').unwrap_or(unit);
    unit != "em" && ems_in(unit).is_some()
}

/// The end of a unit of the viewport, such as the `min` of `vmin`. An image's
/// small, large and dynamic viewports are the same, and stand for a container.
pub(crate) fn viewport_axis(unit: &str) -> Option<&str> {
    ["v", "sv", "lv", "dv", "cq"]
        .into_iter()
        .find_map(|start| unit.strip_prefix(start))
        .filter(|axis| matches!(*axis, "w" | "h" | "i" | "b" | "min" | "max"))
}

/// Whether the unit is measured on the outermost `<svg>`.
pub(crate) fn is_of_root(unit: &str) -> bool {
    let is_of_root_font = unit.strip_prefix('r').and_then(ems_in).is_some();
    is_of_root_font || viewport_axis(unit).is_some()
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
        Quantity::ANGLE => angle.to_radians(),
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
        ("mod", &[x, step]) => same_kind(x - (x / step).floor() * step),
        ("rem", &[x, step]) => same_kind(x % step),
        ("pow", &[x, power]) => same_kind(x.powf(power)),
        ("sqrt", &[x]) => same_kind(x.sqrt()),
        ("exp", &[x]) => same_kind(x.exp()),
        ("log", &[x]) => same_kind(x.ln()),
        ("log", &[x, base]) => same_kind(x.log(base)),
        ("progress", &[x, start, end]) => {
            Amount::unitless(((x - start) / (end - start)).clamp(0.0, 1.0))
        }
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
    fn every_function_takes_all_its_forms() {
        for (css, pixels) in [
            ("round(25px, 10px)", 30.0),
            ("round(-25px, 10px)", -20.0),
            ("round(UP, 21px, -10px)", 30.0),
            ("round(down, -21px, 10px)", -30.0),
            ("round(to-zero, -29px, 10px)", -20.0),
            ("round(nearest, 12%, 5px)", 25.0),
            ("calc(round(up, 2.2) * round(pi) * 1px)", 9.0),
            ("calc(round(log(81, 3)) * 1px)", 4.0),
            ("clamp(none, 9px, 5px)", 5.0),
            ("clamp(5px, 1px, none)", 5.0),
            ("clamp(none, 1px, none)", 1.0),
            ("min(5px, infinity * 1px)", 5.0),
            ("calc(2px * 6px / 4px)", 3.0),
            ("calc(progress(15px, 10px, 30px) * 8px)", 2.0),
        ] {
            assert_eq!(length(css), Some(pixels), "{css}");
        }
    }

    #[test]
    fn mismatched_units_are_invalid() {
        for css in [
            "calc(1px + 2)",
            "calc(1px * 2px)",
            "calc(1px / 0)",
            "round(1.5px)",
            "round(sideways, 3px, 2px)",
            "3",
            "calc(1px +)",
            "1deg",
        ] {
            assert_eq!(length(css), None, "{css}");
        }
    }
}
