//! Finds a config's hand-over and makes sure that it is current.
//!
//! One rust-analyzer process expands macros for many crates, so nothing here is
//! cached.

use std::env;
use std::path::{Path, PathBuf};

use icon_handover::{Handover, INDEX, Location, ReadError, VERSION};

use crate::not_rendered;

pub(crate) enum Lookup {
    Found(Found),
    /// The set is a prepared one, and the call does not say which index applies.
    NeedsIndex,
}

/// A current hand-over and the folder of its files.
pub(crate) struct Found {
    pub(crate) handover: Handover,
    pub(crate) folder: PathBuf,
    /// The files whose change must make the compiler look again.
    pub(crate) watched: Vec<PathBuf>,
    /// What to do when the folder's content is not what the index says.
    pub(crate) remedy: String,
}

/// What the build script rendered from `config`, or else its prepared set.
pub(crate) fn handover(config: &str, index: Option<&str>) -> Result<Lookup, String> {
    let package_dir = env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .ok_or("CARGO_MANIFEST_DIR is not set\nhelp: build this crate with Cargo")?;
    let location = Location::new(&package_dir, Path::new(config));
    // Cargo sets this only for a crate with a build script.
    let out_dir = env::var_os("OUT_DIR").map(PathBuf::from);

    if let Some(out_dir) = &out_dir
        && is_rendered(&location)
    {
        return load_rendered(&location, out_dir).map(Lookup::Found);
    }
    if location.prepared_folder().is_dir() {
        return match index {
            Some(index) => load_prepared(&location, index).map(Lookup::Found),
            None => Ok(Lookup::NeedsIndex),
        };
    }
    let rendered = out_dir.map(|out_dir| rendered_configs(&package_dir, &out_dir));
    Err(not_rendered::explain(&location, rendered.as_deref()))
}

/// Whether the build script's latest run rendered this config.
fn is_rendered(location: &Location) -> bool {
    env::var_os(location.variable()).is_some()
}

fn load_rendered(location: &Location, out_dir: &Path) -> Result<Found, String> {
    let config = location.config();
    let package = env::var("CARGO_PKG_NAME").unwrap_or_default();
    let remedy = format!("run `cargo clean -p {package}` and build again");
    let folder = location.folder(out_dir);
    let index = folder.join(INDEX);

    let handover = Handover::load(&index).map_err(|error| match error {
        ReadError::Newer => other_version(config, "a later icon-build", &remedy),
        ReadError::Damaged => format!(
            "the rendered icons of `{config}` are missing or damaged\n\
             help: {remedy}"
        ),
    })?;
    if handover.version != VERSION {
        let renderer = format!("icon-build {}", handover.version);
        return Err(other_version(config, &renderer, &remedy));
    }
    if let Some(input) = handover.changed_input(location) {
        return Err(format!(
            "the icons of `{config}` are stale: \
             `{input}` changed after they were rendered\n\
             help: {remedy}"
        ));
    }
    Ok(Found {
        handover,
        folder,
        watched: vec![index],
        remedy,
    })
}

fn other_version(config: &str, renderer: &str, remedy: &str) -> String {
    format!(
        "the icons of `{config}` were rendered by {renderer}, \
         but this is icon-runtime {VERSION}\n\
         help: give icon-build and icon-runtime the same version in Cargo.toml, \
         then {remedy}"
    )
}

fn load_prepared(location: &Location, index: &str) -> Result<Found, String> {
    let handover = location
        .read_prepared(index)
        .map_err(|fault| format!("{}\nhelp: {}", fault.cause, fault.help))?;
    let folder = location.prepared_folder();

    // No build script watches the inputs, so the compiler must.
    let config_dir = location.config_dir();
    let mut watched = Vec::new();
    for input in &handover.inputs {
        let path = config_dir.join(&input.path);
        if path.is_file() {
            watched.push(path);
        }
    }
    watched.push(folder.join(index));
    Ok(Found {
        handover,
        folder,
        watched,
        remedy: location.prepare_again(),
    })
}

/// The configs that the build script's latest run rendered, sorted.
fn rendered_configs(package_dir: &Path, out_dir: &Path) -> Vec<String> {
    let Ok(folders) = Location::root(out_dir).read_dir() else {
        return Vec::new();
    };
    let mut configs = Vec::new();
    for folder in folders.flatten() {
        let Ok(handover) = Handover::load(&folder.path().join(INDEX)) else {
            continue;
        };
        let location = Location::new(package_dir, Path::new(&handover.config));
        if is_rendered(&location) {
            configs.push(handover.config);
        }
    }
    configs.sort();
    configs
}
