//! `cargo icons export`: writes a set into a folder, once or on every change.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::chosen_set::{Base, ChosenSet};
use super::decisions;
use super::export_folder;
use super::next_layout;
use super::terminal::Terminal;
use super::watch::Watch;
use crate::bundle::{self, ASSETS_JSON, Bundle};
use crate::diagnostics::error::{Error, Result};
use crate::pipeline::Config;

/// Write the files, head.html and assets.json into a folder
#[derive(Args)]
#[command(after_help = "\
Examples:
  cargo icons export --out public
  cargo icons export --source logo.svg --set name=Acme --out public
  cargo icons export --layout next --out app --watch")]
pub(super) struct Export {
    /// The folder to write into. Nothing in it is deleted
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How the files are named
    #[arg(long, value_enum, default_value_t = Layout::Plain)]
    layout: Layout,
    /// Keep the other entries of an assets.json that is in the folder
    #[arg(long)]
    merge: bool,
    /// Write again whenever an input changes
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    chosen: ChosenSet,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    /// As they are served
    Plain,
    /// For the app folder of Next.js
    Next,
}

impl Export {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let base = self.chosen.base(terminal)?;
        if self.watch {
            self.export_on_every_change(&base, terminal);
        }
        self.export(&base, terminal)?;
        Ok(())
    }

    fn export_on_every_change(&self, base: &Base, terminal: &Terminal) -> ! {
        // A failed export is tried again and again; its error is shown once.
        let mut shown_error = String::new();
        loop {
            let watch = match self.export(base, terminal) {
                Ok(bundle) => {
                    shown_error.clear();
                    Watch::inputs_of(&bundle)
                }
                Err(error) => {
                    let message = error.to_string();
                    if message != shown_error {
                        terminal.error(&error);
                        shown_error = message;
                    }
                    Watch::after_failure()
                }
            };
            watch.wait();
        }
    }

    fn export(&self, base: &Base, terminal: &Terminal) -> Result<Bundle, Error> {
        let mut folder = self.out.clone();
        let mut bundle = self.render(base, &folder, terminal)?;
        if let Layout::Plain = self.layout
            && let Some(subfolder) =
                export_folder::beside_main(&folder, &bundle, self.chosen.set(&bundle)?)
        {
            folder = subfolder;
            if self.merge {
                // It is the subfolder's listing that is merged into.
                bundle = self.render(base, &folder, terminal)?;
            }
        }
        terminal.warn_each(bundle.warnings());

        let set = self.chosen.set(&bundle)?;
        terminal.tell_decisions(&decisions::of_set(set));
        let export = self.lay_out(set, &folder);
        terminal.warn_each(&export.warnings);
        export_folder::warn_of_windows_names(&export, terminal);
        export_folder::warn_of_passed_over(&folder, set, &export, terminal);
        if let Layout::Plain = self.layout {
            export_folder::check_main_survives(&folder, &bundle, set)?;
            export_folder::warn_of_prefix(&folder, set, terminal);
        }

        let written = terminal.timed("write", || bundle.write_files(&folder, &export))?;
        let unchanged = export.files.len() - written;
        terminal.say(format_args!(
            "{}: {written} written, {unchanged} unchanged",
            folder.display()
        ));
        Ok(bundle)
    }

    /// Globs pass over the output folder, unless they can find nothing there but the user's files.
    fn render(&self, base: &Base, folder: &Path, terminal: &Terminal) -> Result<Bundle, Error> {
        let whole = self.config(base, folder)?;
        let mut without_output = whole.clone();
        without_output.output_folder = Some(self.out.clone());
        let bundle = match terminal.render(&without_output) {
            Ok(bundle) => bundle,
            // All that a glob matches may be in there.
            Err(error) if self.out.is_dir() => return terminal.render(&whole).or(Err(error)),
            Err(error) => return Err(error),
        };
        let outputs = self
            .lay_out(self.chosen.set(&bundle)?, folder)
            .real_paths(folder);
        let mut narrowed = bundle
            .searches
            .iter()
            .filter(|glob| !glob.passed_over.is_empty());
        let is_narrowed = narrowed.clone().next().is_some();
        let finds_output = narrowed.any(|glob| outputs.iter().any(|path| glob.would_find(path)));
        if is_narrowed && !finds_output {
            return terminal.render(&whole);
        }
        Ok(bundle)
    }

    fn lay_out(&self, set: &Bundle, folder: &Path) -> bundle::Export {
        match self.layout {
            Layout::Plain => set.exported(folder),
            Layout::Next => next_layout::export(set, folder),
        }
    }

    /// The chosen config, with `--merge` over it.
    fn config(&self, base: &Base, folder: &Path) -> Result<Config, Error> {
        let mut config = self.chosen.config(base)?;
        let listing = folder.join(ASSETS_JSON);
        if self.merge && listing.is_file() {
            // Quoted, so that it is read as a string whatever it holds.
            let quoted = serde_json::json!(listing.to_string_lossy()).to_string();
            config.set("assets-json.base", &quoted)?;
        }
        Ok(config)
    }
}
