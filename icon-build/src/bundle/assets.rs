//! Finishes the files of `[[asset]]`.
//!
//! A stylesheet is finished after the files that it refers to, whose hashes go into its URLs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use icon_handover::{Role, Text};
use percent_encoding::percent_decode_str;

use super::{File, css_urls, minify};
use crate::diagnostics::error::{Problem, Result, Warning};
use crate::diagnostics::limits;
use crate::files::content::Content;
use crate::files::{charset, media_type};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::markup::text::TextExt;
use crate::plan::routes::requested_route;
use crate::plan::{AssetFile, Plan, PlannedFile, Wanted};

/// The assets of a plan, in their order. A stylesheet may also refer to one of `others`.
pub(super) fn finish(
    plan: &Plan,
    others: &[File],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<File>> {
    let mut finisher = Finisher::new(plan, others, warnings);
    (0..finisher.assets.len())
        .map(|index| finisher.file(index))
        .collect()
}

#[derive(Clone, Copy)]
struct Asset<'a> {
    planned: &'a PlannedFile,
    source: &'a AssetFile,
}

impl Asset<'_> {
    fn route(self) -> String {
        self.planned.urls.bare_route(&self.planned.name)
    }

    fn uses_properties(self) -> bool {
        let css = String::from_utf8_lossy(&self.source.bytes);
        css.to_ascii_lowercase().contains("var(")
    }

    fn to_file(self, bytes: &[u8]) -> File {
        let PlannedFile { name, urls, .. } = self.planned;
        let mut file = File::new(name, Content::new(bytes), Role::Asset, urls);
        file.locale.clone_from(&self.source.locale);
        file.span.clone_from(&self.planned.span);
        file
    }
}

/// Every `usize` in it is an index into `assets`.
struct Finisher<'a> {
    assets: Vec<Asset<'a>>,
    tags: &'a [PlannedTag],
    by_path: HashMap<&'a Path, usize>,
    by_route: HashMap<String, usize>,
    others_by_route: HashMap<&'a str, &'a File>,
    finished: HashMap<usize, File>,
    /// Each of these waits for the next one to be finished.
    import_chain: Vec<usize>,
    warnings: &'a mut Vec<Warning>,
}

impl<'a> Finisher<'a> {
    fn new(plan: &'a Plan, others: &'a [File], warnings: &'a mut Vec<Warning>) -> Self {
        let mut finisher = Self {
            assets: Vec::new(),
            tags: &plan.tags,
            by_path: HashMap::new(),
            by_route: HashMap::new(),
            others_by_route: HashMap::new(),
            finished: HashMap::new(),
            import_chain: Vec::new(),
            warnings,
        };
        for planned in &plan.files {
            if let Wanted::Asset(source) = &planned.wanted {
                let asset = Asset { planned, source };
                let index = finisher.assets.len();
                finisher.assets.push(asset);
                // A file that is served under two names is referred to by the first.
                finisher.by_path.entry(&source.path).or_insert(index);
                finisher.by_route.insert(asset.route(), index);
            }
        }
        for file in others {
            for route in &file.routes {
                finisher.others_by_route.insert(route, file);
            }
        }
        finisher
    }

    /// Finishes an asset, unless that is done already.
    fn file(&mut self, index: usize) -> Result<File> {
        if let Some(file) = self.finished.get(&index) {
            return Ok(file.clone());
        }
        self.check_import(index)?;
        self.import_chain.push(index);
        let file = self.make(self.assets[index])?;
        self.import_chain.pop();
        self.finished.insert(index, file.clone());
        Ok(file)
    }

    fn check_import(&self, index: usize) -> Result<()> {
        let is_loop = self.import_chain.contains(&index);
        if !is_loop && self.import_chain.len() <= limits::IMPORT_DEPTH {
            return Ok(());
        }
        let mut names = Vec::new();
        for &link in self.import_chain.iter().chain([&index]) {
            names.push(self.assets[link].planned.name.as_str());
        }
        let message = format!(
            "stylesheets import each other in a loop, or over {} deep: {}",
            limits::IMPORT_DEPTH,
            names.join(" -> ")
        );
        let problem = Problem::new(message).help("remove one `@import`");
        Err(problem.at(&self.assets[index].planned.span))
    }

    fn make(&mut self, asset: Asset) -> Result<File> {
        let Asset { planned, source } = asset;
        let extension = media_type::extension(&planned.name);
        let minified = if source.minify {
            minify::minify(&source.path, &extension, &source.bytes)
                .map_err(|problem| problem.at(&planned.span))?
        } else {
            None
        };
        let bytes = match &minified {
            Some(text) => text.as_bytes(),
            None => &source.bytes,
        };
        if extension == "css" {
            self.make_stylesheet(asset, bytes)
        } else {
            Ok(asset.to_file(bytes))
        }
    }

