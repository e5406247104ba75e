//! The `url` of a card.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::config::node::Node;
use crate::config::table::Form;
use crate::config::values::{scalar, text};
use crate::diagnostics::error::{Located, Result};
use crate::markup::links::{self, LinkedText};
use crate::plan::urls::{self, Urls};

/// What a browser encodes too. A URL that is encoded already stays as it is.
const ENCODED: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>');

#[derive(Clone, Debug)]
pub(crate) struct PageUrl {
    /// The scheme and the host. `None` for a path on the site.
    origin: Option<String>,
    /// The rest, percent-encoded.
    path: String,
}

scalar!(for PageUrl, Form::Text, |node| PageUrl::from_node(node));

impl PageUrl {
    fn from_node(node: &Node) -> Result<Self> {
        let url = text(node)?.trim();
        let (origin, path) = if links::starts_at_root(url) {
            (None, url)
        } else if let Some(length) = origin_length(url) {
            (Some(url[..length].to_owned()), &url[length..])
        } else {
            let help = "write a path from the site's root, such as \"/posts/a\", \
                        or a whole URL, such as \"https://example.com/posts/a\"";
            return Err(node.expected("the address of a page").help(help));
        };
        let path = utf8_percent_encode(path, ENCODED).to_string();
        Ok(Self { origin, path })
    }
}

/// `None` where the URL does not start with a web scheme and a host.
fn origin_length(url: &str) -> Option<usize> {
    let (scheme, rest) = url.split_once("://")?;
    let host = rest.split(['/', '?', '#']).next()?;
    let is_origin = urls::is_web_scheme(scheme) && !host.is_empty() && urls::is_host_and_path(host);
    is_origin.then(|| url.len() - rest.len() + host.len())
}

/// A path gets the site's address in front, and follows a base chosen at run time.
pub(super) fn absolute(url: &Located<PageUrl>, urls: &Urls) -> Result<LinkedText> {
    let PageUrl { origin, path } = &url.value;
    if let Some(origin) = origin {
        return Ok(format!("{origin}{path}").into());
    }
    // With no `origin` either, the card's image has told of this already.
    if urls.site().is_empty() && urls.has_origin() {
        let message = "a card's `url` that is a path needs the site's address";
        let help = "add urls.site = \"https://example.com\", or write the whole URL";
        return Err(url.span.problem(message).help(help));
    }
    let mut absolute = LinkedText::from(urls.site());
    absolute.append(&links::on_site(path));
    Ok(absolute)
}
