//! The glue for `build.rs`: Cargo's environment in, `OUT_DIR` and directives out.

pub(crate) mod handover;

use std::path::{Path, PathBuf};
use std::{env, fmt};

use icon_handover::{INDEX, Location, VERSION, relative_path};

use crate::bundle::Bundle;
use crate::diagnostics::error::{Error, Problem, Warning};
use crate::pipeline::{Config, Run};
use crate::plan::Profile;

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
    edits: Vec<Edit<'a>>,
}

impl<'a> Build<'a> {
    /// The path starts at the folder of `Cargo.toml`.
    pub fn new(config: impl AsRef<Path>) -> Self {
        Self {
            config: config.as_ref().to_owned(),
            overrides: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// Overrides a key; see [`Config::set`].
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.overrides.push((key.to_owned(), value.to_owned()));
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
        let (package_dir, out_dir) = (
            folder_variable("CARGO_MANIFEST_DIR")?,
            folder_variable("OUT_DIR")?,
        );
        let location = Location::new(&package_dir, &self.config);
        let folder = location.folder(&out_dir);

        // Cargo starts a build script in its package, and short paths make short messages.
        let is_in_package = env::current_dir().is_ok_and(|current| current == package_dir);
        let mut config = Config::load(if is_in_package {
            location.config().into()
        } else {
            location.config_path()
        })?;
        config.default_name(&env::var("CARGO_PKG_NAME").unwrap_or_default());
        config.profile(
            if env::var("PROFILE").is_ok_and(|profile| profile == "debug") {
                Profile::Dev
            } else {
                Profile::Release
            },
        );
        for (key, value) in &self.overrides {
            config.set(key, value)?;
        }
        let cache = folder.join(CACHE);
        let mut run = Run {
            cache: Some(&cache),
            ..Run::default()
        };
        run.threads = env::var("NUM_JOBS")
            .ok()
            .and_then(|jobs| jobs.parse().ok())
            .unwrap_or(run.threads)
            .clamp(1, run.threads);
        let mut bundle = config.render_with(&run)?;
        for edit in &mut self.edits {
            edit(&mut bundle)?;
            bundle
                .variants
                .iter_mut()
                .try_for_each(|(_, variant)| edit(variant))?;
        }
        forget_folders_above(&out_dir, &mut bundle);
        let mut kept = handover::write(&bundle, &location, &folder, INDEX, run.threads)?;
        kept.insert(CACHE.to_owned());
        for stale in std::fs::read_dir(&folder).into_iter().flatten().flatten() {
            if !kept.contains(&*stale.file_name().to_string_lossy()) {
                let _ = std::fs::remove_file(stale.path());
            }
        }

        // The single-colon form works with any `rust-version` of the user's.
        for input in bundle.inputs() {
            println!(
                "cargo:rerun-if-changed={}",
                watched_path(&package_dir, input)
            );
        }
        println!("cargo:rustc-env={}={VERSION}", location.variable());
        bundle
            .warnings()
            .iter()
            .for_each(|warning| println!("cargo:warning={warning}"));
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

/// Cargo watches a folder with all that is in it, so one that holds its own output never rests.
fn forget_folders_above(out_dir: &Path, bundle: &mut Bundle) {
    let out_dir = out_dir
        .canonicalize()
        .unwrap_or_else(|_| out_dir.to_owned());
    let holds_output = |path: &PathBuf| {
        path.is_dir()
            && path
                .canonicalize()
                .is_ok_and(|folder| out_dir.starts_with(folder))
    };
    for folder in bundle
        .inputs
        .keys()
        .filter(|path| holds_output(path))
        .cloned()
        .collect::<Vec<_>>()
    {
        bundle.inputs.remove(&folder);
        bundle.warnings.push(Warning(format!(
            "a glob lists `{}`, which holds the target folder, so a file added there is not noticed; move those files into a folder of their own",
            folder.display()
        )));
    }
}

/// A directive is one line, so for a name with a line break in it the folder above is watched.
fn watched_path(package_dir: &Path, input: &Path) -> String {
    let path = relative_path(
        package_dir,
        &std::path::absolute(input).unwrap_or_else(|_| input.to_owned()),
    );
    match path.split_once(['\n', '\r']) {
        Some((start, _)) => start
            .rsplit_once('/')
            .map_or(".", |(folder, _)| folder)
            .to_owned(),
        None => path,
    }
}
