//! The tags of a set and of a page, as far as placing them needs.

use icon_handover::{Kind, Text};

const ICON_RELS: [&str; 6] = [
    "icon",
    "apple-touch-icon",
    "apple-touch-startup-image",
    "manifest",
    "mask-icon",
    "yandex-tableau-widget",
];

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

    /// Whether it is a link to an icon or a manifest, or a meta that goes with those.
    pub fn is_about_icons(&self) -> bool {
        self.icon_rels().next().is_some()
            || self.kind().is_some_and(|kind| kind.goes_with_the_icons())
    }

    /// The kinds of icon that it links to: `icon` for `rel="Shortcut Icon"`.
    pub(crate) fn icon_rels(&self) -> impl Iterator<Item = &'static str> {
        let rels = self.attribute("rel").filter(|_| self.name == "link");
        rels.unwrap_or_default()
            .split_whitespace()
            .filter_map(|rel| {
                let rel = rel.to_ascii_lowercase();
                let rel = rel.trim_end_matches("-precomposed");
                ICON_RELS.into_iter().find(|known| *known == rel)
            })
    }

    pub(crate) fn attributes(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        let attributes = self.attributes.iter();
        attributes.map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub(crate) fn declares_charset(&self) -> bool {
        self.kind().is_some_and(|kind| kind.is_charset())
    }
}
