use std::collections::BTreeSet;
use std::path::Path;

use clap::Args;
use icon_handover::{Handover, Location, PREPARED_INDEXES};

use super::target::{Target, from_here};
use super::terminal::Terminal;
use crate::cargo::handover;
use crate::diagnostics::error::{Error, Problem};
use crate::files::output;
use crate::plan::Profile;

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
        let located = self.target.locate()?;
        let path = std::path::absolute(&located.path)
            .map_err(|error| Problem::io("find", &located.path, &error))?;
        let location = Location::new(path.parent().unwrap_or(&path), &path);
        let folder = location.prepared_folder();
        if self.check {
            for index in PREPARED_INDEXES {
                location
                    .read_prepared(index)
                    .map_err(|fault| Problem::new(fault.cause).help(fault.help))?;
            }
            terminal.say(format_args!(
                "{} is up to date",
                from_here(&folder).display()
            ));
            return Ok(());
        }

        let (mut config, old) = (located.load()?, files_in(&folder));
        // First, since a glob may list the folder that this one is in. It keeps Git from changing line endings.
        output::write(
            &folder.join(".gitattributes"),
            b"* -text linguist-generated\n",
        )?;
        let mut warnings = BTreeSet::new();
        let dev = terminal.render(config.profile(Profile::Dev))?;
        let release = terminal.render(config.profile(Profile::Release))?;
        for (bundle, index) in [dev, release].iter().zip(PREPARED_INDEXES) {
            terminal.timed(format_args!("write {index}"), || {
                handover::write(
                    bundle,
                    &location,
                    &folder,
                    index,
                    crate::pipeline::Run::default().threads,
                )
            })?;
            warnings.extend(bundle.warnings().iter().cloned());
        }
        warnings.iter().for_each(|warning| terminal.warn(warning));
        for outdated in old.difference(&files_in(&folder)) {
            let _ = std::fs::remove_file(folder.join(outdated));
        }
        terminal.say(format_args!(
            "prepared {}; commit it, and drop icon-build and its line in build.rs",
            from_here(&folder).display()
        ));
        Ok(())
    }
}

/// The files that the folder's indexes name, which are the only ones that this command may delete.
fn files_in(folder: &Path) -> BTreeSet<String> {
    let handovers = PREPARED_INDEXES
        .iter()
        .filter_map(|index| Handover::load(&folder.join(index)).ok());
    let names = handovers.flat_map(|handover| {
        handover
            .blobs()
            .map(|blob| blob.name.clone())
            .collect::<Vec<_>>()
    });
    names
        .filter(|name| !name.contains(['/', '\\', ':']))
        .collect()
}
