//! `fit`, `offset` and `focus`: where the artwork lies on the canvas.

use std::fmt;

use resvg::tiny_skia::Rect;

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

/// Left, top, right and bottom, in source pixels. Whether it lies inside the
/// source is checked once that is loaded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SourceBox {
    pub(crate) edges: [f32; 4],
}

impl SourceBox {
    /// With as few digits as place it to a hundredth of its size.
    pub(crate) fn around(rect: Rect) -> Self {
        let size = rect.width().min(rect.height());
        let per_pixel = 10f32.powf((2.0 - size.log10()).floor().max(0.0));
        let down = |edge: f32| (edge.max(0.0) * per_pixel).floor() / per_pixel;
        let up = |edge: f32| (edge * per_pixel).ceil() / per_pixel;
        let edges = [
            down(rect.left()),
            down(rect.top()),
            up(rect.right()),
            up(rect.bottom()),
        ];
        Self { edges }
    }

    pub(super) fn is_empty(self) -> bool {
        let [left, top, right, bottom] = self.edges;
        left >= right || top >= bottom
    }

    /// `None` where it leaves `frame`, or its far edges do by over `tolerance`.
    pub(crate) fn within(self, frame: Rect, tolerance: f32) -> Option<Rect> {
        let [left, top, right, bottom] = self.edges;
        let is_inside = left >= 0.0
            && top >= 0.0
            && right <= frame.width() + tolerance
            && bottom <= frame.height() + tolerance;
        Rect::from_ltrb(left, top, right, bottom).filter(|_| is_inside)
    }
}

impl Setting for SourceBox {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let edges = <[Number<-1_000_000, 1_000_000>; 4]>::read(node, problems)?;
        let edges = edges.map(|Number(edge)| edge);
        Some(Self { edges })
    }

    fn form() -> Form {
        Form::List(Box::new(Form::Number))
    }
}

impl fmt::Display for SourceBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, top, right, bottom] = self.edges;
        write!(f, "[{left}, {top}, {right}, {bottom}]")
    }
}

const FOCUS_HELP: &str = "write [x1, y1, x2, y2], the top left and the bottom \
                          right of the head, or \"auto\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Focus {
    None,
    Auto,
    Head(SourceBox),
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
        let head = SourceBox::read(node, problems)?;
        if head.is_empty() {
            problems.push(node.span.problem("the focus box is empty").help(FOCUS_HELP));
            return None;
        }
        Some(Self::Head(head))
    }

    fn form() -> Form {
        Form::Either(vec![
            Form::Choice(&["auto", "none"]),
            Form::Bool,
            SourceBox::form(),
        ])
    }
}
