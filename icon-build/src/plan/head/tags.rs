//! `[[tag]]`, and the keys that it shares with `[[asset]]`.

use crate::config::node::Value;
use crate::config::table::{Form, Map, choice, table};
use crate::config::values::{scalar, text};
use crate::diagnostics::error::{Located, Result, nearest};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::markup::tag::{Place, bad_name, is_name, is_void};

choice! { pub(crate) enum At { HeadStart = "head-start", HeadEnd = "head-end", BodyStart = "body-start", BodyEnd = "body-end" } }

/// An attribute's value: `true` is an empty one, and `false` is none.
#[derive(Clone, Debug)]
pub(crate) struct Attribute(pub(super) Option<String>);

scalar!(for Attribute, Form::Either(vec![Form::Text, Form::Bool, Form::Number]), |node| Ok(Self(match node.value {
    Value::Bool(is_set) => is_set.then(String::new),
    Value::Integer(_) | Value::Float(_) => Some(node.span.text().to_owned()),
    _ => Some(text(node)?.to_owned()),
})));

table! {
    pub(crate) struct Common {
        /// Attributes. true gives a bare one such as `defer`, and false takes one away.
        attrs: Map<Attribute>,
        /// Where in a page the tag goes. Default: "head-end".
        at: At,
        /// The names of the only pages that get the tag.
        pages: Vec<Located<String>>,
        /// false leaves this block out.
        enabled: bool,
    }
}

table! {
    pub(crate) struct TagBlock {
        /// Such as "meta", "link" or "script".
        element: Located<String>,
        /// The text between the start and the end tag.
        content: Located<String>,
    }
    + { common: Common }
}

pub(super) fn plan(block: &Located<TagBlock>) -> Result<PlannedTag> {
    let name = block.element.as_ref().ok_or_else(|| {
        block
            .span
            .problem("[[tag]] needs an `element`")
            .help("add element = \"meta\"")
    })?;
    let tag = element(name)?;
    match &block.content {
        Some(content) if is_void(tag.element()) => Err(content
            .span
            .problem(format!("<{}> has no content", tag.element()))
            .help("put it in `attrs`")),
        Some(content) => Ok(tag.with_content(&content.value)),
        None => Ok(tag),
    }
}

pub(super) fn element(name: &Located<String>) -> Result<PlannedTag> {
    if is_name(name) {
        Ok(PlannedTag::new(name))
    } else {
        Err(bad_name(name).at(&name.span))
    }
}

impl Common {
    pub(super) fn is_enabled(&self) -> bool {
        self.enabled != Some(false)
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attrs
            .iter()
            .flat_map(|attrs| &attrs.0)
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// Gives a block's tags their attributes, their place and their pages.
    pub(super) fn finish(
        &self,
        tags: Vec<PlannedTag>,
        all_pages: &[String],
    ) -> Result<Vec<PlannedTag>> {
        let attributes = self.attrs.as_ref().map_or(&[][..], |attrs| &attrs.0);
        if let Some((name, _)) = attributes.iter().find(|(name, _)| !is_name(name)) {
            return Err(bad_name(name).at(&name.span));
        }
        let pages = self
            .pages
            .as_ref()
            .map(|pages| {
                pages
                    .iter()
                    .map(|name| page(name, all_pages))
                    .collect::<Result<Vec<_>>>()
            })
            .transpose()?;
        let finish = |mut tag: PlannedTag| {
            for (name, Attribute(value)) in attributes {
                match value {
                    Some(url) if matches!(name.as_str(), "href" | "src") => {
                        tag = tag.with(name, links::on_site(url))
                    }
                    Some(value) => tag = tag.with(name, value),
                    None => tag.remove(name),
                }
            }
            // Any other element would end the head.
            let fits_head = [
                "base", "link", "meta", "noscript", "script", "style", "template", "title",
            ]
            .contains(&tag.element());
            tag.pages.clone_from(&pages);
            tag.place = match self
                .at
                .unwrap_or(if fits_head { At::HeadEnd } else { At::BodyEnd })
            {
                At::HeadStart => Place::HeadStart,
                At::HeadEnd => Place::HeadEnd,
                At::BodyStart => Place::BodyStart,
                At::BodyEnd => Place::BodyEnd,
            };
            tag
        };
        Ok(tags.into_iter().map(finish).collect())
    }
}

/// The page that is called `name`, with or without its extension.
fn page(name: &Located<String>, all: &[String]) -> Result<String> {
    let is_named = |page: &&String| {
        **page == name.value
            || page
                .rsplit_once('.')
                .is_some_and(|(stem, _)| stem == name.value)
    };
    all.iter().find(is_named).cloned().ok_or_else(|| {
        name.span
            .problem(format!("there is no page `{}`", name.value))
            .help(match nearest(name, all.iter().map(String::as_str)) {
                Some(page) => format!("did you mean `{page}`?"),
                None if all.is_empty() => "add a [[page]] with that source".to_owned(),
                None => format!("the pages are {}", all.join(", ")),
            })
    })
}
