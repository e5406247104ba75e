//! `cargo icons inject`: puts the tags into pages that another tool builds.

use std::path::{Path, PathBuf};

use clap::Args;

use super::chosen_set::ChosenSet;
use super::terminal::Terminal;
use crate::bundle::Bundle;
use crate::diagnostics::error::{Error, Problem, Problems, Result};
use crate::diagnostics::limits::FILE_BYTES;
use crate::files::inputs::Inputs;
use crate::files::{output, paths};

/// Put the tags into HTML files, in place of old icon links and of the last run's tags
#[derive(Args)]
#[command(after_help = "\
Examples:
  cargo icons inject dist/index.html
  cargo icons inject --check src/app.html
  cargo icons inject --set urls.prefix=/app/ dist/*.html")]
pub(super) struct Inject {
    /// The pages to change
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write nothing, and fail if a file would change
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    chosen: ChosenSet,
}

/// A file as it should be.
struct Page<'a> {
    path: &'a Path,
    html: String,
    is_up_to_date: bool,
}

impl Inject {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let base = self.chosen.base(terminal)?;
        let bundle = terminal.render(&self.chosen.config(&base)?)?;
        terminal.warn_each(bundle.warnings());
        let set = self.chosen.set(&bundle)?;

        // No file is written unless all can be read.
        let mut problems = Problems::default();
        let mut pages = Vec::new();
        for path in &self.files {
            let page = check_is_no_input(path, &bundle).and_then(|()| inject(path, set, terminal));
            pages.extend(problems.keep(page));
        }
        problems.finish()?;

        let mut problems = Problems::default();
        for page in &pages {
            problems.keep(self.update(page, terminal));
        }
        problems.finish()
    }

    fn update(&self, page: &Page, terminal: &Terminal) -> Result<()> {
        let name = page.path.display();
        if page.is_up_to_date {
            terminal.say(format_args!("{name} is up to date"));
            return Ok(());
        }
        if self.check {
            let message = format!("the tags in {name} are not those of the config");
            return Err(Problem::new(message).help("run this command without `--check`"));
        }
        output::write(page.path, page.html.as_bytes())?;
        terminal.say(format_args!("{name}: written"));
        Ok(())
    }
}

fn inject<'a>(path: &'a Path, set: &Bundle, terminal: &Terminal) -> Result<Page<'a>> {
    let old = read(path)?;
    let mut warnings = Vec::new();
    let html = set.inject(path, &old, &mut warnings)?;
    terminal.warn_each(&warnings);
    Ok(Page {
        path,
        is_up_to_date: html == old,
        html,
    })
}

/// Keeps a byte-order mark. No other encoding is read, since the other bytes could not stay.
fn read(path: &Path) -> Result<String> {
    if !path.exists() {
        let message = format!("cannot find {}", path.display());
        return Err(Problem::new(message)
            .help("build the page first; its path starts at the current folder"));
    }
    let bytes = Inputs::default().read(path, FILE_BYTES)?;
    match String::from_utf8(bytes) {
        // UTF-16 without a mark can pass for UTF-8.
        Ok(text) if !text.contains('\0') => Ok(text),
        _ => {
            let message = format!("{} is not text in UTF-8", path.display());
            Err(Problem::new(message).help("save the page as UTF-8"))
        }
    }
}

/// The tags would come back as the page's own, or change the hash that they hold.
fn check_is_no_input(path: &Path, bundle: &Bundle) -> Result<()> {
    let real = paths::real(path);
    if path.is_file() && bundle.inputs().any(|input| paths::real(input) == real) {
        let message = format!("{} is an input, and would be overwritten", path.display());
        let help = "a [[page]] gets its tags from the build; inject only into other files";
        return Err(Problem::new(message).help(help));
    }
    Ok(())
}
