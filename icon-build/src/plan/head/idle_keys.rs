//! Tells of the keys of an `[[asset]]` that have nothing to act on.

use super::asset_table::{Asset, Rel};
use crate::diagnostics::error::Located;
use crate::files::media_type;
use crate::markup::planned_tag::PlannedTag;
use crate::plan::globs;
use crate::plan::planner::Planner;

/// The extensions of the files that `minify` shrinks.
const MINIFIED: [&str; 5] = ["css", "json", "js", "cjs", "mjs"];

/// `tags` are those of the block.
pub(super) fn warn(block: &Located<Asset>, tags: &[PlannedTag], planner: &mut Planner) {
    let mut tell = |keys: &[(&str, bool)], cause: &str| {
        for (key, _) in keys.iter().filter(|(_, is_given)| *is_given) {
            let message = format!("`{key}` has no effect, since {cause}");
            planner.plan.warnings.push(block.span.warning(message));
        }
    };
    // `false` asks for nothing, and gets it.
    let integrity = block.integrity.as_deref().and_then(|given| given.value());
    let integrity = ("integrity", integrity.is_some());
    let crossorigin = block.crossorigin.as_ref().and_then(|given| given.value());
    let crossorigin = ("crossorigin", crossorigin.is_some());
    let is_any = |attribute| tags.iter().any(|tag| tag.has(attribute));

    if tags.is_empty() {
        let common = &block.common;
        let keys = [
            ("attrs", common.attrs.is_some()),
            ("at", common.at.is_some()),
            ("pages", common.pages.is_some()),
            integrity,
            crossorigin,
        ];
        let cause = "this [[asset]] has no tag; give it a `rel`, or write the tag as a [[tag]]";
        tell(&keys, cause);
    } else {
        for key in [integrity, crossorigin] {
            if !is_any(key.0) {
                tell(&[key], "a tag with this `rel` takes none; remove it");
            }
        }
    }
    if block.rel.as_deref() != Some(&Rel::Data) {
        let keys = [
            ("pattern", block.pattern.is_some()),
            ("element", block.element.is_some()),
        ];
        tell(&keys, "it is for rel = \"data\"; add that, or remove it");
    }
    if block.url.is_some() {
        let keys = [
            ("exclude", block.exclude.is_some()),
            ("minify", block.minify.as_deref() == Some(&true)),
            ("hash", block.hash.is_some()),
            ("prefix", block.prefix.is_some()),
        ];
        let cause = "a `url` is never fetched; save the file and name it in `source`";
        tell(&keys, cause);
    }
}

/// `files` are the block's, as indexes into the plan's.
pub(super) fn warn_of_files(block: &Asset, files: &[usize], planner: &mut Planner) {
    let plan = &mut planner.plan;
    let names = || files.iter().map(|&index| &plan.files[index].name);

    if let Some(name) = &block.name
        && !names().any(|file| file.starts_with(name.trim_end_matches('/')))
    {
        let message = "`name` has no effect, since earlier blocks have named all of these files; \
                       give it to the first of them";
        plan.warnings.push(name.span.warning(message));
    }
    if let Some(minify) = block.minify.as_ref().filter(|minify| minify.value)
        && !names().any(|file| MINIFIED.contains(&media_type::extension(file).as_str()))
    {
        let message = "`minify` has no effect, since it is for CSS, JavaScript and JSON; remove it";
        plan.warnings.push(minify.span.warning(message));
    }
    if let Some(pattern) = block.exclude.iter().flatten().next()
        && block
            .source
            .as_ref()
            .is_some_and(|source| !globs::is_pattern(source))
    {
        let message = "`exclude` has no effect, since `source` is no glob or folder; remove it";
        plan.warnings.push(pattern.span.warning(message));
    }
}
