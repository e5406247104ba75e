//! Evaluates `@media` for a desktop browser with an sRGB screen.

use std::cmp::Ordering;

use super::viewer::Viewer;
use crate::css::math::{PIXELS_PER_INCH, Units};
use crate::css::value::{Value, split};

/// Three-valued: `None` is a test that is not understood. It is not true, and
/// neither is its negation.
type Truth = Option<bool>;

pub(super) struct Media {
    viewer: Viewer,
    /// Whether a query has read the viewer's width or height. No test is
    /// skipped once the answer is known, so that this misses none.
    pub(super) asked_for_size: bool,
}

impl Media {
    pub(super) fn new(viewer: Viewer) -> Self {
        Self {
            viewer,
            asked_for_size: false,
        }
    }

    /// Whether the list is empty, or any query in it is true.
    pub(super) fn matches(&mut self, queries: &[Value]) -> bool {
        if queries.is_empty() {
            return true;
        }
        let mut matches = false;
        for query in split(queries, ',') {
            matches |= self.query(query) == Some(true);
        }
        matches
    }

    /// `not print`, `screen and (color)`, or a bare condition.
    fn query(&mut self, query: &[Value]) -> Truth {
        match query {
            [word, rest @ ..] if word.is("only") => self.query(rest),
            [word, Value::Ident(_), ..] if word.is("not") => not(self.query(&query[1..])),
            [medium @ Value::Ident(_), rest @ ..] if !medium.is("not") => {
                let is_screen = Some(medium.is("all") || medium.is("screen"));
                match rest {
                    [] => is_screen,
                    [word, condition @ ..] if word.is("and") => {
                        and(is_screen, self.condition(condition))
                    }
                    _ => None,
                }
            }
            _ => self.condition(query),
        }
    }

    /// `not (a)`, `(a) and (b)`, or `(a) or (b)`.
    fn condition(&mut self, values: &[Value]) -> Truth {
        if let [word, operand] = values
            && word.is("not")
        {
            return not(self.operand(operand));
        }
        // Operands and the words that join them take turns.
        if values.len().is_multiple_of(2) {
            return None;
        }
        let operands = values.iter().step_by(2);
        let truths: Vec<Truth> = operands.map(|operand| self.operand(operand)).collect();
        let is_joined_by = |word| values.iter().skip(1).step_by(2).all(|joint| joint.is(word));
        if is_joined_by("and") {
            truths.into_iter().reduce(and)?
        } else if is_joined_by("or") {
            truths.into_iter().reduce(or)?
        } else {
            None
        }
    }

    /// A feature or a condition, in parentheses.
    fn operand(&mut self, operand: &Value) -> Truth {
        match operand {
            Value::Function(name, inner) if name.is_empty() => {
                self.feature(inner).or_else(|| self.condition(inner))
            }
            _ => None,
        }
    }

    fn feature(&mut self, test: &[Value]) -> Truth {
        match test {
            [name @ Value::Ident(_)] => self.has_feature(&name.keyword()?),
            [name, Value::Delimiter(':'), wanted @ ..] => {
                let name = name.keyword()?.replace("-webkit-", "");
                match wanted {
                    [word @ Value::Ident(_)] => self.has_word(&name, word),
                    _ => self.has_number(&name, literal(wanted)?),
                }
            }
            _ => self.range(test),
        }
    }

    /// `hover`, with no value.
    fn has_feature(&mut self, feature: &str) -> Truth {
        match self.word(feature) {
            Some(word) => Some(!matches!(word, "none" | "no-preference")),
            None => Some(self.number(feature)? != 0.0),
        }
    }

    /// `orientation: portrait`.
    fn has_word(&self, feature: &str, wanted: &Value) -> Truth {
        let is_scheme = wanted.is("light") || wanted.is("dark");
        if feature == "prefers-color-scheme" && !is_scheme {
            return None;
        }
        Some(wanted.is(self.word(feature)?))
    }

