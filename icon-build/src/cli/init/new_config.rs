//! The text of a crate's first `icon.toml`.

use std::path::Path;

use crate::cli::metadata::Package;
use crate::cli::{package, schema};
use crate::diagnostics::error::Result;
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::paths;

pub(super) fn text(package: &Package, logo: Option<&Path>) -> Result<String> {
    let keys = match logo {
        Some(logo) => keys_for_logo(logo, package::folder(package))?,
        None => keys_for_initial(&package.name),
    };
    Ok(format!("#:schema ./{}\n{keys}", schema::FILE))
}

fn keys_for_logo(logo: &Path, config_folder: &Path) -> Result<String> {
    // Read only for its error, which can suggest a similar name.
    Inputs::default().read(logo, limits::FILE_BYTES)?;

    let source = icon_handover::relative_path(&paths::real(config_folder), &paths::real(logo));
    let quoted = toml_edit::Value::from(source);
    Ok(format!("source = {quoted}\n"))
}

fn keys_for_initial(package_name: &str) -> String {
    let first = package_name.chars().find(char::is_ascii_alphanumeric);
    let initial = first.unwrap_or('A').to_ascii_uppercase();
    format!(
        "source = {{ text = \"{initial}\" }}\n\
         shape = \"rounded\"\n\
         background = {{ gradient = \"blue\" }}\n"
    )
}
