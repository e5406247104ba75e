//! `cargo icons init`: a crate and a logo go in, and out come its icon.toml,
//! the schema, and its build.rs and Cargo.toml with what they lacked.

mod build_script;
mod catalog;
mod dependencies;
mod features;
mod framework;
mod manifest;
mod new_config;
mod next_steps;
mod origin;
mod series;
mod text_file;

use std::path::{Path, PathBuf};

use clap::Args;

use super::config_file::{self, CONFIG_NAME, ConfigFile, from_current_dir};
use super::decisions;
use super::package::{self, Member, Selection};
use super::terminal::Terminal;
use super::{prepare, schema};
use crate::bundle::Bundle;
use crate::diagnostics::error::{Error, Result};
use crate::files::inputs::Inputs;
use crate::plan::Profile;
use features::Features;
use framework::Use;
use text_file::TextFile;

/// Set up a crate: icon.toml, build.rs and the dependencies
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cargo icons init assets/logo.svg\n  cargo icons init -p server\n  cargo icons init --prepared logo.png"
)]
pub(super) struct Init {
    /// The logo [default: the package's initial on a rounded square]
    logo: Option<PathBuf>,
    /// Render the icons now, into a folder to commit, so that builds compile no image code
    #[arg(long)]
    prepared: bool,
    #[command(flatten)]
    selection: Selection,
}

/// What a package is given.
struct Setup {
    files: Vec<TextFile>,
    /// What its code calls icon-runtime.
    runtime_name: String,
}

impl Init {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let member = self.selection.find(Path::new("."), |_| true)?;
        let uses = framework::used_by(&member.package, terminal);

        // Everything is worked out first, so that a failure leaves the crate as it was.
        let setup = self.work_out(&member, &uses, terminal)?;
        for file in setup.files {
            let verb = if file.write()? { "wrote" } else { "unchanged" };
            let path = from_current_dir(&file.path);
            terminal.say(format_args!("{verb:>9} {}", path.display()));
        }
        if self.prepared {
            let config = ConfigFile {
                path: package::folder(&member.package).join(CONFIG_NAME),
                package_name: Some(member.package.name.clone()),
            };
            let folder = prepare::write(&config, terminal)?;
            terminal.say(format_args!(
                "{:>9} {}; commit it, and run `cargo icons prepare` after each change",
                "wrote",
                folder.display()
            ));
        }
        next_steps::print(&member.package, &uses, &setup.runtime_name, terminal);
        Ok(())
    }

    fn work_out(&self, member: &Member, uses: &[Use], terminal: &Terminal) -> Result<Setup, Error> {
        let package = &member.package;
        let folder = package::folder(package);
        let config_path = folder.join(CONFIG_NAME);
        let shown_path = from_current_dir(&config_path);
        let mut files = Vec::new();

        let config_text = match text_file::read(&shown_path)? {
            Some(existing) => existing,
            None => {
                let text = new_config::text(package, self.logo.as_deref())?;
                files.push(TextFile::new(config_path, text.clone()));
                text
            }
        };
        let mut config = config_file::parse_text(&shown_path, &config_text, &Inputs::default())?;
        let bundle = terminal.render(config.profile(Profile::Dev))?;
        terminal.tell_decisions(&decisions::of_all_sets(&bundle));
        if !self.prepared {
            // Preparing tells them.
            terminal.warn_each(bundle.warnings());
        }
        if let Some(logo) = &self.logo
            && !is_input(logo, &bundle)
        {
            terminal.warn(format_args!(
                "{CONFIG_NAME} is kept as it is; to use {}, change its `source`",
                logo.display()
            ));
        }

        // The other profile may read other files.
        let release = terminal.render(config.profile(Profile::Release))?;
        let features = Features::needed(config.file(), &[&bundle, &release]);
        let build_features = (!self.prepared).then_some(&features);
        let manifest = manifest::edit(member, uses, build_features, terminal)?;

        let schema_path = folder.join(schema::FILE);
        if config_text.contains(schema::FILE) && may_write_schema(&schema_path)? {
            files.push(TextFile::new(schema_path, schema::text()));
        }
        if let Some(name) = &manifest.build_name {
            files.push(build_script::with_call(package, name, terminal)?);
        }
        files.push(manifest.file);
        Ok(Setup {
            files,
            runtime_name: manifest.runtime_name,
        })
    }
}

fn is_input(path: &Path, bundle: &Bundle) -> bool {
    let wanted = path.canonicalize().ok();
    bundle
        .inputs()
        .any(|input| input.canonicalize().ok() == wanted)
}

/// Whether the path is free, or holds a schema that this command wrote.
fn may_write_schema(path: &Path) -> Result<bool> {
    let existing = text_file::read(path)?;
    Ok(existing.is_none_or(|text| text.contains(schema::TITLE)))
}
