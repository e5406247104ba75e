//! Reads and writes the text files of the user's crate.

use std::path::{Path, PathBuf};

use crate::diagnostics::error::Result;
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::{charset, output};

/// A path, and the text that it is to hold.
pub(super) struct TextFile {
    pub(super) path: PathBuf,
    text: String,
}

impl TextFile {
    pub(super) fn new(path: PathBuf, text: String) -> Self {
        Self { path, text }
    }

    /// Returns whether the file on disk changed.
    pub(super) fn write(&self) -> Result<bool> {
        output::write(&self.path, self.text.as_bytes())
    }
}

/// `None` where there is no such file.
pub(super) fn read(path: &Path) -> Result<Option<String>> {
    if !path.exists() {
        return Ok(None);
    }
    let bytes = Inputs::default().read(path, limits::FILE_BYTES)?;
    let text = charset::unicode_file(path, &bytes)?;
    Ok(Some(text))
}
