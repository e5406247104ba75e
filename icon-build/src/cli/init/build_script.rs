//! Adds the one call to a build script.

use std::path::PathBuf;

use cargo_metadata::Package;

use crate::cli::package;
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

const CALL: &str = "icon_build::build(\"icon.toml\");";

/// The script's path and its new text.
pub(super) fn extend(package: &Package, terminal: &Terminal) -> Result<(PathBuf, String)> {
    let script = package
        .targets
        .iter()
        .find(|target| target.is_custom_build());
    let path = script.map_or(package::folder(package).join("build.rs"), |script| {
        script.src_path.clone().into()
    });
    let Some(mut text) = super::read_text(&path)? else {
        return Ok((path, format!("fn main() {{\n    {CALL}\n}}\n")));
    };
    let by_hand = |cause: String| {
        Problem::new(format!("{} {cause}", path.display()))
            .help(format!("add {CALL} to its `main`, and run this again"))
    };
    let file = syn::parse_file(&text)
        .map_err(|error| by_hand(format!("cannot be read as Rust: {error}")))?;
    // As tokens, so that a call in a comment does not count.
    let code = text
        .parse::<proc_macro2::TokenStream>()
        .map_or(text.clone(), |tokens| tokens.to_string());
    if code.contains("icon_build") && code.contains("icon.toml\"") {
        return Ok((path, text));
    }
    let main = file.items.iter().find_map(|item| match item {
        syn::Item::Fn(function) if function.sig.ident == "main" => Some(function),
        _ => None,
    });
    let main = main.ok_or_else(|| by_hand("has no `fn main`".to_owned()))?;
    let inner_attribute = main
        .attrs
        .iter()
        .rfind(|attribute| matches!(attribute.style, syn::AttrStyle::Inner(_)));
    let end = inner_attribute
        .map_or(main.block.brace_token.span.open(), |attribute| {
            attribute.bracket_token.span.close()
        })
        .end();
    let line: usize = text
        .split_inclusive('\n')
        .take(end.line - 1)
        .map(str::len)
        .sum();
    let at = line
        + text[line..]
            .chars()
            .take(end.column)
            .map(char::len_utf8)
            .sum::<usize>();
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let rest = if text[at..].starts_with('}') {
        line_break
    } else {
        ""
    };
    text.insert_str(at, &format!("{line_break}    {CALL}{rest}"));
    if !code.contains("rerun-if") && !main.block.stmts.is_empty() {
        terminal.warn("Cargo will now rerun the build script only when an icon's input changes; print `cargo:rerun-if-changed` for what else it reads");
    }
    Ok((path, text))
}
