//! Joins a plan with its painted images, and fills in the links between files.

use std::collections::HashMap;

use super::{Bundle, File, check};
use crate::error::{Error, Problems};
use crate::links::{self, Link};
use crate::names;
use crate::paint::{self, Gallery};
use crate::plan::{Plan, PlannedFile, Wanted};
use crate::tag::Tag;

/// The main set, with the other plans as its variants.
pub(crate) fn assemble(plans: &[Plan], gallery: &Gallery) -> Result<Bundle, Error> {
    let (mut main, mut problems, mut modules) =
        (set(&plans[0], gallery)?, Problems::default(), HashMap::new());
    for (name, plan) in plans.iter().filter_map(|plan| Some((plan.variant.as_ref()?, plan))) {
        let module = problems.keep(names::module(name).map_err(|problem| problem.at(&name.span)));
        if let Some(other) = module.and_then(|module| modules.insert(module, name)) {
            let message = format!(
                "the variants `{}` and `{}` would be the same module",
                other.value, name.value
            );
            problems.push(name.span.problem(message).help("rename one"));
        }
        main.variants.push((name.value.clone(), set(plan, gallery)?));
    }
    problems.finish().map(|()| main)
}

fn set(plan: &Plan, gallery: &Gallery) -> Result<Bundle, Error> {
    let mut assembly = Assembly { plan, files: Vec::new(), by_name: HashMap::new() };
    for planned in &plan.files {
        for file in assembly.make(planned, gallery) {
            assembly.add(file, planned);
        }
    }
    // A tag whose file does not apply, such as the SVG of a bitmap source, is left out.
    let mut tags: Vec<Tag> = plan.tags.iter().filter_map(|tag| assembly.resolve_tag(tag)).collect();
    tags.sort_by_key(Tag::place);
    check::files(&assembly.files)?;
    Ok(Bundle {
        files: assembly.files,
        tags,
        variants: Vec::new(),
        warnings: Vec::new(),
        inputs: Default::default(),
        urls: plan.urls.clone(),
    })
}

struct Assembly<'a> {
    plan: &'a Plan,
    files: Vec<File>,
    by_name: HashMap<String, usize>,
}

impl Assembly<'_> {
    fn make(&self, planned: &PlannedFile, gallery: &Gallery) -> Vec<File> {
        let PlannedFile { name, role, urls, .. } = planned;
        match &planned.wanted {
            Wanted::Text(text) => Vec::from_iter(
                self.resolve(text).map(|text| File::from_text(name, &text, *role, urls)),
            ),
            Wanted::Image(job) => {
                let painted = &gallery.images[&paint::key(&self.plan.fonts, job)];
                let dimensions = (!job.is_svg()).then(|| (job.size().width, job.size().height));
                let frame = |(index, content): (usize, &crate::content::Content)| {
                    let name = names::fill(name, |key| (key == "index").then(|| index.to_string()));
                    File {
                        dimensions,
                        ground: Some(painted.ground),
                        ..File::new(&name, content.clone(), *role, urls)
                    }
                };
                painted.files.iter().enumerate().map(frame).collect()
            }
        }
    }

    fn add(&mut self, mut file: File, planned: &PlannedFile) {
        for alias in planned
            .aliases
            .iter()
            .filter(|_| planned.urls.root_aliases)
            .map(|alias| format!("/{alias}"))
        {
            if !file.routes.contains(&alias) {
                file.routes.push(alias);
            }
        }
        self.by_name.insert(file.name.clone(), self.files.len());
        self.files.push(File {
            is_well_known: !planned.aliases.is_empty(),
            span: planned.span.clone(),
            ..file
        });
    }

    fn resolve(&self, text: &str) -> Option<String> {
        links::resolve(text, |link, name| {
            let file = &self.files[*self.by_name.get(name)?];
            let url = links::to_marked(&file.url);
            match link {
                Link::AbsoluteUrl if url.starts_with(links::BASE) => {
                    Some(format!("{}{url}", self.plan.urls.site()))
                }
                Link::Url | Link::AbsoluteUrl => Some(url),
                Link::Ground => file.ground.map(|ground| ground.to_string()),
            }
        })
    }

    fn resolve_tag(&self, tag: &Tag) -> Option<Tag> {
        let mut tag = tag.clone();
        for text in tag.attributes.iter_mut().map(|(_, value)| value).chain([&mut tag.content]) {
            *text = links::to_text(&self.resolve(&links::to_marked(text))?);
        }
        Some(tag)
    }
}
