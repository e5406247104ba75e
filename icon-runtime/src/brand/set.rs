//! An embedded set under one brand. It never changes.

use std::fmt;
use std::sync::Arc;

use super::Brand;
use super::changes::{Changes, join};
use super::file::OwnFile;
use super::tag::OwnTag;
use super::words::Words;
use crate::IconSet;
use crate::bare_root::{self, MANIFEST_NAME};
use crate::http::{Route, hash_in_query, is_reading};
use crate::path::means_the_same;
use crate::tag::Place;

/// A [`LiveSet`](crate::LiveSet) at one moment. A clone shares it, and the last one frees it.
#[derive(Clone)]
pub struct BrandedSet(Arc<Content>);

struct Content {
    embedded: IconSet,
    brand: Brand,
    changes: Changes,
    head: String,
    body_start: String,
    body_end: String,
    /// Each stands in place of any embedded file of its name.
    files: Vec<OwnFile>,
    /// For an app that has its first page at the base without a slash.
    bare_root_manifest: Option<OwnFile>,
}

/// What answers at a path.
pub(super) enum Found<'a> {
    /// With the index of the route.
    Own(&'a OwnFile, usize),
    Embedded(Route),
}

impl BrandedSet {
    pub(super) fn new(embedded: IconSet, brand: Brand) -> Self {
        let logo = brand.logo.as_ref().map(|logo| &*logo.0);
        let drawn = logo.iter().flat_map(|logo| &logo.files);
        let mut files: Vec<OwnFile> = drawn
            .map(|file| OwnFile::drawn(file, embedded.base()))
            .collect();

        let words = Words::of(&brand, embedded);
        let mut urls = Vec::from_iter(reword_manifest(&mut files, embedded, &words));
        for file in &files {
            let old = embedded.get(&file.name).filter(|old| old.url() != file.url);
            urls.extend(old.map(|old| (old.url().to_owned(), file.url.clone())));
        }
        let changes = Changes::new(embedded, logo, words, urls);
        files.extend(changed_pages(embedded, &changes));

        let tags = changes.in_tags(embedded.tags());
        Self(Arc::new(Content {
            embedded,
            changes,
            head: html_at(Place::Head, &tags),
            body_start: html_at(Place::BodyStart, &tags),
            body_end: html_at(Place::BodyEnd, &tags),
            bare_root_manifest: for_bare_root(&files, embedded.base()),
            files,
            brand,
        }))
    }

    /// What was chosen.
    pub fn brand(&self) -> &Brand {
        &self.0.brand
    }

    /// Every tag for the `<head>`, as HTML.
    pub fn head(&self) -> &str {
        &self.0.head
    }

    /// The tags that go right after `<body>`, as HTML.
    pub fn body_start(&self) -> &str {
        &self.0.body_start
    }

    /// The tags that go right before `</body>`, as HTML.
    pub fn body_end(&self) -> &str {
        &self.0.body_end
    }

    /// The head for the page with the [`[[card]]`](IconSet::card) of this name.
    pub fn card_head(&self, name: &str) -> Option<String> {
        let tags = self.0.changes.in_tags(self.0.embedded.card(name)?.tags());
        Some(html_at(Place::Head, &tags))
    }

    /// The URL of the file with this name, such as `icon-192.png`.
    pub fn url(&self, name: &str) -> Option<&str> {
        if let Some(file) = self.0.files.iter().find(|file| file.name == name) {
            return Some(&file.url);
        }
        let asset = self.0.embedded.get(name)?;
        (!self.replaces(name)).then(|| asset.url())
    }

    /// `html` with the tags in it, as [`IconSet::inject`] puts them.
    #[cfg(feature = "inject")]
    #[must_use]
    pub fn inject(&self, html: &str) -> String {
        let tags = self.0.changes.in_tags(self.0.embedded.tags());
        let renamed = self.0.changes.words().in_title(html);
        crate::inject::inject(&renamed, tags.iter().map(OwnTag::plain))
    }

