//! Reads a config and the files that it extends, and `--set` arguments.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::node::{Entry, Node, Value};
use super::overlay::merge;
use super::table::Setting;
use super::values::FilePath;
use crate::diagnostics::error::{Document, Error, Problem, Problems, Result, Span};
use crate::diagnostics::limits;
use crate::files::charset;
use crate::files::inputs::Inputs;

/// The file at `path` laid over everything that it extends.
pub(crate) fn load(path: &Path, inputs: &Inputs) -> Result<Node, Error> {
    extended(path, file(path, None, inputs)?, inputs)
}

/// `nearest`, the content of `path`, laid over everything that it extends.
pub(crate) fn extended(path: &Path, mut nearest: Node, inputs: &Inputs) -> Result<Node, Error> {
    let identity = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let (mut chain, mut layers) = (vec![path.to_owned()], Vec::new());
    while let Some(extends) = nearest.take("extends") {
        let mut problems = Problems::default();
        let base = FilePath::read(&extends, &mut problems);
        problems.finish()?;
        let Some(base) = base else { break };
        let repeats = chain.iter().any(|seen| identity(seen) == identity(&base));
        chain.push(base.value);
        if repeats || chain.len() > limits::EXTENDS_DEPTH {
            let files: Vec<_> = chain
                .iter()
                .map(|path| path.display().to_string())
                .collect();
            let fault = if repeats {
                "goes in a loop".to_owned()
            } else {
                format!("is over {} files deep", limits::EXTENDS_DEPTH)
            };
            let message = format!("`extends` {fault}: {}", files.join(" -> "));
            return Err(base.span.problem(message).help("remove this line").into());
        }
        let next = file(&chain[chain.len() - 1], Some(&base.span), inputs)?;
        layers.push(std::mem::replace(&mut nearest, next));
    }
    layers
        .into_iter()
        .rev()
        .for_each(|layer| merge(&mut nearest, layer));
    Ok(nearest)
}

fn file(path: &Path, named_at: Option<&Span>, inputs: &Inputs) -> Result<Node, Error> {
    let bytes = inputs
        .read(path, limits::CONFIG_BYTES)
        .map_err(|problem| problem.at(named_at))?;
    text(path, charset::unicode_file(path, &bytes)?)
}

pub(crate) fn text(path: &Path, text: String) -> Result<Node, Error> {
    let document = Document::file(path, text);
    let repaired = repair(&document.text);
    let (table, errors) = DeTable::parse_recoverable(&repaired);
    let mut problems = Problems::default();
    let mut last_line = None;
    for error in &errors {
        // One slip makes the parser stumble several times in a line.
        let span = Span::new(&document, error.span().unwrap_or_default());
        let start = error
            .span()
            .map_or(0, |span| span.start.min(repaired.len()));
        let line = repaired.as_bytes()[..start]
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(0, |at| at + 1);
        if last_line.replace(line) != Some(line) {
            let help = syntax_help(repaired[line..].lines().next().unwrap_or_default());
            problems.push(
                span.problem(format!("invalid TOML: {}", error.message()))
                    .help(help),
            );
        }
    }
    let root = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
    let node = convert(&root, &document, 0, &mut problems);
    problems.finish().map(|()| node)
}

/// Mends what other systems do to a file, without moving a byte.
pub(crate) fn repair(text: &str) -> String {
    let text = if text.contains('\n') {
        text.to_owned()
    } else {
        text.replace('\r', "\n")
    };
    if !text.contains('\\') {
        return text;
    }
    // A Windows path in double quotes is meant as a literal string.
    let mend = |line: &str| {
        let mut line = line.to_owned();
        let quotes: Vec<usize> = line.match_indices('"').map(|(at, _)| at).collect();
        for &[open, close] in quotes.as_chunks().0 {
            let content = &line[open + 1..close];
            let is_path = content
                .rsplit_once('.')
                .is_some_and(|(_, end)| end.chars().all(|c| c.is_ascii_alphanumeric() || c == '*'))
                || content.ends_with('*');
            if is_path && !content.contains('\'') && DeValue::parse(&line[open..=close]).is_err() {
                line.replace_range(open..=open, "'");
                line.replace_range(close..=close, "'");
            }
        }
        line
    };
    text.split_inclusive('\n').map(mend).collect()
}

