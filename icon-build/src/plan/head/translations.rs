//! `rel = "data"`: one element that maps each locale to the URL of its file.

use std::collections::BTreeMap;

use icon_handover::Locale;

use super::asset_table::Asset;
use super::tags;
use crate::diagnostics::error::{Located, Result, Span};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::plan::model::Wanted;
use crate::plan::planner::Planner;

const DEFAULT_PATTERN: &str = "{name}.{locale}.i18n.json";
/// The `{name}` of files whose pattern has none.
const DEFAULT_GROUP: &str = "main";

/// One file of the block.
pub(super) struct Translation<'a> {
    /// From the folder that the block names.
    pub(super) name: &'a str,
    /// Among the plan's files.
    pub(super) index: usize,
}

/// Notes each file's locale in the plan, and gives one tag for each `{name}`.
pub(super) fn plan(
    block: &Located<Asset>,
    files: &[Translation],
    planner: &mut Planner,
) -> Result<Vec<PlannedTag>> {
    let pattern = Pattern::of(block)?;
    let element = match &block.element {
        Some(name) => tags::empty_element(name)?,
        None => PlannedTag::new("template"),
    };
    let mut groups: BTreeMap<String, PlannedTag> = BTreeMap::new();
    for translation in files {
        let Locale { group, code } = pattern.locale_of(translation.name)?;
        let tag = groups
            .entry(group.clone())
            .or_insert_with(|| element.clone().with("id", format!("i18n-{group}")));
        let attribute = format!("data-{}", code.to_ascii_lowercase());
        if tag.has(&attribute) {
            let message = format!("two files of `{group}` have the locale `{code}`");
            let help = "rename one, or `exclude` it";
            return Err(pattern.span.problem(message).help(help));
        }
        let file = &mut planner.plan.files[translation.index];
        tag.set(&attribute, links::url(&file.name));
        if let Wanted::Asset(asset) = &mut file.wanted {
            asset.locale = Some(Locale { group, code });
        }
    }
    Ok(groups.into_values().collect())
}

/// Holds `{locale}` once, and `{name}` once at most.
struct Pattern<'a> {
    text: &'a str,
    span: &'a Span,
}

impl<'a> Pattern<'a> {
    fn of(block: &'a Located<Asset>) -> Result<Self> {
        let Some(Located { value: text, span }) = &block.pattern else {
            return Ok(Self {
                text: DEFAULT_PATTERN,
                span: &block.span,
            });
        };
        if text.matches("{locale}").count() != 1 || text.matches("{name}").count() > 1 {
            let message = "a pattern needs {locale} once, and {name} once at most";
            let help = format!("write it like \"{DEFAULT_PATTERN}\"");
            return Err(span.problem(message).help(help));
        }
        Ok(Self { text, span })
    }

    fn locale_of(&self, name: &str) -> Result<Locale> {
        // A pattern without folders fits a file in any folder.
        let compared = match name.rsplit_once('/') {
            Some((_, file_name)) if !self.text.contains('/') => file_name,
            _ => name,
        };
        self.find_locale(compared).ok_or_else(|| {
            let message = format!("`{name}` does not fit the pattern \"{}\"", self.text);
            let help = "rename the file, set `pattern`, or `exclude` it";
            self.span.problem(message).help(help)
        })
    }

    /// Tries each stretch of `name` as the locale: the earliest first, and of those the longest.
    fn find_locale(&self, name: &str) -> Option<Locale> {
        let (before, after) = self.text.split_once("{locale}")?;
        for (start, _) in name.char_indices() {
            let Some(group_before) = group_in(before, &name[..start]) else {
                continue;
            };
            let longest = name[start..].bytes().take_while(fits_locale).count();
            for end in (start + 1..=start + longest).rev() {
                let Some(group_after) = group_in(after, &name[end..]) else {
                    continue;
                };
                let mut group = format!("{group_before}{group_after}");
                if group.is_empty() {
                    group = DEFAULT_GROUP.to_owned();
                }
                let code = name[start..end].to_owned();
                return Some(Locale { group, code });
            }
        }
        None
    }
}

fn fits_locale(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_')
}

/// Matches `text` against what a pattern has on one side of its `{locale}`. Gives what stands for
/// `{name}`, which is empty where that side has none.
fn group_in<'a>(side: &str, text: &'a str) -> Option<&'a str> {
    let Some((prefix, suffix)) = side.split_once("{name}") else {
        return (side == text).then_some("");
    };
    let group = text.strip_prefix(prefix)?.strip_suffix(suffix)?;
    (!group.is_empty()).then_some(group)
}
