//! Text with parts that are only known later: a file's URL, its digest, the run-time base.
//!
//! To say something new about a file, add a [`Property`] and answer it in the bundle. For a part
//! that is filled in at run time, add a [`Segment`] and its offsets in [`Text`].

use icon_handover::Text;

use super::text::TextExt;
use crate::diagnostics::error::Result;

/// A text as the plan knows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct LinkedText {
    /// No literal is empty or follows another, so equal texts have equal segments.
    segments: Vec<Segment>,
}

#[derive(Clone, Debug, PartialEq)]
enum Segment {
    Literal(String),
    Link(Link),
    /// Where `IconSet::at` puts its base.
    Base,
}

/// Stands for a property of one file of the set.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link {
    /// The file's name.
    pub(crate) file: String,
    pub(crate) property: Property,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Property {
    Url,
    /// The URL with a scheme and a host.
    AbsoluteUrl,
    /// The URL without its hash.
    BareUrl,
    /// The colour behind the artwork in an image.
    Ground,
    /// The value for an `integrity` attribute.
    Integrity,
    /// The file's own text, as it stands inside a page.
    Content,
}

pub(crate) fn url(file: &str) -> LinkedText {
    LinkedText::link(file, Property::Url)
}

pub(crate) fn absolute_url(file: &str) -> LinkedText {
    LinkedText::link(file, Property::AbsoluteUrl)
}

pub(crate) fn bare_url(file: &str) -> LinkedText {
    LinkedText::link(file, Property::BareUrl)
}

pub(crate) fn ground(file: &str) -> LinkedText {
    LinkedText::link(file, Property::Ground)
}

pub(crate) fn integrity(file: &str) -> LinkedText {
    LinkedText::link(file, Property::Integrity)
}

pub(crate) fn content(file: &str) -> LinkedText {
    LinkedText::link(file, Property::Content)
}

/// A URL of the user's, which follows the run-time base if it starts at the site's root.
pub(crate) fn on_site(url: &str) -> LinkedText {
    let mut text = LinkedText::from(url);
    text.follow_base();
    text
}

/// Whether a URL is a path from the site's root. With two slashes it names another host.
pub(crate) fn starts_at_root(url: &str) -> bool {
    url.starts_with('/') && !url.starts_with("//")
}

impl LinkedText {
    fn link(file: &str, property: Property) -> Self {
        let file = file.to_owned();
        Self {
            segments: vec![Segment::Link(Link { file, property })],
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// The whole text, if it has no link and no base.
    pub(crate) fn literal(&self) -> Option<&str> {
        match self.segments.as_slice() {
            [Segment::Literal(literal)] => Some(literal),
            _ => None,
        }
    }

    pub(crate) fn push_str(&mut self, literal: &str) {
        if let Some(Segment::Literal(last)) = self.segments.last_mut() {
            last.push_str(literal);
        } else if !literal.is_empty() {
            self.segments.push(Segment::Literal(literal.to_owned()));
        }
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.append_escaped(other, str::to_owned);
    }

    /// Passes each literal of `other` through `escape`. What a link gives is not escaped: URLs,
    /// colours and digests hold nothing that needs it.
    pub(super) fn append_escaped(&mut self, other: &Self, escape: impl Fn(&str) -> String) {
        for segment in &other.segments {
            match segment {
                Segment::Literal(literal) => self.push_str(&escape(literal)),
                Segment::Link(_) | Segment::Base => self.segments.push(segment.clone()),
            }
        }
    }

    /// Puts the run-time base in front, if the text is a literal URL from the site's root.
    pub(crate) fn follow_base(&mut self) {
        if let Some(Segment::Literal(url)) = self.segments.first()
            && starts_at_root(url)
        {
            self.segments.insert(0, Segment::Base);
        }
    }

    /// Fills in every link. `None` where `look_up` has no answer for one.
    pub(crate) fn resolve(
        &self,
        look_up: impl Fn(&Link) -> Result<Option<Text>>,
    ) -> Result<Option<Text>> {
        let mut text = Text::default();
        for segment in &self.segments {
            match segment {
                Segment::Literal(literal) => text.push_str(literal),
                Segment::Link(link) => match look_up(link)? {
                    Some(value) => text.append(&value),
                    None => return Ok(None),
                },
                Segment::Base => text.push_base(),
            }
        }
        Ok(Some(text))
    }
}

impl From<Link> for LinkedText {
    fn from(link: Link) -> Self {
        Self::link(&link.file, link.property)
    }
}

impl From<&str> for LinkedText {
    fn from(literal: &str) -> Self {
        let mut text = Self::default();
        text.push_str(literal);
        text
    }
}

impl From<&String> for LinkedText {
    fn from(literal: &String) -> Self {
        Self::from(literal.as_str())
    }
}

impl From<String> for LinkedText {
    fn from(literal: String) -> Self {
        Self::from(literal.as_str())
    }
}
