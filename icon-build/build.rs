//! Fingerprints this crate's code, so that another revision never trusts this
//! one's render cache.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

const OWN_SOURCES: &str = "src";
const SVG_SOURCES: &str = "../icon-svg/src";

fn main() -> io::Result<()> {
    let mut folders = vec![OWN_SOURCES];
    // From a registry, icon-svg's version stands for its code. In a checkout
    // it does not.
    if Path::new(SVG_SOURCES).is_dir() {
        folders.push(SVG_SOURCES);
    }

    let mut hasher = DefaultHasher::new();
    for folder in folders {
        hash_folder(Path::new(folder), &mut hasher)?;
        println!("cargo:rerun-if-changed={folder}");
    }
    println!("cargo:rustc-env=ICON_BUILD_SOURCES={:x}", hasher.finish());
    Ok(())
}

/// Hashes the content of every file in and below `folder`.
fn hash_folder(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    // File systems list a folder in any order.
    paths.sort();

    for path in paths {
        if path.is_dir() {
            hash_folder(&path, hasher)?;
        } else {
            fs::read(&path)?.hash(hasher);
        }
    }
    Ok(())
}
