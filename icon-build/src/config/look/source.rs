//! `source`: a file, or artwork that is drawn from the config alone.

use std::path::PathBuf;

use crate::config::node::Node;
use crate::config::table::{Form, Setting, table};
use crate::diagnostics::error::{Problems, Result, Span};
use crate::pixels::Rgba;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    File(PathBuf),
    Text(String),
    Emoji(String),
    /// `colors` is empty, or has two or more.
    Tile {
        seed: i64,
        colors: Vec<Rgba>,
    },
}

impl Setting for Source {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if !node.is_table() {
            return PathBuf::read(node, problems).map(Self::File);
        }
        let drawn = DrawnSource::read(node, problems)?;
        problems.keep(drawn.into_source(&node.span))
    }

    fn form() -> Form {
        Form::Either(vec![Form::Text, DrawnSource::form()])
    }
}

table! {
    struct DrawnSource {
        /// One or a few letters.
        text: String,
        /// One emoji. Needs the feature `emoji`.
        emoji: String,
        /// The seed of a geometric mark.
        tile: i64,
        /// The tile's colours: the ground first, then at least one ink.
        colors: Vec<Rgba>,
    }
}

impl DrawnSource {
    fn into_source(self, span: &Span) -> Result<Source> {
        let has_colors = self.colors.is_some();
        match (self.text, self.emoji, self.tile) {
            (Some(text), None, None) if !has_colors && !text.trim().is_empty() => {
                Ok(Source::Text(text))
            }
            (None, Some(emoji), None) if !has_colors => Ok(Source::Emoji(emoji)),
            (None, None, Some(seed)) => tile(seed, self.colors, span),
            _ => {
                let message = "a source needs exactly one of `text`, `emoji` and `tile`";
                let help = "write { text = \"W\" }, { emoji = \"🦀\" } or \
                            { tile = 42, colors = [\"navy\", \"gold\"] }";
                Err(span.problem(message).help(help))
            }
        }
    }
}

fn tile(seed: i64, colors: Option<Vec<Rgba>>, span: &Span) -> Result<Source> {
    if colors.as_ref().is_some_and(|colors| colors.len() < 2) {
        let problem = span.problem("a tile needs at least two colours");
        return Err(problem.help("give the ground, then the inks"));
    }
    let colors = colors.unwrap_or_default();
    Ok(Source::Tile { seed, colors })
}
