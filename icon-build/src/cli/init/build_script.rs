//! Adds the one call to a build script.

use std::path::{Path, PathBuf};

use proc_macro2::{LineColumn, TokenStream};
use syn::{AttrStyle, Item, ItemFn};

use super::text_file::{self, TextFile};
use crate::cli::metadata::Package;
use crate::cli::package;
use crate::cli::terminal::Terminal;
use crate::diagnostics::error::{Problem, Result};

/// How a string that names the package's own config may end, from its quote or from a
/// folder that is put before it.
const CONFIG_SPELLINGS: [&str; 4] = [
    "\"icon.toml\"",
    "\"./icon.toml\"",
    "\"/icon.toml\"",
    "}/icon.toml\"",
];

/// The package's build script, or a new one, with the call in its `main`. `crate_name` is what
/// the script calls icon-build.
pub(super) fn with_call(
    package: &Package,
    crate_name: &str,
    terminal: &Terminal,
) -> Result<TextFile> {
    let path = script_path(package);
    let call = format!("{crate_name}::build(\"icon.toml\");");
    let text = match text_file::read(&path)? {
        Some(text) => {
            let script = Script {
                path: &path,
                text: &text,
                crate_name,
                call: &call,
            };
            script.with_call(terminal)?
        }
        None => format!("fn main() {{\n    {call}\n}}\n"),
    };
    Ok(TextFile::new(path, text))
}

fn script_path(package: &Package) -> PathBuf {
    match &package.build_script {
        Some(script) => script.clone(),
        None => package::folder(package).join("build.rs"),
    }
}

/// A build script that is there already.
struct Script<'a> {
    path: &'a Path,
    text: &'a str,
    crate_name: &'a str,
    call: &'a str,
}

impl Script<'_> {
    fn with_call(&self, terminal: &Terminal) -> Result<String> {
        let file = syn::parse_file(self.text)
            .map_err(|error| self.cannot_edit(&format!("cannot be read as Rust: {error}")))?;
        let code = without_comments(self.text);
        // There may be one for each platform or feature.
        let mains = find_mains(&file);
        let mut lacking = mains.clone();
        if code.contains(self.crate_name) && names_config(&code) {
            lacking.retain(|main| !names_config(&self.code_of(main)));
            let is_in_other_function = lacking.len() == mains.len();
            if is_in_other_function {
                return Ok(self.text.to_owned());
            }
        }
        if mains.is_empty() {
            return Err(self.cannot_edit("has no `fn main`"));
        }
        if let [only] = lacking[..]
            && mains.len() == 1
            && only
                .attrs
                .iter()
                .any(|attribute| attribute.path().is_ident("cfg"))
        {
            terminal.warn(format_args!(
                "the `main` of {} is behind a `cfg`; add {} to any other that it has",
                self.path.display(),
                self.call
            ));
        }

        // A script that names no input is rerun on any change in its package,
        // which ends once the call names some.
        let does_other_work = lacking.iter().any(|main| !main.block.stmts.is_empty());
        if does_other_work && !code.contains("rerun-if") {
            terminal.warn(
                "Cargo will now rerun the build script only when an icon's input changes; \
                 print `cargo:rerun-if-changed` for what else it reads",
            );
        }
        Ok(self.with_call_in(&lacking))
    }

    fn with_call_in(&self, functions: &[&ItemFn]) -> String {
        let mut text = self.text.to_owned();
        let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
        // From the end, so that the places before stay right.
        for function in functions.iter().rev() {
            let offset = byte_offset(&text, start_of_statements(function));
            let mut insertion = format!("{line_break}    {}", self.call);
            if text[offset..].starts_with('}') {
                insertion.push_str(line_break);
            }
            text.insert_str(offset, &insertion);
        }
        text
    }

    fn code_of(&self, function: &ItemFn) -> String {
        let braces = function.block.brace_token.span;
        let start = byte_offset(self.text, braces.open().start());
        let end = byte_offset(self.text, braces.close().end());
        without_comments(&self.text[start..end])
    }

    fn cannot_edit(&self, cause: &str) -> Problem {
        let message = format!("{} {cause}", self.path.display());
        let help = format!("add {} to its `main`, and run this again", self.call);
        Problem::new(message).help(help)
    }
}

fn names_config(code: &str) -> bool {
    CONFIG_SPELLINGS
        .iter()
        .any(|spelling| code.contains(spelling))
}

fn without_comments(text: &str) -> String {
    match text.parse::<TokenStream>() {
        Ok(tokens) => tokens.to_string(),
        Err(_) => text.to_owned(),
    }
}

fn find_mains(file: &syn::File) -> Vec<&ItemFn> {
    let mains = file.items.iter().filter_map(|item| match item {
        Item::Fn(function) if function.sig.ident == "main" => Some(function),
        _ => None,
    });
    mains.collect()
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
