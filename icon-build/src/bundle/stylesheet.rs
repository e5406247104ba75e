//! Finds the URLs in a stylesheet, so that they can follow hashed assets.

use std::ops::Range;

use cssparser::{ParseError, Parser, Token};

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
    rewrite: impl Fn(usize) -> Option<String>,
) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for (index, reference) in references.iter().enumerate() {
        if let Some(url) = rewrite(index) {
            out.extend([&css[copied..reference.range.start], "url("]);
            let _ = cssparser::serialize_string(&url, &mut out);
            out.push(')');
            copied = reference.range.end;
        }
    }
    out + &css[copied..]
}
