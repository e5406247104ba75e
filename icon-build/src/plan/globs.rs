//! Finds the files that a `source` names.
//!
//! The glob crate only matches names here. Its own walk would not tell us the
//! folders that it lists, and each must be watched so that a new file is seen.

use std::fs;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use crate::diagnostics::error::{Located, Problem, Result, Span};
use crate::files::inputs::Inputs;

const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};
const WILDCARDS: [char; 3] = ['*', '?', '['];
/// Marks a folder of generated files, such as Cargo's `target`.
const CACHE_MARKER: &str = "CACHEDIR.TAG";

pub(super) struct Match {
    pub(super) path: PathBuf,
    /// From the folder in which the pattern starts, with forward slashes.
    pub(super) name: String,
}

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
        max_depth: glob.max_depth(),
        written_folder: glob.folder,
        excluded: compile_exclusions(exclude)?,
        span,
        inputs,
    };
    let root = glob.root(&span.file.folder);
    let mut found = search.run(&root)?;
    if found.is_empty() {
        return Err(no_match(&written, root, span));
    }
    found.sort_by(|a, b| a.name.cmp(&b.name));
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

    /// How many folders below the root a match can be.
    fn max_depth(&self) -> usize {
        if self.pattern.contains("**") {
            usize::MAX
        } else {
            self.pattern.matches('/').count()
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

/// A walk through the folders below a glob's root.
struct Search<'a> {
    pattern: Pattern,
    max_depth: usize,
    /// The root as the config spells it.
    written_folder: &'a str,
    excluded: Vec<Pattern>,
    span: &'a Span,
    inputs: &'a Inputs,
}

/// A folder that is still to be listed.
struct Folder {
    path: PathBuf,
    /// What the names of its files start with: nothing, or `a/b/`.
    name_prefix: String,
    depth: usize,
}

impl Search<'_> {
    fn run(&self, root: &Path) -> Result<Vec<Match>> {
        if !root.is_dir() {
            return Ok(Vec::new());
        }
        let mut found = Vec::new();
        let mut pending = vec![Folder {
            path: root.to_owned(),
            name_prefix: String::new(),
            depth: 0,
        }];
        while let Some(folder) = pending.pop() {
            for Match { path, name } in self.list(&folder)? {
                if !path.is_dir() {
                    if self.pattern.matches_with(&name, OPTIONS) {
                        found.push(Match { path, name });
                    }
                } else if folder.depth < self.max_depth && may_enter(&path) {
                    pending.push(Folder {
                        path,
                        name_prefix: name + "/",
                        depth: folder.depth + 1,
                    });
                }
            }
        }
        Ok(found)
    }

    /// Watches a folder, and gives what in it is neither hidden nor excluded.
    fn list(&self, folder: &Folder) -> Result<Vec<Match>> {
        let unreadable = |error| Problem::io("list", &folder.path, &error).at(self.span);
        let fingerprint = icon_handover::input_fingerprint(&folder.path).map_err(unreadable)?;
        self.inputs.extend([(folder.path.clone(), fingerprint)]);

        let mut listed = Vec::new();
        for entry in fs::read_dir(&folder.path).map_err(unreadable)?.flatten() {
            let file_name = entry.file_name().to_string_lossy().into_owned();
            let name = format!("{}{file_name}", folder.name_prefix);
            if !file_name.starts_with('.') && !self.is_excluded(&name, &file_name) {
                let path = entry.path();
                listed.push(Match { path, name });
            }
        }
        Ok(listed)
    }

    /// A pattern may give a file or folder by its own name, by its path from
    /// the root, or by its path from the config.
    fn is_excluded(&self, from_root: &str, file_name: &str) -> bool {
        let root = self.written_folder.trim_end_matches('/');
        let from_config = format!("{root}/{from_root}");
        let matches_any = |spelling: &str| {
            let mut patterns = self.excluded.iter();
            patterns.any(|pattern| pattern.matches_with(spelling, OPTIONS))
        };
        matches_any(file_name) || matches_any(from_root) || matches_any(&from_config)
    }
}

fn may_enter(folder: &Path) -> bool {
    !loops_back(folder) && !folder.join(CACHE_MARKER).exists()
}

/// Whether it is a link to a folder that the walk is in already.
fn loops_back(folder: &Path) -> bool {
    if !folder.is_symlink() {
        return false;
    }
    let Ok(target) = folder.canonicalize() else {
        return false;
    };
    folder
        .ancestors()
        .skip(1)
        .filter_map(|above| above.canonicalize().ok())
        .any(|above| above.starts_with(&target))
}
