//! Takes a crate to a served favicon.

mod build_script;
mod dependencies;
mod features;

use std::path::{Path, PathBuf};

use cargo_metadata::Package;
use clap::Args;

use super::package::{self, Selection};
use super::schema;
use super::target::{CONFIG, from_here};
use super::terminal::Terminal;
use crate::config::parse;
use crate::diagnostics::error::{Error, Problem, Result};
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::{charset, output};
use crate::pipeline::Config;

/// Set up a crate: icon.toml, build.rs and the dependencies
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cargo icons init assets/logo.svg\n  cargo icons init -p server"
)]
pub(super) struct Init {
    /// The logo [default: the package's initial on a rounded square]
    logo: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

impl Init {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let package = self.selection.find(Path::new("."), |_| true)?;
        let folder = package::folder(&package);
        let config_path = from_here(&folder.join(CONFIG));

        // Everything is worked out first, so that a failure leaves the crate as it was.
        let existing = read_text(&config_path)?;
        let config_text = existing.clone().map_or_else(|| self.config(&package), Ok)?;
        let inputs = Inputs::default();
        let config = Config::new(
            parse::extended(
                &config_path,
                parse::text(&config_path, config_text.clone())?,
                &inputs,
            )?,
            &inputs,
        );
        let bundle = terminal.render(&config)?;
        bundle
            .warnings()
            .iter()
            .for_each(|warning| terminal.warn(warning));
        let uses_logo = |logo: &PathBuf| {
            bundle
                .inputs()
                .any(|input| input.canonicalize().ok() == logo.canonicalize().ok())
        };
        if let Some(logo) = self.logo.as_ref().filter(|logo| !uses_logo(logo)) {
            terminal.warn(format_args!(
                "{CONFIG} is kept as it is; to use {}, change its `source`",
                logo.display()
            ));
        }
        let frameworks: Vec<&str> = [("axum", "axum"), ("actix-web", "actix")]
            .into_iter()
            .filter_map(|(name, feature)| {
                package
                    .dependencies
                    .iter()
                    .any(|dependency| dependency.name == name)
                    .then_some(feature)
            })
            .collect();
        let manifest = dependencies::add(
            package.manifest_path.as_std_path(),
            &frameworks,
            &features::needed(config.file(), &bundle),
        )?;
        let mut changes = vec![
            build_script::extend(&package, terminal)?,
            (package.manifest_path.clone().into(), manifest),
        ];
        let schema_path = folder.join(schema::FILE);
        if config_text.contains(schema::FILE)
            && read_text(&schema_path)?.is_none_or(|text| text.contains(schema::TITLE))
        {
            changes.insert(0, (schema_path, schema::text()));
        }
        changes.splice(
            0..0,
            existing
                .is_none()
                .then_some((folder.join(CONFIG), config_text)),
        );

        for (path, text) in changes {
            terminal.say(format_args!(
                "{:>9} {}",
                if output::write(&path, text.as_bytes())? {
                    "wrote"
                } else {
                    "unchanged"
                },
                from_here(&path).display()
            ));
        }
        terminal.say("\nPaste these two lines into your server:\n\n    mod icons { icon_runtime::include_icons!(\"icon.toml\"); }");
        terminal.say(match frameworks.first() {
            Some(&"axum") => "    .merge(icons::ICONS.router())   // on your Router",
            Some(_) => "    .service(icons::ICONS.service())   // on your App",
            None => "    icons::ICONS.respond(method, target, headers)   // or add axum or actix-web and run this again",
        });
        terminal.say("\nand put icons::HEAD in the <head> of your pages.");
        Ok(())
    }

    fn config(&self, package: &Package) -> Result<String> {
        let look = match &self.logo {
            Some(logo) => {
                Inputs::default().read(logo, limits::FILE_BYTES)?;
                let whole = logo
                    .canonicalize()
                    .map_err(|error| Problem::io("find", logo, &error))?;
                let folder = package::folder(package)
                    .canonicalize()
                    .unwrap_or_else(|_| package::folder(package).to_owned());
                format!(
                    "source = {}",
                    toml_edit::Value::from(icon_handover::relative_path(&folder, &whole))
                )
            }
            None => {
                let initial = package
                    .name
                    .chars()
                    .find(char::is_ascii_alphanumeric)
                    .unwrap_or('A')
                    .to_ascii_uppercase();
                format!(
                    "source = {{ text = \"{initial}\" }}\nshape = \"rounded\"\nbackground = {{ gradient = \"blue\" }}"
                )
            }
        };
        Ok(format!("#:schema ./{}\n{look}\n", schema::FILE))
    }
}

/// `None` where there is no such file.
fn read_text(path: &Path) -> Result<Option<String>> {
    path.exists()
        .then(|| charset::unicode_file(path, &Inputs::default().read(path, limits::FILE_BYTES)?))
        .transpose()
}
