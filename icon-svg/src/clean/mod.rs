//! Takes out of an SVG what could run, what points outside it, and what only editors read.

use cssparser::{ParseError, Parser, Token};

use super::dom::{Dom, Id, ROOT};

/// Returns what the SVG wanted from other files, which a browser does not load for an image either.
pub fn clean(dom: &mut Dom) -> Vec<String> {
    let mut outside = Vec::new();
    let stylesheets: String = dom
        .named("style")
        .into_iter()
        .map(|id| dom.text(id))
        .collect();
    for id in dom.descendants(ROOT) {
        if dom[id].name == "style" {
            clean_stylesheet(dom, id, &mut outside);
        }
        let node = &mut dom[id];
        let element = node.name.as_str();
        node.attributes
            .retain_mut(|(name, value)| match name.as_str() {
                "d" | "points" | "id" => true,
                "href" if matches!(element, "image" | "feImage") => true,
                "href" => {
                    let local = value.trim_start().starts_with('#');
                    outside.extend((!local && element != "a").then(|| value.clone()));
                    local && element != "a"
                }
                // Browsers ignore `requiredFeatures`; `content` holds a whole draw.io diagram.
                "requiredFeatures" | "requiredExtensions" | "content" | "version"
                | "baseProfile" | "ping" | "background" => false,
                name if name.starts_with("data-") => stylesheets.contains(name),
                name if name
                    .get(..2)
                    .is_some_and(|start| start.eq_ignore_ascii_case("on")) =>
                {
                    false
                }
                _ => {
                    if name == "style" || value.contains('(') {
                        clean_css(value, &mut outside);
                    }
                    true
                }
            });
    }
    outside
}

fn clean_stylesheet(dom: &mut Dom, style: Id, outside: &mut Vec<String>) {
    let mut css = dom.text(style);
    clean_css(&mut css, outside);
    dom[style].children.clear();
    dom.append(
        Some(style),
        super::dom::Node {
            text: css,
            ..Default::default()
        },
    );
}

fn clean_css(css: &mut String, outside: &mut Vec<String>) {
    let lower = css.to_ascii_lowercase();
    let links = lower.matches("url(").count() > lower.matches("url(#").count();
    if links
        || ["/*", "@import", "-inkscape", "image-set", "\\", "<!--"]
            .iter()
            .any(|sign| lower.contains(sign))
    {
        let mut cleaned = String::new();
        copy(&mut Parser::new(css), &mut cleaned, outside);
        *css = cleaned;
    }
}

fn copy(input: &mut Parser, out: &mut String, outside: &mut Vec<String>) {
    loop {
        let start = input.position();
        let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
            return;
        };
        let mut link = |url: &str, written: &str| {
            let lower = url.trim_start().to_ascii_lowercase();
            let is_data = lower.starts_with("data:") && !lower.starts_with("data:text/html");
            if lower.starts_with('#') || is_data {
                return out.push_str(written);
            }
            // Without a fragment it is a font or a background, which have warnings of their own.
            outside.extend((url.contains('#') && !lower.contains("?#")).then(|| url.to_owned()));
            out.push_str("url(#outside)");
        };
        let close = match &token {
            Token::Comment(_) | Token::CDO | Token::CDC => {
                out.extend(out.ends_with(char::is_alphanumeric).then_some(' '));
                continue;
            }
            Token::AtKeyword(name) if name.eq_ignore_ascii_case("import") => {
                skip_statement(input);
                continue;
            }
            // Its URL is a name, and is never fetched.
            Token::AtKeyword(name) if name.eq_ignore_ascii_case("namespace") => {
                skip_statement(input);
                None
            }
            Token::Ident(name) if name.starts_with("-inkscape") => {
                skip_statement(input);
                continue;
            }
            Token::UnquotedUrl(url) => {
                link(url, input.slice_from(start));
                continue;
            }
            Token::BadUrl(_) => {
                out.push_str("invalid()");
                continue;
            }
            Token::Function(name)
                if name.eq_ignore_ascii_case("url")
                    || name.to_ascii_lowercase().ends_with("image-set") =>
            {
                let url = input.parse_nested_block(|inner| {
                    Ok::<_, ParseError<()>>(inner.expect_string()?.to_string())
                });
                link(&url.unwrap_or_default(), input.slice_from(start));
                continue;
            }
            Token::Function(_) | Token::ParenthesisBlock => Some(')'),
            Token::SquareBracketBlock => Some(']'),
            Token::CurlyBracketBlock => Some('}'),
            _ => None,
        };
        out.push_str(input.slice_from(start));
        if let Some(close) = close {
            let _ = input.parse_nested_block(|inner| {
                copy(inner, out, outside);
                Ok::<_, ParseError<()>>(())
            });
            out.push(close);
        }
    }
}

fn skip_statement(input: &mut Parser) {
    while input.next().is_ok_and(|token| *token != Token::Semicolon) {}
}

#[cfg(test)]
mod tests {
    fn cleaned(css: &str) -> String {
        let mut css = css.to_owned();
        super::clean_css(&mut css, &mut Vec::new());
        css
    }

    #[test]
    fn only_comments_imports_and_outside_links_go() {
        let css =
            "@import url(//a.example/b;c);/* by */@media (a){b{fill:url('#c');src:URL( 'd.png' )}}";
        assert_eq!(
            cleaned(css),
            "@media (a){b{fill:url('#c');src:url(#outside)}}"
        );
    }

    #[test]
    fn no_outside_link_survives() {
        let pieces = [
            "url(", "u\\72l(", "'", "\"", ")", "//host", "/*", "*/", "@import", " ", ";", "{", "}",
            "a:",
        ];
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..5000 {
            let css: String = (0..random.usize(..10))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let values = crate::css::value::parse(&cleaned(&css)).unwrap_or_default();
            let outside = |value: &crate::css::value::Value| matches!(value, crate::css::value::Value::Url(url) if url.contains("host"));
            assert!(!crate::css::value::any(&values, &outside), "{css}");
        }
    }
}