fn syntax_help(line: &str) -> String {
    let (key, value) = line
        .split_once('=')
        .map_or((line, ""), |(key, value)| (key.trim(), value.trim()));
    if line.contains(['“', '”', '‘', '’', '„']) {
        "use straight quotes (\") in place of the curly ones".to_owned()
    } else if line.contains('\u{a0}') {
        "this line has a no-break space; use a plain one".to_owned()
    } else if value.contains('\\') {
        "write a backslash as `\\\\`, or put the text in single quotes".to_owned()
    } else if value.matches('"').count() % 2 == 1 {
        "close the quotes".to_owned()
    } else if !value.is_empty()
        && !value.starts_with(['"', '\'', '[', '{'])
        && DeValue::parse(value).is_err()
    {
        format!("text needs quotes: {key} = \"{value}\"")
    } else {
        "a line is `key = value` or `[table]`, and each key stands once".to_owned()
    }
}

/// `key = value` as a config of its own. A value that is no TOML is text.
pub(crate) fn assignment(key: &str, value: &str) -> Result<Node, Error> {
    let document = argument("--set", format!("{key}={value}"));
    let (key_span, start) = (Span::new(&document, 0..key.len()), key.len() + 1);
    let mut problems = Problems::default();
    let node = match DeValue::parse(value) {
        Ok(parsed) => convert(&parsed, &document, start, &mut problems),
        Err(_) => Node {
            value: Value::Text(value.to_owned()),
            span: Span::new(&document, start..start + value.len()),
        },
    };
    if key.trim() == "extends" {
        problems.push(
            key_span
                .problem("`extends` cannot be overridden")
                .help("write it in the file"),
        );
    }
    problems.finish()?;
    Ok(key
        .rsplit('.')
        .fold(node, |node, part| node.under(part.trim(), &key_span)))
}

/// `source = path` as a config of its own.
pub(crate) fn source(path: &Path) -> Result<Node> {
    let text = path.to_str().ok_or_else(|| {
        Problem::new(format!("{} is not a UTF-8 path", path.display())).help("rename the file")
    })?;
    let span = Span::new(&argument("--source", text.to_owned()), 0..text.len());
    Ok(Node {
        value: Value::Text(text.to_owned()),
        span: span.clone(),
    }
    .under("source", &span))
}

fn argument(name: &str, text: String) -> Arc<Document> {
    Arc::new(Document {
        name: name.to_owned(),
        folder: PathBuf::new(),
        text,
        is_override: true,
    })
}

fn convert(
    toml: &Spanned<DeValue>,
    document: &Arc<Document>,
    shift: usize,
    problems: &mut Problems,
) -> Node {
    let place =
        |range: std::ops::Range<usize>| Span::new(document, range.start + shift..range.end + shift);
    let span = place(toml.span());
    let value = match toml.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Datetime(_) => Value::Text(span.text().to_owned()),
        DeValue::Boolean(flag) => Value::Bool(*flag),
        DeValue::Float(float) => Value::Float(float.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Integer(integer) => match i64::from_str_radix(integer.as_str(), integer.radix()) {
            Ok(integer) => Value::Integer(integer),
            Err(_) => Value::Float(f64::INFINITY),
        },
        DeValue::Array(items) => Value::List(
            items
                .iter()
                .map(|item| convert(item, document, shift, problems))
                .collect(),
        ),
        DeValue::Table(table) => {
            let mut pairs: Vec<_> = table.iter().collect();
            pairs.sort_by_key(|(key, _)| key.span().start);
            let mut entries = Vec::new();
            for (key, value) in pairs {
                let node = convert(value, document, shift, problems);
                let entry = Entry {
                    key: key.get_ref().to_string(),
                    key_span: place(key.span()),
                    node,
                };
                if entry.key.contains('_') && table.contains_key(entry.name().as_str()) {
                    let message =
                        format!("`{}` and `{}` are the same key", entry.key, entry.name());
                    problems.push(entry.key_span.problem(message).help("keep one of them"));
                }
                entries.push(entry);
            }
            Value::Table(entries)
        }
    };
    Node { value, span }
}
