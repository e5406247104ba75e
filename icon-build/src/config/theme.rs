//! `theme-color`.

use super::node::{Node, Value};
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
        match node.value {
            Value::Table(_) => {
                Schemes::read(node, problems).map(|Schemes { light, dark }| Self { light, dark })
            }
            _ => Some(Self {
                light: Some(Rgba::read(node, problems)?),
                dark: None,
            }),
        }
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, Schemes::form()])
    }
}
