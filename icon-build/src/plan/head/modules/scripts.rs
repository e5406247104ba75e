//! Finds the scripts of a set, how each is loaded, and which of them are imported.

use std::borrow::Cow;

use super::reach::Reach;
use crate::files::{charset, media_type};
use crate::markup::imports::{self, Import};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::markup::text::TextExt;
use crate::plan::model::{AssetFile, Plan, PlannedFile, Wanted};

pub(super) struct Script {
    /// Among the plan's files.
    pub(super) index: usize,
    pub(super) name: String,
    /// Without a hash.
    pub(super) route: String,
    pub(super) loading: Loading,
    pub(super) is_imported: bool,
    pub(super) is_imported_statically: bool,
}

/// What a script's tags, or else its extension, say about it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Loading {
    AsModule,
    ClassicOrInline,
    Unknown,
}

impl Script {
    pub(super) fn is_module(&self) -> bool {
        self.is_imported || self.loading == Loading::AsModule
    }
}

pub(super) fn find(plan: &Plan) -> Vec<Script> {
    let mut scripts = Vec::new();
    for (index, file) in plan.files.iter().enumerate() {
        if matches!(file.wanted, Wanted::Asset(_)) && is_script(&file.name) {
            scripts.push(Script {
                index,
                name: file.name.clone(),
                route: file.urls.bare_route(&file.name),
                loading: loading(&file.name, &plan.tags),
                is_imported: false,
                is_imported_statically: false,
            });
        }
    }
    if scripts.is_empty() {
        return scripts;
    }
    let hosts = own_hosts(plan);
    for importer in importers(plan) {
        for import in &importer.imports {
            mark(import, importer.route.as_deref(), &hosts, &mut scripts);
        }
    }
    scripts
}

fn is_script(name: &str) -> bool {
    media_type::of(name).contains("/javascript")
}

fn loading(name: &str, tags: &[PlannedTag]) -> Loading {
    let url = links::url(name);
    let content = links::content(name);
    let mut is_module = media_type::extension(name) == "mjs";
    for tag in tags {
        let is_its_script = tag.element() == "script" && tag.get("src") == Some(&url);
        if is_its_script && tag.says("type", "module") {
            return Loading::AsModule;
        }
        if is_its_script || *tag.content() == content {
            return Loading::ClassicOrInline;
        }
        is_module |= tag.says("rel", "modulepreload") && tag.get("href") == Some(&url);
    }
    if is_module {
        Loading::AsModule
    } else {
        Loading::Unknown
    }
}

/// The site and the origin, where the config gives them.
fn own_hosts(plan: &Plan) -> Vec<String> {
    let url = plan.urls.address("", "").url;
    let (origin, _) = url.split_origin();
    let hosts = [plan.urls.site(), origin].into_iter();
    hosts
        .filter(|host| !host.is_empty())
        .map(str::to_owned)
        .collect()
}

struct Importer {
    /// `None` inside a page, which may be shown at any path.
    route: Option<String>,
    imports: Vec<Import>,
}

impl Importer {
    fn in_page(imports: Vec<Import>) -> Self {
        Self {
            route: None,
            imports,
        }
    }
}

fn importers(plan: &Plan) -> Vec<Importer> {
    let mut importers = Vec::new();
    for file in &plan.files {
        match &file.wanted {
            Wanted::Asset(asset) => importers.extend(asset_importer(file, asset, &plan.tags)),
            Wanted::Page { document, .. } | Wanted::Template(document) => {
                importers.push(Importer::in_page(imports::in_html(&document.text)));
            }
            Wanted::Image(_) | Wanted::Document(_) => {}
        }
    }
    for tag in plan.tags.iter().filter(|tag| tag.element() == "script") {
        let content = tag.content().literal().unwrap_or_default();
        let imports = if tag.says("type", "importmap") {
            imports::in_import_map(content)
        } else {
            imports::in_script(content)
        };
        importers.push(Importer::in_page(imports));
    }
    importers
}

fn asset_importer(file: &PlannedFile, asset: &AssetFile, tags: &[PlannedTag]) -> Option<Importer> {
    let text = || match charset::unicode_file(&asset.path, &asset.bytes) {
        Ok(text) => Cow::Owned(text),
        Err(_) => String::from_utf8_lossy(&asset.bytes),
    };
    let content = links::content(&file.name);
    let inline_tag = tags.iter().find(|tag| *tag.content() == content);
    let imports = if is_script(&file.name) {
        imports::in_script(&text())
    } else if media_type::of(&file.name).starts_with("text/html") {
        imports::in_html(&text())
    } else if inline_tag?.says("type", "importmap") {
        imports::in_import_map(&text())
    } else {
        return None;
    };
    let route = inline_tag
        .is_none()
        .then(|| file.urls.bare_route(&file.name));
    Some(Importer { route, imports })
}

/// Notes an import at each script that it may lead to.
fn mark(import: &Import, from: Option<&str>, hosts: &[String], scripts: &mut [Script]) {
    let Some(reach) = Reach::of(import, from, hosts) else {
        return;
    };
    let reach = reach.narrowed(scripts);
    let is_static = matches!(import, Import::Static(_));
    for script in scripts {
        let is_candidate = match import {
            Import::Static(_) => true,
            Import::Dynamic(_) => script.loading != Loading::ClassicOrInline,
            // A module that computes a specifier hardly means itself.
            Import::StartingWith(_) => {
                script.loading != Loading::ClassicOrInline && from != Some(&script.route)
            }
        };
        if is_candidate && reach.includes(script) {
            script.is_imported = true;
            script.is_imported_statically |= is_static;
        }
    }
}
