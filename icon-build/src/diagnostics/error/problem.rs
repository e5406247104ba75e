//! One thing that is wrong, with its place and its fix.

use std::path::Path;
use std::{fmt, io};

use super::excerpt::Excerpt;
use super::span::{Document, Span};

pub(crate) type Result<T, E = Problem> = std::result::Result<T, E>;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    message: String,
    span: Option<Span>,
    help: Option<String>,
}

/// The order in which problems are shown. Those without a place come first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SortKey<'a> {
    file_name: Option<&'a str>,
    offset: Option<usize>,
    message: &'a str,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            span: None,
            help: None,
        }
    }

    /// `action` is a verb: "read".
    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format!("cannot {action} {}: {error}", path.display()))
    }

    /// `what` is the start of a sentence: "logo.tif is a TIFF, which".
    pub(crate) fn needs_feature(what: impl fmt::Display, feature: &str) -> Self {
        let version = icon_handover::VERSION;
        let message = format!("{what} needs the feature `{feature}` of icon-build");
        let table = if icon_svg::budget::is_set() {
            "dependencies"
        } else {
            "build-dependencies"
        };
        let help = format!(
            "in Cargo.toml, add it to icon-build under [{table}], as in icon-build = \
             {{ version = \"{version}\", features = [\"{feature}\"] }}"
        );
        Self::new(message).help(help)
    }

    /// The message and the fix, without the place.
    #[cfg(any(feature = "text", feature = "upload"))]
    pub(crate) fn into_line(self) -> String {
        match self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message,
        }
    }

    /// Sets the fix.
    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Sets the place, unless a nearer one is known already.
    pub(crate) fn at<'a>(mut self, span: impl Into<Option<&'a Span>>) -> Self {
        if self.span.is_none() {
            self.span = span.into().cloned();
        }
        self
    }

    pub(super) fn sort_key(&self) -> SortKey<'_> {
        let span = self.span.as_ref();
        SortKey {
            file_name: span.map(|span| span.file.name.as_str()),
            offset: span.map(Span::start),
            message: &self.message,
        }
    }

    fn excerpt(&self) -> Option<Excerpt<'_>> {
        let span = self.span.as_ref()?;
        // A bare path on the command line is in the message already.
        if span.file.name == Document::SOURCE_FLAG {
            return None;
        }
        Some(Excerpt::new(span))
    }
}

impl Span {
    /// A problem at this place.
    pub(crate) fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(message).at(self)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        let mut gutter = " ".to_owned();
        if let Some(excerpt) = self.excerpt() {
            write!(f, "\n{excerpt}")?;
            gutter = excerpt.gutter();
        }
        if let Some(help) = &self.help {
            write!(f, "\n{gutter} = help: {help}")?;
        }
        Ok(())
    }
}

impl From<icon_svg::Error> for Problem {
    fn from(error: icon_svg::Error) -> Self {
        let span = error.place.map(|place| {
            let document = Document::file(Path::new(&place.name), place.text);
            Span::new(&document, place.offset..place.offset)
        });
        Self::new(error.message).help(error.help).at(&span)
    }
}
