//! What is worth saying but does not stop a build.

use std::fmt;

use super::span::Span;

/// Something that will look wrong but does not stop the build. `Display` gives one line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Warning(pub(crate) String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A line break would let a user's text start a Cargo directive.
        f.write_str(&self.0.replace(char::is_control, " "))
    }
}

impl Span {
    /// A warning that starts with this place.
    pub(crate) fn warning(&self, message: impl fmt::Display) -> Warning {
        Warning(format!("{}: {message}", self.place()))
    }

    /// A file and a line, or the name of an argument.
    pub(crate) fn place(&self) -> String {
        let name = &self.file.name;
        if self.file.is_override {
            return name.clone();
        }
        let line = self.file.text[..self.start()].matches('\n').count() + 1;
        format!("{name}:{line}")
    }
}
