//! What is worth saying but does not stop a build.

use std::fmt;

/// Something that will look wrong but does not stop the build. `Display` gives one line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Warning(pub(crate) String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A line break would let a user's text start a Cargo directive.
        f.write_str(&self.0.replace(char::is_control, " "))
    }
}
