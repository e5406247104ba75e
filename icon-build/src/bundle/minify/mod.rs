//! Drops comments and white space. Nothing is renamed or reordered, so the meaning cannot change.
//!
//! CSS and JSON need no more than a pass over their tokens, which spares users a minifier to build.

#[cfg(feature = "minify")]
mod script;

use std::path::Path;

use cssparser::{ParseError, Parser, Token, TokenSerializationType};
use icon_svg::css::closing_bracket;

use crate::diagnostics::error::Result;
use crate::files::charset;

/// `None` for a kind of file that is left as it is.
pub(super) fn minify(path: &Path, extension: &str, bytes: &[u8]) -> Result<Option<String>> {
    let text = || charset::unicode_file(path, bytes);
    let minified = match extension {
        "css" => css(&text()?),
        "json" => json(&text()?),
        "js" | "cjs" | "mjs" => script(path, text()?, extension == "mjs")?,
        _ => return Ok(None),
    };
    Ok(Some(minified))
}

#[cfg(feature = "minify")]
fn script(path: &Path, text: String, is_module: bool) -> Result<String> {
    script::minify(path, text, is_module)
}

#[cfg(not(feature = "minify"))]
fn script(path: &Path, _: String, _: bool) -> Result<String> {
    let what = format_args!("minifying the script {}", path.display());
    Err(crate::diagnostics::error::Problem::needs_feature(
        what, "minify",
    ))
}

/// The stylesheet is left as it is if it is nested deeper than the parser goes, or if the result
/// has other tokens. That happens where a line break ends a string whose quote is missing.
fn css(text: &str) -> String {
    if let Some(before) = Sheet::read(text)
        && Sheet::read(&before.minified).is_some_and(|after| after.tokens == before.tokens)
    {
        return before.minified;
    }
    text.to_owned()
}

#[derive(Default)]
struct Sheet<'a> {
    minified: String,
    /// Those that were kept.
    tokens: Vec<Token<'a>>,
}

impl<'a> Sheet<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let mut sheet = Self::default();
        css_block(&mut Parser::new(text), &mut sheet).ok()?;
        Some(sheet)
    }
}

/// Copies the tokens up to the end of the block that `input` is in, even those that a browser
/// would reject.
fn css_block<'a>(input: &mut Parser<'a>, sheet: &mut Sheet<'a>) -> Result<(), ParseError<()>> {
    let mut gap = Gap::AT_START;
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
            return Ok(());
        };
        match &token {
            // A comment that starts with `!` holds a licence, and is kept.
            Token::Comment(text) if !text.starts_with('!') => gap.has_comment = true,
            Token::WhiteSpace(_) => gap.has_space = true,
            _ => {
                gap.write_before(&token, &mut sheet.minified);
                sheet.minified.push_str(input.slice_from(start));
                if let Some(bracket) = closing_bracket(&token) {
                    input.parse_nested_block(|inner| css_block(inner, sheet))?;
                    sheet.minified.push(bracket);
                }
                gap = Gap::after(&token);
                sheet.tokens.push(token);
            }
        }
    }
}

/// Whether a space on either side of the token means nothing. Next to any other, it may be a
/// combinator, or part of a `calc()`.
fn is_separator(token: &Token) -> bool {
    matches!(
        token,
        Token::Semicolon | Token::Comma | Token::CurlyBracketBlock
    )
}

/// What was dropped since the last token that was kept.
struct Gap {
    has_space: bool,
    has_comment: bool,
    previous: TokenSerializationType,
    follows_separator: bool,
}

impl Gap {
    const AT_START: Self = Self {
        has_space: false,
        has_comment: false,
        previous: TokenSerializationType::Nothing,
        follows_separator: true,
    };

    fn after(token: &Token) -> Self {
        Self {
            previous: token.serialization_type(),
            // Only the space before a colon counts, as in `a :hover`.
            follows_separator: is_separator(token) || *token == Token::Colon,
            ..Self::AT_START
        }
    }

    /// Writes the least that keeps the meaning.
    fn write_before(&self, next: &Token, out: &mut String) {
        let is_at_separator = self.follows_separator || is_separator(next);
        // `--empty: ;` needs its space in older browsers.
        let is_empty_value = *next == Token::Semicolon && out.ends_with(':');
        let next_type = next.serialization_type();
        if self.has_space && (is_empty_value || !is_at_separator) {
            out.push(' ');
        } else if self.has_comment && self.previous.needs_separator_when_before(next_type) {
            out.push_str("/**/");
        }
    }
}

/// Parsing and writing it again would reorder keys and round numbers.
fn json(text: &str) -> String {
    let mut out = String::new();
    let mut in_string = false;
    let mut is_escaped = false;
    for c in text.chars() {
        if is_escaped {
            is_escaped = false;
        } else if c == '"' {
            in_string = !in_string;
        } else if c == '\\' && in_string {
            is_escaped = true;
        }
        if in_string || !c.is_ascii_whitespace() {
            out.push(c);
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stylesheet_that_would_be_read_otherwise_is_left_as_it_is() {
        let missing_quote = "a { content: 'x\n}\nb { color: red }";
        let escape_before_space = r".a\31/**/ b { color: red }";
        for text in [missing_quote, escape_before_space] {
            assert_eq!(css(text), text);
        }
        assert_eq!(css("a { content: 'x'\n}"), "a{content:'x'}");
    }
}
