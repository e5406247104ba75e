//! `theme-color`: one colour, or one for each colour scheme.

use super::node::Node;
use super::table::{Form, Setting, table};
use crate::diagnostics::error::Problems;
use crate::pixels::Rgba;

table! {
    struct Schemes {
        /// In light mode.
        light: Rgba,
        /// In dark mode.
        dark: Rgba,
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ThemeColor {
    pub(crate) light: Option<Rgba>,
    pub(crate) dark: Option<Rgba>,
}

impl Setting for ThemeColor {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if node.is_table() {
            let Schemes { light, dark } = Schemes::read(node, problems)?;
            return Some(Self { light, dark });
        }
        let color = Rgba::read(node, problems)?;
        Some(Self {
            light: Some(color),
            dark: None,
        })
    }

    fn form() -> Form {
        Form::Either(vec![Form::ShortFor("light"), Schemes::form()])
    }
}
