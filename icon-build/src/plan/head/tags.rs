//! `[[tag]]`, and the keys that it shares with `[[asset]]`.

use icon_handover::fits_head;

use super::file_link::AttributeValue;
use super::page_names;
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Map, choice, table};
use crate::config::values::{scalar, text};
use crate::diagnostics::error::{Located, Result};
use crate::markup::elements::{check_name, is_void};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::markup::tag::Place;

choice! {
    pub(crate) enum At {
        HeadStart = "head-start",
        HeadEnd = "head-end",
        BodyStart = "body-start",
        BodyEnd = "body-end",
    }
}

/// An attribute's value: `true` is an empty one, and `false` is none.
#[derive(Clone, Debug)]
pub(crate) struct Attribute(Option<String>);

scalar!(
    for Attribute,
    Form::Either(vec![Form::Text, Form::Bool, Form::Number]),
    |node| Attribute::from_node(node)
);

impl Attribute {
    fn from_node(node: &Node) -> Result<Self> {
        let value = match node.value {
            Value::Bool(true) => "",
            Value::Bool(false) => return Ok(Self(None)),
            Value::Integer(_) | Value::Float(_) => node.span.text(),
            _ => text(node)?,
        };
        Ok(Self(Some(value.to_owned())))
    }

    pub(super) fn value(&self) -> Option<&str> {
        self.0.as_deref()
    }
}

table! {
    pub(crate) struct Common {
        /// Attributes. true gives a bare one such as `defer`, false takes one away, and
        /// { file = "NAME" } gives the URL of a file of the set.
        attrs: Map<AttributeValue>,
        /// Where in a page the tag goes. Default: "head-end".
        at: At,
        /// The only pages that get the tag, by name or by glob.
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
    let Some(name) = &block.element else {
        let problem = block.span.problem("[[tag]] needs an `element`");
        return Err(problem.help("add element = \"meta\""));
    };
    let tag = empty_element(name)?;
    let Some(content) = &block.content else {
        return Ok(tag);
    };
    if is_void(tag.element()) {
        let message = format!("<{}> has no content", tag.element());
        return Err(content.span.problem(message).help("put it in `attrs`"));
    }
    Ok(tag.with_content(&content.value))
}

pub(super) fn empty_element(name: &Located<String>) -> Result<PlannedTag> {
    check_name(name).map_err(|problem| problem.at(&name.span))?;
    Ok(PlannedTag::new(name))
}

impl Common {
    pub(super) fn is_enabled(&self) -> bool {
        self.enabled != Some(false)
    }

    /// The value that `attrs` gives an attribute.
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        let mut attributes = self.attributes().iter();
        let (_, attribute) = attributes.find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        match attribute {
            AttributeValue::Plain(plain) => plain.value(),
            AttributeValue::File(_) => None,
        }
    }

    /// Gives a block's tags their attributes, their place and their pages.
    pub(super) fn apply(
        &self,
        mut tags: Vec<PlannedTag>,
        all_pages: &[String],
    ) -> Result<Vec<PlannedTag>> {
        for (name, _) in self.attributes() {
            check_name(name).map_err(|problem| problem.at(&name.span))?;
        }
        let pages = self.chosen_pages(all_pages)?;
        for tag in &mut tags {
            self.set_attributes(tag);
            tag.place = self.place_of(tag.element());
            tag.pages.clone_from(&pages);
            tag.is_from_block = true;
        }
        Ok(tags)
    }

    fn attributes(&self) -> &[(Located<String>, AttributeValue)] {
        match &self.attrs {
            Some(Map(attributes)) => attributes,
            None => &[],
        }
    }

    fn set_attributes(&self, tag: &mut PlannedTag) {
        for (name, attribute) in self.attributes() {
            let holds_url = matches!(name.as_str(), "href" | "src");
            match attribute {
                AttributeValue::Plain(plain) => match plain.value() {
                    Some(url) if holds_url => tag.set(name, links::on_site(url)),
                    Some(value) => tag.set(name, value),
                    None => tag.remove(name),
                },
                AttributeValue::File(link) => {
                    tag.set(name, link.value.clone());
                    tag.written_links.push(link.clone());
                }
            }
        }
    }

    fn place_of(&self, element: &str) -> Place {
        match self.at {
            Some(At::HeadStart) => Place::HeadStart,
            Some(At::HeadEnd) => Place::HeadEnd,
            Some(At::BodyStart) => Place::BodyStart,
            Some(At::BodyEnd) => Place::BodyEnd,
            None if fits_head(element) => Place::HeadEnd,
            None => Place::BodyEnd,
        }
    }

    /// `None` where the block is for every page.
    fn chosen_pages(&self, all: &[String]) -> Result<Option<Vec<String>>> {
        let Some(names) = &self.pages else {
            return Ok(None);
        };
        let mut pages = Vec::new();
        for name in names {
            pages.extend(page_names::find(name, all)?);
        }
        Ok(Some(pages))
    }
}
