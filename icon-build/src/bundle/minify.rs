//! Drops comments and white space. Nothing is renamed or reordered, so the meaning cannot change.

use std::path::Path;

use cssparser::{ParseError, Parser, Token};

use crate::diagnostics::error::Result;
use crate::files::charset;

/// `None` for a kind of file that is left as it is.
pub(super) fn minify(path: &Path, extension: &str, bytes: &[u8]) -> Result<Option<String>> {
    let text = || charset::unicode_file(path, bytes);
    Ok(Some(match extension {
        "css" => {
            let mut out = String::new();
            css(&mut Parser::new(&text()?), &mut out);
            out
        }
        "json" => json(&text()?),
        #[cfg(feature = "minify")]
        "js" | "cjs" | "mjs" => script(path, text()?, extension == "mjs")?,
        _ => return Ok(None),
    }))
}

fn css(input: &mut Parser, out: &mut String) {
    // A space next to anything else may be a combinator, or part of a `calc()`.
    let (mut has_space, mut has_comment, mut follows_separator) = (false, false, true);
    let mut previous = cssparser::TokenSerializationType::Nothing;
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
            return;
        };
        let close = match token {
            Token::Comment(text) if !text.starts_with('!') => {
                has_comment = true;
                continue;
            }
            Token::WhiteSpace(_) => {
                has_space = true;
                continue;
            }
            Token::Function(_) | Token::ParenthesisBlock => Some(')'),
            Token::SquareBracketBlock => Some(']'),
            Token::CurlyBracketBlock => Some('}'),
            _ => None,
        };
        let is_separator = matches!(
            token,
            Token::Semicolon | Token::Comma | Token::CurlyBracketBlock
        );
        // `--empty: ;` needs its space in older browsers.
        let is_empty_value = token == Token::Semicolon && out.ends_with(':');
        if has_space && (is_empty_value || !(follows_separator || is_separator)) {
            out.push(' ');
        } else if has_comment && previous.needs_separator_when_before(token.serialization_type()) {
            out.push_str("/**/");
        }
        (has_space, has_comment, previous) = (false, false, token.serialization_type());
        out.push_str(input.slice_from(start));
        if let Some(close) = close {
            let _ = input.parse_nested_block(|inner| {
                css(inner, out);
                Ok::<_, ParseError<()>>(())
            });
            out.push(close);
        }
        follows_separator = is_separator || token == Token::Colon;
    }
}

/// Parsing and writing it again would reorder keys and round numbers.
fn json(text: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let keep = |&c: &char| {
        in_string ^= c == '"' && !escaped;
        escaped = in_string && c == '\\' && !escaped;
        in_string || !c.is_ascii_whitespace()
    };
    text.chars().filter(keep).collect()
}

#[cfg(feature = "minify")]
fn script(path: &Path, text: String, is_module: bool) -> Result<String> {
    use crate::diagnostics::error::{Document, Span};
    use oxc_codegen::{Codegen, CodegenOptions};
    use oxc_span::SourceType;

    let (allocator, document) = (
        oxc_allocator::Allocator::default(),
        Document::file(path, text),
    );
    let kind = if is_module {
        SourceType::mjs()
    } else {
        SourceType::unambiguous()
    };
    let parsed = oxc_parser::Parser::new(&allocator, &document.text, kind).parse();
    if let Some(error) = parsed.errors.first() {
        let at = error
            .labels
            .iter()
            .flatten()
            .next()
            .map_or(0, |label| label.offset());
        return Err(Span::new(&document, at..at)
            .problem(format!("{} cannot be minified: {error}", document.name))
            .help("mend it, or remove `minify`"));
    }
    let mut options = CodegenOptions::minify();
    options.comments.legal = oxc_codegen::LegalComment::Inline;
    Ok(Codegen::new()
        .with_options(options)
        .build(&parsed.program)
        .code)
}
