//! Reads a JSON or TOML file that holds a list of blocks.

use super::{json, syntax};
use crate::config::node::{Node, Value};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Document, Error, Result};
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::{charset, media_type};

/// The items of the file's list, which are not checked yet.
pub(crate) fn list(path: &FilePath, inputs: &Inputs) -> Result<Vec<Node>, Error> {
    let read = || {
        let bytes = inputs.read(path, limits::CONFIG_BYTES)?;
        charset::unicode_file(path, &bytes)
    };
    let text = || read().map_err(|problem| problem.at(&path.span));
    let root = match media_type::extension(&path.to_string_lossy()).as_str() {
        "json" => json::document(&Document::file(path, text()?))?,
        "toml" => syntax::text(path, text()?)?,
        _ => {
            let message = format!("{} is neither a .json nor a .toml file", path.display());
            let help = "name one file that holds the list, such as \"posts.json\"";
            return Err(path.span.problem(message).help(help).into());
        }
    };
    Ok(items(root)?)
}

/// TOML can hold a list only under a key, so the one key of a file may have any name.
fn items(root: Node) -> Result<Vec<Node>> {
    let (list, culprit) = match root.entries() {
        [] => (Some(&root), &root.span),
        [only] => (Some(&only.node), &only.key_span),
        [_, second, ..] => (None, &second.key_span),
    };
    match list.map(|list| &list.value) {
        Some(Value::List(items)) => Ok(items.clone()),
        // That is how TOML writes a file with no blocks.
        Some(Value::Table(entries)) if entries.is_empty() => Ok(Vec::new()),
        _ => {
            let help = "in JSON write [{ \"name\": \"a\" }, { \"name\": \"b\" }], \
                        and in TOML start each block with [[card]]";
            Err(culprit
                .problem("expected only a list of blocks in this file")
                .help(help))
        }
    }
}
