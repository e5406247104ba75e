//! What must hold for a set, whether the config or a caller filled it.

use std::collections::HashMap;

use super::File;
use crate::diagnostics::error::{Error, Problem, Problems, Result};
use crate::markup::tag::{Tag, is_name};
use crate::plan::names;

/// What the macro declares and `export` writes beside the files.
const OWN_CONSTANTS: [&str; 10] = [
    "HEAD",
    "BODY_START",
    "BODY_END",
    "TAGS",
    "ICONS",
    "ASSETS_JSON",
    "HEAD_HTML",
    "BODY_START_HTML",
    "BODY_END_HTML",
    "_",
];

/// No two files share a name, a route or a constant.
pub(super) fn files(files: &[File]) -> Result<(), Error> {
    let mut problems = Problems::default();
    let mut taken: HashMap<(&str, String), &File> = HashMap::new();
    let rename = "give one of them another `name`";
    for file in files {
        let constant = names::constant(&file.name);
        problems.keep(names::check(&file.name).map_err(|problem| problem.at(&file.span)));
        if OWN_CONSTANTS.contains(&constant.as_str()) {
            problems.push(
                Problem::new(format!(
                    "the name `{}` is taken by a part of the set itself",
                    file.name
                ))
                .help("choose another `name`")
                .at(&file.span),
            );
        }
        let claims = [("name", file.name.clone()), ("constant", constant)]
            .into_iter()
            .chain(file.routes.iter().map(|route| ("route", route.clone())));
        for (kind, claim) in claims {
            if let Some(other) = taken.insert((kind, claim.clone()), file) {
                let message = match kind {
                    "name" => format!("two outputs have the name `{claim}`"),
                    _ => format!(
                        "`{}` and `{}` have the same {kind}, `{claim}`",
                        other.name, file.name
                    ),
                };
                problems.push(
                    Problem::new(message)
                        .help(rename)
                        .at(file.span.as_ref().or(other.span.as_ref())),
                );
                break;
            }
        }
    }
    problems.finish()
}

pub(super) fn tag(tag: &Tag) -> Result<()> {
    match std::iter::once(tag.element())
        .chain(tag.attributes().map(|(name, _)| name))
        .find(|name| !is_name(name))
    {
        Some(name) => Err(crate::markup::tag::bad_name(name)),
        None => Ok(()),
    }
}
