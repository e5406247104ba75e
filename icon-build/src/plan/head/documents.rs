//! `[[page]]` and `[[template]]`.

use std::sync::Arc;

use crate::config::table::{Form, table};
use crate::config::values::{FilePath, scalar};
use crate::diagnostics::error::{Document, Located, Problem, Result, Span};
use crate::diagnostics::limits;
use crate::files::charset;
use crate::plan::model::Wanted;
use crate::plan::planner::Planner;
use crate::plan::urls::checked_path;

/// What a template's file name loses to become the name of its result.
const TEMPLATE_EXTENSIONS: [&str; 3] = [".j2", ".jinja", ".jinja2"];

table! {
    pub(crate) struct Page {
        /// An HTML file or a fragment of one.
        source: FilePath,
        /// Names its constant and its exported file. Default: the source's file name.
        name: String,
        /// The path at which it is served. Default: none.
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

impl Page {
    pub(super) fn name(&self) -> Option<String> {
        match &self.name {
            Some(name) => Some(name.clone()),
            None => file_name(self.source.as_ref()?),
        }
    }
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

pub(super) fn plan_page(block: &Located<Page>, planner: &mut Planner) -> Result<()> {
    if !cfg!(feature = "pages") {
        return Err(Problem::needs_feature("[[page]]", "pages").at(&block.span));
    }
    let Some(source) = &block.source else {
        return Err(no_source("[[page]]", &block.span));
    };
    let document = read(source, planner)?;
    let name = block.name().unwrap_or_default();
    let urls = planner.plan.urls.fixed();
    let route = block.route.as_ref().map(|route| urls.page_route(&route.0));
    let file = planner.add_file(&name, Wanted::Page { document, route }, urls);
    file.span = Some(block.span.clone());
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
