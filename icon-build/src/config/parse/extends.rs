//! Follows `extends` from file to file.

use std::path::{Path, PathBuf};

use super::syntax;
use crate::config::node::Node;
use crate::config::overlay::merge;
use crate::config::table::{Form, Setting};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Error, Problems, Result, Span};
use crate::diagnostics::limits;
use crate::files::charset;
use crate::files::inputs::Inputs;

/// The file at `path` laid over everything that it extends. `top` is the form of a config.
pub(crate) fn load(path: &Path, top: &Form, inputs: &Inputs) -> Result<Node, Error> {
    let config = read_file(path, None, inputs)?;
    extended(path, config, top, inputs)
}

/// `config`, the content of `path`, laid over everything that it extends.
pub(crate) fn extended(
    path: &Path,
    config: Node,
    top: &Form,
    inputs: &Inputs,
) -> Result<Node, Error> {
    let mut chain = vec![path.to_owned()];
    let mut nearer_layers = Vec::new();
    let mut farthest = config;
    while let Some(base) = take_base_path(&mut farthest)? {
        check_chain(&chain, &base)?;
        nearer_layers.push(farthest);
        farthest = read_file(&base, Some(&base.span), inputs)?;
        chain.push(base.value);
    }

    let mut merged = farthest;
    for layer in nearer_layers.into_iter().rev() {
        merge(&mut merged, layer, top);
    }
    Ok(merged)
}

fn read_file(path: &Path, named_at: Option<&Span>, inputs: &Inputs) -> Result<Node, Error> {
    let bytes = inputs
        .read(path, limits::CONFIG_BYTES)
        .map_err(|problem| problem.at(named_at))?;
    let text = charset::unicode_file(path, &bytes)?;
    syntax::text(path, text)
}

/// Removes the key `extends` and gives its value.
fn take_base_path(config: &mut Node) -> Result<Option<FilePath>, Error> {
    let Some(node) = config.take("extends") else {
        return Ok(None);
    };
    let mut problems = Problems::default();
    let path = FilePath::read(&node, &mut problems);
    problems.finish()?;
    Ok(path)
}

/// Fails if `next` would close a loop or make the chain too long.
fn check_chain(chain: &[PathBuf], next: &FilePath) -> Result<()> {
    let fault = if chain.iter().any(|seen| is_same_file(seen, next)) {
        "goes in a loop".to_owned()
    } else if chain.len() >= limits::EXTENDS_DEPTH {
        format!("is over {} files deep", limits::EXTENDS_DEPTH)
    } else {
        return Ok(());
    };
    let paths = chain.iter().chain([&next.value]);
    let shown: Vec<String> = paths.map(|path| path.display().to_string()).collect();
    let message = format!("`extends` {fault}: {}", shown.join(" -> "));
    Err(next.span.problem(message).help("remove this line"))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
    real(a) == real(b)
}
