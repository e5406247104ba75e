//! The tags of a set and of a page, as far as placing them needs.

use icon_handover::{Kind, Text};

/// Where in a page a [`Tag`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In the `<head>`, before the page's own tags.
    HeadStart,
    /// In the `<head>`, after them.
    HeadEnd,
    /// Right after `<body>`.
    BodyStart,
    /// Right before `</body>`.
    BodyEnd,
}

/// A tag to put into a page.
#[derive(Clone, Debug)]
pub struct Tag {
    /// Where it goes.
    pub place: Place,
    /// What it is compared with the page's own tags by.
    pub element: Element,
    /// The whole element, escaped.
    pub html: Text,
    /// Whether it was made for this page, and so wins over the page's own tag of its kind.
    pub is_for_this_page: bool,
}

/// A start tag.
#[derive(Clone, Debug)]
pub struct Element {
    name: String,
    attributes: Vec<(String, String)>,
}

impl Element {
    /// `name` is in lower case, and the values are unescaped.
    pub fn new(
        name: &str,
        attributes: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Self {
        let attributes = attributes.into_iter();
        Self {
            name: name.to_owned(),
            attributes: attributes
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
        }
    }

    /// In lower case.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The unescaped value of one attribute.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// `None` for a tag of which a page may have many.
    pub fn kind(&self) -> Option<Kind> {
        Kind::of(&self.name, |name| self.attribute(name))
    }

    pub(crate) fn attributes(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        let attributes = self.attributes.iter();
        attributes.map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub(crate) fn declares_charset(&self) -> bool {
        self.kind().is_some_and(|kind| kind.is_charset())
    }
}
