//! Splits CSS into rules and declarations, which stay as they were written.

use cssparser::{ParseError, Parser, Token};

#[derive(Clone, Copy)]
pub(super) struct Declaration<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
}

/// What stands before a block, and in it.
pub(super) struct Rule<'a> {
    pub(super) prelude: &'a str,
    pub(super) body: &'a str,
}

/// `None` unless it is nothing but declarations with their names in lower case.
pub(super) fn declarations(css: &str) -> Option<Vec<Declaration<'_>>> {
    if css.contains(['{', '}']) || has_open_end(css) {
        return None;
    }
    let mut declarations = Vec::new();
    for statement in statements(css) {
        if statement.trim_ascii().is_empty() {
            continue;
        }
        let (name, value) = statement.split_once(':')?;
        let name = name.trim_ascii();
        let is_plain = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
        if !name.starts_with("--") && !name.bytes().all(is_plain) {
            return None;
        }
        let value = value.trim_ascii();
        declarations.push(Declaration { name, value });
    }
    Some(declarations)
}

/// Whether a string or a bracket would swallow what is written after it.
fn has_open_end(css: &str) -> bool {
    if !css.contains(['"', '\'', '(', '[']) {
        return false;
    }
    let ended = format!("{css};");
    statements(&ended).last() != Some(&"")
}

/// The parts between semicolons that are in no string and no bracket.
fn statements(css: &str) -> Vec<&str> {
    let mut input = Parser::new(css);
    let mut statements = Vec::new();
    let mut start = 0;
    while let Ok(token) = input.next() {
        if matches!(token, Token::Semicolon) {
            let end = input.position().byte_index();
            statements.push(&css[start..end - 1]);
            start = end;
        }
    }
    statements.push(&css[start..]);
    statements
}

pub(super) fn join(declarations: &[Declaration]) -> String {
    let written = |Declaration { name, value }: &Declaration| format!("{name}:{value}");
    let parts: Vec<String> = declarations.iter().map(written).collect();
    parts.join(";")
}

/// The outermost rules. `None` where anything follows the last, or it is open.
pub(super) fn rules(css: &str) -> Option<Vec<Rule<'_>>> {
    let mut input = Parser::new(css);
    let mut rules = Vec::new();
    let mut start = 0;
    while let Ok(token) = input.next() {
        if !matches!(token, Token::CurlyBracketBlock) {
            continue;
        }
        let body_start = input.position().byte_index();
        let skipped = input.parse_nested_block(|block| {
            while block.next().is_ok() {}
            Ok::<_, ParseError<()>>(())
        });
        skipped.ok()?;
        let end = input.position().byte_index();
        rules.push(Rule {
            prelude: css[start..body_start - 1].trim_ascii(),
            body: css[body_start..end].strip_suffix('}')?,
        });
        start = end;
    }
    css[start..].trim_ascii().is_empty().then_some(rules)
}

/// Without the white space that only lays it out.
pub(super) fn compact(css: &str) -> String {
    const SEPARATORS: [char; 4] = ['{', '}', ';', ','];
    // In a string or after an escape, white space counts.
    if css.contains(['"', '\'', '\\']) {
        return css.to_owned();
    }
    let mut out = String::new();
    for word in css.split_ascii_whitespace() {
        let is_apart = out.is_empty() || out.ends_with(SEPARATORS) || word.starts_with(SEPARATORS);
        if !is_apart {
            out.push(' ');
        }
        out.push_str(word);
    }
    out
}