    fn make_stylesheet(&mut self, asset: Asset, bytes: &[u8]) -> Result<File> {
        let css = charset::unicode_file(&asset.source.path, bytes)?;
        let references = css_urls::references(&css);
        let route = asset.route();
        let mut served_urls = Vec::new();
        let mut inline_urls = Vec::new();
        for reference in &references {
            if let Some(target) = self.target(asset, &reference.url)? {
                let served_url = if reference.is_in_custom_property {
                    self.url_for_any_stylesheet(asset, &target.url)
                } else {
                    relative_url(&route, &target.url)
                };
                served_urls.push((reference, served_url));
                inline_urls.push((reference, target.url));
            }
        }

        let served = css_urls::replace(&css, served_urls);
        // UTF-8 with nothing to replace keeps its bytes, with any byte-order mark. UTF-16 and
        // UTF-32, which have zeros in them, are served as UTF-8.
        let mut file = if served.text == css && !bytes.contains(&0) {
            asset.to_file(bytes)
        } else {
            asset.to_file(served.text.as_bytes())
        };
        file.bases = served.bases;
        file.inline = Some(Arc::new(css_urls::replace(&css, inline_urls)));
        Ok(file)
    }

    /// `url` for a custom property of `stylesheet`, which one in another folder may use.
    fn url_for_any_stylesheet(&self, stylesheet: Asset, url: &Text) -> Text {
        let integrity = links::integrity(&stylesheet.planned.name);
        let is_checked = |tag: &PlannedTag| tag.get("integrity") == Some(&integrity);
        if !self.tags.iter().any(is_checked) {
            return url.clone();
        }
        // A base put into the file would break its integrity value. A relative URL needs none,
        // and holds where all that use properties are as far from the root as this one.
        let route = stylesheet.route();
        let is_at_other_depth = |other: &Asset| {
            let is_stylesheet = media_type::extension(&other.planned.name) == "css";
            is_stylesheet && depth(&other.route()) != depth(&route) && other.uses_properties()
        };
        if self.assets.iter().any(is_at_other_depth) {
            Text::plain(&url.text)
        } else {
            relative_url(&route, url)
        }
    }

    /// The file that a stylesheet's URL names: by its place on disk, or else by the route that a
    /// browser would ask for.
    fn target(&mut self, stylesheet: Asset, url: &str) -> Result<Option<File>> {
        let Some(path) = path_on_site(url) else {
            return Ok(None);
        };
        let on_disk = path_on_disk(&stylesheet.source.path, path);
        let route = requested_route(&stylesheet.route(), path);

        let by_path = on_disk.as_deref().and_then(|path| self.by_path.get(path));
        if let Some(&index) = by_path.or(self.by_route.get(&route)) {
            return self.file(index).map(Some);
        }
        if let Some(&other) = self.others_by_route.get(route.as_str()) {
            return Ok(Some(other.clone()));
        }
        if on_disk.is_some() && !stylesheet.source.has_exclusions {
            let name = stylesheet.source.path.file_name().unwrap_or_default();
            self.warnings.push(Warning(format!(
                "{} refers to `{path}`, which is no asset and will not be served; \
                 add an [[asset]] for it",
                name.display()
            )));
        }
        Ok(None)
    }
}

/// A URL without its query and fragment. `None` where it has a scheme or a host, or no path.
fn path_on_site(url: &str) -> Option<&str> {
    let path = url.trim().split(['?', '#']).next()?;
    let has_scheme = path.split('/').next()?.contains(':');
    if path.is_empty() || path.starts_with("//") || has_scheme {
        return None;
    }
    Some(path)
}

/// `None` where there is no such file, or the path starts at the site's root.
fn path_on_disk(stylesheet: &Path, url_path: &str) -> Option<PathBuf> {
    if url_path.starts_with('/') {
        return None;
    }
    let decoded = percent_decode_str(url_path).decode_utf8_lossy();
    stylesheet.with_file_name(&*decoded).canonicalize().ok()
}

/// How many folders lie between the root and a route.
fn depth(route: &str) -> usize {
    route.matches('/').count() - 1
}

/// `url` as seen from the file at `own_route`. It is relative so that the file, its hash and its
/// integrity value hold under any base.
fn relative_url(own_route: &str, url: &Text) -> Text {
    let to_root = "/..".repeat(depth(own_route));
    let (_, path) = url.split_origin();
    Text::plain(format!(".{to_root}{path}"))
}
