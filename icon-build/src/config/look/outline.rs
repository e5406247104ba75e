//! `shape` and `mask`: a named shape, or an SVG file.

use crate::config::node::Node;
use crate::config::table::{Form, Setting, choice};
use crate::config::values::FilePath;
use crate::diagnostics::error::Problems;

choice! {
    pub(crate) enum Shape {
        Square = "square",
        Rounded = "rounded",
        Circle = "circle",
        Squircle = "squircle",
        Triangle = "triangle",
        Hexagon = "hexagon",
        Portal = "portal",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outline {
    Named(Shape),
    File(FilePath),
}

impl Outline {
    pub(crate) fn is(&self, shape: Shape) -> bool {
        *self == Self::Named(shape)
    }
}

impl Setting for Outline {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        // A square cuts nothing from the canvas.
        if node.is_off() {
            return Some(Self::Named(Shape::Square));
        }
        let is_path = node.text().is_some_and(|text| text.contains(['.', '/']));
        if is_path {
            FilePath::read(node, problems).map(Self::File)
        } else {
            Shape::read(node, problems).map(Self::Named)
        }
    }

    fn form() -> Form {
        Form::Either(vec![Shape::form(), Form::Text, Form::Bool])
    }
}
