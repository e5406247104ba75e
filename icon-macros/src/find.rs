//! Finds a config's hand-over and makes sure that it is current.
//!
//! One rust-analyzer process expands macros for many crates, so nothing here is cached.

use std::path::{Path, PathBuf};
use std::{env, fs};

use icon_handover::{Handover, INDEX, Location, ReadError, VERSION};

/// A current hand-over and the folder of its files.
pub(crate) struct Found {
    pub(crate) handover: Handover,
    pub(crate) folder: PathBuf,
    /// The files whose change must make the compiler look again.
    pub(crate) watched: Vec<PathBuf>,
    /// What to do when the folder's content is not what the index says.
    pub(crate) remedy: String,
}

/// `None` where the set is a prepared one and it is not yet known which of its `index`es applies.
pub(crate) fn rendered(config: &str, index: Option<&str>) -> Result<Option<Found>, String> {
    let package_dir = env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .ok_or("CARGO_MANIFEST_DIR is not set\nhelp: build this crate with Cargo")?;
    let location = Location::new(&package_dir, Path::new(config));
    match env::var_os("OUT_DIR").map(PathBuf::from) {
        Some(out_dir) if is_rendered(&location) => built(&location, &out_dir).map(Some),
        _ if location.prepared_folder().is_dir() => {
            index.map(|index| prepared(&location, index)).transpose()
        }
        out_dir => Err(not_rendered(&location, &package_dir, out_dir.as_deref())),
    }
}

fn is_rendered(location: &Location) -> bool {
    env::var_os(location.variable()).is_some()
}

fn built(location: &Location, out_dir: &Path) -> Result<Found, String> {
    let config = location.config();
    let package = env::var("CARGO_PKG_NAME").unwrap_or_default();
    let remedy = format!("run `cargo clean -p {package}` and build again");
    let other_version = |version: &str| {
        format!(
            "the icons of `{config}` were rendered by {version}, but this is icon-runtime {VERSION}\n\
             help: give icon-build and icon-runtime the same version in Cargo.toml, then {remedy}"
        )
    };
    let folder = location.folder(out_dir);
    let handover = match Handover::load(&folder.join(INDEX)) {
        Ok(handover) if handover.version == VERSION => handover,
        Ok(handover) => return Err(other_version(&format!("icon-build {}", handover.version))),
        Err(ReadError::Newer) => return Err(other_version("a later icon-build")),
        Err(ReadError::Damaged) => {
            return Err(format!(
                "the rendered icons of `{config}` are missing or damaged\nhelp: {remedy}"
            ));
        }
    };
    if let Some(input) = handover.changed_input(location) {
        return Err(format!(
            "the icons of `{config}` are stale: `{input}` changed after they were rendered\nhelp: {remedy}"
        ));
    }
    Ok(Found {
        handover,
        watched: vec![folder.join(INDEX)],
        folder,
        remedy,
    })
}

fn prepared(location: &Location, index: &str) -> Result<Found, String> {
    let handover = location
        .read_prepared(index)
        .map_err(|fault| format!("{}\nhelp: {}", fault.cause, fault.help))?;
    let (folder, config_dir) = (location.prepared_folder(), location.config_dir());
    // No build script watches the inputs, so the compiler must.
    let inputs = handover
        .inputs
        .iter()
        .map(|input| config_dir.join(&input.path))
        .filter(|path| path.is_file());
    Ok(Found {
        watched: inputs.chain([folder.join(index)]).collect(),
        handover,
        folder,
        remedy: "run `cargo icons prepare`".to_owned(),
    })
}

fn not_rendered(location: &Location, package_dir: &Path, out_dir: Option<&Path>) -> String {
    let config = location.config();
    let call = format!("icon_build::build({config:?});");
    let others = out_dir
        .map(|out_dir| rendered_configs(package_dir, out_dir))
        .unwrap_or_default();
    let others = others
        .iter()
        .map(|other| format!("`{other}`"))
        .collect::<Vec<_>>()
        .join(", ");
    if !location.config_path().is_file() {
        let help = match others.as_str() {
            "" => "create it with the line `source = \"logo.svg\"`".to_owned(),
            _ => format!("the build script rendered {others}"),
        };
        return format!(
            "there is no `{config}`: tried {}\nhelp: the path starts at the folder of Cargo.toml; {help}",
            location.config_path().display()
        );
    }
    if !others.is_empty() {
        return format!(
            "the build script rendered {others}, but not `{config}`\n\
             help: use the same path in both places, or add this to `main` in build.rs:\n\n    {call}\n"
        );
    }
    let dependency =
        format!("and to Cargo.toml:\n\n    [build-dependencies]\n    icon-build = \"{VERSION}\"\n");
    match out_dir {
        Some(_) => format!(
            "the build script did not render `{config}`\n\
             help: add this to `main` in build.rs:\n\n    {call}\n\n{dependency}"
        ),
        None => format!(
            "this crate has no build script to render `{config}`\n\
             help: add this to a new build.rs beside Cargo.toml:\n\n    fn main() {{ {call} }}\n\n{dependency}"
        ),
    }
}

/// The configs that the build script's latest run rendered.
fn rendered_configs(package_dir: &Path, out_dir: &Path) -> Vec<String> {
    let folders = fs::read_dir(Location::root(out_dir))
        .into_iter()
        .flatten()
        .flatten();
    let mut configs: Vec<String> = folders
        .filter_map(|folder| Some(Handover::load(&folder.path().join(INDEX)).ok()?.config))
        .filter(|config| is_rendered(&Location::new(package_dir, Path::new(config))))
        .collect();
    configs.sort();
    configs
}
