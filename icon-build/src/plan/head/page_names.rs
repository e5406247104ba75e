//! The entries of `pages`.

use glob::{MatchOptions, Pattern};

use crate::diagnostics::error::{Located, Problem, Result, nearest};

/// As in a `source`, `*` stays in one folder.
const OPTIONS: MatchOptions = MatchOptions {
    case_sensitive: true,
    require_literal_separator: true,
    require_literal_leading_dot: false,
};

/// The most pages that a help lists.
const LISTED_PAGES: usize = 12;

/// The pages among `all` that a name or a glob stands for, with or without their extension.
pub(in crate::plan) fn find(entry: &Located<String>, all: &[String]) -> Result<Vec<String>> {
    // A page may really be called `[id].html`.
    if let Some(page) = all.iter().find(|page| is_name_of(page, entry)) {
        return Ok(vec![page.clone()]);
    }
    let pattern = Pattern::new(entry).map_err(|error| {
        let message = format!("`{}` is no glob: {}", entry.value, error.msg);
        entry
            .span
            .problem(message)
            .help("write it like \"docs/**/*.html\"")
    })?;
    let is_match =
        |page: &&String| spellings(page).any(|spelling| pattern.matches_with(spelling, OPTIONS));
    let pages: Vec<String> = all.iter().filter(is_match).cloned().collect();
    if pages.is_empty() {
        return Err(no_page(entry, all));
    }
    Ok(pages)
}

/// Whether `entry` is the page's own name, and no glob.
pub(in crate::plan) fn is_name_of(page: &str, entry: &str) -> bool {
    page.starts_with(entry) && spellings(page).any(|spelling| spelling == entry)
}

fn spellings(page: &str) -> impl Iterator<Item = &str> {
    let stem = page.rsplit_once('.').map(|(stem, _)| stem);
    std::iter::once(page).chain(stem)
}

fn no_page(entry: &Located<String>, all: &[String]) -> Problem {
    let help = match nearest(entry, all.iter().map(String::as_str)) {
        Some(page) => format!("did you mean `{page}`?"),
        None if all.is_empty() => "add a [[page]] with that source".to_owned(),
        None if all.len() > LISTED_PAGES => {
            format!("the pages are {}, ...", all[..LISTED_PAGES].join(", "))
        }
        None => format!("the pages are {}", all.join(", ")),
    };
    let message = format!("there is no page `{}`", entry.value);
    entry.span.problem(message).help(help)
}
