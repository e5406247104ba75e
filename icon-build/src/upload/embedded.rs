//! Reads the recipe that `cargo/recipe.rs` wrote into a set.

use std::sync::Arc;

use icon_runtime::__private::SetData;
use icon_runtime::IconSet;
use serde_json::Value as Json;

use super::error::UploadError;
use crate::config::node::Node;
use crate::config::stored;
use crate::files::memory::MemoryFiles;

const NO_RECIPE: &str =
    "these icons cannot be drawn at run time; add this line at the top of icon.toml: upload = true";
const UNREADABLE: &str = "these icons were prepared by another version of icon-build; \
                          run `cargo icons prepare` with this one";

/// A set, and what it was drawn from.
pub(super) struct Embedded {
    /// Without a base.
    pub(super) set: IconSet,
    pub(super) config: Node,
    pub(super) site_name: String,
    pub(super) files: Arc<MemoryFiles>,
    /// The names of the set's files that were drawn or written for it, and are not the app's own.
    pub(super) generated: Vec<String>,
    /// Those among them that only the built logo needs.
    pub(super) unasked: Vec<String>,
}

impl Embedded {
    pub(super) fn of(icons: IconSet) -> Result<Self, UploadError> {
        let data = SetData::of(icons);
        let Some((header, contents)) = data.recipe.split_first() else {
            return Err(UploadError::new(NO_RECIPE));
        };
        Self::read(data.wrap(), header, contents).ok_or_else(|| UploadError::new(UNREADABLE))
    }

    fn read(set: IconSet, header: &[u8], contents: &[&'static [u8]]) -> Option<Self> {
        let header: Json = serde_json::from_slice(header).ok()?;
        let names = |member: &str| -> Option<Vec<String>> {
            serde_json::from_value(header[member].clone()).ok()
        };
        let mut files = MemoryFiles::default();
        for (name, content) in names("files")?.iter().zip(contents) {
            files.insert(name.as_ref(), content);
        }
        Some(Self {
            set,
            config: stored::from_json(&header["config"])?,
            site_name: header["name"].as_str()?.to_owned(),
            files: Arc::new(files),
            generated: names("generated")?,
            unasked: names("unasked")?,
        })
    }
}
