//! What every kind of config value can do: be read, and say how it is written.

use crate::config::node::Node;
use crate::diagnostics::error::Problems;

/// A type that a config value can be read as.
pub(crate) trait Setting: Sized {
    /// Gives `None` only after adding a problem.
    fn read(node: &Node, problems: &mut Problems) -> Option<Self>;

    fn form() -> Form;
}

/// What may be written for a [`Setting`].
#[cfg_attr(
    not(feature = "cli"),
    expect(dead_code, reason = "the JSON Schema reads the details")
)]
pub(crate) enum Form {
    Anything,
    Bool,
    Integer,
    Number,
    Text,
    /// One of these words.
    Choice(&'static [&'static str]),
    List(Box<Form>),
    /// A table with only these keys.
    Table(Vec<Key>),
    /// A table with any keys.
    Map(Box<Form>),
    Either(Vec<Form>),
    /// The top level of the config again.
    Top,
}

impl Form {
    /// Whether it may be a table with this key.
    pub(super) fn has_key(&self, name: &str) -> bool {
        match self {
            Self::Table(keys) => keys.iter().any(|key| key.name == name),
            Self::Either(forms) => forms.iter().any(|form| form.has_key(name)),
            _ => false,
        }
    }
}

/// One key that a table may have.
pub(crate) struct Key {
    /// In kebab-case.
    pub(crate) name: String,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the JSON Schema shows it")
    )]
    pub(crate) doc: &'static str,
    pub(crate) form: Form,
}
