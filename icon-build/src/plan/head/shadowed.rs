//! A file in a config's asset folder that has the name of one in its base's. The nearer one wins.

use std::sync::Arc;

use crate::diagnostics::error::Span;
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::plan::model::{Plan, PlannedFile, Wanted};

/// Moves the plan's last file into the place of the one that it shadows, and gives that place.
/// `source` is the line that asks for it.
pub(super) fn replace(plan: &mut Plan, source: &Span) -> Option<usize> {
    let (new, earlier) = plan.files.split_last()?;
    let is_shadowed = |file: &PlannedFile| {
        let is_of_other_config = |span: &Span| !Arc::ptr_eq(&span.file, &source.file);
        file.name == new.name
            && matches!(file.wanted, Wanted::Asset(_))
            && file.span.as_ref().is_some_and(is_of_other_config)
    };
    let index = earlier.iter().position(is_shadowed)?;
    let old = plan.files.swap_remove(index);
    plan.warnings.push(source.warning(format!(
        "this block's {0} takes the place of the base config's; to keep both, give this block \
         a `name`, or to say that it is meant, add \"{0}\" to the base block's `exclude`",
        old.name
    )));
    Some(index)
}

/// Whether it loads or holds the file with this name.
pub(super) fn is_tag_of(tag: &PlannedTag, name: &str) -> bool {
    let url = Some(links::url(name));
    let loads_it = ["href", "src"]
        .iter()
        .any(|key| tag.get(key) == url.as_ref());
    loads_it || *tag.content() == links::content(name)
}
