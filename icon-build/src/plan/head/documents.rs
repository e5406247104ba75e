//! `[[page]]` and `[[template]]`.

use std::path::PathBuf;
use std::sync::Arc;

use crate::config::table::{Form, table};
use crate::config::values::{FilePath, scalar};
use crate::diagnostics::error::{Document, Located, Problem, Result, Span};
use crate::diagnostics::limits;
use crate::files::{charset, media_type};
use crate::plan::globs;
use crate::plan::model::Wanted;
use crate::plan::planner::Planner;
use crate::plan::urls::{checked_path, encode};

/// What a template's file name loses to become the name of its result.
const TEMPLATE_EXTENSIONS: [&str; 3] = [".j2", ".jinja", ".jinja2"];
/// The page of a glob that is served at the path of its folder.
const INDEX_PAGE: &str = "index.html";

table! {
    pub(crate) struct Page {
        /// An HTML file or a fragment of one, a folder of them, or a glob.
        source: FilePath,
        /// Names its constant and its exported file. Default: the source's file name.
        /// For a glob, the folder to put the names in.
        name: String,
        /// The path at which it is served; for a glob, the folder. Default: none.
        route: Route,
    }
}

table! {
    pub(crate) struct Template {
        /// A MiniJinja template.
        source: FilePath,
        /// Names its constant and its exported file. Default: the source's file name without ".j2".
        name: String,
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Route(String);

scalar!(for Route, Form::Text, |node| checked_path(node).map(Self));

/// One file of a `[[page]]`.
pub(super) struct FoundPage<'a> {
    pub(super) name: String,
    source: FilePath,
    route: Option<String>,
    block: &'a Span,
}

impl Template {
    fn name(&self) -> Option<String> {
        if let Some(name) = &self.name {
            return Some(name.clone());
        }
        let name = file_name(self.source.as_ref()?)?;
        for extension in TEMPLATE_EXTENSIONS {
            if let Some(stem) = name.strip_suffix(extension) {
                return Some(stem.to_owned());
            }
        }
        Some(name)
    }
}

/// The pages of all blocks. A file with a block of its own is left out of every glob.
pub(super) fn find_pages<'a>(
    blocks: &'a [Located<Page>],
    planner: &mut Planner,
) -> Vec<FoundPage<'a>> {
    let sources = blocks.iter().filter_map(|block| block.source.as_ref());
    let singled_out: Vec<PathBuf> = sources
        .filter_map(|source| source.canonicalize().ok())
        .collect();
    let mut pages = Vec::new();
    for block in blocks {
        let found = match &block.source {
            None => Err(no_source("[[page]]", &block.span)),
            Some(source) if globs::is_pattern(source) => {
                pages_of_glob(block, source, &singled_out, planner)
            }
            Some(source) => Ok(vec![FoundPage {
                name: block
                    .name
                    .clone()
                    .or_else(|| file_name(source))
                    .unwrap_or_default(),
                source: source.clone(),
                route: block.route.as_ref().map(|route| route.0.clone()),
                block: &block.span,
            }]),
        };
        pages.extend(planner.problems.keep(found).unwrap_or_default());
    }
    pages
}

fn pages_of_glob<'a>(
    block: &'a Located<Page>,
    source: &FilePath,
    singled_out: &[PathBuf],
    planner: &Planner,
) -> Result<Vec<FoundPage<'a>>> {
    let mut matches = globs::expand(source, &source.span, &[], planner.inputs)?;
    if source.is_dir() {
        matches.retain(|found| media_type::of(&found.name).starts_with("text/html"));
    }
    if matches.is_empty() {
        let message = format!("{} holds no .html file", source.display());
        let help = "for other files write a glob, such as \"pages/*.hbs\"";
        return Err(source.span.problem(message).help(help));
    }

    let mut pages = Vec::new();
    for found in matches {
        if found
            .path
            .canonicalize()
            .is_ok_and(|path| singled_out.contains(&path))
        {
            continue;
        }
        let name = match &block.name {
            Some(folder) => format!("{}/{}", folder.trim_end_matches('/'), found.name),
            None => found.name.clone(),
        };
        pages.push(FoundPage {
            name,
            route: block
                .route
                .as_ref()
                .map(|folder| route_in(folder, &found.name)),
            source: Located {
                value: found.path,
                span: source.span.clone(),
            },
            block: &block.span,
        });
    }
    Ok(pages)
}

/// Where a file server would show the page, so that relative links between pages hold.
fn route_in(folder: &Route, name: &str) -> String {
    let route = format!("{}/{}", folder.0.trim_end_matches('/'), encode(name));
    match route.strip_suffix(INDEX_PAGE) {
        Some(parent) if parent.ends_with('/') => parent.to_owned(),
        _ => route,
    }
}

pub(super) fn plan_page(page: FoundPage, planner: &mut Planner) -> Result<()> {
    if !cfg!(feature = "pages") {
        return Err(Problem::needs_feature("[[page]]", "pages").at(page.block));
    }
    let document = read(&page.source, planner)?;
    let urls = planner.plan.urls.fixed();
    let route = page.route.map(|route| urls.page_route(&route));
    let file = planner.add_file(&page.name, Wanted::Page { document, route }, urls);
    file.span = Some(page.block.clone());
    Ok(())
}

pub(super) fn plan_template(block: &Located<Template>, planner: &mut Planner) -> Result<()> {
    if !cfg!(feature = "templates") {
        return Err(Problem::needs_feature("[[template]]", "templates").at(&block.span));
    }
    let Some(source) = &block.source else {
        return Err(no_source("[[template]]", &block.span));
    };
    let document = read(source, planner)?;
    let name = block.name().unwrap_or_default();
    let urls = planner.plan.urls.fixed();
    let file = planner.add_file(&name, Wanted::Template(document), urls);
    file.span = Some(block.span.clone());
    Ok(())
}

fn file_name(path: &FilePath) -> Option<String> {
    Some(path.file_name()?.to_string_lossy().into_owned())
}

fn no_source(kind: &str, block: &Span) -> Problem {
    let problem = block.problem(format!("{kind} needs a `source`"));
    problem.help("add source = \"index.html\"")
}

fn read(path: &FilePath, planner: &Planner) -> Result<Arc<Document>> {
    let bytes = planner
        .inputs
        .read(path, limits::FILE_BYTES)
        .map_err(|problem| problem.at(&path.span))?;
    // UTF-8 stays as it is, with any byte-order mark. ASCII saved as UTF-16 is valid UTF-8 too,
    // but for the zeros in it.
    let text = match str::from_utf8(&bytes) {
        Ok(text) if !text.contains('\0') => text.to_owned(),
        _ => charset::unicode_file(path, &bytes)?,
    };
    Ok(Document::file(path, text))
}
