//! `fit`, `offset` and `focus`: where the artwork lies on the canvas.

use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, choice};
use crate::config::values::{Number, Share};
use crate::diagnostics::error::Problems;

choice! {
    pub(crate) enum Fit {
        Contain = "contain",
        Cover = "cover",
    }
}

/// Right and down, in shares of the canvas.
pub(crate) type Offset = [Share<-100, 100>; 2];

/// One edge of a head's box, in source pixels. Whether it lies inside the source
/// is checked once that is loaded.
type Edge = Number<-1_000_000, 1_000_000>;

const FOCUS_HELP: &str = "write [x1, y1, x2, y2], the top left and the bottom \
                          right of the head, or \"auto\"";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Focus {
    None,
    Auto,
    /// Left, top, right and bottom.
    Head([f32; 4]),
}

impl Setting for Focus {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if node.is_off() {
            return Some(Self::None);
        }
        if node.is_word("auto") {
            return Some(Self::Auto);
        }
        if !matches!(node.value, Value::List(_)) {
            problems.push(node.expected("a box").help(FOCUS_HELP));
            return None;
        }
        let edges = <[Edge; 4]>::read(node, problems)?;
        let [left, top, right, bottom] = edges.map(|Number(edge)| edge);
        if left >= right || top >= bottom {
            problems.push(node.span.problem("the focus box is empty").help(FOCUS_HELP));
            return None;
        }
        Some(Self::Head([left, top, right, bottom]))
    }

    fn form() -> Form {
        Form::Either(vec![
            Form::Choice(&["auto", "none"]),
            Form::Bool,
            Form::List(Box::new(Form::Number)),
        ])
    }
}
