//! Declares a config table once, for reading it, suggesting its keys and describing it to editors.

use super::node::{Node, Value};
use crate::diagnostics::error::{Located, Problems, nearest};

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
    Choice(&'static [&'static str]),
    List(Box<Form>),
    Table(Vec<Key>),
    /// A table with any keys.
    Map(Box<Form>),
    Either(Vec<Form>),
    /// The top level of the config again.
    Top,
}

pub(crate) struct Key {
    pub(crate) name: String,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only the JSON Schema shows it")
    )]
    pub(crate) doc: &'static str,
    pub(crate) form: Form,
}

impl Key {
    pub(crate) fn new(field: &str, doc: &'static str, form: Form) -> Self {
        Self {
            name: key_name(field),
            doc,
            form,
        }
    }
}

pub(crate) fn key_name(field: &str) -> String {
    field.trim_start_matches("r#").replace('_', "-")
}

/// A struct of optional keys. Use [`table!`] to implement it.
pub(crate) trait Table: Default {
    fn keys() -> Vec<Key>;
    /// Returns whether the table has such a key.
    fn set(&mut self, key: &str, node: &Node, problems: &mut Problems) -> bool;
}

impl<T: Table> Setting for T {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let Value::Table(entries) = &node.value else {
            let keys: Vec<String> = T::keys()
                .into_iter()
                .take(3)
                .map(|key| format!("{} = ...", key.name))
                .collect();
            problems.push(
                node.expected("a table")
                    .help(format!("write {{ {} }}", keys.join(", "))),
            );
            return None;
        };
        let (mut table, known) = (T::default(), problems.count());
        for entry in entries {
            if !table.set(&entry.name(), &entry.node, problems) {
                let help = suggestion(&entry.name(), &T::keys());
                problems.push(
                    entry
                        .key_span
                        .problem(format!("unknown key `{}`", entry.key))
                        .help(help),
                );
            }
        }
        (problems.count() == known).then_some(table)
    }

    fn form() -> Form {
        Form::Table(T::keys())
    }
}

fn suggestion(unknown: &str, keys: &[Key]) -> String {
    let names = || keys.iter().map(|key| key.name.as_str());
    if let Some(name) = nearest(unknown, names()) {
        return format!("did you mean `{name}`?");
    }
    if let Some(table) = keys.iter().find(|key| has_key(&key.form, unknown)) {
        return format!("`{unknown}` belongs in the table `{}`", table.name);
    }
    format!(
        "the keys here are {}. A key for the whole file must stand above the first [table]",
        names().collect::<Vec<_>>().join(", ")
    )
}

fn has_key(form: &Form, name: &str) -> bool {
    match form {
        Form::Table(keys) => keys.iter().any(|key| key.name == name),
        Form::Either(forms) => forms.iter().any(|form| has_key(form, name)),
        _ => false,
    }
}

