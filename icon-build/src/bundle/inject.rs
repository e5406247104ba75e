//! Puts a set's tags into a file that another tool owns, unless that would do harm.

use std::path::Path;

use super::{Bundle, page};
use crate::diagnostics::error::{Document, Problem, Result, Span, Warning};

/// A file with one of these is taken for a page, whatever it holds.
const PAGE_EXTENSIONS: [&str; 2] = ["html", "htm"];

impl Bundle {
    /// `html` is what the file at `path` holds.
    pub(crate) fn inject(
        &self,
        path: &Path,
        html: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<String> {
        let name = path.display().to_string();
        let tags: Vec<_> = self.tags.iter().map(page::to_place).collect();
        let injected = icon_page::inject(html, tags.clone());

        if !injected.is_page && !is_named_as_page(path) {
            let message = format!("{name} is no HTML page: it has no <head> and no <body>");
            return Err(Problem::new(message).help("put <!-- icons:head --> where the tags go"));
        }
        if let Some(range) = injected.stray_marker {
            let span = Span::new(&Document::file(path, html.to_owned()), range);
            let message = "this comment has no partner, so it is not known which tags are ours";
            return Err(span
                .problem(message)
                .help("delete it, and the tags that it marked"));
        }
        // Tags that the next run would not find are hidden from a browser too.
        if icon_page::inject(&injected.html, tags).html != injected.html {
            let message =
                format!("{name} leaves a comment, a tag or a <script> open where the tags go");
            return Err(Problem::new(message).help("close it"));
        }

        let own_tags = injected.own_tags.iter();
        warnings.extend(page::loaded_twice(
            &name,
            own_tags,
            &injected.tags,
            &self.files,
        ));
        warnings.extend(page::late_charset(&name, &injected.html));
        Ok(injected.html)
    }
}

fn is_named_as_page(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    PAGE_EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
