//! A tag that a brand may change, with its own text.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::logo::DrawnTag;
use crate::base::insert_base;
use crate::tag::{Place, Tag};

/// The attributes by which a `<link>` or a `<meta>` says what it is.
const NAMING_ATTRIBUTES: [&str; 3] = ["rel", "name", "property"];

#[derive(Clone, PartialEq)]
pub(super) struct OwnTag {
    pub(super) place: Place,
    pub(super) element: String,
    /// Their values are unescaped.
    pub(super) attributes: Vec<(String, String)>,
    pub(super) html: String,
}

impl OwnTag {
    pub(super) fn copy_of(tag: Tag) -> Self {
        let owned = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
        Self {
            place: tag.place(),
            element: tag.element().to_owned(),
            attributes: tag.attributes().map(owned).collect(),
            html: tag.to_string(),
        }
    }

    pub(super) fn drawn(drawn: &DrawnTag, base: &str) -> Self {
        let mut attributes = Vec::new();
        for (name, value, offsets) in &drawn.attributes {
            let value = insert_base(value.as_bytes(), offsets, base);
            attributes.push((name.clone(), String::from_utf8_lossy(&value).into_owned()));
        }
        Self::empty(&drawn.element, attributes)
    }

    /// `naming` is `name` or `property`.
    pub(super) fn meta(naming: &str, kind: &str, content: &str) -> Self {
        let attributes = [(naming, kind), ("content", content)];
        let attributes = attributes.map(|(name, value)| (name.to_owned(), value.to_owned()));
        Self::empty("meta", attributes.into())
    }

    fn empty(element: &str, attributes: Vec<(String, String)>) -> Self {
        let mut tag = Self {
            place: Place::Head,
            element: element.to_owned(),
            attributes,
            html: String::new(),
        };
        tag.html = tag.start_tag();
        tag
    }

    fn start_tag(&self) -> String {
        let mut html = format!("<{}", self.element);
        for (name, value) in &self.attributes {
            html.push_str(&format!(" {name}"));
            if !value.is_empty() || name == "content" {
                html.push_str(&format!("=\"{}\"", encode_double_quoted_attribute(value)));
            }
        }
        html + ">"
    }

    #[cfg(feature = "inject")]
    pub(super) fn plain(&self) -> crate::inject::PlainTag<'_> {
        let attributes = self.attributes.iter();
        crate::inject::PlainTag {
            place: self.place,
            element: &self.element,
            attributes: attributes
                .map(|(name, value)| (&**name, &**value))
                .collect(),
            html: &self.html,
            is_from_card: false,
        }
    }

    /// What it is: `icon`, `og:title`, or else its element.
    pub(super) fn kind(&self) -> &str {
        let named = NAMING_ATTRIBUTES.iter().find_map(|name| self.get(name));
        named.unwrap_or(&self.element)
    }

    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map(|(_, value)| value.as_str())
    }

    /// Of a `<meta>`.
    pub(super) fn set_content(&mut self, content: &str) {
        let Some((_, value)) = self.attributes.iter_mut().find(|(key, _)| key == "content") else {
            return;
        };
        content.clone_into(value);
        self.html = self.start_tag();
    }

    pub(super) fn replace_url(&mut self, old: &str, new: &str) {
        for (_, value) in &mut self.attributes {
            *value = value.replace(old, new);
        }
        self.html = replace_url(&self.html, old, new);
    }
}

/// In HTML, where it may stand escaped.
pub(super) fn replace_url(html: &str, old: &str, new: &str) -> String {
    html.replace(&*encode_text(old), &encode_text(new))
}
