//! Why an SVG is refused.

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A cause and its fix, in words for the user.
#[derive(Debug)]
pub struct Error {
    /// Names the file and the cause.
    pub message: String,
    /// What to do about it.
    pub help: &'static str,
    /// Where it is, if it is in one place.
    pub place: Option<Place>,
}

/// A position in an SVG's text.
#[derive(Debug)]
pub struct Place {
    /// What the file is called in messages.
    pub name: String,
    /// The text as it was parsed.
    pub text: String,
    /// In bytes.
    pub offset: usize,
}

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self {
            message,
            help: "",
            place: None,
        }
    }

    pub(crate) fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub(crate) fn at(self, name: &str, text: String, offset: usize) -> Self {
        let place = Place {
            name: name.to_owned(),
            text,
            offset,
        };
        Self {
            place: Some(place),
            ..self
        }
    }
}
