//! `part`: how much of the source an image shows.

use super::position::SourceBox;
use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting};
use crate::diagnostics::error::Problems;

const HELP: &str = "write \"auto\", \"whole\", \"symbol\" or [x1, y1, x2, y2], \
                    the top left and the bottom right in the source's pixels";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Auto,
    Whole,
    Symbol,
    Box(SourceBox),
}

impl Setting for Part {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        let words = [
            ("auto", Self::Auto),
            ("whole", Self::Whole),
            ("symbol", Self::Symbol),
        ];
        if let Some((_, part)) = words.iter().find(|(word, _)| node.is_word(word)) {
            return Some(*part);
        }
        if !matches!(node.value, Value::List(_)) {
            problems.push(node.expected("a part").help(HELP));
            return None;
        }
        let area = SourceBox::read(node, problems)?;
        if area.is_empty() {
            problems.push(node.span.problem("the part's box is empty").help(HELP));
            return None;
        }
        Some(Self::Box(area))
    }

    fn form() -> Form {
        Form::Either(vec![
            Form::Choice(&["auto", "whole", "symbol"]),
            SourceBox::form(),
        ])
    }
}
