//! `cargo icons prepare`: stores a rendered set beside its config, or checks
//! the stored one.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use clap::Args;
use icon_handover::{Handover, Location, PREPARED_INDEXES};

use super::config_file::{ConfigFile, from_current_dir};
use super::ignored::Ignored;
use super::target::Target;
use super::terminal::Terminal;
use crate::cargo::handover;
use crate::diagnostics::error::{Error, Problem};
use crate::files::{output, paths};
use crate::plan::Profile;
use crate::render::jobs::Run;

/// Keeps Git from changing line endings, and marks the files as generated.
const GIT_ATTRIBUTES: &[u8] = b"* -text linguist-generated\n";

/// Render into a folder to commit, so that the crate needs no build.rs and no icon-build
#[derive(Args)]
#[command(after_help = "Examples:\n  cargo icons prepare\n  cargo icons prepare --check")]
pub(super) struct Prepare {
    /// Write nothing, and fail if the prepared set does not match its inputs
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    target: Target,
}

impl Prepare {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let file = self.target.locate(terminal)?;
        if self.check {
            return check(&as_typed_here(location_of(&file)?), terminal);
        }
        let folder = write(&file, terminal)?;
        terminal.say(format_args!(
            "prepared {}; commit it, and drop icon-build and its line in build.rs",
            folder.display()
        ));
        Ok(())
    }
}

fn location_of(file: &ConfigFile) -> Result<Location, Problem> {
    let path =
        std::path::absolute(&file.path).map_err(|error| Problem::io("find", &file.path, &error))?;
    let config_folder = path.parent().unwrap_or(&path);
    Ok(Location::new(config_folder, &path))
}

/// The same config by its path from the current folder, so that the command in a help
/// can be pasted.
fn as_typed_here(location: Location) -> Location {
    let Ok(current) = std::env::current_dir() else {
        return location;
    };
    let from_here = Location::new(&current, &location.config_path());
    if paths::real(&from_here.config_dir()) == paths::real(&location.config_dir()) {
        from_here
    } else {
        location
    }
}

fn check(location: &Location, terminal: &Terminal) -> Result<(), Error> {
    for index in PREPARED_INDEXES {
        if let Err(unusable) = location.read_prepared(index) {
            return Err(Problem::new(unusable.cause).help(unusable.help).into());
        }
    }
    let folder = from_current_dir(&location.prepared_folder());
    terminal.say(format_args!("{} is up to date", folder.display()));
    Ok(())
}

/// Returns the prepared folder, from the current one.
pub(super) fn write(file: &ConfigFile, terminal: &Terminal) -> Result<PathBuf, Error> {
    let location = &location_of(file)?;
    let folder = location.prepared_folder();
    let mut config = file.load()?;
    let files_before = indexed_files(&folder);

    let dev = terminal.render(config.profile(Profile::Dev))?;
    let release = terminal.render(config.profile(Profile::Release))?;
    output::write(&folder.join(".gitattributes"), GIT_ATTRIBUTES)?;
    let threads = Run::default().threads;
    let mut warnings = BTreeSet::new();
    for (bundle, index) in [&dev, &release].into_iter().zip(PREPARED_INDEXES) {
        let write = || handover::write(bundle, location, &folder, index, threads);
        terminal.timed(format_args!("write {index}"), write)?;
        warnings.extend(bundle.warnings());
    }
    terminal.warn_each(warnings);

    let files_now = indexed_files(&folder);
    for outdated in files_before.difference(&files_now) {
        // One that stays does no harm, since no index names it.
        let _ = std::fs::remove_file(folder.join(outdated));
    }
    let inputs: BTreeSet<&Path> = dev.inputs().chain(release.inputs()).collect();
    let stored = files_now.iter().map(String::as_str).chain(PREPARED_INDEXES);
    let mut needed: Vec<PathBuf> = inputs.into_iter().map(Path::to_owned).collect();
    needed.extend(stored.map(|name| folder.join(name)));
    warn_of_ignored(&needed, location, terminal);
    Ok(from_current_dir(&folder))
}

/// A clone that lacks an input or a stored file cannot use the set.
fn warn_of_ignored(needed: &[PathBuf], location: &Location, terminal: &Terminal) {
    let Some(ignored) = Ignored::around(&location.config_dir()) else {
        return;
    };
    // The project only happens to lie inside another's repository.
    if ignored.contains(&location.config_path()) {
        return;
    }
    let is_lacking = |path: &&PathBuf| path.is_file() && ignored.contains(path);
    let mut lacking = needed.iter().filter(is_lacking);
    let Some(first) = lacking.next() else {
        return;
    };
    let others = match lacking.count() {
        0 => String::new(),
        count => format!(" and {count} more of the files that the set needs"),
    };
    terminal.warn(format_args!(
        "Git ignores {}{others}, so the set will not be current in a clone; \
         commit with `git add --force`, or `exclude` what a glob should not take",
        from_current_dir(&paths::real(first)).display()
    ));
}

/// The files that the folder's indexes name, which are the only ones that this
/// command may delete.
fn indexed_files(folder: &Path) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for index in PREPARED_INDEXES {
        let Ok(handover) = Handover::load(&folder.join(index)) else {
            continue;
        };
        for blob in handover.blobs() {
            let may_leave_folder = blob.name.contains(['/', '\\', ':']);
            if !may_leave_folder {
                names.insert(blob.name.clone());
            }
        }
    }
    names
}
