//! Whether a source has any use for `color`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::config::node::Node;
use crate::config::values::resolved_path;
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::media_type;

const BITMAP_EXTENSIONS: [&str; 11] = [
    "png", "jpg", "jpeg", "webp", "gif", "bmp", "ico", "cur", "tif", "tiff", "avif",
];
const KEYWORD: &[u8] = b"currentcolor";

/// For each file that was looked at, whether it is sure to have no `currentColor`.
#[derive(Default)]
pub(super) struct OwnColors(HashMap<PathBuf, bool>);

impl OwnColors {
    /// Whether every file of a `source` keeps its own colours. False where that is not certain.
    pub(super) fn are_kept_by(&mut self, source: &Node) -> bool {
        source.items().iter().all(|file| {
            let Ok(path) = resolved_path(file) else {
                return false;
            };
            *self
                .0
                .entry(path)
                .or_insert_with_key(|path| lacks_current_color(path))
        })
    }
}

fn lacks_current_color(path: &Path) -> bool {
    let extension = media_type::extension(&path.to_string_lossy());
    if extension != "svg" {
        return BITMAP_EXTENSIONS.contains(&extension.as_str());
    }
    // Not among the set's inputs: it may be a source of the other profile.
    let Ok(bytes) = Inputs::default().read(path, limits::CONFIG_BYTES) else {
        return false;
    };
    // Compressed, or in UTF-16, the word could not be seen.
    let is_plain_text = !bytes.contains(&0);
    let mut words = bytes.windows(KEYWORD.len());
    is_plain_text && !words.any(|word| word.eq_ignore_ascii_case(KEYWORD))
}
