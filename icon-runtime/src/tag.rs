//! One HTML element: the public handle, and the data that the macro writes.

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
            .map(|(name, value)| (*name, value.text))
    }

    /// The unescaped value of one attribute.
    pub fn attribute(&self, name: &str) -> Option<&'static str> {
        self.attributes()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The text between the start and the end tag, or an empty string.
    pub const fn content(&self) -> &'static str {
        self.0.content.text
    }

    /// Where in a page it belongs.
    pub const fn place(&self) -> Place {
        self.0.place
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.html.text)
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tag").field(&self.0.html.text).finish()
    }
}

impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        self.place() == other.place() && self.0.html.text == other.0.html.text
    }
}

impl Eq for Tag {}

/// What a [`Tag`] points to.
#[derive(Clone, Copy)]
pub struct TagData {
    /// See [`Tag::place`].
    pub place: Place,
    /// See [`Tag::element`].
    pub element: &'static str,
    /// See [`Tag::attributes`].
    pub attributes: &'static [(&'static str, Text)],
    /// See [`Tag::content`].
    pub content: Text,
    /// The whole element, escaped.
    pub html: Text,
}

impl TagData {
    /// The public handle.
    pub const fn wrap(&'static self) -> Tag {
        Tag(self)
    }
}
