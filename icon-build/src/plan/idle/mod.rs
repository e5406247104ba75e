//! Finds the keys that other keys leave with nothing to do.
//!
//! The merged config of each set goes in. Out comes a warning for each key
//! that no set has a use for, so a key that only one profile or one variant
//! needs is left in peace.

mod ink;
mod looks;
mod tables;

use super::layers::SetConfig;
use crate::config::node::Node;
use crate::diagnostics::error::{Span, Warning};

/// `built` are the sets of this build, and `others` those of the other profile.
pub(super) fn warnings(built: &[SetConfig], others: &[SetConfig]) -> Vec<Warning> {
    let mut uses = Uses::default();
    uses.survey(built);
    let idle = std::mem::take(&mut uses.idle);
    uses.survey(others);

    let unused = idle.into_iter().filter(|key| !uses.is_needed(&key.span));
    unused.map(|key| key.span.warning(key.message)).collect()
}

struct IdleKey {
    /// Of its value.
    span: Span,
    message: String,
}

/// What each table that reads a key makes of it.
#[derive(Default)]
struct Uses {
    idle: Vec<IdleKey>,
    needed: Vec<Span>,
    own_colors: ink::OwnColors,
}

impl Uses {
    fn survey(&mut self, sets: &[SetConfig]) {
        for set in sets {
            looks::survey(&set.config, self);
            tables::survey(&set.config, self);
        }
    }

    /// Notes one use of a key, if it is given. `cause` ends "has no effect, since".
    fn note(&mut self, key: &str, value: Option<&Node>, is_idle: bool, cause: &str) {
        // `false` and "none" ask for nothing, and get it.
        if let Some(value) = value.filter(|value| !value.is_off()) {
            self.note_saying(
                key,
                value,
                is_idle,
                &format!("has no effect, since {cause}"),
            );
        }
    }

    /// `complaint` is what follows the key in a warning.
    fn note_saying(&mut self, key: &str, value: &Node, is_idle: bool, complaint: &str) {
        let span = value.span.clone();
        if is_idle {
            let message = format!("`{key}` {complaint}");
            self.idle.push(IdleKey { span, message });
        } else {
            self.needed.push(span);
        }
    }

    fn is_needed(&self, value: &Span) -> bool {
        self.needed.iter().any(|needed| needed.is_at(value))
    }
}

/// Whether a table that is on by default has been turned off.
fn is_turned_off(config: &Node, table: &str) -> bool {
    config.get(table).is_some_and(Node::is_off)
}

/// The table, if it is given and is not turned off.
fn turned_on<'a>(config: &'a Node, table: &str) -> Option<&'a Node> {
    config.get(table).filter(|table| !table.is_off())
}

/// Those of a list such as `[[render]]`.
fn blocks<'a>(config: &'a Node, list: &str) -> &'a [Node] {
    config.get(list).map(Node::items).unwrap_or_default()
}
