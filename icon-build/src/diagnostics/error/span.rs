//! Places in the user's files and arguments.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A text that problems can point into.
pub(crate) struct Document {
    /// What messages call it: a path, or the flag of an argument.
    pub(crate) name: String,
    /// Where the paths in it start.
    pub(crate) folder: PathBuf,
    pub(crate) text: String,
    /// Whether it is an argument, whose strings need no quotes.
    pub(crate) is_override: bool,
}

impl Document {
    /// The name of the argument that is a bare path to a logo.
    pub(crate) const SOURCE_FLAG: &str = "--source";

    pub(crate) fn file(path: &Path, text: String) -> Arc<Self> {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Arc::new(Self {
            name: path.display().to_string(),
            folder,
            text,
            is_override: false,
        })
    }

    /// The value of a flag. Paths in it start at the current folder.
    pub(crate) fn argument(flag: &str, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: flag.to_owned(),
            folder: PathBuf::new(),
            text,
            is_override: true,
        })
    }
}

/// A stretch of a [`Document`].
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) file: Arc<Document>,
    /// In bytes, and always fit to slice the text with.
    range: Range<usize>,
}

impl Span {
    /// Takes any range: one that is backwards, leaves the text or splits a
    /// character is moved to fit.
    pub(crate) fn new(file: &Arc<Document>, range: Range<usize>) -> Self {
        let start = floor_char_boundary(&file.text, range.start);
        let end = floor_char_boundary(&file.text, range.end.max(range.start));
        Self {
            file: file.clone(),
            range: start..end,
        }
    }

    pub(crate) fn start(&self) -> usize {
        self.range.start
    }

    /// Whether both are one stretch of one document.
    pub(crate) fn is_at(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file) && self.range == other.range
    }

    pub(crate) fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }
}

/// Leaves out the text of the whole file.
impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{:?}]", self.file.name, self.range)
    }
}

/// `str::floor_char_boundary`, which is newer than our oldest Rust.
fn floor_char_boundary(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}
