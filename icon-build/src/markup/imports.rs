//! Finds what a script or a page may import.
//!
//! It looks at the words around `import` and `from`, and so also finds those in comments and
//! strings. That is safe, since no script is changed for what is found, and it spares every build
//! a JavaScript parser.

use serde_json::Value as Json;

const QUOTES: [char; 3] = ['"', '\'', '`'];
/// What may follow `import` to make a call that takes a specifier.
const CALLS: [&str; 4] = ["", ".defer", ".source", ".meta.resolve"];

#[derive(Debug, PartialEq)]
pub(crate) enum Import {
    /// `import "./a.js"`, or `from "./a.js"`.
    Static(String),
    /// `import("./a.js")`, or the URL in a page's own tag or import map.
    Dynamic(String),
    /// The known start of a specifier that is computed. It may be empty.
    StartingWith(String),
}

pub(crate) fn in_script(script: &str) -> Vec<Import> {
    let mut imports = Vec::new();
    for rest in after_keyword(script, "from") {
        imports.extend(static_import(rest));
    }
    for rest in after_keyword(script, "import") {
        imports.extend(static_import(rest));
        for call in CALLS {
            if let Some(after_name) = rest.strip_prefix(call)
                && let Some(arguments) = skip_blanks(after_name).strip_prefix('(')
            {
                imports.extend(dynamic_import(skip_blanks(arguments)));
            }
        }
    }
    imports
}

/// What the `<script>` elements load. The text may be a template, and so no valid HTML.
pub(crate) fn in_html(html: &str) -> Vec<Import> {
    // It has the same offsets.
    let lower_case = html.to_ascii_lowercase();
    let mut imports = Vec::new();
    let mut position = 0;
    let find = |word: &str, from: usize| Some(from + lower_case[from..].find(word)?);
    while let Some(start) = find("<script", position)
        && let Some(tag_end) = find(">", start)
    {
        position = find("</script", tag_end).unwrap_or(html.len());
        let content = &html[tag_end + 1..position];
        let start_tag = &lower_case[start..tag_end];
        if start_tag.contains("importmap") {
            imports.extend(in_import_map(content));
        } else {
            imports.extend(in_script(content));
        }
        if start_tag.contains("module") {
            let url = src_of(&html[start..tag_end]);
            imports.extend(url.map(|url| Import::Dynamic(url.to_owned())));
        }
    }
    imports
}

fn src_of(start_tag: &str) -> Option<&str> {
    let is_separator = |c: char| c.is_whitespace() || c == '=' || QUOTES.contains(&c);
    let mut words = start_tag
        .split(is_separator)
        .filter(|word| !word.is_empty());
    words.find(|word| word.eq_ignore_ascii_case("src"))?;
    words.next()
}

/// Every URL that an import map leads to.
pub(crate) fn in_import_map(json: &str) -> Vec<Import> {
    let mut imports = Vec::new();
    let mut pending: Vec<Json> = serde_json::from_str(json).into_iter().collect();
    while let Some(value) = pending.pop() {
        match value {
            Json::Object(members) => pending.extend(members.into_iter().map(|(_, value)| value)),
            Json::String(url) if url.ends_with('/') => imports.push(Import::StartingWith(url)),
            Json::String(url) => imports.push(Import::Dynamic(url)),
            _ => {}
        }
    }
    imports
}

/// What follows each `keyword` that is neither a property nor the end of a longer name.
fn after_keyword<'a>(script: &'a str, keyword: &'a str) -> impl Iterator<Item = &'a str> {
    script.match_indices(keyword).filter_map(|(start, _)| {
        let before = &script[..start];
        let is_in_name = before.ends_with(|c: char| c.is_alphanumeric() || "_$".contains(c));
        let is_property = before.ends_with('.') && !before.ends_with("...");
        (!is_in_name && !is_property).then(|| skip_blanks(&script[start + keyword.len()..]))
    })
}

/// Passes over white space and comments.
fn skip_blanks(mut script: &str) -> &str {
    loop {
        script = script.trim_start();
        let comment_end = match script.get(..2) {
            Some("/*") => "*/",
            Some("//") => "\n",
            _ => return script,
        };
        script = script[2..]
            .split_once(comment_end)
            .map_or("", |(_, rest)| rest);
    }
}

fn static_import(script: &str) -> Option<Import> {
    let literal = Literal::at_start_of(script)?;
    Some(match literal.rest {
        Some(_) => Import::Static(literal.text),
        None => Import::StartingWith(literal.text),
    })
}

fn dynamic_import(arguments: &str) -> Option<Import> {
    if arguments.starts_with(')') {
        return None;
    }
    let Some(literal) = Literal::at_start_of(arguments) else {
        return Some(Import::StartingWith(String::new()));
    };
    let is_whole = literal
        .rest
        .is_some_and(|rest| skip_blanks(rest).starts_with([')', ',']));
    Some(if is_whole {
        Import::Dynamic(literal.text)
    } else {
        Import::StartingWith(literal.text)
    })
}

/// A string, up to its end or to its first escape or `${`.
struct Literal<'a> {
    text: String,
    /// What follows the closing quote, if `text` is all of the string.
    rest: Option<&'a str>,
}

impl<'a> Literal<'a> {
    fn at_start_of(script: &'a str) -> Option<Self> {
        let quote = script.chars().next().filter(|c| QUOTES.contains(c))?;
        let inside = &script[1..];
        let end = inside.find([quote, '\\', '\n'])?;
        let text = &inside[..end];
        if quote == '`'
            && let Some((known, _)) = text.split_once("${")
        {
            let text = known.to_owned();
            return Some(Self { text, rest: None });
        }
        // A quote that its line does not close starts no string.
        if inside[end..].starts_with('\n') {
            return None;
        }
        Some(Self {
            text: text.to_owned(),
            rest: inside[end..].strip_prefix(quote),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_import_is_found() {
        let whole = || Import::Static("./a.js".to_owned());
        let called = || Import::Dynamic("./a.js".to_owned());
        let start = |known: &str| Import::StartingWith(known.to_owned());
        for (script, expected) in [
            ("import './a.js'", whole()),
            ("import{a as b}from\"./a.js\";", whole()),
            ("export * from // why\n /* so */ './a.js'", whole()),
            ("await import ( /* lazy */ `./a.js` )", called()),
            ("[...import('./a.js', {})]", called()),
            ("import.meta.resolve('./a.js')", called()),
            ("import(`./é/${name}.js`)", start("./é/")),
            ("import('./pages/' + name)", start("./pages/")),
            ("import './caf\\u00e9.js'", start("./caf")),
            ("import(url)", start("")),
        ] {
            assert_eq!(in_script(script), [expected], "{script}");
        }
    }

    #[test]
    fn other_uses_of_the_words_are_no_imports() {
        let script =
            "Array.from('a'); db.import(x); reimport(x); important('a'); // import()\nimport /*";
        assert_eq!(in_script(script), []);
    }

    #[test]
    fn only_the_scripts_of_a_page_count() {
        let html = r#"<p>import (tax)</p><SCRIPT type=module src = /A.js></SCRIPT>
            <script type="importmap">{ "imports": { "lib/": "/js/" } }</script>
            <script>import "./b.js""#;
        let expected = [
            Import::Dynamic("/A.js".to_owned()),
            Import::StartingWith("/js/".to_owned()),
            Import::Static("./b.js".to_owned()),
        ];
        assert_eq!(in_html(html), expected);
    }
}
