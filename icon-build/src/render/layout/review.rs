//! Finds what will look wrong in a picture, and words the warning.

use super::adapt::tab;
use super::ground;
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, View};
use crate::config::look::Fit;
use crate::pixels::geometry::aspect;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Framing, Picture, Scheme};

const TAB_SIZE: Size = Size::square(16);
/// The ratio of a mark's sides from which it is under five pixels high in a tab.
const MOST_OBLONG: f32 = 3.4;
/// With more of its colours than this lost on the ground, nothing of a mark is left to see.
const MOST_LOST: f32 = 0.97;
/// Ink nearer than this to a tab's colour, as `Lab` measures, is not merely faint but gone. Black
/// on a dark tab is just inside.
const LEAST_IN_TAB: u8 = 23;

/// A file's mark that is a smear in a tab.
pub(super) fn too_thin(picture: &Picture, art: &Art, analysis: &Analysis) -> Option<String> {
    let style = &picture.style;
    let is_file = style.source.is_file();
    let is_shown_whole = style.fit == Fit::Contain && style.focus.is_none();
    let bounds = analysis.subject().bounds;
    let ratio = aspect(bounds);
    let is_too_thin = is_file && is_shown_whole && picture.size == TAB_SIZE && ratio > MOST_OBLONG;
    is_too_thin.then(|| {
        format!(
            "{} is {ratio:.0} times as wide as it is high, or the reverse: too thin to read at \
             16 px; give [favicon] a square `source` of its own",
            art.name
        )
    })
}

/// A mark in the colour of the config's background.
pub(super) fn invisible(picture: &Picture, art: &Art, analysis: &Analysis) -> Option<String> {
    let background = color_behind(picture)?;
    let is_mostly_clear = background.alpha() < 128;
    if is_mostly_clear || analysis.opaque {
        return None;
    }
    let lost = ground::lost_share(&analysis.colors, picture.style.tone, background);
    (lost > MOST_LOST).then(|| {
        format!(
            "{} cannot be seen against its background {background}; change `background` or \
             `color`, or set `invert = true`",
            art.name
        )
    })
}

/// A mark with nothing behind it, of which a tab shows nothing.
pub(super) fn lost_in_tab(picture: &Picture, art: &Art, analysis: &Analysis) -> Option<String> {
    let style = &picture.style;
    let Framing::Tab(scheme) = picture.framing else {
        return None;
    };
    let is_bare = !style.has_background() && !analysis.opaque;
    if !is_bare || art.has_dark_mode() || tab::aid(picture, art, analysis).is_some() {
        return None;
    }
    let showing = analysis.thumbnail.showing(View {
        tone: style.tone,
        swap: None,
        ground: scheme.tab_color(),
        least_distance: LEAST_IN_TAB,
    });
    let (tab, table) = match scheme {
        Scheme::Light => ("light", "[favicon]"),
        Scheme::Dark => ("dark", "[favicon.dark]"),
    };
    (1.0 - showing.seen > MOST_LOST).then(|| {
        format!(
            "{} cannot be seen on a {tab} tab; give {table} a `background` or \
             `invert = true`",
            art.name
        )
    })
}

/// The colour that the config puts right behind the artwork.
fn color_behind(picture: &Picture) -> Option<Rgba> {
    match &picture.framing {
        Framing::Silhouette => None,
        _ if picture.style.has_background() => picture.style.background.average(),
        Framing::Splash { ground, .. } => ground.average(),
        Framing::Card(card) => Some(card.ground.average()?.mix(Rgba::BLACK, card.overlay)),
        _ => None,
    }
}
