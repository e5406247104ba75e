//! Evaluates `@media` and `@supports` for a desktop browser with an sRGB screen.

use cssparser::{ParseError, Parser, Token};
use selectors::SelectorList;
use selectors::parser::ParseRelative;

use super::selector::SelectorParser;
use super::{Viewer, properties, sheet};
use crate::css::math::Units;
use crate::css::value::{Value, split};

pub(super) struct Media<'a> {
    pub(super) viewer: Viewer,
    pub(super) depends_on_size: &'a mut bool,
}

/// Three-valued: `None` is a test that is not understood, which is neither true nor false.
type Truth = Option<bool>;

impl Media<'_> {
    pub(super) fn matches(&mut self, queries: &[Value]) -> bool {
        queries.is_empty()
            || split(queries, ',')
                .into_iter()
                .filter(|query| self.query(query) == Some(true))
                .count()
                > 0
    }

    fn query(&mut self, query: &[Value]) -> Truth {
        match query {
            [only, rest @ ..] if only.is("only") => self.query(rest),
            [not, Value::Ident(_), ..] if not.is("not") => {
                self.query(&query[1..]).map(|truth| !truth)
            }
            [kind @ Value::Ident(_), rest @ ..] if !kind.is("not") => {
                let on_screen = kind.is("all") || kind.is("screen");
                match rest {
                    [] => Some(on_screen),
                    [and, condition @ ..] if and.is("and") => {
                        all([Some(on_screen), self.condition(condition)])
                    }
                    _ => None,
                }
            }
            _ => self.condition(query),
        }
    }

    fn condition(&mut self, values: &[Value]) -> Truth {
        match values {
            [not, operand] if not.is("not") => self.operand(operand).map(|truth| !truth),
            _ if values.len() % 2 == 1 => {
                let joined_by = |word| values.iter().skip(1).step_by(2).all(|joint| joint.is(word));
                let truths: Vec<Truth> = values
                    .iter()
                    .step_by(2)
                    .map(|operand| self.operand(operand))
                    .collect();
                match () {
                    () if joined_by("and") => all(truths),
                    () if joined_by("or") => {
                        all(truths.into_iter().map(|truth| truth.map(|truth| !truth)))
                            .map(|none| !none)
                    }
                    () => None,
                }
            }
            _ => None,
        }
    }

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
            [name @ Value::Ident(_)] => {
                let name = name.keyword()?;
                self.word(&name)
                    .map(|word| !matches!(word, "none" | "no-preference"))
                    .or_else(|| Some(self.number(&name)? != 0.0))
            }
            [name, Value::Delimiter(':'), wanted @ ..] => {
                let name = name.keyword()?.replace("-webkit-", "");
                if let [word @ Value::Ident(_)] = wanted {
                    let known =
                        name != "prefers-color-scheme" || word.is("light") || word.is("dark");
                    return self
                        .word(&name)
                        .filter(|_| known)
                        .map(|actual| word.is(actual));
                }
                let wanted = amount(wanted)?;
                match name.split_at_checked(4) {
                    Some(("min-", name)) => Some(self.number(name)? >= wanted),
                    Some(("max-", name)) => Some(self.number(name)? <= wanted),
                    _ => Some(self.number(&name)? == wanted),
                }
            }
            _ => self.range(test),
        }
    }

    /// `width < 32px`, or `16px <= width < 32px`.
    fn range(&mut self, test: &[Value]) -> Truth {
        let is_sign = |value: &Value| matches!(value, Value::Delimiter('<' | '>' | '='));
        let parts: Vec<&[Value]> = test.chunk_by(|a, b| is_sign(a) == is_sign(b)).collect();
        let mut side =
            |part: &[Value]| amount(part).or_else(|| self.number(&part.first()?.keyword()?));
        let mut holds = matches!(parts.len(), 3 | 5).then_some(true)?;
        for comparison in parts.windows(3).step_by(2) {
            let order = side(comparison[0])?.total_cmp(&side(comparison[2])?);
            holds &= comparison[1].contains(&Value::Delimiter(
                ['<', '=', '>'][(order as i8 + 1) as usize],
            ));
        }
        Some(holds)
    }

    fn word(&self, feature: &str) -> Option<&'static str> {
        let (width, height) = self.viewer.size;
        Some(match feature {
            "prefers-color-scheme" => {
                if self.viewer.dark {
                    "dark"
                } else {
                    "light"
                }
            }
            "prefers-contrast" | "prefers-reduced-motion" | "prefers-reduced-transparency" => {
                "no-preference"
            }
            "forced-colors" | "scripting" => "none",
            "orientation" => {
                if width > height {
                    "landscape"
                } else {
                    "portrait"
                }
            }
            "color-gamut" => "srgb",
            "dynamic-range" => "standard",
            "hover" | "any-hover" => "hover",
            "pointer" | "any-pointer" => "fine",
            "display-mode" => "browser",
            "update" => "fast",
            _ => return None,
        })
    }

    fn number(&mut self, feature: &str) -> Option<f32> {
        let (width, height) = self.viewer.size;
        *self.depends_on_size |= matches!(feature, "width" | "height");
        Some(match feature {
            "width" => width.round(),
            "height" => height.round(),
            "aspect-ratio" => width / height,
            "resolution" | "device-pixel-ratio" => 1.0,
            "color" => 8.0,
            "monochrome" | "color-index" | "grid" => 0.0,
            _ => return None,
        })
    }
}

fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
    let truths: Vec<Truth> = truths.into_iter().collect();
    if truths.contains(&Some(false)) {
        Some(false)
    } else {
        truths.into_iter().try_fold(true, |_, truth| truth)
    }
}

fn amount(values: &[Value]) -> Option<f32> {
    match values {
        [
            Value::Number(top),
            Value::Delimiter('/'),
            Value::Number(bottom),
        ] => Some(top / bottom),
        [Value::Dimension(dots, unit)] if matches!(unit.as_str(), "dppx" | "x") => Some(*dots),
        [Value::Dimension(dots, unit)] if unit == "dpi" => Some(dots / 96.0),
        [value] => Some(Units::default().amount(value)?.number),
        _ => None,
    }
}

/// Reads text, since `selector()` depends on white space.
pub(super) fn supports(condition: &str) -> bool {
    Parser::new(condition)
        .parse_entirely(support)
        .unwrap_or(false)
}

fn support(input: &mut Parser) -> Result<bool, ParseError<()>> {
    if input
        .try_parse(|input| input.expect_ident_matching("not"))
        .is_ok()
    {
        return Ok(!supported_operand(input)?);
    }
    let mut truth = supported_operand(input)?;
    while !input.is_exhausted() {
        let either = input.expect_ident()?.eq_ignore_ascii_case("or");
        let next = supported_operand(input)?;
        truth = if either { truth || next } else { truth && next };
    }
    Ok(truth)
}

fn supported_operand(input: &mut Parser) -> Result<bool, ParseError<()>> {
    let token = input.next()?.clone();
    if !matches!(token, Token::ParenthesisBlock | Token::Function(_)) {
        return Err(ParseError::unexpected_token());
    }
    let text = input.parse_nested_block(|inner| {
        let start = inner.position();
        while inner.next().is_ok() {}
        Ok::<_, ParseError<()>>(inner.slice_from(start))
    })?;
    Ok(match token {
        Token::Function(name) => {
            name.eq_ignore_ascii_case("selector")
                && SelectorList::parse(
                    &SelectorParser(&[]),
                    &mut Parser::new(text),
                    ParseRelative::No,
                )
                .is_ok()
        }
        _ => match sheet::declarations(text).as_slice() {
            [declaration] => properties::is_supported(&declaration.name, &declaration.values),
            _ => supports(text),
        },
    })
}
