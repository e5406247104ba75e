//! Takes comments, imports, Inkscape's properties and links to other files out
//! of CSS, and leaves the rest as it was written.

use cssparser::{ParseError, Parser, Token};

use crate::css::closing_bracket;

/// CSS with none of these and no outside `url(` is clean already. A backslash
/// is among them because an escape can spell any of the others.
const SUSPECT: [&str; 6] = ["/*", "@import", "-inkscape", "image-set", "\\", "<!--"];

/// Adds to `outside_links` the lost links that the user should hear of.
pub(super) fn clean(css: &mut String, outside_links: &mut Vec<String>) {
    if !may_need_cleaning(css) {
        return;
    }
    let mut copier = Copier {
        out: String::new(),
        outside_links,
    };
    copier.copy_all(&mut Parser::new(css));
    *css = copier.out;
}

fn may_need_cleaning(css: &str) -> bool {
    let lower = css.to_ascii_lowercase();
    let links = lower.matches("url(").count();
    let local_links = lower.matches("url(#").count();
    links > local_links || SUSPECT.iter().any(|sign| lower.contains(sign))
}

struct Copier<'a> {
    out: String,
    outside_links: &'a mut Vec<String>,
}

impl Copier<'_> {
    fn copy_all(&mut self, input: &mut Parser) {
        loop {
            let start = input.position();
            let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
                return;
            };
            match &token {
                Token::Comment(_) | Token::CDO | Token::CDC => {
                    // The words on either side must not join.
                    if self.out.ends_with(char::is_alphanumeric) {
                        self.out.push(' ');
                    }
                }
                Token::AtKeyword(name) if name.eq_ignore_ascii_case("import") => {
                    skip_statement(input);
                }
                // Its URL is a name, and is never fetched.
                Token::AtKeyword(name) if name.eq_ignore_ascii_case("namespace") => {
                    skip_statement(input);
                    self.out.push_str(input.slice_from(start));
                }
                Token::Ident(name) if name.starts_with("-inkscape") => skip_statement(input),
                Token::UnquotedUrl(url) => self.copy_link(url, input.slice_from(start)),
                Token::BadUrl(_) => self.out.push_str("invalid()"),
                Token::Function(name) if takes_url(name) => {
                    let url = string_argument(input).unwrap_or_default();
                    self.copy_link(&url, input.slice_from(start));
                }
                _ => {
                    self.out.push_str(input.slice_from(start));
                    if let Some(bracket) = closing_bracket(&token) {
                        self.copy_block(input);
                        self.out.push(bracket);
                    }
                }
            }
        }
    }

    /// Copies the inside of the block that was just opened.
    fn copy_block(&mut self, input: &mut Parser) {
        // This fails only for a block that is nested too deeply, which is then
        // left empty.
        let _ = input.parse_nested_block(|inner| {
            self.copy_all(inner);
            Ok::<_, ParseError<()>>(())
        });
    }

    /// `written` is the whole `url(..)` as it stands in the source.
    fn copy_link(&mut self, url: &str, written: &str) {
        let lower = url.trim_start().to_ascii_lowercase();
        let is_data = lower.starts_with("data:") && !lower.starts_with("data:text/html");
        if lower.starts_with('#') || is_data {
            self.out.push_str(written);
            return;
        }
        // Without a fragment it is a font or a background, which have warnings
        // of their own. So is `font.eot?#iefix`.
        let names_an_element = url.contains('#') && !url.contains("?#");
        if names_an_element {
            self.outside_links.push(url.to_owned());
        }
        // A link to nothing keeps the declaration valid, with its fallback.
        self.out.push_str("url(#outside)");
    }
}

fn takes_url(function: &str) -> bool {
    let function = function.to_ascii_lowercase();
    function == "url" || function.ends_with("image-set")
}

/// Consumes the function that was just opened. `None` unless it holds one
/// string and nothing else.
fn string_argument(input: &mut Parser) -> Option<String> {
    let argument: Result<String, ParseError<()>> =
        input.parse_nested_block(|inner| Ok(inner.expect_string()?.to_string()));
    argument.ok()
}

fn skip_statement(input: &mut Parser) {
    while let Ok(token) = input.next() {
        if *token == Token::Semicolon {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::css::value::{self, Value};

    fn cleaned(css: &str) -> String {
        let mut css = css.to_owned();
        super::clean(&mut css, &mut Vec::new());
        css
    }

    fn links_to_host(css: &str) -> bool {
        let values = value::parse(css).unwrap_or_default();
        let is_link = |value: &Value| matches!(value, Value::Url(url) if url.contains("host"));
        value::any(&values, &is_link)
    }

    #[test]
    fn only_comments_imports_and_outside_links_go() {
        let css = "@import url(//a.example/b;c);/* by */\
            @media (a){b{fill:url('#c');src:URL( 'd.png' )}}";
        let expected = "@media (a){b{fill:url('#c');src:url(#outside)}}";
        assert_eq!(cleaned(css), expected);
    }

    #[test]
    fn no_outside_link_survives() {
        let pieces = [
            "url(", "u\\72l(", "'", "\"", ")", "//host", "/*", "*/", "@import", " ", ";", "{", "}",
            "a:",
        ];
        let mut random = fastrand::Rng::with_seed(5);
        let mut had_links = 0;
        for _ in 0..5000 {
            let css: String = (0..random.usize(..10))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            if links_to_host(&css) {
                had_links += 1;
            }
            assert!(!links_to_host(&cleaned(&css)), "{css}");
        }
        assert!(had_links > 0, "no input had a link to take out");
    }
}
