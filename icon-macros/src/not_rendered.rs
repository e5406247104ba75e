//! Words the error for a config that is neither rendered nor prepared.

use icon_handover::{Location, VERSION};

/// `rendered` holds the configs that the build script rendered, and is `None`
/// for a crate without a build script.
pub(crate) fn explain(location: &Location, rendered: Option<&[String]>) -> String {
    if !location.config_path().is_file() {
        return no_such_config(location, rendered.unwrap_or_default());
    }
    let config = location.config();
    let call = format!("icon_build::build({config:?});");
    let dependency = format!(
        "and to Cargo.toml:\n\n    \
         [build-dependencies]\n    \
         icon-build = \"{VERSION}\"\n"
    );
    match rendered {
        None => format!(
            "this crate has no build script to render `{config}`\n\
             help: add this to a new build.rs beside Cargo.toml:\n\n    \
             fn main() {{ {call} }}\n\n\
             {dependency}"
        ),
        Some([]) => format!(
            "the build script did not render `{config}`\n\
             help: add this to `main` in build.rs:\n\n    \
             {call}\n\n\
             {dependency}"
        ),
        Some(others) => format!(
            "the build script rendered {}, but not `{config}`\n\
             help: use the same path in both places, \
             or add this to `main` in build.rs:\n\n    \
             {call}\n",
            quoted_list(others)
        ),
    }
}

fn no_such_config(location: &Location, rendered: &[String]) -> String {
    let help = if rendered.is_empty() {
        "create it with the line `source = \"logo.svg\"`".to_owned()
    } else {
        format!("the build script rendered {}", quoted_list(rendered))
    };
    format!(
        "there is no `{}`: tried {}\n\
         help: the path starts at the folder of Cargo.toml; {help}",
        location.config(),
        location.config_path().display()
    )
}

fn quoted_list(configs: &[String]) -> String {
    let quoted: Vec<String> = configs.iter().map(|config| format!("`{config}`")).collect();
    quoted.join(", ")
}
