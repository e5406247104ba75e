//! Parses the text of one config, mending or explaining the usual slips.

use std::path::Path;
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::convert::Converter;
use super::repair::repair;
use crate::config::node::Node;
use crate::diagnostics::error::{Document, Error, Problems, Span};

const CURLY_QUOTES: [char; 5] = ['“', '”', '‘', '’', '„'];
const NO_BREAK_SPACE: char = '\u{a0}';

/// Parses `text`, the content of `path`, without following `extends`.
pub(crate) fn text(path: &Path, text: String) -> Result<Node, Error> {
    let document = Document::file(path, text);
    let repaired = repair(&document.text);
    let (table, errors) = DeTable::parse_recoverable(&repaired);

    let mut problems = Problems::default();
    report_errors(&errors, &repaired, &document, &mut problems);
    let root = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
    let node = Converter::new(&document, 0).node(&root);
    problems.finish()?;
    Ok(node)
}

fn report_errors(
    errors: &[toml::de::Error],
    repaired: &str,
    document: &Arc<Document>,
    problems: &mut Problems,
) {
    let mut last_line_start = None;
    for error in errors {
        let range = error.span().unwrap_or_default();
        let line_start = start_of_line(repaired, range.start);
        // One slip makes the parser stumble several times in a line.
        if last_line_start == Some(line_start) {
            continue;
        }
        last_line_start = Some(line_start);

        let line = repaired[line_start..].lines().next().unwrap_or_default();
        let message = format!("invalid TOML: {}", error.message());
        let span = Span::new(document, range);
        problems.push(span.problem(message).help(help_for_line(line)));
    }
}

fn start_of_line(text: &str, offset: usize) -> usize {
    let before = &text.as_bytes()[..offset.min(text.len())];
    match before.iter().rposition(|&byte| byte == b'\n') {
        Some(line_break) => line_break + 1,
        None => 0,
    }
}

/// The likeliest fix for a line that is no TOML.
fn help_for_line(line: &str) -> String {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    let key = key.trim();
    let value = value.trim();
    if line.contains(CURLY_QUOTES) {
        "use straight quotes (\") in place of the curly ones".to_owned()
    } else if line.contains(NO_BREAK_SPACE) {
        "this line has a no-break space; use a plain one".to_owned()
    } else if value.contains('\\') {
        "write a backslash as `\\\\`, or put the text in single quotes".to_owned()
    } else if value.matches('"').count() % 2 == 1 {
        "close the quotes".to_owned()
    } else if is_unquoted_text(value) {
        format!("text needs quotes: {key} = \"{value}\"")
    } else {
        "a line is `key = value` or `[table]`, and each key stands once".to_owned()
    }
}

fn is_unquoted_text(value: &str) -> bool {
    let is_delimited = value.starts_with(['"', '\'', '[', '{']);
    !value.is_empty() && !is_delimited && DeValue::parse(value).is_err()
}
