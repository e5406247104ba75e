//! Fingerprints this crate's code, so that another revision never trusts this one's render cache.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

const SVG_SOURCES: &str = "../icon-svg/src";

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    hash(Path::new("src"), &mut hasher)?;
    println!("cargo:rerun-if-changed=src");
    // From a registry, icon-svg's version stands for its code. In a checkout it does not.
    if Path::new(SVG_SOURCES).is_dir() {
        hash(Path::new(SVG_SOURCES), &mut hasher)?;
        println!("cargo:rerun-if-changed={SVG_SOURCES}");
    }
    println!("cargo:rustc-env=ICON_BUILD_SOURCES={:x}", hasher.finish());
    Ok(())
}

fn hash(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    let mut paths = fs::read_dir(path)?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| hash(path, hasher))
}