    /// `width: 32px`, or the same with `min-` or `max-`.
    fn has_number(&mut self, feature: &str, wanted: f32) -> Truth {
        if let Some(feature) = feature.strip_prefix("min-") {
            Some(self.number(feature)? >= wanted)
        } else if let Some(feature) = feature.strip_prefix("max-") {
            Some(self.number(feature)? <= wanted)
        } else {
            Some(self.number(feature)? == wanted)
        }
    }

    /// `width < 32px`, or `16px <= width < 32px`.
    fn range(&mut self, test: &[Value]) -> Truth {
        let is_sign = |value: &Value| matches!(value, Value::Delimiter('<' | '>' | '='));
        let parts: Vec<&[Value]> = test.chunk_by(|a, b| is_sign(a) == is_sign(b)).collect();
        match parts[..] {
            [left, signs, right] => self.compare(left, signs, right),
            [left, first_signs, middle, second_signs, right] => {
                let first = self.compare(left, first_signs, middle)?;
                let second = self.compare(middle, second_signs, right)?;
                Some(first && second)
            }
            _ => None,
        }
    }

    /// `<=` is two signs, and holds if either does.
    fn compare(&mut self, left: &[Value], signs: &[Value], right: &[Value]) -> Truth {
        let left = self.side(left)?;
        let right = self.side(right)?;
        let true_sign = match left.total_cmp(&right) {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        };
        Some(signs.contains(&Value::Delimiter(true_sign)))
    }

    /// One side of a comparison: a literal, or the name of a feature.
    fn side(&mut self, values: &[Value]) -> Option<f32> {
        if let Some(number) = literal(values) {
            return Some(number);
        }
        let feature = values.first()?.keyword()?;
        self.number(&feature)
    }

    /// The value of a feature that is a keyword.
    fn word(&self, feature: &str) -> Option<&'static str> {
        let (width, height) = self.viewer.size;
        let word = match feature {
            "prefers-color-scheme" if self.viewer.dark => "dark",
            "prefers-color-scheme" => "light",
            "prefers-contrast" | "prefers-reduced-motion" | "prefers-reduced-transparency" => {
                "no-preference"
            }
            "forced-colors" | "scripting" => "none",
            "orientation" if width > height => "landscape",
            "orientation" => "portrait",
            "color-gamut" => "srgb",
            "dynamic-range" => "standard",
            "hover" | "any-hover" => "hover",
            "pointer" | "any-pointer" => "fine",
            "display-mode" => "browser",
            "update" => "fast",
            _ => return None,
        };
        Some(word)
    }

    /// The value of a feature that is a number.
    fn number(&mut self, feature: &str) -> Option<f32> {
        let (width, height) = self.viewer.size;
        self.asked_for_size |= matches!(feature, "width" | "height");
        match feature {
            "width" => Some(width.round()),
            "height" => Some(height.round()),
            "aspect-ratio" => Some(width / height),
            "resolution" | "device-pixel-ratio" => Some(1.0),
            // Bits in a channel.
            "color" => Some(8.0),
            "monochrome" | "color-index" | "grid" => Some(0.0),
            _ => None,
        }
    }
}

fn not(truth: Truth) -> Truth {
    truth.map(|truth| !truth)
}

/// One false side decides it, even if the other is not understood.
fn and(left: Truth, right: Truth) -> Truth {
    match (left, right) {
        (Some(false), _) | (_, Some(false)) => Some(false),
        (Some(true), Some(true)) => Some(true),
        _ => None,
    }
}

fn or(left: Truth, right: Truth) -> Truth {
    not(and(not(left), not(right)))
}

/// A ratio, a resolution in dots per pixel, a length in pixels, or a number.
fn literal(values: &[Value]) -> Option<f32> {
    match values {
        [
            Value::Number(top),
            Value::Delimiter('/'),
            Value::Number(bottom),
        ] => Some(top / bottom),
        [Value::Dimension(dots, unit)] if unit == "dppx" || unit == "x" => Some(*dots),
        [Value::Dimension(dots, unit)] if unit == "dpi" => Some(dots / PIXELS_PER_INCH),
        [value] => Some(Units::default().amount(value)?.number),
        _ => None,
    }
}
