//! One HTML element.

#![expect(
    missing_docs,
    reason = "public only for the code that the macro writes"
)]

use std::fmt;

use crate::text::Text;

/// One HTML element of the set. `Display` writes it as escaped HTML.
#[derive(Clone, Copy)]
pub struct Tag(pub(crate) &'static TagData);

/// Where in a page a [`Tag`] belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// In the `<head>`.
    Head,
    /// Right after `<body>`.
    BodyStart,
    /// Right before `</body>`.
    BodyEnd,
}

impl Tag {
    /// The element's name: `link`.
    pub const fn element(&self) -> &'static str {
        self.0.element
    }

    /// Names and unescaped values, in order. A boolean attribute has an empty value.
    pub fn attributes(
        &self,
    ) -> impl ExactSizeIterator<Item = (&'static str, &'static str)> + use<> {
        self.0
            .attributes
            .iter()
            .map(|(name, value)| (*name, value.0))
    }

    /// The unescaped value of one attribute.
    pub fn attribute(&self, name: &str) -> Option<&'static str> {
        self.attributes()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The text between the start and the end tag, or an empty string.
    pub const fn content(&self) -> &'static str {
        self.0.content.0
    }

    /// Where in a page it belongs.
    pub const fn place(&self) -> Place {
        self.0.place
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.html.0)
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tag").field(&self.0.html.0).finish()
    }
}

impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        self.place() == other.place() && self.0.html.0 == other.0.html.0
    }
}

impl Eq for Tag {}

#[derive(Clone, Copy)]
pub struct TagData {
    pub place: Place,
    pub element: &'static str,
    pub attributes: &'static [(&'static str, Text)],
    pub content: Text,
    pub html: Text,
}

impl TagData {
    pub const fn wrap(&'static self) -> Tag {
        Tag(self)
    }
}
