//! Tells whether the fonts of the machine have changed. They are too many to be inputs.

/// Of the path, the size and the time of every font file.
#[cfg(feature = "text")]
pub(super) fn fingerprint() -> u64 {
    use std::collections::BTreeSet;
    use std::hash::{DefaultHasher, Hash, Hasher};

    let mut database = fontdb::Database::new();
    database.load_system_fonts();
    let mut paths = BTreeSet::new();
    for face in database.faces() {
        if let fontdb::Source::File(path) = &face.source {
            paths.insert(path);
        }
    }
    let mut hasher = DefaultHasher::new();
    for path in paths {
        let stamp = path
            .metadata()
            .map(|file| (file.len(), file.modified().ok()));
        (path, stamp.ok()).hash(&mut hasher);
    }
    hasher.finish()
}

/// No font is read.
#[cfg(not(feature = "text"))]
pub(super) fn fingerprint() -> u64 {
    0
}
