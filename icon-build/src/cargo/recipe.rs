//! Writes a set's recipe in the form that `upload/embedded.rs` reads.
//!
//! The first part is JSON, and the others are the files that it lists. Prepared sets hold it, so
//! its members keep their meaning.

use std::path::Path;

use icon_handover::{Role, relative_path};
use serde_json::json;

use crate::bundle::Bundle;
use crate::config::stored;
use crate::diagnostics::error::Result;
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;

/// None without `upload = true`. A file goes by its path from `config_dir`, so that no path of the
/// machine that builds is embedded.
pub(crate) fn parts(bundle: &Bundle, config_dir: &Path) -> Result<Vec<Vec<u8>>> {
    let Some(recipe) = &bundle.recipe else {
        return Ok(Vec::new());
    };
    let name_of = |path: &Path| {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        // A `shape` without a slash or a dot would be a word.
        format!("./{}", relative_path(config_dir, &absolute))
    };
    let mut names = Vec::new();
    let mut parts = Vec::new();
    // A key that nothing reads may name a file that is not there.
    for path in recipe
        .files
        .iter()
        .filter(|path| bundle.inputs.contains_key(*path))
    {
        names.push(name_of(path));
        parts.push(Inputs::default().read(path, limits::FILE_BYTES)?);
    }

    let mut generated = Vec::new();
    let mut unasked = Vec::new();
    for file in &bundle.files {
        if matches!(file.role, Role::Icon | Role::Document) {
            generated.push(&file.name);
        }
        if file.is_unasked {
            unasked.push(&file.name);
        }
    }
    let header = json!({
        "config": stored::to_json(&recipe.config_with_names(name_of)),
        "files": names,
        "generated": generated,
        "name": recipe.site_name,
        "unasked": unasked,
    });
    parts.insert(0, header.to_string().into_bytes());
    Ok(parts)
}
