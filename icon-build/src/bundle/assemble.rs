//! Joins a plan with its rendered images, and fills in the links between files.

use std::collections::HashMap;

use icon_handover::{Role, Text};

use super::{Bundle, File, assets, check};
use crate::diagnostics::error::{Error, Located, Problems, Result, Warning};
use crate::files::charset;
use crate::files::inputs::Fingerprints;
use crate::markup::links::{Link, LinkedText, Property};
use crate::markup::tag::Tag;
use crate::markup::text::TextExt;
use crate::plan::picture::Job;
use crate::plan::{Plan, PlannedFile, Wanted, names};
use crate::render::JobResult;
use crate::render::decision::Decision;
use crate::render::jobs::JobResults;

/// The main set, with the other plans as its variants.
pub(crate) fn assemble(plans: &[Plan], results: &JobResults) -> Result<Bundle, Error> {
    let mut warnings = results.warnings.clone();
    let mut main = assemble_set(&plans[0], results, &mut warnings)?;
    let mut variant_names = Vec::new();
    for plan in plans {
        if let Some(name) = &plan.variant {
            let variant = assemble_set(plan, results, &mut warnings)?;
            main.variants.push((name.value.clone(), variant));
            variant_names.push(name);
        }
    }
    check_modules(&variant_names)?;
    warnings.sort();
    warnings.dedup();
    main.warnings = warnings;
    Ok(main)
}

/// Each variant becomes a Rust module of its own.
fn check_modules(variants: &[&Located<String>]) -> Result<(), Error> {
    let mut problems = Problems::default();
    let mut owners = HashMap::new();
    for name in variants {
        let module = names::module(name).map_err(|problem| problem.at(&name.span));
        if let Some(module) = problems.keep(module)
            && let Some(earlier) = owners.insert(module, name)
        {
            let message = format!(
                "the variants `{}` and `{}` would be the same module",
                earlier.value, name.value
            );
            problems.push(name.span.problem(message).help("rename one"));
        }
    }
    problems.finish()
}

/// Each step may link to the files of those before it.
fn assemble_set(
    plan: &Plan,
    results: &JobResults,
    warnings: &mut Vec<Warning>,
) -> Result<Bundle, Error> {
    let mut assembly = Assembly {
        plan,
        files: Vec::new(),
        by_name: HashMap::new(),
        decisions: Vec::new(),
    };
    for planned in &plan.files {
        match &planned.wanted {
            Wanted::Image(job) => {
                let result = results.of(&plan.fonts, job);
                if let Some(wordmark) = &result.wordmark {
                    warnings.push(Warning(wordmark.advice(&plan.site_name)));
                }
                assembly.add_images(planned, job, result);
            }
            Wanted::Document(text) => assembly.add_document(planned, text)?,
            Wanted::Asset(_) | Wanted::Page { .. } | Wanted::Template(_) => {}
        }
    }
    for file in assets::finish(&plan.files, &assembly.files, warnings)? {
        assembly.add(file);
    }
    let tags = assembly.tags()?;

    let tags_of_every_page = tags.iter().filter(|tag| tag.pages.is_none());
    let mut bundle = Bundle {
        files: assembly.files,
        tags: tags_of_every_page.cloned().collect(),
        variants: Vec::new(),
        warnings: Vec::new(),
        decisions: assembly.decisions,
        inputs: Fingerprints::new(),
        searches: Vec::new(),
        urls: plan.urls.clone(),
        listing_base: plan.listing_base.clone(),
    };
    for planned in &plan.files {
        if let Some(mut file) = page_or_template(planned, &tags, &bundle)? {
            file.span.clone_from(&planned.span);
            bundle.files.push(file);
        }
    }
    check::files(&bundle.files)?;
    Ok(bundle)
}

