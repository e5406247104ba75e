//! Joins a plan with its painted images, and fills in the links between files.

use std::collections::HashMap;

use icon_handover::Text;

use super::assets::Assets;
use super::{Bundle, File, check};
use crate::diagnostics::error::{Error, Problems, Result, Warning};
use crate::files::charset;
use crate::files::content::Content;
use crate::markup::links::{Link, Property};
use crate::markup::tag::Tag;
use crate::markup::text::TextExt;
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
            .make(planned, results)?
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
        .filter_map(|tag| tag.resolve(|link| assembly.look_up(link)).transpose())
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
                super::page::finish(&document.text, &own),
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
            Text::plain(super::template::fill(document, name, bundle)?),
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
    fn make(&self, planned: &PlannedFile, results: &JobResults) -> Result<Vec<File>> {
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
                text.resolve(|link| self.look_up(link))?
                    .map(|text| File::from_text(name, text, *role, urls)),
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
        Ok(files.into_iter().map(route).collect())
    }

    fn add(&mut self, file: File) {
        self.by_name.insert(file.name.clone(), self.files.len());
        self.files.push(file);
    }

    fn file(&self, name: &str) -> Option<&File> {
        self.files.get(*self.by_name.get(name)?)
    }

    fn look_up(&self, link: &Link) -> Result<Option<Text>> {
        let Some(file) = self.file(&link.file) else {
            return Ok(None);
        };
        Ok(match link.property {
            Property::Url => Some(file.url.clone()),
            Property::AbsoluteUrl => {
                let mut url = Text::default();
                if file.url.bases.first() == Some(&0) {
                    url.push_str(self.plan.urls.site());
                }
                url.append(&file.url);
                Some(url)
            }
            Property::Ground => file.ground.map(|ground| Text::plain(ground.to_string())),
            Property::Integrity => Some(Text::plain(&file.integrity)),
            Property::Content => Some(match &file.inline {
                Some(css) => Text::clone(css),
                None => Text::plain(charset::unicode_file(file.name.as_ref(), file.bytes())?),
            }),
        })
    }
}
