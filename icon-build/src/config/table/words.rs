//! Values that are one of a few words.

use crate::config::node::Node;
use crate::diagnostics::error::{Result, nearest};

/// Declares an enum whose cases are written as words, in any letter case.
macro_rules! choice {
    (
        $(#[$meta:meta])*
        $vis:vis enum $choice:ident { $($case:ident = $word:literal),* $(,)? }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $vis enum $choice { $($case),* }

        impl $choice {
            /// In the order of the cases.
            const WORDS: &[&str] = &[$($word),*];
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str(Self::WORDS[*self as usize])
            }
        }

        impl $crate::config::table::Setting for $choice {
            fn read(
                node: &$crate::config::node::Node,
                problems: &mut $crate::diagnostics::error::Problems,
            ) -> Option<Self> {
                let cases = [$(Self::$case),*];
                let found = $crate::config::table::words::index_of(node, Self::WORDS);
                problems.keep(found).map(|index| cases[index])
            }

            fn form() -> $crate::config::table::Form {
                $crate::config::table::Form::Choice(Self::WORDS)
            }
        }
    };
}
pub(crate) use choice;

/// Which of `words` the node is.
pub(crate) fn index_of(node: &Node, words: &[&str]) -> Result<usize> {
    let text = node.text().unwrap_or_default();
    let wanted = normalize(text);
    if let Some(index) = words.iter().position(|word| normalize(word) == wanted) {
        return Ok(index);
    }
    let listed = words.join("\", \"");
    let mut problem = node.expected(&format!("one of \"{listed}\""));
    if let Some(word) = nearest(text, words.iter().copied()) {
        problem = problem.help(format!("did you mean \"{word}\"?"));
    }
    Err(problem)
}

/// Makes "North-East", "north_east" and "northeast" one word.
fn normalize(word: &str) -> String {
    word.to_lowercase().replace(['-', '_', ' '], "")
}
