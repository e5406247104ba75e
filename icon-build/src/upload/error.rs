//! Why a drawing failed, in words that may be shown to whoever asked for it.

use std::fmt;

use crate::diagnostics::error::Error;

/// A message may quote the stranger's text, which can be of any length.
const MOST_CHARACTERS: usize = 400;

/// Why a [`Renderer`](crate::Renderer) drew nothing.
///
/// It displays as one line of plain text with the cause and the fix, and names no path of the
/// server. It may quote the upload, so escape it like any text that you put into HTML.
#[derive(Clone)]
pub struct UploadError {
    message: String,
    is_too_large: bool,
}

impl UploadError {
    /// Whether the logo is past a limit on bytes, pixels or work, for which a server answers 413.
    /// Any other fault of the input is a 422.
    pub fn is_too_large(&self) -> bool {
        self.is_too_large
    }

    pub(super) fn new(message: &str) -> Self {
        let visible = |c: char| if c.is_control() { ' ' } else { c };
        Self {
            message: super::keys::shortened(message.chars().map(visible), MOST_CHARACTERS),
            is_too_large: false,
        }
    }

    pub(super) fn too_large(message: &str) -> Self {
        Self {
            is_too_large: true,
            ..Self::new(message)
        }
    }

    pub(super) fn of_stage(error: Error) -> Self {
        Self::new(&error.into_first_line())
    }
}

impl fmt::Display for UploadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for UploadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for UploadError {}