    pub(crate) fn embedded(&self) -> IconSet {
        self.0.embedded
    }

    pub(super) fn find(&self, path: &str, has_bare_root: bool) -> Option<Found<'_>> {
        let bare_root_manifest = self.0.bare_root_manifest.iter().filter(|_| has_bare_root);
        for file in bare_root_manifest.chain(&self.0.files) {
            let mut routes = file.routes.iter();
            if let Some(index) = routes.position(|route| means_the_same(route, path)) {
                return Some(Found::Own(file, index));
            }
        }
        let embedded = self.0.embedded;
        let route = embedded.route(path)?;
        if self.replaces(route.name()) {
            return None;
        }
        let for_bare_root = has_bare_root.then(|| embedded.for_bare_root(route));
        Some(Found::Embedded(for_bare_root.flatten().unwrap_or(route)))
    }

    /// Whether the embedded file of this name gives way.
    fn replaces(&self, name: &str) -> bool {
        let logo = self.0.brand.logo.iter();
        let mut dropped = logo.flat_map(|logo| &logo.0.replaced_files);
        dropped.any(|dropped| dropped == name) || self.0.files.iter().any(|file| file.name == name)
    }
}

impl Found<'_> {
    pub(super) fn leaves_to_app(&self, method: &str) -> bool {
        match self {
            Self::Own(file, _) => file.is_page && !is_reading(method),
            Self::Embedded(route) => route.leaves_to_app(method),
        }
    }

    /// Whether the path that found it, or else the query, has the hash of its content.
    pub(super) fn is_named_by_hash(&self, query: &str) -> bool {
        let (hash, is_hash_in_path) = match self {
            Self::Own(file, route) => (&*file.hash, file.hashed_route && *route == 0),
            Self::Embedded(route) => (route.served().hash, route.served().is_hash_in_path),
        };
        is_hash_in_path || hash_in_query(query) == Some(hash.as_bytes())
    }
}

/// Returns the manifest's old and new URL, if the words change it.
fn reword_manifest(
    files: &mut Vec<OwnFile>,
    embedded: IconSet,
    words: &Words,
) -> Option<(String, String)> {
    let mut manifest = match files.iter().find(|file| file.name == MANIFEST_NAME) {
        Some(drawn) => drawn.clone(),
        None => OwnFile::copy_of(embedded.get(MANIFEST_NAME)?.0),
    };
    let old_url = manifest.url.clone();
    manifest.set_bytes(words.in_manifest(manifest.text()?)?.into_bytes());
    manifest.renew_url();

    let urls = (old_url, manifest.url.clone());
    files.retain(|file| file.name != MANIFEST_NAME);
    files.push(manifest);
    Some(urls)
}

fn changed_pages(embedded: IconSet, changes: &Changes) -> Vec<OwnFile> {
    let mut pages = Vec::new();
    for asset in embedded.assets().iter().filter(|asset| asset.0.is_page) {
        let Ok(old) = str::from_utf8(asset.bytes()) else {
            continue;
        };
        let new = changes.in_page(old);
        if new != old {
            let mut page = OwnFile::copy_of(asset.0);
            page.set_bytes(new.into_bytes());
            pages.push(page);
        }
    }
    pages
}

fn for_bare_root(files: &[OwnFile], base: &str) -> Option<OwnFile> {
    let is_manifest = |file: &&OwnFile| file.name == MANIFEST_NAME && !base.is_empty();
    let mut manifest = files.iter().find(is_manifest)?.clone();
    manifest.set_bytes(bare_root::rewrite(manifest.text()?, base).into_bytes());
    Some(manifest)
}

fn html_at(place: Place, tags: &[OwnTag]) -> String {
    join(tags.iter().filter(|tag| tag.place == place), "\n")
}

impl fmt::Debug for BrandedSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BrandedSet")
            .field("brand", self.brand())
            .finish_non_exhaustive()
    }
}
