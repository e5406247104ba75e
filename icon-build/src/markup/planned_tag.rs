//! A tag whose attributes and content may link to files that are not made yet.

use icon_handover::Text;

use super::links::{Link, LinkedText};
use super::tag::{Place, Tag, set_attribute};
use crate::diagnostics::error::{Located, Result};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PlannedTag {
    element: String,
    attributes: Vec<(String, LinkedText)>,
    content: LinkedText,
    pub(crate) place: Place,
    /// The only pages that get it.
    pub(crate) pages: Option<Vec<String>>,
    /// Whether an `[[asset]]` or a `[[tag]]` asks for it, and not a platform.
    pub(crate) is_from_block: bool,
    /// The links that the user wrote, each of which must find its file.
    pub(crate) written_links: Vec<Located<Link>>,
}

impl PlannedTag {
    /// An empty element at the end of the head.
    pub(crate) fn new(element: &str) -> Self {
        Self {
            element: element.to_ascii_lowercase(),
            attributes: Vec::new(),
            content: LinkedText::default(),
            place: Place::HeadEnd,
            pages: None,
            is_from_block: false,
            written_links: Vec::new(),
        }
    }

    pub(crate) fn link(rel: &str, href: LinkedText) -> Self {
        Self::new("link").with("rel", rel).with("href", href)
    }

    pub(crate) fn meta(name: &str, content: impl Into<LinkedText>) -> Self {
        Self::new("meta")
            .with("name", name)
            .with("content", content)
    }

    /// A meta as Open Graph writes it.
    pub(crate) fn property(property: &str, content: LinkedText) -> Self {
        Self::new("meta")
            .with("property", property)
            .with("content", content)
    }

    pub(crate) fn with(mut self, name: &str, value: impl Into<LinkedText>) -> Self {
        self.set(name, value);
        self
    }

    pub(crate) fn with_content(mut self, content: impl Into<LinkedText>) -> Self {
        self.content = content.into();
        self
    }

    pub(crate) fn set(&mut self, name: &str, value: impl Into<LinkedText>) {
        set_attribute(&mut self.attributes, name, value.into());
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.attributes
            .retain(|(key, _)| !key.eq_ignore_ascii_case(name));
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub(crate) fn get(&self, name: &str) -> Option<&LinkedText> {
        let mut attributes = self.attributes.iter();
        let (_, value) = attributes.find(|(key, _)| key.eq_ignore_ascii_case(name))?;
        Some(value)
    }

    /// Whether an attribute has this value, in any letter case.
    pub(crate) fn says(&self, name: &str, word: &str) -> bool {
        let value = self.get(name).and_then(LinkedText::literal);
        value.is_some_and(|value| value.trim().eq_ignore_ascii_case(word))
    }

    pub(crate) fn content(&self) -> &LinkedText {
        &self.content
    }

    /// The element's name, in lower case.
    pub(crate) fn element(&self) -> &str {
        &self.element
    }

    /// Fills in every link. `None` where `look_up` has no answer for one.
    pub(crate) fn resolve(
        &self,
        look_up: impl Fn(&Link) -> Result<Option<Text>>,
    ) -> Result<Option<Tag>> {
        let mut tag = Tag::new(&self.element).at(self.place);
        tag.pages.clone_from(&self.pages);
        for (name, value) in &self.attributes {
            let Some(value) = value.resolve(&look_up)? else {
                return Ok(None);
            };
            tag.attributes.push((name.clone(), value));
        }
        let Some(content) = self.content.resolve(&look_up)? else {
            return Ok(None);
        };
        tag.set_content(&content);
        Ok(Some(tag))
    }
}
