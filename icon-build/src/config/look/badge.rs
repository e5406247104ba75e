//! `badge`: a label over the icon.

use super::position::Offset;
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, choice, table};
use crate::config::values::Share;
use crate::diagnostics::error::{Located, Problems};
use crate::pixels::Rgba;

choice! {
    /// In reading order, so that a case's number gives its row and column.
    pub(crate) enum Compass {
        Northwest = "northwest", North = "north", Northeast = "northeast",
        West = "west", Center = "center", East = "east",
        Southwest = "southwest", South = "south", Southeast = "southeast",
    }
}

table! {
    pub(crate) struct Badge {
        /// A few letters. Empty text gives a dot.
        text: Located<String>,
        /// The colour of the letters. Default: white or near-black, whichever can be read.
        color: Rgba,
        /// The colour of the label, or "transparent" for bare letters.
        background: Rgba,
        /// The colour of a line around the label, or around bare letters.
        outline: Rgba,
        /// The width of that line, as a fraction of the canvas.
        stroke: Share<0, 20>,
        /// The label's height, as a fraction of the canvas.
        size: Share<5, 100>,
        /// Where the badge stands: a point of the compass, or "center". Default: "southeast".
        at: Compass,
        /// Moves it right and down, by fractions of the canvas.
        offset: Offset,
    }
}

/// A table, or only its text, or `false` to take back an outer look's badge.
#[derive(Clone, Debug)]
pub(crate) struct BadgeSetting(pub(crate) Option<Badge>);

impl Setting for BadgeSetting {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let badge = match node.value {
            Value::Bool(false) => return Some(Self(None)),
            Value::Table(_) => Badge::read(node, problems)?,
            _ => Badge {
                text: Some(Located::read(node, problems)?),
                ..Badge::default()
            },
        };
        Some(Self(Some(badge)))
    }

    fn form() -> Form {
        Form::Either(vec![Form::ShortFor("text"), Form::Bool, Badge::form()])
    }
}
