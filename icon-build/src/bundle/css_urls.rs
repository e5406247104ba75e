//! Finds and replaces the URLs in a stylesheet, so that they can follow hashed assets.

use std::fmt::Write;
use std::ops::Range;

use cssparser::{CssStringWriter, ParseError, Parser, Token};
use icon_handover::Text;

use crate::markup::text::TextExt;

/// A stylesheet with none of these holds no URL, and need not be parsed.
const URL_SIGNS: [&str; 3] = ["url(", "@import", "image-set("];

/// One URL in a stylesheet.
pub(super) struct Reference {
    /// Of the whole `url(...)` or string.
    range: Range<usize>,
    pub(super) url: String,
    /// A browser reads such a URL from wherever the property is used.
    pub(super) is_in_custom_property: bool,
}

/// What a bare string is in one block.
#[derive(Clone, Copy, PartialEq)]
enum Strings {
    Text,
    Urls,
}

/// Every `url()`, `@import` and `image-set()` string, in order.
pub(super) fn references(css: &str) -> Vec<Reference> {
    let mut found = Vec::new();
    let lower_case = css.to_ascii_lowercase();
    if URL_SIGNS.iter().any(|sign| lower_case.contains(sign)) {
        scan(&mut Parser::new(css), Strings::Text, &mut found);
    }
    found
}

/// Reads up to the end of the block that `input` is in.
fn scan(input: &mut Parser, strings: Strings, found: &mut Vec<Reference>) {
    let mut follows_import = false;
    let mut follows_custom_name = false;
    let mut is_in_custom_property = false;
    loop {
        let found_before = found.len();
        input.skip_whitespace();
        let start = input.position().byte_index();
        let Ok(token) = input.next().cloned() else {
            return;
        };
        let string_is_url = strings == Strings::Urls || follows_import;
        let url = match &token {
            Token::UnquotedUrl(url) => Some(url.to_string()),
            Token::QuotedString(url) if string_is_url => Some(url.to_string()),
            Token::Function(name) if name.eq_ignore_ascii_case("url") => string_argument(input),
            _ => {
                scan_nested_block(input, &token, found);
                None
            }
        };
        if let Some(url) = url {
            let range = start..input.position().byte_index();
            found.push(Reference {
                range,
                url,
                is_in_custom_property,
            });
        }
        for nested in &mut found[found_before..] {
            nested.is_in_custom_property |= is_in_custom_property;
        }
        match token {
            Token::Colon if follows_custom_name => is_in_custom_property = true,
            Token::Semicolon => is_in_custom_property = false,
            _ => {}
        }
        follows_custom_name = matches!(&token, Token::Ident(name) if name.starts_with("--"));
        follows_import =
            matches!(&token, Token::AtKeyword(name) if name.eq_ignore_ascii_case("import"));
    }
}

fn string_argument(input: &mut Parser) -> Option<String> {
    let argument = input.parse_nested_block(|inner| {
        let string = inner.expect_string()?;
        Ok::<_, ParseError<()>>(string.to_string())
    });
    argument.ok()
}

/// Reads the block that `token` opens, if it opens one.
fn scan_nested_block(input: &mut Parser, token: &Token, found: &mut Vec<Reference>) {
    let strings = match token {
        // With or without a vendor's prefix.
        Token::Function(name) if name.to_ascii_lowercase().ends_with("image-set") => Strings::Urls,
        Token::Function(_)
        | Token::ParenthesisBlock
        | Token::SquareBracketBlock
        | Token::CurlyBracketBlock => Strings::Text,
        _ => return,
    };
    // What a browser would reject is passed over, so there is no error to handle.
    let _ = input.parse_nested_block(|inner| {
        scan(inner, strings, found);
        Ok::<_, ParseError<()>>(())
    });
}

/// Gives `css` with a new URL for each of these references, which are in order. Each keeps its
/// fragment, which may pick a font or a symbol in the file.
pub(super) fn replace<'a>(
    css: &str,
    new_urls: impl IntoIterator<Item = (&'a Reference, Text)>,
) -> Text {
    let mut out = Text::default();
    let mut copied = 0;
    for (reference, mut url) in new_urls {
        if let Some(fragment_start) = reference.url.find('#') {
            url.push_str(&reference.url[fragment_start..]);
        }
        out.push_str(&css[copied..reference.range.start]);
        out.push_str("url(\"");
        out.append(&url.escaped(escape));
        out.push_str("\")");
        copied = reference.range.end;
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
