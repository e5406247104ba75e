//! Finds the files that a `source` names.

use std::path::{Path, PathBuf};

use glob::Pattern;
pub(super) use icon_handover::Match;
use icon_handover::Search;

use crate::diagnostics::error::{Located, Problem, Result, Span};
use crate::files::inputs::Inputs;

const WILDCARDS: [char; 3] = ['*', '?', '['];

/// One file, everything in a folder, or what a glob matches: sorted, and
/// without dotfiles.
pub(super) fn expand(
    source: &Path,
    span: &Span,
    exclude: &[Located<String>],
    inputs: &Inputs,
) -> Result<Vec<Match>> {
    let written = as_written(source, span);
    let Some(glob) = Glob::of(source, &written) else {
        return Ok(vec![single_file(source)]);
    };
    let search = Search {
        pattern: glob.compile(span)?,
        written_root: glob.folder.to_owned(),
        excluded: compile_exclusions(exclude)?,
    };
    let root = glob.root(&span.file.folder);
    let found = inputs
        .search(&root, search)
        .map_err(|problem| problem.at(span))?;
    if found.is_empty() {
        return Err(no_match(&written, root, span));
    }
    Ok(found)
}

/// Whether it is a glob or a folder.
pub(super) fn is_pattern(source: &Located<PathBuf>) -> bool {
    let written = as_written(source, &source.span);
    Glob::of(source, &written).is_some()
}

/// Without the config's own folder, which is never a pattern, whatever its name.
fn as_written(source: &Path, span: &Span) -> String {
    let relative = source.strip_prefix(&span.file.folder).unwrap_or(source);
    relative.to_string_lossy().replace('\\', "/")
}

fn single_file(path: &Path) -> Match {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    Match {
        path: path.to_owned(),
        name: name.into_owned(),
    }
}

fn no_match(written: &str, root: PathBuf, span: &Span) -> Problem {
    let tried = std::path::absolute(&root).unwrap_or(root);
    let message = format!("`{written}` matches no file in {}", tried.display());
    let help = "a path starts at the folder of this file; `*` stays in one \
                folder and `**/` goes into all below";
    span.problem(message).help(help)
}

/// A source that is cut where its wildcards start: `art/` and `**/*.svg`.
struct Glob<'a> {
    folder: &'a str,
    pattern: &'a str,
}

impl<'a> Glob<'a> {
    /// `None` if `source`, which the config spells as `written`, is one file.
    fn of(source: &Path, written: &'a str) -> Option<Self> {
        if source.is_dir() {
            return Some(Self {
                folder: written,
                pattern: "**/*",
            });
        }
        // A file may really be called `logo [1].svg`.
        if source.exists() {
            return None;
        }
        let wildcard = written.find(WILDCARDS)?;
        let pattern_start = written[..wildcard].rfind('/').map_or(0, |slash| slash + 1);
        let (folder, pattern) = written.split_at(pattern_start);
        Some(Self { folder, pattern })
    }

    /// The folder to search.
    fn root(&self, config_folder: &Path) -> PathBuf {
        if self.folder.is_empty() {
            config_folder.join(".")
        } else {
            config_folder.join(self.folder)
        }
    }

    fn compile(&self, span: &Span) -> Result<Pattern> {
        // A last `**` stands for every file below.
        if self.pattern.ends_with("**") {
            compile(&format!("{}/*", self.pattern), span)
        } else {
            compile(self.pattern, span)
        }
    }
}

fn compile_exclusions(exclude: &[Located<String>]) -> Result<Vec<Pattern>> {
    exclude
        .iter()
        .map(|pattern| compile(pattern.trim_end_matches('/'), &pattern.span))
        .collect()
}

fn compile(pattern: &str, span: &Span) -> Result<Pattern> {
    Pattern::new(pattern).map_err(|error| {
        let message = format!("`{pattern}` is no glob: {}", error.msg);
        span.problem(message).help("write it like \"art/**/*.svg\"")
    })
}
