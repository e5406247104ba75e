//! Joins a plan with its painted images, and fills in the links between files.

use std::collections::HashMap;

use super::assets::Assets;
use super::{Bundle, File, check};
use crate::diagnostics::error::{Error, Problems, Result, Warning};
use crate::files::charset;
use crate::files::content::Content;
use crate::markup::links::{self, Link};
use crate::markup::tag::Tag;
use crate::plan::{Plan, PlannedFile, Wanted, names};
use crate::render::jobs::JobResults;

/// The main set, with the other plans as its variants.
pub(crate) fn assemble(plans: &[Plan], results: &JobResults) -> Result<Bundle, Error> {
    let mut warnings = results.warnings.clone();
    let (mut main, mut problems, mut modules) = (
        set(&plans[0], results, &mut warnings)?,
        Problems::default(),
        HashMap::new(),
    );
    for (name, plan) in plans
        .iter()
        .filter_map(|plan| Some((plan.variant.as_ref()?, plan)))
    {
        let module = problems.keep(names::module(name).map_err(|problem| problem.at(&name.span)));
        if let Some(other) = module.and_then(|module| modules.insert(module, name)) {
            let message = format!(
                "the variants `{}` and `{}` would be the same module",
                other.value, name.value
            );
            problems.push(name.span.problem(message).help("rename one"));
        }
        main.variants
            .push((name.value.clone(), set(plan, results, &mut warnings)?));
    }
    warnings.sort();
    warnings.dedup();
    problems.finish().map(|()| Bundle { warnings, ..main })
}

/// Each step may link to the files of those before it: images and documents, assets, tags, pages and templates.
fn set(plan: &Plan, results: &JobResults, warnings: &mut Vec<Warning>) -> Result<Bundle, Error> {
    let mut assembly = Assembly {
        plan,
        files: Vec::new(),
        by_name: HashMap::new(),
    };
    for planned in &plan.files {
        assembly
            .make(planned, results)
            .into_iter()
            .for_each(|file| assembly.add(file));
    }
    Assets::finish(&plan.files, &assembly.files, warnings)?
        .into_iter()
        .for_each(|file| assembly.add(file));
    // A tag whose file does not apply, such as the SVG of a bitmap source, is left out.
    let mut tags: Vec<Tag> = plan
        .tags
        .iter()
        .filter_map(|tag| assembly.resolve_tag(tag).transpose())
        .collect::<Result<_>>()?;
    tags.sort_by_key(Tag::place);

    let mut bundle = Bundle {
        files: assembly.files,
        tags: tags
            .iter()
            .filter(|tag| tag.pages.is_none())
            .cloned()
            .collect(),
        variants: Vec::new(),
        warnings: Vec::new(),
        inputs: Default::default(),
        urls: plan.urls.clone(),
        listing_base: plan.listing_base.clone(),
    };
    for planned in &plan.files {
        let text = finish_text(planned, &tags, &bundle)?;
        bundle.files.extend(text.map(|file| File {
            span: planned.span.clone(),
            ..file
        }));
    }
    check::files(&bundle.files).map(|()| bundle)
}

#[cfg_attr(
    not(all(feature = "pages", feature = "templates")),
    expect(unused_variables)
)]
fn finish_text(planned: &PlannedFile, tags: &[Tag], bundle: &Bundle) -> Result<Option<File>> {
    let name = &planned.name;
    Ok(match &planned.wanted {
        #[cfg(feature = "pages")]
        Wanted::Page(document, route) => {
            let own: Vec<&Tag> = tags
                .iter()
                .filter(|tag| tag.pages.as_ref().is_none_or(|pages| pages.contains(name)))
                .collect();
            let file = File::constant(
                name,
                &super::page::finish(&document.text, &own),
                route.as_deref(),
                &planned.urls,
            );
            Some(File {
                content_type: crate::files::media_type::of(".html"),
                ..file
            })
        }
        #[cfg(feature = "templates")]
        Wanted::Template(document) => Some(File::constant(
            name,
            &super::template::fill(document, name, bundle)?,
            None,
            &planned.urls,
        )),
        _ => None,
    })
}

struct Assembly<'a> {
    plan: &'a Plan,
    files: Vec<File>,
    by_name: HashMap<String, usize>,
}

impl Assembly<'_> {
    fn make(&self, planned: &PlannedFile, results: &JobResults) -> Vec<File> {
        let PlannedFile {
            name,
            role,
            urls,
            aliases,
            span,
            ..
        } = planned;
        let files = match &planned.wanted {
            Wanted::Text(text) => Vec::from_iter(
                self.resolve(text)
                    .map(|text| File::from_text(name, &text, *role, urls)),
            ),
            Wanted::Image(job) => {
                let result = results.of(&self.plan.fonts, job);
                let dimensions = (!job.is_svg()).then(|| (job.size().width, job.size().height));
                let frame = |(index, content): (usize, &Content)| {
                    let name = names::fill(name, |key| (key == "index").then(|| index.to_string()));
                    File {
                        dimensions,
                        ground: Some(result.ground),
                        ..File::new(&name, content.clone(), *role, urls)
                    }
                };
                result.files.iter().enumerate().map(frame).collect()
            }
            Wanted::Asset(_) | Wanted::Page(..) | Wanted::Template(_) => Vec::new(),
        };
        let route = |mut file: File| {
            let at_root = aliases
                .iter()
                .filter(|_| urls.root_aliases)
                .map(|alias| format!("/{alias}"));
            let new: Vec<String> = at_root
                .filter(|alias| !file.routes.contains(alias))
                .collect();
            file.routes.extend(new);
            File {
                is_well_known: !aliases.is_empty(),
                span: span.clone(),
                ..file
            }
        };
        files.into_iter().map(route).collect()
    }

    fn add(&mut self, file: File) {
        self.by_name.insert(file.name.clone(), self.files.len());
        self.files.push(file);
    }

    fn file(&self, name: &str) -> Option<&File> {
        self.files.get(*self.by_name.get(name)?)
    }

    fn resolve(&self, text: &str) -> Option<String> {
        links::resolve(text, |link, name| {
            let file = self.file(name)?;
            let url = links::to_marked(&file.url);
            match link {
                Link::AbsoluteUrl if url.starts_with(links::BASE) => {
                    Some(format!("{}{url}", self.plan.urls.site()))
                }
                Link::Url | Link::AbsoluteUrl => Some(url),
                Link::Ground => file.ground.map(|ground| ground.to_string()),
                Link::Integrity => Some(file.integrity.clone()),
            }
        })
    }

    fn resolve_tag(&self, tag: &Tag) -> Result<Option<Tag>> {
        let mut tag = tag.clone();
        for (_, value) in &mut tag.attributes {
            let Some(resolved) = self.resolve(&links::to_marked(value)) else {
                return Ok(None);
            };
            *value = links::to_text(&resolved);
        }
        let Some(file) = links::content_of(tag.content()).and_then(|name| self.file(name)) else {
            return Ok(Some(tag));
        };
        if let Some(css) = &file.inline {
            return Ok(Some(tag.with_content(css)));
        }
        let text = charset::unicode_file(file.name.as_ref(), file.bytes())?;
        links::check_free(file.name.as_ref(), &text).map(|()| Some(tag.with_content(&text)))
    }
}
