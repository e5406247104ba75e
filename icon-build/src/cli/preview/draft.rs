//! The changes that the page has made and that are not saved yet.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value as Json, json};
use toml_edit::DocumentMut;

use crate::cli::edit;
use crate::config::parse;
use crate::diagnostics::error::Error;
use crate::files::inputs::UnsavedFile;

/// The keys that the page has controls for.
pub(super) const LOOK_KEYS: [&str; 11] = [
    "adapt",
    "part",
    "shape",
    "background",
    "color",
    "padding",
    "scale",
    "rotate",
    "offset",
    "focus",
    "badge",
];

/// A dropped file is saved beside the config, so it must not be a `build.rs`.
const IMAGE_EXTENSIONS: [&str; 13] = [
    "svg", "svgz", "png", "jpg", "jpeg", "webp", "gif", "bmp", "ico", "cur", "tif", "tiff", "avif",
];

#[derive(Default)]
pub(super) struct Draft {
    keys: Map<String, Json>,
    /// A dropped image and where it will be saved. Until then it is only in memory.
    pub(super) image: Option<UnsavedFile>,
}

impl Draft {
    pub(super) fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Sets all of the keys, or none if one of them is refused.
    pub(super) fn set_look(&mut self, keys: Map<String, Json>) -> Result<(), Error> {
        for (key, value) in &keys {
            if !LOOK_KEYS.contains(&key.as_str()) || may_name_file(key, value) {
                let message = format!("`{key}` cannot be set to that from here");
                return Err(Error::new(message));
            }
        }
        self.keys.extend(keys);
        Ok(())
    }

    /// Makes the image the `source`, under a safe form of the name that the page gave.
    pub(super) fn set_image(
        &mut self,
        config_path: &Path,
        given_name: &str,
        bytes: Vec<u8>,
    ) -> Result<(), Error> {
        let name =
            ImageName::parse(given_name).ok_or_else(|| Error::new("that file is no image"))?;
        let path = free_path_beside(config_path, &name, &bytes);
        let source = path.file_name().unwrap_or_default().to_string_lossy();
        self.keys.insert("source".to_owned(), json!(source));
        self.image = Some(UnsavedFile {
            path,
            bytes: bytes.into(),
        });
        Ok(())
    }

    /// Leaves the part to be found, whatever the config says.
    pub(super) fn reset_part(&mut self) {
        self.keys.insert("part".to_owned(), json!("auto"));
    }

    /// The text of a config with the changes in it.
    pub(super) fn apply_to(&self, config_text: String) -> Result<String, Error> {
        if self.keys.is_empty() {
            return Ok(config_text);
        }
        let repaired = parse::repair(&config_text);
        let mut document: DocumentMut = repaired.parse().map_err(Error::new)?;
        edit::set_keys(document.as_table_mut(), &self.keys);
        Ok(edit::to_unrepaired_text(&document, &repaired, &config_text))
    }

    /// The changed keys alone.
    pub(super) fn to_toml(&self) -> String {
        let mut document = DocumentMut::new();
        edit::set_keys(document.as_table_mut(), &self.keys);
        document.to_string()
    }
}

/// No path may come from the page. `image` takes one, and so does `shape`
/// where it is more than a word.
fn may_name_file(key: &str, value: &Json) -> bool {
    let is_word = |text: &str| text.chars().all(char::is_alphabetic);
    let is_own_shape = key == "shape" && !value.as_str().is_some_and(is_word);
    is_own_shape || value.get("image").is_some()
}

/// The name of an image file, with no folder and no punctuation but `-`.
struct ImageName {
    stem: String,
    extension: &'static str,
}

impl ImageName {
    /// `None` where the extension is not that of an image.
    fn parse(given: &str) -> Option<Self> {
        let file_name = given.rsplit(['/', '\\']).next()?;
        let (stem, extension) = file_name.rsplit_once('.')?;
        let extension = IMAGE_EXTENSIONS
            .into_iter()
            .find(|known| known.eq_ignore_ascii_case(extension))?;
        let stem = stem.replace(|c: char| !c.is_alphanumeric(), "-");
        Some(Self { stem, extension })
    }

    /// `logo.svg`, `logo-2.svg`, `logo-3.svg` and so on.
    fn numbered(&self, number: usize) -> String {
        let Self { stem, extension } = self;
        if number == 1 && !stem.is_empty() {
            format!("{stem}.{extension}")
        } else {
            format!("{stem}-{number}.{extension}")
        }
    }
}

/// The first path that holds nothing, or these very bytes, so that an image
/// never takes the place of another file.
fn free_path_beside(config_path: &Path, name: &ImageName, bytes: &[u8]) -> PathBuf {
    let mut number = 1;
    loop {
        let path = config_path.with_file_name(name.numbered(number));
        let is_unused = path.symlink_metadata().is_err();
        if is_unused || std::fs::read(&path).is_ok_and(|existing| existing == bytes) {
            return path;
        }
        number += 1;
    }
}
