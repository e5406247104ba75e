//! The glue for `build.rs`: Cargo's environment in, `OUT_DIR` and directives out.
//!
//! `OUT_DIR` gets a folder for each config, with the hand-over that `include_icons!` reads and the
//! cache of rendered images.

mod cards;
pub(crate) mod handover;
pub(crate) mod recipe;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use icon_handover::{INDEX, Location, VERSION};

use crate::bundle::Bundle;
use crate::config::node::Node;
use crate::diagnostics::error::{Error, Problem, Warning};
use crate::files::paths;
use crate::pipeline::Config;
use crate::plan::{self, Profile};
use crate::render::cache::Cache;
use crate::render::jobs::Run;

/// The name of the cache in a config's folder.
const CACHE: &str = "cache";

/// Renders a config for `include_icons!`. Call it from `main` in `build.rs`, once for each config.
///
/// The path starts at the folder of `Cargo.toml`. On bad input it prints the error and ends the
/// build script.
///
/// ```no_run
/// icon_build::build("icon.toml");
/// ```
pub fn build(config: impl AsRef<Path>) {
    Build::new(config).run();
}

type Edit<'a> = Box<dyn FnMut(&mut Bundle) -> Result<(), Error> + 'a>;

/// [`build`] with overrides, or with changes to what was rendered.
///
/// ```no_run
/// use icon_build::{Build, Tag};
///
/// Build::new("icon.toml")
///     .set("description", env!("CARGO_PKG_DESCRIPTION"))
///     .edit(|bundle| {
///         let url = bundle.add_file("humans.txt", "Made by us.")?.url().to_owned();
///         bundle.add_tag(Tag::new("link").with("rel", "author").with("href", &url))
///     })
///     .run();
/// ```
#[must_use = "nothing is rendered until `run` is called"]
pub struct Build<'a> {
    config: PathBuf,
    overrides: Vec<(String, String)>,
    cards: Vec<Node>,
    edits: Vec<Edit<'a>>,
}

