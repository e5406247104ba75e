//! Fits an export to the folder that it goes into.

use std::path::{Path, PathBuf};

use super::terminal::Terminal;
use crate::bundle::{Bundle, Export, File, listing_in};
use crate::diagnostics::error::{Problem, Result};
use crate::files::content::Content;
use crate::files::paths;
use crate::plan::names;

/// The subfolder for a variant whose prefix lies below that of the main set, where `out` holds
/// the main set already.
pub(super) fn beside_main(out: &Path, main: &Bundle, variant: &Bundle) -> Option<PathBuf> {
    let prefix = variant.prefix();
    let below = prefix.strip_prefix(&main.prefix())?.trim_end_matches('/');
    let is_subfolder = names::check(below).is_ok();
    (is_subfolder && holds_main(out, main, variant)).then(|| out.join(below))
}

/// Fails where a variant for another path would take the place of the main set.
pub(super) fn check_main_survives(folder: &Path, main: &Bundle, variant: &Bundle) -> Result<()> {
    if !holds_main(folder, main, variant) {
        return Ok(());
    }
    let message = format!(
        "{} holds the main set, for the prefix {}, and the files for {} would overwrite it",
        folder.display(),
        main.prefix(),
        variant.prefix()
    );
    Err(Problem::new(message).help("write the variant into a folder of its own"))
}

/// Whether the folder's listing has a file at the main set's URL, where the variant has another.
fn holds_main(folder: &Path, main: &Bundle, variant: &Bundle) -> bool {
    let listing = listing_in(folder);
    let is_listed_as_mains = |file: &File| {
        let listed = listing[file.name()]["url"].as_str().map(url_folder);
        let of_variant = variant.get(file.name()).map(|own| url_folder(own.url()));
        listed == Some(url_folder(file.url())) && of_variant.is_some() && of_variant != listed
    };
    let has_own_prefix = variant.prefix() != main.prefix();
    has_own_prefix && main.files().iter().any(is_listed_as_mains)
}

fn url_folder(url: &str) -> &str {
    url.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// A folder that is named after the prefix is taken to be served there.
pub(super) fn warn_of_prefix(folder: &Path, set: &Bundle, terminal: &Terminal) {
    let prefix = set.prefix();
    let subfolder = prefix.trim_matches('/');
    if paths::real(folder).ends_with(subfolder) {
        return;
    }
    terminal.warn(format_args!(
        "the URLs have the prefix {prefix}, so {} must be served at that path; \
         if it is the site's root, export into {}",
        folder.display(),
        folder.join(subfolder).display()
    ));
}

pub(super) fn warn_of_windows_names(export: &Export, terminal: &Terminal) {
    for (name, _) in &export.files {
        if let Some(cause) = names::fault_on_windows(name) {
            terminal.warn(format_args!(
                "Windows cannot hold or check out `{name}`, since {cause}; choose another `name`"
            ));
        }
    }
}

/// Tells of the matches that were passed over for being in the folder, unless an export
/// wrote them.
pub(super) fn warn_of_passed_over(
    folder: &Path,
    set: &Bundle,
    export: &Export,
    terminal: &Terminal,
) {
    let outputs = export.real_paths(folder);
    // What is outside it is the main set's, where a variant goes into a subfolder.
    let real_folder = paths::real(folder);
    let matches = set.searches.iter().flat_map(|glob| &glob.passed_over);
    let mut others = matches.filter(|file| {
        let path = paths::real(&file.path);
        path.starts_with(&real_folder)
            && !outputs.contains(&path)
            && !has_own_hash_in_name(&file.path)
    });
    if let Some(file) = others.next() {
        terminal.warn(format_args!(
            "{} matches a glob, but is left out, since it is in the folder that is written to; \
             move it elsewhere, or delete it if it is an old output",
            file.path.display()
        ));
    }
}

/// That is how `hash = "filename"` names a file, whose older versions stay in the folder.
fn has_own_hash_in_name(path: &Path) -> bool {
    let Ok(bytes) = std::fs::read(path) else {
        return false;
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.contains(&Content::new(&bytes).hash())
}
