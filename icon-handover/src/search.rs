//! Walks the folders of a glob. It is here so that the macro can repeat a
//! search exactly as the render did it.
//!
//! The glob crate only matches names. Its own walk would not tell us the
//! folders that it lists, and each must be watched so that a new file is seen.

use std::path::{Path, PathBuf};
use std::{fs, io};

use glob::{MatchOptions, Pattern};

use crate::prepared::is_prepared_folder;

const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: true,
};
/// Marks a folder of generated files, such as Cargo's `target`.
const CACHE_MARKER: &str = "CACHEDIR.TAG";

/// Which files below a folder, its root, are wanted.
#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    /// The root as the config spells it.
    pub written_root: String,
    /// For a file's path from the root.
    pub pattern: Pattern,
    /// Each may give a file or folder by its own name, by its path from the
    /// root, or by its path from the config.
    pub excluded: Vec<Pattern>,
}

/// A file that a search found.
#[derive(Clone, Debug)]
pub struct Match {
    /// Starts with the root.
    pub path: PathBuf,
    /// From the root, with forward slashes.
    pub name: String,
}

/// A folder that cannot be listed.
#[derive(Debug)]
pub struct Unlisted {
    /// Starts with the root.
    pub folder: PathBuf,
    /// Why not.
    pub error: io::Error,
}

/// A folder that is still to be listed.
struct Folder {
    path: PathBuf,
    /// What the names of its files start with: nothing, or `a/b/`.
    name_prefix: String,
}

impl Search {
    /// The matches, sorted by name. `before_listing` is told of each folder.
    pub fn run(
        &self,
        root: &Path,
        mut before_listing: impl FnMut(&Path) -> io::Result<()>,
    ) -> Result<Vec<Match>, Unlisted> {
        if !root.is_dir() {
            return Ok(Vec::new());
        }
        let mut found = Vec::new();
        let mut pending = vec![Folder {
            path: root.to_owned(),
            name_prefix: String::new(),
        }];
        while let Some(folder) = pending.pop() {
            let listed = before_listing(&folder.path).and_then(|()| self.list(&folder));
            let entries = listed.map_err(|error| Unlisted {
                folder: folder.path,
                error,
            })?;
            for Match { path, name } in entries {
                if !path.is_dir() {
                    if self.pattern.matches_with(&name, OPTIONS) {
                        found.push(Match { path, name });
                    }
                } else if self.reaches_into(&name) && may_enter(&path) {
                    let name_prefix = name + "/";
                    pending.push(Folder { path, name_prefix });
                }
            }
        }
        found.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(found)
    }

    /// Whether a file with this path from the root would be found if it were there.
    pub fn would_find(&self, root: &Path, name: &str) -> bool {
        let mut folders = name.match_indices('/').map(|(end, _)| &name[..end]);
        let is_entered = |folder| self.is_visible(folder) && may_enter(&root.join(folder));
        self.pattern.matches_with(name, OPTIONS) && self.is_visible(name) && folders.all(is_entered)
    }

    fn list(&self, folder: &Folder) -> io::Result<Vec<Match>> {
        let mut listed = Vec::new();
        for entry in fs::read_dir(&folder.path)?.flatten() {
            let name = format!("{}{}", folder.name_prefix, entry.file_name().display());
            if self.is_visible(&name) {
                let path = entry.path();
                listed.push(Match { path, name });
            }
        }
        Ok(listed)
    }

    /// Whether a match can be as deep as the files of this folder.
    fn reaches_into(&self, folder: &str) -> bool {
        let pattern = self.pattern.as_str();
        pattern.contains("**") || folder.matches('/').count() < pattern.matches('/').count()
    }

    /// Whether it is neither hidden nor excluded.
    fn is_visible(&self, from_root: &str) -> bool {
        let file_name = from_root.rsplit('/').next().unwrap_or(from_root);
        let root = self.written_root.trim_end_matches('/');
        let from_config = format!("{root}/{from_root}");
        let is_excluded = |spelling: &str| {
            let mut patterns = self.excluded.iter();
            patterns.any(|pattern| pattern.matches_with(spelling, OPTIONS))
        };
        let spellings = [file_name, from_root, &from_config];
        !file_name.starts_with('.') && !spellings.into_iter().any(is_excluded)
    }
}

fn may_enter(folder: &Path) -> bool {
    !loops_back(folder) && !folder.join(CACHE_MARKER).exists() && !is_prepared_folder(folder)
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
