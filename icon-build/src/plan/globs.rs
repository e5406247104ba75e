//! Finds the files that a `source` names.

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

pub(super) struct Match {
    pub(super) path: PathBuf,
    /// From the folder in which the pattern starts, with forward slashes.
    pub(super) name: String,
}

/// One file, everything in a folder, or what a glob matches: sorted, and without dotfiles.
pub(super) fn expand(
    source: &Path,
    span: &Span,
    exclude: &[Located<String>],
    inputs: &Inputs,
) -> Result<Vec<Match>> {
    // The config's own folder is never a pattern, whatever its name.
    let written = source
        .strip_prefix(&span.file.folder)
        .unwrap_or(source)
        .to_string_lossy()
        .replace('\\', "/");
    let (folder, pattern) = match written.find(['*', '?', '[']).filter(|_| !source.exists()) {
        Some(magic) => written.split_at(written[..magic].rfind('/').map_or(0, |slash| slash + 1)),
        None if source.is_dir() => (written.as_str(), "**/*"),
        None => {
            let name = source
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
            return Ok(vec![Match {
                path: source.to_owned(),
                name,
            }]);
        }
    };
    let root = span
        .file
        .folder
        .join(if folder.is_empty() { "." } else { folder });
    let depth = if pattern.contains("**") {
        usize::MAX
    } else {
        pattern.matches('/').count()
    };
    let pattern = compile(
        &pattern
            .strip_suffix("**")
            .map_or(pattern.to_owned(), |start| format!("{start}**/*")),
        span,
    )?;
    let excluded: Vec<Pattern> = exclude
        .iter()
        .map(|pattern| compile(pattern.trim_end_matches('/'), &pattern.span))
        .collect::<Result<_>>()?;
    // A pattern may name the file, its path from either folder, or a folder that it is in.
    let is_excluded = |name: &str| {
        let whole = format!("{}/{name}", folder.trim_end_matches('/'));
        let spellings = [name, &whole, name.rsplit('/').next().unwrap_or(name)];
        excluded.iter().any(|pattern| {
            spellings
                .iter()
                .any(|spelling| pattern.matches_with(spelling, OPTIONS))
        })
    };

    let (mut found, mut pending) = (Vec::new(), vec![(root.clone(), String::new())]);
    while let Some((folder, start)) = pending.pop().filter(|_| root.is_dir()) {
        let unreadable = |error| Problem::io("list", &folder, &error).at(span);
        inputs.extend([(
            folder.clone(),
            icon_handover::input_fingerprint(&folder).map_err(unreadable)?,
        )]);
        for entry in fs::read_dir(&folder).map_err(unreadable)?.flatten() {
            let (path, own_name) = (
                entry.path(),
                entry.file_name().to_string_lossy().into_owned(),
            );
            let name = format!("{start}{own_name}");
            if own_name.starts_with('.') || is_excluded(&name) {
                continue;
            }
            if !path.is_dir() {
                found.extend(
                    pattern
                        .matches_with(&name, OPTIONS)
                        .then_some(Match { path, name }),
                );
            } else if start.matches('/').count() < depth
                && !loops_back(&path)
                && !path.join("CACHEDIR.TAG").exists()
            {
                pending.push((path, name + "/"));
            }
        }
    }
    if found.is_empty() {
        let tried = std::path::absolute(&root).unwrap_or(root);
        let help = "a path starts at the folder of this file; `*` stays in one folder and `**/` goes into all below";
        return Err(span
            .problem(format!(
                "`{written}` matches no file in {}",
                tried.display()
            ))
            .help(help));
    }
    found.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(found)
}

fn compile(pattern: &str, span: &Span) -> Result<Pattern> {
    Pattern::new(pattern).map_err(|error| {
        span.problem(format!("`{pattern}` is no glob: {}", error.msg))
            .help("write it like \"art/**/*.svg\"")
    })
}

/// Whether it is a link to a folder that the walk is in already.
fn loops_back(folder: &Path) -> bool {
    let real = folder
        .is_symlink()
        .then(|| folder.canonicalize().ok())
        .flatten();
    real.is_some_and(|real| {
        folder
            .ancestors()
            .skip(1)
            .filter_map(|above| above.canonicalize().ok())
            .any(|above| above.starts_with(&real))
    })
}
