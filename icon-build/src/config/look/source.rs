//! `source`: a file, a list of files, or artwork that is drawn from the config alone.

use std::path::{Path, PathBuf};

use crate::config::node::{Node, Value};
use crate::config::table::{Form, Setting, table};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Problems, Result, Span};
use crate::pixels::Rgba;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    File(PathBuf),
    /// Two or more files of one artwork, for different sizes.
    List(Vec<FilePath>),
    Text(String),
    Emoji(String),
    /// `colors` is empty, or has two or more.
    Tile {
        seed: i64,
        colors: Vec<Rgba>,
    },
}

impl Source {
    /// Whether it is the user's own artwork, and not drawn from the config.
    pub(crate) fn is_file(&self) -> bool {
        matches!(self, Self::File(_) | Self::List(_))
    }

    /// None for artwork that is drawn from the config.
    pub(crate) fn files(&self) -> Vec<&Path> {
        match self {
            Self::File(path) => vec![path],
            Self::List(files) => files.iter().map(|file| file.as_path()).collect(),
            Self::Text(_) | Self::Emoji(_) | Self::Tile { .. } => Vec::new(),
        }
    }

    /// The name of its file, without the extension. A list goes by its SVG, or
    /// else its first file, since bitmaps are often named for their size.
    pub(crate) fn stem(&self) -> Option<String> {
        let files = self.files();
        let svg = files.iter().find(|path| has_svg_extension(path));
        let stem = svg.or(files.first())?.file_stem()?;
        Some(stem.to_string_lossy().into_owned())
    }
}

fn has_svg_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("svg") || extension.eq_ignore_ascii_case("svgz")
}

impl Setting for Source {
    fn read(node: &Node, problems: &mut Problems) -> Option<Self> {
        if let Value::List(_) = node.value {
            let files = Vec::<FilePath>::read(node, problems)?;
            return problems.keep(list(files, &node.span));
        }
        if !node.is_table() {
            return PathBuf::read(node, problems).map(Self::File);
        }
        let drawn = DrawnSource::read(node, problems)?;
        problems.keep(drawn.into_source(&node.span))
    }

    fn form() -> Form {
        let list = Form::List(Box::new(Form::Text));
        Form::Either(vec![Form::Text, list, DrawnSource::form()])
    }
}

fn list(files: Vec<FilePath>, span: &Span) -> Result<Source> {
    match files.as_slice() {
        [] => {
            let problem = span.problem("the list of sources is empty");
            Err(problem.help("name a file or more, as in [\"16.png\", \"logo.svg\"]"))
        }
        [only] => Ok(Source::File(only.value.clone())),
        _ => Ok(Source::List(files)),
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
        /// The tile's colours: the background first, then at least one more.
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
