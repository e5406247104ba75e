//! Gives each JavaScript module one URL, since a browser runs it once for each.
//!
//! An import names a file without its hash. So either the file's own URL has none, which needs no
//! inline script and also holds in a worker, or an import map leads from the one to the other.

mod import_map;
mod reach;
mod scripts;

use crate::diagnostics::error::Warning;
use crate::files::media_type;
use crate::markup::links::{self, LinkedText};
use crate::markup::planned_tag::PlannedTag;
use crate::plan::model::{Plan, Wanted};
use crate::plan::urls::Hashing;
use scripts::{Loading, Script};

pub(super) fn plan(plan: &mut Plan, has_import_map: bool) {
    let scripts = scripts::find(plan);
    for script in &scripts {
        if script.is_imported_statically && script.loading == Loading::ClassicOrInline {
            plan.warnings.push(Warning(format!(
                "`{}` is imported, and is also a classic or inline script, so it runs twice or \
                 fails; give its [[asset]] rel = \"module\" or rel = \"none\"",
                script.name
            )));
        }
    }

    let modules: Vec<&Script> = scripts.iter().filter(|script| script.is_module()).collect();
    match_preloads(&mut plan.tags, &modules);
    if has_import_map {
        let map = import_map::tag(plan, &modules);
        plan.tags.splice(..0, map);
        return;
    }
    for module in modules.iter().filter(|module| module.is_imported) {
        drop_hash(plan, module);
    }
}

fn drop_hash(plan: &mut Plan, module: &Script) {
    let file = &mut plan.files[module.index];
    let is_asked_by_block = matches!(&file.wanted, Wanted::Asset(asset) if asset.has_own_hash);
    // That is never the default, so the user has chosen it.
    let is_asked_by_set = file.urls.hash == Hashing::Filename;
    file.urls = file.urls.overridden(None, Some(Hashing::None));
    if is_asked_by_block || is_asked_by_set {
        plan.warnings.push(Warning(format!(
            "`hash` has no effect on `{}`, which is imported by its plain name; \
             to keep the hash, add import-map = true at the top of the config",
            file.name
        )));
    }
}

/// A module is asked for with CORS, and a preload that is not would be wasted.
fn match_preloads(tags: &mut [PlannedTag], modules: &[&Script]) {
    let mut urls: Vec<LinkedText> = Vec::new();
    for module in modules {
        // The preload of an `.mjs` has the attribute already, unless its block takes it away.
        let is_settled = media_type::extension(&module.name) == "mjs";
        if !is_settled && module.loading != Loading::ClassicOrInline {
            urls.push(links::url(&module.name));
        }
    }
    // These may be outside URLs.
    let module_tags = tags.iter().filter(|tag| tag.says("type", "module"));
    urls.extend(module_tags.filter_map(|tag| tag.get("src").cloned()));

    for tag in tags {
        let is_preload = tag.says("rel", "preload") && tag.says("as", "script");
        let is_of_module = tag.get("href").is_some_and(|href| urls.contains(href));
        if is_preload && is_of_module && !tag.has("crossorigin") {
            tag.set("crossorigin", "anonymous");
        }
    }
}
