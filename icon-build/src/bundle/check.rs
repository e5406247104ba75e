//! What must hold for a set, whether the config or a caller filled it.

use std::collections::HashMap;

use super::File;
use crate::diagnostics::error::{Error, Problem, Problems, Result};
use crate::markup::elements::check_name;
use crate::markup::tag::Tag;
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

/// What only one file of a set can have.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Claim<'a> {
    Name(&'a str),
    Constant(String),
    Route(&'a str),
}

/// Every name is allowed, and no two files share a name, a constant or a route.
pub(super) fn files(files: &[File]) -> Result<(), Error> {
    let mut problems = Problems::default();
    let mut owners: HashMap<Claim, &File> = HashMap::new();
    for file in files {
        if let Err(problem) = names::check(&file.name) {
            problems.push(problem.at(&file.span));
        }
        let constant = names::constant(&file.name);
        if OWN_CONSTANTS.contains(&constant.as_str()) {
            problems.push(reserved_name(file));
        }

        let mut claims = vec![Claim::Name(&file.name), Claim::Constant(constant)];
        claims.extend(file.routes.iter().map(|route| Claim::Route(route)));
        for claim in claims {
            if let Some(earlier) = owners.insert(claim.clone(), file) {
                problems.push(clash(&claim, earlier, file));
                // The rest would only tell of the same mistake.
                break;
            }
        }
    }
    problems.finish()
}

fn reserved_name(file: &File) -> Problem {
    let name = &file.name;
    let message = format!("the name `{name}` is taken by a part of the set itself");
    let problem = Problem::new(message).at(&file.span);
    problem.help("choose another `name`")
}

fn clash(claim: &Claim, earlier: &File, later: &File) -> Problem {
    let both = format!("`{}` and `{}`", earlier.name, later.name);
    let message = match claim {
        Claim::Name(name) => format!("two outputs have the name `{name}`"),
        Claim::Constant(constant) => format!("{both} have the same constant, `{constant}`"),
        Claim::Route(route) => format!("{both} have the same route, `{route}`"),
    };
    let span = later.span.as_ref().or(earlier.span.as_ref());
    let problem = Problem::new(message).at(span);
    problem.help("give one of them another `name`")
}

pub(super) fn tag(tag: &Tag) -> Result<()> {
    check_name(tag.element())?;
    for (name, _) in tag.attributes() {
        check_name(name)?;
    }
    Ok(())
}
