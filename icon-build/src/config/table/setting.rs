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
    /// Text that stands for this key of the table that may be written instead.
    ShortFor(&'static str),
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
    /// The form of a key, where it may be a table that has this one.
    pub(crate) fn of_key(&self, name: &str) -> Option<&Form> {
        self.find(&|form| match form {
            Self::Table(keys) => Some(&keys.iter().find(|key| key.name == name)?.form),
            _ => None,
        })
    }

    /// The form of every value, where it may be a table whose keys are the user's own.
    pub(crate) fn of_any_key(&self) -> Option<&Form> {
        self.find(&|form| match form {
            Self::Map(value) => Some(&**value),
            _ => None,
        })
    }

    /// The form of each table, where it may be a list of tables.
    pub(crate) fn of_block(&self) -> Option<&Form> {
        self.find(&|form| match form {
            Self::List(item) if matches!(**item, Self::Table(_)) => Some(&**item),
            _ => None,
        })
    }

    /// The key that a text stands for, where it may be a text or a table.
    pub(crate) fn short_for(&self) -> Option<&'static str> {
        self.find(&|form| match form {
            Self::ShortFor(key) => Some(*key),
            _ => None,
        })
    }

    pub(crate) fn takes_bool(&self) -> bool {
        let bool_form = self.find(&|form| matches!(form, Self::Bool).then_some(()));
        bool_form.is_some()
    }

    /// The first answer that `pick` has for one of the ways to write it.
    fn find<'a, T>(&'a self, pick: &impl Fn(&'a Form) -> Option<T>) -> Option<T> {
        match self {
            Self::Either(forms) => forms.iter().find_map(|form| form.find(pick)),
            _ => pick(self),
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