impl<'a> Build<'a> {
    /// The path starts at the folder of `Cargo.toml`.
    pub fn new(config: impl AsRef<Path>) -> Self {
        Self {
            config: config.as_ref().to_owned(),
            overrides: Vec::new(),
            cards: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// Overrides a key; see [`Config::set`].
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.overrides.push((key.to_owned(), value.to_owned()));
        self
    }

    /// Adds a social card from data of your own; see [`Config::card`].
    ///
    /// ```no_run
    /// let mut build = icon_build::Build::new("icon.toml");
    /// for (slug, title) in [("hello", "Hello, world"), ("bye", "So long")] {
    ///     let url = format!("/posts/{slug}");
    ///     build = build.card(slug, [("title", title), ("url", &url)]);
    /// }
    /// build.run();
    /// ```
    ///
    /// If the data comes from a file, print `cargo:rerun-if-changed` for it.
    pub fn card(
        mut self,
        name: &str,
        keys: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Self {
        self.cards.push(plan::cards::from_data(name, keys));
        self
    }

    /// Reads or changes the bundle before it is embedded: the main set, and then each variant.
    pub fn edit(mut self, edit: impl FnMut(&mut Bundle) -> Result<(), Error> + 'a) -> Self {
        self.edits.push(Box::new(edit));
        self
    }

    /// Renders into `OUT_DIR`. On bad input it prints the error and ends the build script.
    pub fn run(self) {
        if let Err(error) = self.try_run() {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Like [`run`](Self::run), but returns the error.
    ///
    /// # Errors
    ///
    /// On bad input, or outside a build script.
    pub fn try_run(mut self) -> Result<(), Error> {
        let package_dir = folder_variable("CARGO_MANIFEST_DIR")?;
        let out_dir = folder_variable("OUT_DIR")?;
        let location = Location::new(&package_dir, &self.config);
        let folder = location.folder(&out_dir);

        let config = self.load_config(&location, &package_dir)?;
        let mut run = Run::default();
        if let Some(jobs) = allowed_jobs() {
            run.threads = jobs.clamp(1, run.threads);
        }
        let cache_file = folder.join(CACHE);
        let mut cache = Cache::load(&cache_file);
        let rendered = config.render_with(&run, &mut cache);
        // Even after an error, so that one bad title does not cost all the other cards.
        cache.store(&cache_file);
        let mut bundle = rendered?;
        self.apply_edits(&mut bundle)?;
        forget_folders_above(&out_dir, &mut bundle);

        let mut kept = handover::write(&bundle, &location, &folder, INDEX, run.threads)?;
        kept.insert(CACHE.to_owned());
        remove_all_but(&kept, &folder);
        print_directives(&bundle, &location, &package_dir);
        Ok(())
    }

    fn load_config(&self, location: &Location, package_dir: &Path) -> Result<Config, Error> {
        // Cargo starts a build script in its package, and short paths make short messages.
        let is_in_package = env::current_dir().is_ok_and(|current| current == package_dir);
        let path = if is_in_package {
            PathBuf::from(location.config())
        } else {
            location.config_path()
        };
        let mut config = Config::load(path)?;
        config.default_name(&env::var("CARGO_PKG_NAME").unwrap_or_default());
        config.profile(cargo_profile());
        for block in &self.cards {
            config.add_card(block.clone());
        }
        for (key, value) in &self.overrides {
            config.set(key, value)?;
        }
        Ok(config)
    }

    fn apply_edits(&mut self, bundle: &mut Bundle) -> Result<(), Error> {
        for edit in &mut self.edits {
            edit(bundle)?;
            for (_, variant) in &mut bundle.variants {
                edit(variant)?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Build<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Build")
            .field("config", &self.config)
            .field("overrides", &self.overrides)
            .finish_non_exhaustive()
    }
}

fn folder_variable(name: &str) -> Result<PathBuf, Problem> {
    env::var_os(name).map(PathBuf::from).ok_or_else(|| {
        Problem::new(format!("{name} is not set"))
            .help("call this from build.rs; elsewhere, use `icon_build::Config`")
    })
}

fn cargo_profile() -> Profile {
    match env::var("PROFILE").as_deref() {
        Ok("debug") => Profile::Dev,
        _ => Profile::Release,
    }
}

/// The number in Cargo's `--jobs`.
fn allowed_jobs() -> Option<usize> {
    env::var("NUM_JOBS").ok()?.parse().ok()
}

/// Cargo watches a folder with all that is in it, so one that holds its own output never rests.
fn forget_folders_above(out_dir: &Path, bundle: &mut Bundle) {
    let out_dir = out_dir
        .canonicalize()
        .unwrap_or_else(|_| out_dir.to_owned());
    let folders: Vec<PathBuf> = bundle
        .inputs()
        .filter(|input| is_folder_above(input, &out_dir))
        .map(Path::to_owned)
        .collect();
    // The macro must not refuse a change for which Cargo will not render again.
    let searches = &mut bundle.searches;
    searches.retain(|searched| !is_folder_above(&searched.root, &out_dir));
    for folder in folders {
        bundle.inputs.remove(&folder);
        bundle.warnings.push(Warning(format!(
            "a glob lists `{}`, which holds the target folder, \
             so a file added there is not noticed; \
             move those files into a folder of their own",
            folder.display()
        )));
    }
}

/// `below` has its symbolic links resolved.
fn is_folder_above(path: &Path, below: &Path) -> bool {
    path.is_dir()
        && path
            .canonicalize()
            .is_ok_and(|real| below.starts_with(real))
}

/// Cargo never cleans `OUT_DIR`. A file that cannot be removed only wastes room.
fn remove_all_but(kept: &BTreeSet<String>, folder: &Path) {
    let Ok(entries) = fs::read_dir(folder) else {
        return;
    };
    for entry in entries.flatten() {
        if !kept.contains(&*entry.file_name().to_string_lossy()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// They have a single colon, which works with any `rust-version` of the user's.
fn print_directives(bundle: &Bundle, location: &Location, package_dir: &Path) {
    for input in bundle.inputs() {
        let path = watched_path(package_dir, input);
        println!("cargo:rerun-if-changed={path}");
    }
    println!("cargo:rustc-env={}={VERSION}", location.variable());
    for warning in bundle.warnings() {
        println!("cargo:warning={warning}");
    }
}

/// A directive is one line, so for a name with a line break in it the folder above is watched.
fn watched_path(package_dir: &Path, input: &Path) -> String {
    let path = paths::way_from(package_dir, input);
    let Some((first_line, _)) = path.split_once(['\n', '\r']) else {
        return path;
    };
    match first_line.rsplit_once('/') {
        Some((folder, _)) => folder.to_owned(),
        None => ".".to_owned(),
    }
}