/// Declares a [`Table`]. Each field becomes an `Option`; those after `+` are tables whose keys
/// stand in this one. The doc comments are what an editor shows.
macro_rules! table {
    (
        $(#[$meta:meta])*
        $vis:vis struct $table:ident { $($(#[doc = $doc:literal])+ $field:ident: $type:ty,)* }
        $(+ { $($part:ident: $part_type:ty),* })?
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default)]
        $vis struct $table {
            $($(#[doc = $doc])+ $vis $field: Option<$type>,)*
            $($($vis $part: $part_type,)*)?
        }

        impl $crate::config::table::Table for $table {
            fn keys() -> Vec<$crate::config::table::Key> {
                use $crate::config::table::{Key, Setting};
                let own = vec![$(Key::new(stringify!($field), concat!($($doc),+), <$type as Setting>::form())),*];
                [own, $($(<$part_type>::keys()),*)?].into_iter().flatten().collect()
            }

            fn set(&mut self, key: &str, node: &$crate::config::node::Node, problems: &mut $crate::diagnostics::error::Problems) -> bool {
                $(if key == $crate::config::table::key_name(stringify!($field)) {
                    self.$field = $crate::config::table::Setting::read(node, problems);
                    return true;
                })*
                false $($(|| self.$part.set(key, node, problems))*)?
            }
        }
    };
}
pub(crate) use table;

/// Declares an enum whose cases are written as words, in any letter case.
macro_rules! choice {
    ($(#[$meta:meta])* $vis:vis enum $choice:ident { $($case:ident = $word:literal),* $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $vis enum $choice { $($case),* }

        impl $choice {
            const WORDS: &[&str] = &[$($word),*];
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(Self::WORDS[*self as usize])
            }
        }

        impl $crate::config::table::Setting for $choice {
            fn read(node: &$crate::config::node::Node, problems: &mut $crate::diagnostics::error::Problems) -> Option<Self> {
                $crate::config::table::choose(node, Self::WORDS, problems).map(|at| [$(Self::$case),*][at])
            }

            fn form() -> $crate::config::table::Form {
                $crate::config::table::Form::Choice(Self::WORDS)
            }
        }
    };
}
pub(crate) use choice;

pub(crate) fn choose(node: &Node, words: &[&str], problems: &mut Problems) -> Option<usize> {
    let bare = |word: &str| word.to_lowercase().replace(['-', '_', ' '], "");
    let text = node.text().unwrap_or_default();
    let found = words.iter().position(|word| bare(word) == bare(text));
    if found.is_none() {
        let problem = node.expected(&format!("one of \"{}\"", words.join("\", \"")));
        problems.push(match nearest(text, words.iter().copied()) {
            Some(word) => problem.help(format!("did you mean \"{word}\"?")),
            None => problem,
        });
    }
    found
}

impl<T: Setting> Setting for Located<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        Some(Located {
            value: T::read(node, problems)?,
            span: node.span.clone(),
        })
    }

    fn form() -> Form {
        T::form()
    }
}

/// A single value stands for a list of one.
impl<T: Setting> Setting for Vec<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let items = match &node.value {
            Value::List(items) => items.as_slice(),
            _ => std::slice::from_ref(node),
        };
        let all: Vec<Option<T>> = items.iter().map(|item| T::read(item, problems)).collect();
        all.into_iter().collect()
    }

    fn form() -> Form {
        Form::Either(vec![Form::List(Box::new(T::form())), T::form()])
    }
}

impl<T: Setting, const N: usize> Setting for [T; N] {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !matches!(&node.value, Value::List(items) if items.len() == N) {
            problems.push(node.span.problem(format!("expected a list of {N} values")));
            return None;
        }
        Vec::read(node, problems)?.try_into().ok()
    }

    fn form() -> Form {
        Form::List(Box::new(T::form()))
    }
}

/// A table, or `true` for its defaults, or `false` for none of it.
#[derive(Clone, Debug)]
pub(crate) struct Toggle<T>(pub(crate) Option<T>);

impl<T: Table> Setting for Toggle<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        match node.value {
            Value::Bool(on) => Some(Self(on.then(T::default))),
            _ => T::read(node, problems).map(|table| Self(Some(table))),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Bool, T::form()])
    }
}

/// A table whose keys are the user's own, kept as written and in order.
#[derive(Clone, Debug)]
pub(crate) struct Map<T>(pub(crate) Vec<(Located<String>, T)>);

impl<T: Setting> Setting for Map<T> {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let Value::Table(entries) = &node.value else {
            problems.push(node.expected("a table").help("write { key = \"value\" }"));
            return None;
        };
        let pairs: Vec<_> = entries
            .iter()
            .map(|entry| {
                Some((
                    Located {
                        value: entry.key.clone(),
                        span: entry.key_span.clone(),
                    },
                    T::read(&entry.node, problems)?,
                ))
            })
            .collect();
        pairs.into_iter().collect::<Option<_>>().map(Self)
    }

    fn form() -> Form {
        Form::Map(Box::new(T::form()))
    }
}
