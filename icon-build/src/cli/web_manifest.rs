//! Reads the web app manifest of a finished set.

use serde_json::Value as Json;

use crate::bundle::Bundle;

pub(super) const FILE: &str = "manifest.webmanifest";

/// `None` where the set has none, or one that is no JSON.
pub(super) fn read(set: &Bundle) -> Option<Json> {
    let file = set.get(FILE)?;
    serde_json::from_slice(file.bytes()).ok()
}

/// The entries of the manifest's `icons`.
pub(super) fn icons(manifest: &Json) -> &[Json] {
    match &manifest["icons"] {
        Json::Array(icons) => icons,
        _ => &[],
    }
}
