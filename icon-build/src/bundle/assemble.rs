//! Joins a plan with its rendered images, and fills in the links between files.

use std::collections::HashMap;

use icon_handover::{Role, Text};

use super::tags::{Author, Tags};
use super::{Bundle, Card, File, assets, check};
use crate::diagnostics::error::{Error, Located, Problems, Result, Warning, nearest};
use crate::files::charset;
use crate::files::inputs::Fingerprints;
use crate::markup::links::{Link, LinkedText, Property};
use crate::markup::text::TextExt;
use crate::plan::picture::Job;
use crate::plan::recipe::Recipe;
use crate::plan::{Plan, PlannedCard, PlannedFile, Wanted, names};
use crate::render::JobResult;
use crate::render::decision::Decision;
use crate::render::jobs::JobResults;

/// The main set, with the other plans as its variants.
pub(crate) fn assemble(plans: &[Plan], results: &JobResults) -> Result<Bundle, Error> {
    let mut warnings = results.warnings.clone();
    warnings.extend(plans.iter().flat_map(|plan| plan.warnings.clone()));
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
    for file in assets::finish(plan, &assembly.files, warnings)? {
        assembly.add(file);
    }
    let tags = assembly.tags()?;
    warnings.extend(tags.warnings());
    let cards = plan.cards.iter().map(|card| assembly.card(card));

    let mut bundle = Bundle {
        cards: cards.collect::<Result<_>>()?,
        files: assembly.files,
        tags: tags.of_page(None),
        variants: Vec::new(),
        warnings: Vec::new(),
        decisions: assembly.decisions,
        inputs: Fingerprints::new(),
        searches: Vec::new(),
        urls: plan.urls.clone(),
        listing_base: plan.listing_base.clone(),
        recipe: recipe(plan, results),
    };
    for planned in &plan.files {
        if let Some(mut file) = page_or_template(planned, plan, &tags, &bundle, warnings)? {
            file.span.clone_from(&planned.span);
            bundle.files.push(file);
        }
    }
    check::files(&bundle.files)?;
    Ok(bundle)
}

/// The plan's, with the images that its SVGs turned out to link to.
fn recipe(plan: &Plan, results: &JobResults) -> Option<Recipe> {
    let mut recipe = plan.recipe.clone()?;
    for planned in &plan.files {
        if let Wanted::Image(job) = &planned.wanted
            && job.files().iter().all(|path| recipe.files.contains(*path))
        {
            let inputs = results.inputs_of(&plan.fonts, job);
            recipe.files.extend(inputs.keys().cloned());
        }
    }
    Some(recipe)
}

/// `None` for any other file.
#[cfg_attr(not(feature = "pages"), expect(unused_variables))]
#[cfg_attr(
    not(feature = "pages"),
    allow(clippy::ptr_arg, reason = "only pages warn")
)]
fn page_or_template(
    planned: &PlannedFile,
    plan: &Plan,
    tags: &Tags,
    bundle: &Bundle,
    warnings: &mut Vec<Warning>,
) -> Result<Option<File>> {
    let PlannedFile { name, urls, .. } = planned;
    match &planned.wanted {
        #[cfg(feature = "pages")]
        Wanted::Page { document, route } => {
            let page = super::page::Page {
                name,
                html: &document.text,
                route: route.as_deref(),
            };
            let mut cards = plan.cards.iter().zip(&bundle.cards);
            let card =
                cards.find_map(|(planned, card)| planned.pages.contains(name).then_some(card));
            let html = page.finish(tags.of_page(Some(name)), card, bundle, warnings);
            let mut file = File::constant(name, html, route.as_deref(), urls);
            // Whatever its name ends in.
            file.content_type = crate::files::media_type::of(".html");
            Ok(Some(file))
        }
        #[cfg(feature = "templates")]
        Wanted::Template(document) => {
            let text = super::template::fill(document, name, plan, bundle)?;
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
            let name = planned.image_name(index, result.size);
            let mut file = File::new(&name, content.clone(), Role::Icon, &planned.urls);
            file.ground = Some(result.ground);
            file.is_unasked = job.is_unasked();
            if !job.is_svg() {
                let size = result.size;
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

    fn tags(&self) -> Result<Tags> {
        let mut tags = Vec::new();
        for planned in &self.plan.tags {
            for link in &planned.written_links {
                self.check_written_link(link)?;
            }
            let author = match planned.pages {
                Some(_) => Author::BlockWithPages,
                None if planned.is_from_block => Author::Block,
                None => Author::Platform,
            };
            // A tag whose file does not apply, such as the SVG of a bitmap source, is left out.
            if let Some(tag) = planned.resolve(|link| self.look_up(link))? {
                tags.push((author, tag));
            }
        }
        Ok(Tags(tags))
    }

    fn card(&self, planned: &PlannedCard) -> Result<Card> {
        let mut tags = Vec::new();
        for tag in &planned.tags {
            tags.extend(tag.resolve(|link| self.look_up(link))?);
        }
        Ok(Card {
            name: planned.name.clone(),
            image: planned.image.clone(),
            tags,
            own_words: planned.own_words,
        })
    }

    fn check_written_link(&self, link: &Located<Link>) -> Result<()> {
        let name = &link.file;
        let Some(url) = self.look_up(link)? else {
            let help = match nearest(name, self.files.iter().map(File::name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "give a name that assets.json lists; a page needs a `route`".to_owned(),
            };
            let message = format!("the set serves no file `{name}`");
            return Err(link.span.problem(message).help(help));
        };
        if link.property == Property::AbsoluteUrl && url.text.starts_with('/') {
            let message = format!("the absolute URL of `{name}` is not known");
            let help = "add the site's address: urls.site = \"https://example.com\"";
            return Err(link.span.problem(message).help(help));
        }
        Ok(())
    }

    /// `None` where there is no such file, or it has no such property.
    fn look_up(&self, link: &Link) -> Result<Option<Text>> {
        let Some(&index) = self.by_name.get(&link.file) else {
            return Ok(self.look_up_page(link));
        };
        let file = &self.files[index];
        Ok(match link.property {
            Property::Url => Some(file.url.clone()),
            Property::AbsoluteUrl => Some(self.plan.urls.absolute(&file.url)),
            Property::BareUrl => Some(bare_url(file)),
            Property::Ground => file.ground.map(|color| Text::plain(color.to_string())),
            Property::Integrity => Some(Text::plain(file.integrity())),
            Property::Content => Some(inline_content(file)?),
        })
    }

    /// A page is finished after the tags, but its URL is known before.
    fn look_up_page(&self, link: &Link) -> Option<Text> {
        let mut files = self.plan.files.iter();
        let planned = files.find(|planned| planned.name == link.file)?;
        let Wanted::Page { route, .. } = &planned.wanted else {
            return None;
        };
        let url = Text::from_root(route.as_ref()?);
        match link.property {
            Property::Url => Some(url),
            Property::AbsoluteUrl => Some(self.plan.urls.absolute(&url)),
            _ => None,
        }
    }
}

/// Only for an asset, whose last route is the one without a hash.
fn bare_url(asset: &File) -> Text {
    let (origin, _) = asset.url.split_origin();
    let mut url = Text::plain(origin);
    if let Some(route) = asset.routes.last() {
        url.append(&Text::from_root(route));
    }
    url
}

fn inline_content(file: &File) -> Result<Text> {
    if let Some(stylesheet) = &file.inline {
        return Ok(Text::clone(stylesheet));
    }
    let text = charset::unicode_file(file.name.as_ref(), file.bytes())?;
    Ok(Text::plain(text))
}
