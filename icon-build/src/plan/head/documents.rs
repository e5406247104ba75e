//! `[[page]]` and `[[template]]`.

use std::sync::Arc;

use icon_handover::Role;

use crate::config::table::{Form, table};
use crate::config::values::{FilePath, scalar};
use crate::diagnostics::error::{Document, Located, Problem, Result, Span};
use crate::diagnostics::limits;
use crate::files::charset;
use crate::plan::planner::{Planner, Wanted};
use crate::plan::urls::checked_path;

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
        self.name
            .clone()
            .or_else(|| file_name(self.source.as_ref()?))
    }
}

pub(super) fn plan_page(block: &Located<Page>, planner: &mut Planner) -> Result<()> {
    let document = read(
        "[[page]]",
        cfg!(feature = "pages").then_some(()).ok_or("pages"),
        &block.source,
        &block.span,
        planner,
    )?;
    let urls = planner.plan.urls.fixed();
    let route = block.route.as_ref().map(|route| urls.page_route(&route.0));
    planner
        .file(
            &block.name().unwrap_or_default(),
            Wanted::Page(document, route),
            Role::Text,
            urls,
        )
        .span = Some(block.span.clone());
    Ok(())
}

pub(super) fn plan_template(block: &Located<Template>, planner: &mut Planner) -> Result<()> {
    let document = read(
        "[[template]]",
        cfg!(feature = "templates").then_some(()).ok_or("templates"),
        &block.source,
        &block.span,
        planner,
    )?;
    let own = block
        .source
        .as_ref()
        .and_then(file_name)
        .unwrap_or_default();
    let stem = [".j2", ".jinja", ".jinja2"]
        .iter()
        .find_map(|end| own.strip_suffix(end))
        .unwrap_or(&own);
    let urls = planner.plan.urls.fixed();
    planner
        .file(
            block.name.as_deref().unwrap_or(stem),
            Wanted::Template(document),
            Role::Text,
            urls,
        )
        .span = Some(block.span.clone());
    Ok(())
}

fn file_name(path: &FilePath) -> Option<String> {
    Some(path.file_name()?.to_string_lossy().into_owned())
}

/// `feature` is the name of the one that this kind of block lacks.
fn read(
    kind: &str,
    feature: Result<(), &str>,
    source: &Option<FilePath>,
    block: &Span,
    planner: &Planner,
) -> Result<Arc<Document>> {
    feature.map_err(|feature| Problem::needs_feature(kind, feature).at(block))?;
    let path = source.as_ref().ok_or_else(|| {
        block
            .problem(format!("{kind} needs a `source`"))
            .help("add source = \"index.html\"")
    })?;
    let bytes = planner
        .inputs
        .read(path, limits::FILE_BYTES)
        .map_err(|problem| problem.at(&path.span))?;
    // UTF-8 stays as it is, with any byte-order mark.
    let unchanged = str::from_utf8(&bytes)
        .ok()
        .filter(|text| !text.contains('\0'))
        .map(str::to_owned);
    let text = unchanged.map_or_else(|| charset::unicode_file(path, &bytes), Ok)?;
    Ok(Document::file(path, text))
}
