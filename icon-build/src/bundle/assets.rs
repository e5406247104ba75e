//! Finishes `[[asset]]` files. A stylesheet comes after what it refers to, whose hash is in its URLs.

use std::collections::HashMap;
use std::path::Path;

use icon_handover::Text;
use percent_encoding::percent_decode_str;

use super::File;
use super::stylesheet::{self, Reference};
use crate::diagnostics::error::{Problem, Result, Warning};
use crate::diagnostics::limits;
use crate::files::content::Content;
use crate::files::{charset, media_type};
use crate::markup::text::TextExt;
use crate::plan::{AssetFile, PlannedFile, Wanted};

pub(super) struct Assets<'a> {
    planned: Vec<(&'a PlannedFile, &'a AssetFile)>,
    /// The images, which a stylesheet may also name.
    others: HashMap<&'a str, &'a File>,
    by_path: HashMap<&'a Path, usize>,
    by_route: HashMap<String, usize>,
    finished: Vec<Option<File>>,
    open: Vec<usize>,
    warnings: &'a mut Vec<Warning>,
}

impl<'a> Assets<'a> {
    /// The finished files, in the order of the plan.
    pub(super) fn finish(
        plan: &'a [PlannedFile],
        others: &'a [File],
        warnings: &'a mut Vec<Warning>,
    ) -> Result<Vec<File>> {
        let asset = |file: &'a PlannedFile| {
            if let Wanted::Asset(asset) = &file.wanted {
                Some((file, asset))
            } else {
                None
            }
        };
        let planned: Vec<_> = plan.iter().filter_map(asset).collect();
        let mut assets = Self {
            others: others
                .iter()
                .flat_map(|file| file.routes.iter().map(move |route| (route.as_str(), file)))
                .collect(),
            by_path: planned
                .iter()
                .enumerate()
                .rev()
                .map(|(at, (_, asset))| (asset.path.as_path(), at))
                .collect(),
            by_route: planned
                .iter()
                .enumerate()
                .map(|(at, (file, _))| (file.urls.bare_route(&file.name), at))
                .collect(),
            finished: vec![None; planned.len()],
            open: Vec::new(),
            planned,
            warnings,
        };
        (0..assets.planned.len())
            .map(|at| assets.file(at))
            .collect()
    }

    fn file(&mut self, at: usize) -> Result<File> {
        if let Some(file) = &self.finished[at] {
            return Ok(file.clone());
        }
        let (planned, asset) = self.planned[at];
        if self.open.contains(&at) || self.open.len() > limits::IMPORT_DEPTH {
            let chain: Vec<&str> = self
                .open
                .iter()
                .chain([&at])
                .map(|&at| self.planned[at].0.name.as_str())
                .collect();
            let message = format!(
                "stylesheets import each other in a loop, or over {} deep: {}",
                limits::IMPORT_DEPTH,
                chain.join(" -> ")
            );
            return Err(Problem::new(message)
                .help("remove one `@import`")
                .at(&planned.span));
        }
        self.open.push(at);
        let extension = media_type::extension(&planned.name);
        let minified = || {
            super::minify::minify(&asset.path, &extension, &asset.bytes)
                .map_err(|problem| problem.at(&planned.span))
        };
        let minified = asset.minify.then(minified).transpose()?.flatten();
        let bytes = minified.as_ref().map_or(&asset.bytes[..], String::as_bytes);
        let mut file = match (extension == "css")
            .then(|| charset::unicode_file(&asset.path, bytes))
            .transpose()?
        {
            Some(css) => self.stylesheet(planned, asset, &css, bytes)?,
            None => File::new(
                &planned.name,
                Content::new(bytes),
                planned.role,
                &planned.urls,
            ),
        };
        (file.locale, file.span) = (asset.locale.clone(), planned.span.clone());
        self.open.pop();
        Ok(self.finished[at].insert(file).clone())
    }

    fn stylesheet(
        &mut self,
        planned: &PlannedFile,
        asset: &AssetFile,
        css: &str,
        bytes: &[u8],
    ) -> Result<File> {
        let (references, route) = (
            stylesheet::references(css),
            planned.urls.bare_route(&planned.name),
        );
        let targets: Vec<Option<File>> = references
            .iter()
            .map(|reference| self.target(asset, &route, reference))
            .collect::<Result<_>>()?;
        let with_urls = |start: &dyn Fn(&File) -> Text| {
            stylesheet::rewritten(css, &references, |at| {
                let fragment = references[at]
                    .url
                    .find('#')
                    .map_or("", |start| &references[at].url[start..]);
                let mut url = start(targets[at].as_ref()?);
                url.push_str(fragment);
                Some(url)
            })
        };
        // Relative, so that the file, its hash and its integrity value hold under any base.
        let root = format!(".{}", "/..".repeat(route.matches('/').count() - 1));
        let served = with_urls(&|target| {
            Text::plain(format!(
                "{root}{}",
                &target.url.text[target.url.bases.first().copied().unwrap_or(0)..]
            ))
        })
        .text;
        let content = Content::new(if served == css && !bytes.contains(&0) {
            bytes
        } else {
            served.as_bytes()
        });
        let inline = with_urls(&|target| target.url.clone());
        Ok(File {
            inline: Some(inline.into()),
            ..File::new(&planned.name, content, planned.role, &planned.urls)
        })
    }

    /// The file that a reference names: by its place on disk, or else by the route that a browser would ask for.
    fn target(
        &mut self,
        asset: &AssetFile,
        own_route: &str,
        reference: &Reference,
    ) -> Result<Option<File>> {
        let written = reference
            .url
            .trim()
            .split(['?', '#'])
            .next()
            .unwrap_or_default();
        if written.is_empty()
            || written.starts_with("//")
            || written
                .split('/')
                .next()
                .is_some_and(|start| start.contains(':'))
        {
            return Ok(None);
        }
        let decoded = percent_decode_str(written).decode_utf8_lossy();
        let on_disk = asset
            .path
            .with_file_name(&*decoded)
            .canonicalize()
            .ok()
            .filter(|_| !written.starts_with('/'));
        let mut parts: Vec<&str> = if written.starts_with('/') {
            Vec::new()
        } else {
            own_route.split('/').skip(1).collect()
        };
        parts.pop();
        let encoded = crate::plan::urls::encode(&decoded);
        for part in encoded.split('/').filter(|part| !matches!(*part, "" | ".")) {
            if part == ".." {
                parts.pop();
            } else {
                parts.push(part);
            }
        }
        let route = format!("/{}", parts.join("/"));
        if let Some(&at) = on_disk
            .as_deref()
            .and_then(|path| self.by_path.get(path))
            .or(self.by_route.get(&route))
        {
            return self.file(at).map(Some);
        }
        let other = self.others.get(route.as_str()).map(|file| (*file).clone());
        if other.is_none() && on_disk.is_some() && !asset.is_selective {
            let name = asset.path.file_name().unwrap_or_default().display();
            self.warnings.push(Warning(format!("{name} refers to `{written}`, which is no asset and will not be served; add an [[asset]] for it")));
        }
        Ok(other)
    }
}
