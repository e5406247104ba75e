//! Finds the URLs in a stylesheet, so that they can follow hashed assets.

use std::fmt::Write;
use std::ops::Range;

use cssparser::{CssStringWriter, ParseError, Parser, Token};
use icon_handover::Text;

use crate::markup::text::TextExt;

pub(super) struct Reference {
    /// Of the whole `url(...)` or string.
    pub(super) range: Range<usize>,
    pub(super) url: String,
}

/// Every `url()`, `@import` and `image-set()` string, in order.
pub(super) fn references(css: &str) -> Vec<Reference> {
    let (mut found, lower) = (Vec::new(), css.to_ascii_lowercase());
    if ["url(", "@import", "image-set("]
        .iter()
        .any(|sign| lower.contains(sign))
    {
        scan(&mut Parser::new(css), false, &mut found);
    }
    found
}

fn scan(input: &mut Parser, strings_are_urls: bool, found: &mut Vec<Reference>) {
    let mut follows_import = false;
    loop {
        input.skip_whitespace();
        let start = input.position().byte_index();
        let Ok(token) = input.next().cloned() else {
            return;
        };
        let url = match &token {
            Token::UnquotedUrl(url) => Some(url.to_string()),
            Token::QuotedString(url) if strings_are_urls || follows_import => Some(url.to_string()),
            Token::Function(name) if name.eq_ignore_ascii_case("url") => input
                .parse_nested_block(|inner| {
                    Ok::<_, ParseError<()>>(inner.expect_string()?.to_string())
                })
                .ok(),
            Token::Function(_)
            | Token::ParenthesisBlock
            | Token::SquareBracketBlock
            | Token::CurlyBracketBlock => {
                let is_set = matches!(&token, Token::Function(name) if name.to_ascii_lowercase().ends_with("image-set"));
                let _ = input.parse_nested_block(|inner| {
                    scan(inner, is_set, found);
                    Ok::<_, ParseError<()>>(())
                });
                None
            }
            _ => None,
        };
        found.extend(url.map(|url| Reference {
            range: start..input.position().byte_index(),
            url,
        }));
        follows_import =
            matches!(&token, Token::AtKeyword(name) if name.eq_ignore_ascii_case("import"));
    }
}

/// Gives `css` with the references for which `rewrite` has a new URL replaced.
pub(super) fn rewritten(
    css: &str,
    references: &[Reference],
    rewrite: impl Fn(usize) -> Option<Text>,
) -> Text {
    let (mut out, mut copied) = (Text::default(), 0);
    for (index, reference) in references.iter().enumerate() {
        if let Some(url) = rewrite(index) {
            out.push_str(&css[copied..reference.range.start]);
            out.push_str("url(\"");
            out.append(&url.escaped(escape));
            out.push_str("\")");
            copied = reference.range.end;
        }
    }
    out.push_str(&css[copied..]);
    out
}

/// A CSS string without its quotes.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    // Writing to a `String` cannot fail.
    let _ = CssStringWriter::new(&mut escaped).write_str(text);
    escaped
}
