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
    /// From the start of `text`, in bytes.
    pub offset: usize,
}

impl Error {
    pub(crate) fn new(message: String, help: &'static str) -> Self {
        Self {
            message,
            help,
            place: None,
        }
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.place = Some(place);
        self
    }
}
