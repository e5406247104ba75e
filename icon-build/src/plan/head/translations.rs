//! `rel = "data"`: one element that maps each locale to the URL of its file.

use std::collections::BTreeMap;

use icon_handover::Locale;

use super::asset_table::Asset;
use super::tags;
use crate::diagnostics::error::{Located, Result};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::plan::planner::{Planner, Wanted};

const DEFAULT_PATTERN: &str = "{name}.{locale}.i18n.json";
/// The `{name}` of files whose pattern has none.
const DEFAULT_NAME: &str = "main";

/// `files` are each file's name in its folder and its index in the plan. Gives one tag for each `{name}`.
pub(super) fn plan<'a>(
    block: &Located<Asset>,
    files: impl Iterator<Item = (&'a str, usize)>,
    planner: &mut Planner,
) -> Result<Vec<PlannedTag>> {
    let (pattern, span) = block
        .pattern
        .as_ref()
        .map_or((DEFAULT_PATTERN, &block.span), |pattern| {
            (pattern.as_str(), &pattern.span)
        });
    if pattern.matches("{locale}").count() != 1 || pattern.matches("{name}").count() > 1 {
        return Err(span
            .problem("a pattern needs {locale} once, and {name} once at most")
            .help(format!("write it like \"{DEFAULT_PATTERN}\"")));
    }
    let element = block
        .element
        .as_ref()
        .map_or(Ok(PlannedTag::new("template")), tags::element)?;
    let mut groups: BTreeMap<String, PlannedTag> = BTreeMap::new();
    for (name, at) in files {
        let own_name = name.rsplit('/').next().unwrap_or(name);
        let Locale { group, code } = locale(
            pattern,
            if pattern.contains('/') {
                name
            } else {
                own_name
            },
        )
        .ok_or_else(|| {
            span.problem(format!("`{name}` does not fit the pattern \"{pattern}\""))
                .help("rename the file, set `pattern`, or `exclude` it")
        })?;
        let (file, attribute) = (
            &mut planner.plan.files[at],
            format!("data-{}", code.to_ascii_lowercase()),
        );
        let tag = groups
            .remove(&group)
            .unwrap_or_else(|| element.clone().with("id", &format!("i18n-{group}")));
        if tag.has(&attribute) {
            return Err(span
                .problem(format!("two files of `{group}` have the locale `{code}`"))
                .help("rename one, or `exclude` it"));
        }
        groups.insert(group.clone(), tag.with(&attribute, links::url(&file.name)));
        if let Wanted::Asset(asset) = &mut file.wanted {
            asset.locale = Some(Locale { group, code });
        }
    }
    Ok(groups.into_values().collect())
}

fn locale(pattern: &str, file: &str) -> Option<Locale> {
    let (before, after) = pattern.split_once("{locale}")?;
    // The `{name}` in one side of the pattern, or an empty one where that side is plain text.
    let side = |pattern: &str, text: &str| match pattern.split_once("{name}") {
        Some((start, end)) => text
            .strip_prefix(start)?
            .strip_suffix(end)
            .filter(|name| !name.is_empty())
            .map(str::to_owned),
        None => (pattern == text).then(String::new),
    };
    file.char_indices().find_map(|(start, _)| {
        let longest = file[start..]
            .bytes()
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
            .count();
        (start + 1..=start + longest).rev().find_map(|end| {
            let group = side(before, &file[..start])? + &side(after, &file[end..])?;
            Some(Locale {
                group: if group.is_empty() {
                    DEFAULT_NAME.to_owned()
                } else {
                    group
                },
                code: file[start..end].to_owned(),
            })
        })
    })
}
