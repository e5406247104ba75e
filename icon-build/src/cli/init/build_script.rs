//! Adds the one call to a build script.

use std::path::{Path, PathBuf};

use cargo_metadata::Package;
use proc_macro2::{LineColumn, TokenStream};
use syn::{AttrStyle, Item, ItemFn};

use super::text_file::{self, TextFile};
use crate::cli::package;
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

const CALL: &str = "icon_build::build(\"icon.toml\");";

/// The package's build script, or a new one, with the call in its `main`.
pub(super) fn with_call(package: &Package, terminal: &Terminal) -> Result<TextFile> {
    let path = script_path(package);
    let text = match text_file::read(&path)? {
        Some(existing) => add_call(&path, existing, terminal)?,
        None => format!("fn main() {{\n    {CALL}\n}}\n"),
    };
    Ok(TextFile::new(path, text))
}

fn script_path(package: &Package) -> PathBuf {
    let mut targets = package.targets.iter();
    match targets.find(|target| target.is_custom_build()) {
        Some(script) => script.src_path.clone().into(),
        None => package::folder(package).join("build.rs"),
    }
}

fn add_call(path: &Path, mut text: String, terminal: &Terminal) -> Result<String> {
    let file = syn::parse_file(&text)
        .map_err(|error| cannot_edit(path, &format!("cannot be read as Rust: {error}")))?;
    let code = without_comments(&text);
    let has_call = code.contains("icon_build") && code.contains("icon.toml\"");
    if has_call {
        return Ok(text);
    }

    let main = find_main(&file).ok_or_else(|| cannot_edit(path, "has no `fn main`"))?;
    let offset = byte_offset(&text, start_of_statements(main));
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let mut insertion = format!("{line_break}    {CALL}");
    if text[offset..].starts_with('}') {
        insertion.push_str(line_break);
    }
    text.insert_str(offset, &insertion);

    // A script that names no input is rerun on any change in its package,
    // which ends once the call names some.
    let does_other_work = !main.block.stmts.is_empty();
    if does_other_work && !code.contains("rerun-if") {
        terminal.warn(
            "Cargo will now rerun the build script only when an icon's input changes; \
             print `cargo:rerun-if-changed` for what else it reads",
        );
    }
    Ok(text)
}

fn cannot_edit(path: &Path, cause: &str) -> Problem {
    let message = format!("{} {cause}", path.display());
    let help = format!("add {CALL} to its `main`, and run this again");
    Problem::new(message).help(help)
}

fn without_comments(text: &str) -> String {
    match text.parse::<TokenStream>() {
        Ok(tokens) => tokens.to_string(),
        Err(_) => text.to_owned(),
    }
}

fn find_main(file: &syn::File) -> Option<&ItemFn> {
    file.items.iter().find_map(|item| match item {
        Item::Fn(function) if function.sig.ident == "main" => Some(function),
        _ => None,
    })
}

/// Just after the opening brace, or after the `#![...]` that must come first.
fn start_of_statements(function: &ItemFn) -> LineColumn {
    let last_inner_attribute = function
        .attrs
        .iter()
        .rfind(|attribute| matches!(attribute.style, AttrStyle::Inner(_)));
    match last_inner_attribute {
        Some(attribute) => attribute.bracket_token.span.close().end(),
        None => function.block.brace_token.span.open().end(),
    }
}

/// Lines count from 1, and columns in characters from 0.
fn byte_offset(text: &str, place: LineColumn) -> usize {
    let lines_before = text.split_inclusive('\n').take(place.line - 1);
    let line_start: usize = lines_before.map(str::len).sum();
    let chars_before = text[line_start..].chars().take(place.column);
    let in_line: usize = chars_before.map(char::len_utf8).sum();
    line_start + in_line
}
