//! Finds the artwork that a style's `source` stands for.

use std::path::Path;
use std::sync::Arc;

use super::line::Line;
use super::seeded_tile;
use crate::artwork::{Art, ArtLoader, SvgOptions};
use crate::config::look::Source;
use crate::diagnostics::error::{Located, Problem, Result};
use crate::pixels::Rgba;
use crate::plan::picture::Style;
use crate::text::lettering::{AS_EMOJI, Lettering};

pub(super) fn art(loader: &ArtLoader, style: &Style) -> Result<Arc<Art>> {
    match &style.source.value {
        Source::File(path) => match &style.frame {
            Some(number) => numbered_frame(loader, style, path, number),
            None => loader.file(path, svg_options(style)),
        },
        Source::Text(text) => letters(loader, style, text),
        Source::Emoji(_) if !cfg!(feature = "emoji") => {
            Err(Problem::needs_feature("an emoji source", "emoji"))
        }
        Source::Emoji(emoji) => {
            let bare = emoji.trim().trim_end_matches(AS_EMOJI);
            letters(loader, style, &format!("{bare}{AS_EMOJI}"))
        }
        Source::Tile { seed, colors } => {
            loader.generated("the tile", &seeded_tile::svg(*seed, colors))
        }
    }
}

/// Each frame of an animation, or the one image of any other source.
pub(super) fn all_frames(loader: &ArtLoader, style: &Style) -> Result<Vec<Arc<Art>>> {
    match &style.source.value {
        Source::File(path) => loader.frames(path, svg_options(style)),
        _ => Ok(vec![art(loader, style)?]),
    }
}

fn svg_options(style: &Style) -> SvgOptions {
    SvgOptions {
        color: style.color,
        crisp: style.pixel_art,
        dark: false,
    }
}

fn numbered_frame(
    loader: &ArtLoader,
    style: &Style,
    path: &Path,
    number: &Located<usize>,
) -> Result<Arc<Art>> {
    let frames = loader.frames(path, svg_options(style))?;
    frames.get(number.value).cloned().ok_or_else(|| {
        let message = format!("{} has no frame {}", path.display(), number.value);
        let help = format!("its frames are numbered from 0 to {}", frames.len() - 1);
        number.span.problem(message).help(help)
    })
}

fn letters(loader: &ArtLoader, style: &Style, text: &str) -> Result<Arc<Art>> {
    let color = style.color.unwrap_or(Rgba::BLACK);
    Ok(Line::set(loader, Lettering::bold(text, color))?.art)
}
