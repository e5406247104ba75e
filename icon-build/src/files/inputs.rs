//! The one way to read the user's files, so that every one of them is watched.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io};

use icon_handover::{Match, Search};

use super::memory::MemoryFiles;
use super::paths;
use crate::diagnostics::error::{Problem, Result, nearest};
use crate::diagnostics::limits::MEGABYTE;
use crate::diagnostics::poison::lock;

/// Each file and folder that was read, with the fingerprint that it had then.
pub(crate) type Fingerprints = BTreeMap<PathBuf, u64>;

/// A file that is only in memory so far, and the path that it will have.
#[derive(Clone)]
pub(crate) struct UnsavedFile {
    pub(crate) path: PathBuf,
    pub(crate) bytes: Arc<[u8]>,
}

/// A glob that was followed.
#[derive(Clone, Debug)]
pub(crate) struct Searched {
    pub(crate) root: PathBuf,
    pub(crate) search: Search,
    pub(crate) found: Vec<Match>,
    /// The matches that are not among `found`, since they are in the output folder.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the command has an output folder")
    )]
    pub(crate) passed_over: Vec<Match>,
}

impl Searched {
    /// Whether it would find a file at a path that has no links in it.
    pub(crate) fn would_find(&self, real_path: &Path) -> bool {
        let name = paths::below(&paths::real(&self.root), real_path);
        name.is_some_and(|name| self.search.would_find(&self.root, &name))
    }
}

/// Reads files, from any thread, and remembers which.
#[derive(Default)]
pub(crate) struct Inputs {
    fingerprints: Mutex<Fingerprints>,
    searches: Mutex<Vec<Searched>>,
    unsaved: Option<UnsavedFile>,
    /// With these, they are the only files that there are.
    memory: Option<Arc<MemoryFiles>>,
    /// A glob that starts above this folder takes nothing from it.
    output_folder: Option<PathBuf>,
}

impl Inputs {
    pub(crate) fn new(unsaved: Option<UnsavedFile>, memory: Option<Arc<MemoryFiles>>) -> Self {
        Self {
            unsaved,
            memory,
            ..Self::default()
        }
    }

    pub(crate) fn with_output_folder(folder: Option<&Path>) -> Self {
        Self {
            output_folder: folder.map(paths::real),
            ..Self::default()
        }
    }

    /// The files below `root` that a glob matches, sorted by name.
    pub(crate) fn search(&self, root: &Path, search: Search) -> Result<Vec<Match>> {
        let real_root = paths::real(root);
        let output = self.output_folder.as_ref();
        let output = output.filter(|output| !real_root.starts_with(output));
        let is_output = |path: &Path| output.is_some_and(|out| paths::real(path).starts_with(out));

        let watch = |folder: &Path| {
            if !is_output(folder) {
                let fingerprint = icon_handover::input_fingerprint(folder)?;
                self.extend([(folder.to_owned(), fingerprint)]);
            }
            Ok(())
        };
        let matches = search
            .run(root, watch)
            .map_err(|unlisted| Problem::io("list", &unlisted.folder, &unlisted.error))?;
        let (passed_over, found): (Vec<_>, Vec<_>) =
            matches.into_iter().partition(|file| is_output(&file.path));

        let mut searches = lock(&self.searches);
        // Each variant repeats the searches of the main set.
        let is_same = |known: &Searched| known.root == root && known.search == search;
        if !searches.iter().any(is_same) {
            searches.push(Searched {
                root: root.to_owned(),
                search,
                found: found.clone(),
                passed_over,
            });
        }
        Ok(found)
    }

    pub(crate) fn searches(&self) -> Vec<Searched> {
        lock(&self.searches).clone()
    }

    pub(crate) fn is_file(&self, path: &Path) -> bool {
        match &self.memory {
            Some(files) => files.get(path).is_some(),
            None => path.is_file(),
        }
    }

    /// Reads a file of at most `limit` bytes.
    pub(crate) fn read(&self, path: &Path, limit: usize) -> Result<Vec<u8>> {
        if let Some(unsaved) = &self.unsaved
            && unsaved.path == path
        {
            return Ok(unsaved.bytes.to_vec());
        }
        if let Some(files) = &self.memory {
            let missing = || Problem::new("a file that the icons need is not embedded");
            return files.get(path).map(<[u8]>::to_vec).ok_or_else(missing);
        }
        check_kind_and_size(path, limit)?;
        let bytes = fs::read(path).map_err(|error| unreadable(path, &error))?;
        let fingerprint = icon_handover::content_fingerprint(&bytes);
        lock(&self.fingerprints).insert(path.to_owned(), fingerprint);
        Ok(bytes)
    }

    /// Records files and folders that were read elsewhere.
    pub(crate) fn extend(&self, read: impl IntoIterator<Item = (PathBuf, u64)>) {
        lock(&self.fingerprints).extend(read);
    }

    pub(crate) fn fingerprints(&self) -> Fingerprints {
        lock(&self.fingerprints).clone()
    }

    /// Gives what was read so far, and forgets it.
    pub(crate) fn take_fingerprints(&self) -> Fingerprints {
        std::mem::take(&mut lock(&self.fingerprints))
    }
}

/// Comes before opening the file, since a pipe could block and a device could
/// have no end.
fn check_kind_and_size(path: &Path, limit: usize) -> Result<()> {
    let shown = path.display();
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, &error))?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() {
            "a folder"
        } else {
            "a device or a pipe"
        };
        return Err(Problem::new(format!("{shown} is {kind}")).help("name a file"));
    }
    if metadata.len() > limit as u64 {
        let size_mb = metadata.len().div_ceil(MEGABYTE as u64);
        let limit_mb = limit / MEGABYTE;
        let message = format!("{shown} is {size_mb} MB; the limit is {limit_mb} MB");
        return Err(Problem::new(message).help("use a smaller file"));
    }
    Ok(())
}

fn unreadable(path: &Path, error: &io::Error) -> Problem {
    if error.kind() != io::ErrorKind::NotFound {
        return Problem::io("read", path, error);
    }
    let tried = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let siblings = names_beside(&tried);
    let help = match nearest(&name, siblings.iter().map(String::as_str)) {
        Some(sibling) => format!("did you mean `{sibling}`?"),
        None => "a path starts at the folder of the file that holds it".to_owned(),
    };
    let message = format!("cannot find `{name}`: tried {}", tried.display());
    Problem::new(message).help(help)
}

/// The names in the folder of `path`, as far as they can be read.
fn names_beside(path: &Path) -> Vec<String> {
    let Some(Ok(entries)) = path.parent().map(fs::read_dir) else {
        return Vec::new();
    };
    entries
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect()
}
