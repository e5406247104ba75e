//! Tables with a fixed set of keys.

use super::setting::{Form, Key, Setting};
use crate::config::node::{Entry, Node};
use crate::diagnostics::error::{Problem, Problems, nearest};

/// How many of its keys the example of a table shows.
const EXAMPLE_KEYS: usize = 3;

/// A struct of optional keys. Use [`table!`] to implement it.
pub(crate) trait Table: Default {
    fn keys() -> Vec<Key>;

    /// Reads `node` into the field for `key`. Returns whether there is one.
    fn set(&mut self, key: &str, node: &Node, problems: &mut Problems) -> bool;

    /// Whether any of its keys was given.
    fn is_any_set(&self) -> bool;
}

/// Declares a [`Table`].
///
/// Each field becomes an `Option`, and its doc comment is what an editor shows.
/// The fields after `+` are tables whose keys stand in this one.
///
/// ```text
/// table! {
///     pub(crate) struct Apple {
///         /// The name under the icon.
///         title: String,
///     }
///     + { look: Look }
/// }
/// ```
macro_rules! table {
    (
        $(#[$meta:meta])*
        $vis:vis struct $table:ident {
            $($(#[doc = $doc:literal])+ $field:ident: $type:ty,)*
        }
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
                let own_keys = vec![$(
                    $crate::config::table::Key {
                        name: $crate::config::table::keys::key_name(stringify!($field)),
                        doc: concat!($($doc),+),
                        form: <$type as $crate::config::table::Setting>::form(),
                    }
                ),*];
                let groups = [own_keys, $($(<$part_type>::keys()),*)?];
                groups.into_iter().flatten().collect()
            }

            fn set(
                &mut self,
                key: &str,
                node: &$crate::config::node::Node,
                problems: &mut $crate::diagnostics::error::Problems,
            ) -> bool {
                $(
                    if key == $crate::config::table::keys::key_name(stringify!($field)) {
                        self.$field = $crate::config::table::Setting::read(node, problems);
                        return true;
                    }
                )*
                false $($(|| self.$part.set(key, node, problems))*)?
            }

            fn is_any_set(&self) -> bool {
                false
                    $(|| self.$field.is_some())*
                    $($(|| self.$part.is_any_set())*)?
            }
        }
    };
}
pub(crate) use table;

/// The key that a field is written as.
pub(crate) fn key_name(field: &str) -> String {
    field.trim_start_matches("r#").replace('_', "-")
}

impl<T: Table> Setting for T {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !node.is_table() {
            problems.push(not_a_table(node, &T::keys()));
            return None;
        }
        let count_before = problems.count();
        let mut table = T::default();
        for entry in node.entries() {
            let is_known = table.set(&entry.name(), &entry.node, problems);
            if !is_known {
                problems.push(unknown_key(entry, &T::keys()));
            } else if let Some(twin) = other_spelling(entry, node) {
                let message = format!("`{}` and `{}` are the same key", entry.key, twin.key);
                problems.push(entry.key_span.problem(message).help("keep one of them"));
            }
        }
        (problems.count() == count_before).then_some(table)
    }

    fn form() -> Form {
        Form::Table(T::keys())
    }
}

/// For a key in snake_case, the same key as its table spells it elsewhere.
fn other_spelling<'a>(entry: &Entry, table: &'a Node) -> Option<&'a Entry> {
    if !entry.key.contains('_') {
        return None;
    }
    let is_twin = |other: &&Entry| !std::ptr::eq(*other, entry) && other.name() == entry.name();
    table.entries().iter().find(is_twin)
}

fn not_a_table(node: &Node, keys: &[Key]) -> Problem {
    let examples: Vec<String> = keys
        .iter()
        .take(EXAMPLE_KEYS)
        .map(|key| format!("{} = ...", key.name))
        .collect();
    let help = format!("write {{ {} }}", examples.join(", "));
    node.expected("a table").help(help)
}

fn unknown_key(entry: &Entry, keys: &[Key]) -> Problem {
    let message = format!("unknown key `{}`", entry.key);
    let help = help_for_key(&entry.name(), keys);
    entry.key_span.problem(message).help(help)
}

fn help_for_key(unknown: &str, keys: &[Key]) -> String {
    let names: Vec<&str> = keys.iter().map(|key| key.name.as_str()).collect();
    if let Some(name) = nearest(unknown, names.iter().copied()) {
        return format!("did you mean `{name}`?");
    }
    if let Some(table) = keys.iter().find(|key| key.form.of_key(unknown).is_some()) {
        return format!("`{unknown}` belongs in the table `{}`", table.name);
    }
    format!(
        "the keys here are {}. \
         A key for the whole file must stand above the first [table]",
        names.join(", ")
    )
}