/// `None` for any other file. `tags` has those that are only for some pages too.
#[cfg_attr(
    not(all(feature = "pages", feature = "templates")),
    expect(unused_variables)
)]
fn page_or_template(planned: &PlannedFile, tags: &[Tag], bundle: &Bundle) -> Result<Option<File>> {
    let PlannedFile { name, urls, .. } = planned;
    match &planned.wanted {
        #[cfg(feature = "pages")]
        Wanted::Page { document, route } => {
            let is_for_page = |tag: &&Tag| match &tag.pages {
                Some(pages) => pages.contains(name),
                None => true,
            };
            let own_tags: Vec<&Tag> = tags.iter().filter(is_for_page).collect();
            let html = super::page::finish(&document.text, &own_tags);
            let mut file = File::constant(name, html, route.as_deref(), urls);
            // Whatever its name ends in.
            file.content_type = crate::files::media_type::of(".html");
            Ok(Some(file))
        }
        #[cfg(feature = "templates")]
        Wanted::Template(document) => {
            let text = super::template::fill(document, name, bundle)?;
            Ok(Some(File::constant(name, Text::plain(text), None, urls)))
        }
        _ => Ok(None),
    }
}

/// The files of one set that are finished so far.
struct Assembly<'a> {
    plan: &'a Plan,
    files: Vec<File>,
    /// Indexes into `files`.
    by_name: HashMap<String, usize>,
    decisions: Vec<Decision>,
}

impl Assembly<'_> {
    /// A job gives one file, one for each frame, or none where it does not apply.
    fn add_images(&mut self, planned: &PlannedFile, job: &Job, result: &JobResult) {
        for decision in &result.decisions {
            if !self.decisions.contains(decision) {
                self.decisions.push(decision.clone());
            }
        }
        for (index, content) in result.files.iter().enumerate() {
            let name = names::with_index(&planned.name, index);
            let mut file = File::new(&name, content.clone(), Role::Icon, &planned.urls);
            file.ground = Some(result.ground);
            file.is_unasked = job.is_unasked();
            if !job.is_svg() {
                let size = job.size();
                file.dimensions = Some((size.width, size.height));
            }
            self.add_as_planned(file, planned);
        }
    }

    fn add_document(&mut self, planned: &PlannedFile, text: &LinkedText) -> Result<()> {
        if let Some(text) = text.resolve(|link| self.look_up(link))? {
            let file = File::from_text(&planned.name, text, Role::Document, &planned.urls);
            self.add_as_planned(file, planned);
        }
        Ok(())
    }

    fn add_as_planned(&mut self, mut file: File, planned: &PlannedFile) {
        file.span.clone_from(&planned.span);
        file.is_well_known = !planned.aliases.is_empty();
        for alias in planned.aliases {
            let route = format!("/{alias}");
            if planned.urls.root_aliases && !file.routes.contains(&route) {
                file.routes.push(route);
            }
        }
        self.add(file);
    }

    fn add(&mut self, file: File) {
        self.by_name.insert(file.name.clone(), self.files.len());
        self.files.push(file);
    }

    /// In page order.
    fn tags(&self) -> Result<Vec<Tag>> {
        let mut tags = Vec::new();
        for planned in &self.plan.tags {
            // A tag whose file does not apply, such as the SVG of a bitmap source, is left out.
            if let Some(tag) = planned.resolve(|link| self.look_up(link))? {
                tags.push(tag);
            }
        }
        tags.sort_by_key(Tag::place);
        Ok(tags)
    }

    /// `None` where there is no such file, or it has no such property.
    fn look_up(&self, link: &Link) -> Result<Option<Text>> {
        let Some(&index) = self.by_name.get(&link.file) else {
            return Ok(None);
        };
        let file = &self.files[index];
        Ok(match link.property {
            Property::Url => Some(file.url.clone()),
            Property::AbsoluteUrl => Some(self.plan.urls.absolute(&file.url)),
            Property::Ground => file.ground.map(|color| Text::plain(color.to_string())),
            Property::Integrity => Some(Text::plain(file.integrity())),
            Property::Content => Some(inline_content(file)?),
        })
    }
}

fn inline_content(file: &File) -> Result<Text> {
    if let Some(stylesheet) = &file.inline {
        return Ok(Text::clone(stylesheet));
    }
    let text = charset::unicode_file(file.name.as_ref(), file.bytes())?;
    Ok(Text::plain(text))
}
