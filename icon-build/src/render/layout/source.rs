//! Finds the artwork that a style's `source` stands for, at the size of one picture.

use std::sync::Arc;

use super::{seeded_tile, source_files};
use crate::artwork::{Art, ArtLoader};
use crate::config::look::{Fit, Part, Source};
use crate::diagnostics::error::{Problem, Result};
use crate::pixels::Rgba;
use crate::pixels::geometry::{long_side, scale_to_cover, scale_to_fit, short_side};
use crate::plan::freedom::Freedom;
use crate::plan::picture::{Framing, Picture, Style};
use crate::text::lettering::{AS_EMOJI, Lettering, name_of};

/// Ink that spans this share of its frame both ways has no margin, but for a soft edge.
const EDGE_TO_EDGE: f32 = 0.98;

/// What a picture is written as.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Pixels,
    Svg,
}

/// The artwork for one picture.
pub(crate) struct Chosen {
    pub(crate) art: Arc<Art>,
    /// The picture to draw it in: the one asked for, less what would move hand-made pixels.
    pub(crate) picture: Picture,
}

impl Chosen {
    /// Artwork that was not made for this size in particular.
    pub(crate) fn general(picture: &Picture, art: &Arc<Art>) -> Self {
        Self {
            art: art.clone(),
            picture: picture.clone(),
        }
    }

    fn hand_made(picture: &Picture, art: &Arc<Art>) -> Result<Self> {
        let mut picture = picture.clone();
        picture.style.focus = None;
        picture.style.trim = false;
        picture.style.part = None;
        picture.style.free = Freedom::NONE;
        // Any padding turns off the fitting to a home screen. That leaves a whole tile where it
        // is anyway, and fills its corners with its own ground.
        if picture.framing == Framing::HomeScreen && !is_whole_tile(art)? {
            picture.style.padding.get_or_insert(0.0);
        }
        Ok(Self {
            art: art.clone(),
            picture,
        })
    }
}

/// A bitmap of just the picture's size, else a vector, else the next larger bitmap, else the
/// largest.
pub(super) fn choose(loader: &ArtLoader, picture: &Picture, medium: Medium) -> Result<Chosen> {
    let style = &picture.style;
    let candidates = candidates(loader, style)?;
    let main = &candidates[0];
    let stays_vector = medium == Medium::Svg && main.is_vector();
    if candidates.len() == 1 || picture.is_poster() || stays_vector {
        return Ok(Chosen::general(picture, main));
    }

    // `part`, `focus` and `trim` are meant for the main artwork, whatever its size.
    let is_cut = has_part(style) || style.focus.is_some() || style.trim;
    let is_to_be_cut = |art| is_cut && Arc::ptr_eq(art, main);
    // A maskable icon shrinks its artwork anyway, so a bitmap of its size is nothing special.
    let is_masked = picture.framing == Framing::SafeCircle && style.free.framing;
    let exact = candidates.iter().find(|art| has_size_of(picture, art));
    if let Some(art) = exact
        && !is_masked
        && !is_to_be_cut(art)
        && is_visible(art)
    {
        return Chosen::hand_made(picture, art);
    }
    if main.is_vector() || shows_enlarged_part(style) || may_be_cropped(style, main)? {
        return Ok(Chosen::general(picture, main));
    }
    let mut smallest_first = candidates.iter().rev();
    let next_larger = smallest_first.find(|art| is_large_enough(picture, art) && is_visible(art));
    Ok(Chosen::general(picture, next_larger.unwrap_or(main)))
}

/// Each frame of an animation, or the one image of any other source.
pub(super) fn all_frames(loader: &ArtLoader, style: &Style) -> Result<Vec<Arc<Art>>> {
    if let Source::File(path) = &style.source.value {
        return source_files::frames(loader, style, path);
    }
    Ok(vec![main(loader, style)?])
}

/// The vector, or else the largest bitmap.
pub(super) fn main(loader: &ArtLoader, style: &Style) -> Result<Arc<Art>> {
    Ok(candidates(loader, style)?.swap_remove(0))
}

/// One at least: the vector, if any, and then the bitmaps from the largest down.
fn candidates(loader: &ArtLoader, style: &Style) -> Result<Vec<Arc<Art>>> {
    let drawn = match &style.source.value {
        Source::List(files) => return source_files::of_list(loader, style, files),
        Source::File(path) => {
            let mut sizes = source_files::of_file(loader, style, path)?;
            if !style.free.adapts || shows_enlarged_part(style) {
                sizes.truncate(1);
            }
            return Ok(sizes);
        }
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
    };
    Ok(vec![drawn?])
}

fn letters(loader: &ArtLoader, style: &Style, text: &str) -> Result<Arc<Art>> {
    let color = style.color.unwrap_or(Rgba::BLACK);
    loader
        .letters(Lettering::bold(text, color))?
        .ok_or_else(|| {
            let message = format!("{} is blank: nothing in it is visible", name_of(text));
            Problem::new(message).help("give it a letter, as in source = { text = \"W\" }")
        })
}

/// Such a look needs more pixels than the picture has.
fn shows_enlarged_part(style: &Style) -> bool {
    has_part(style) || style.focus.is_some() || style.trim || style.scale > 1.0
}

fn has_part(style: &Style) -> bool {
    style
        .part
        .as_ref()
        .is_some_and(|part| part.value != Part::Whole)
}

/// Whether adapting may leave so little of the artwork that a smaller bitmap of it would not do.
fn may_be_cropped(style: &Style, art: &Art) -> Result<bool> {
    const LEAST_SHARE: f32 = 0.6;
    let shown = short_side(art.analysis()?.ink.bounds);
    Ok(style.free.framing && shown < LEAST_SHARE * long_side(art.frame))
}

fn has_size_of(picture: &Picture, art: &Art) -> bool {
    !art.is_vector()
        && art.frame.width() == picture.size.width as f32
        && art.frame.height() == picture.size.height as f32
}

fn is_large_enough(picture: &Picture, art: &Art) -> bool {
    let width = picture.size.width as f32;
    let height = picture.size.height as f32;
    let scale = match picture.style.fit {
        Fit::Contain => scale_to_fit(art.frame, width, height),
        Fit::Cover => scale_to_cover(art.frame, width, height),
    };
    scale <= 1.0
}

/// An icon editor leaves the frames blank that nobody drew in.
fn is_visible(art: &Art) -> bool {
    art.analysis().is_ok()
}

fn is_whole_tile(art: &Art) -> Result<bool> {
    let analysis = art.analysis()?;
    let across = analysis.ink.bounds.width() / art.frame.width();
    let down = analysis.ink.bounds.height() / art.frame.height();
    Ok(analysis.tile.is_some() && across.min(down) >= EDGE_TO_EDGE)
}
