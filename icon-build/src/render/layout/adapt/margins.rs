//! Drops empty margins, so that the mark fills the icon.

use resvg::tiny_skia::Transform;

use super::Adapted;
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Mark, Paper};
use crate::config::look::Shape;
use crate::pixels::geometry::{aspect, center, long_side, scale_to_fit};
use crate::plan::picture::{Framing, Picture};
use crate::render::layout::placement::{self, Placement, centered};

/// A mark that spans this share of its frame fills it already.
const FULL_SPAN: f32 = 0.92;
/// Margins that leave a mark less than this are no part of any design.
const SMALL_SPAN: f32 = 0.55;
/// A mark may stand this share of its frame off the middle to look centred, as a
/// triangle does.
const OPTICAL_SHIFT: f32 = 0.1;
/// A bitmap up to this side was drawn pixel by pixel, and blurs when it moves.
const TUNED_SIDE: f32 = 64.0;
/// The ratio of its sides up to which coloured paper is a tile, and its margins
/// a part of the design.
pub(super) const TILE_ASPECT: f32 = 1.11;
/// The share of a large icon that a mark spans. The rest is for sharp tips,
/// which the analysis sees too faintly to place.
const LARGE_ICON_SPAN: f32 = 0.98;
/// The share of its plate that a mark spans, in a tab and elsewhere.
const TAB_PLATE_SPAN: f32 = 0.84;
const PLATE_SPAN: f32 = 0.8;
/// The radius, as a share of that span, that keeps it off the round corners.
const PLATE_REACH: f32 = 0.65;

pub(super) fn drop(adapted: &mut Adapted, art: &Art, analysis: &Analysis) {
    let picture = &adapted.picture;
    let style = &picture.style;
    if !style.free.framing || !style.source.is_file() || !has_margins(picture, art, analysis) {
        return;
    }

    let paper = analysis.paper.as_ref();
    let mark = paper.map_or(&analysis.ink, |paper| &paper.mark);
    let gets_plate = !style.has_background() && picture.framing != Framing::Silhouette;
    let plate = paper.filter(|_| gets_plate);
    let transform = if is_shaped(picture) && style.padding.is_none() {
        placement::in_shape(picture, if gets_plate { mark } else { &analysis.ink })
    } else if plate.is_some() && style.padding.is_none() {
        on_plate(picture, mark)
    } else {
        filling(picture, mark)
    };
    if let Some(paper) = plate {
        let is_tab = matches!(picture.framing, Framing::Tab(_));
        adapted.set_ground(style.tone.apply(paper.color));
        if is_tab {
            adapted.round_corners();
        }
    }
    adapted.placement = Some(Placement::plain(transform));

    let is_symbol = art.window().is_some_and(|window| window.cutout.is_symbol);
    if !is_symbol && adapted.picture.style.part.is_none() {
        adapted.decide(format!(
            "the empty margins of {} are dropped; `trim = false` keeps them",
            art.name
        ));
    }
}

/// Whether it has margins that a designer would drop.
fn has_margins(picture: &Picture, art: &Art, analysis: &Analysis) -> bool {
    let is_tuned = is_tuned(picture, art);
    match &analysis.paper {
        None if analysis.opaque && !is_shaped(picture) => false,
        _ if art.window().is_some() => true,
        Some(paper) => !picture.style.has_background() && !is_tile(paper, art) && !is_tuned,
        None if analysis.opaque => false,
        None if picture.framing == Framing::Launcher && is_laid_out(&analysis.ink, art) => false,
        None if is_shaped(picture) || is_tuned => span(&analysis.ink, art) < SMALL_SPAN,
        None => span(&analysis.ink, art) < FULL_SPAN,
    }
}

/// Whether the paper is a square of the brand's colour, with its mark placed on it.
pub(super) fn is_tile(paper: &Paper, art: &Art) -> bool {
    art.window().is_none() && !paper.is_white() && aspect(art.frame) <= TILE_ASPECT
}

/// Whether the look gives the mark a ground or an outline, which it must not touch.
fn is_shaped(picture: &Picture) -> bool {
    picture.style.has_background() || !picture.style.shape.is(Shape::Square)
}

/// Whether a designer placed the mark in a square. A tab needs every pixel, but
/// a launcher has room for that air.
fn is_laid_out(mark: &Mark, art: &Art) -> bool {
    let side = long_side(art.frame);
    aspect(art.frame) <= TILE_ASPECT
        && long_side(mark.bounds) >= SMALL_SPAN * side
        && off_middle(mark, art) <= OPTICAL_SHIFT * side
}

/// Whether the artwork was made to be an icon as it is.
fn is_tuned(picture: &Picture, art: &Art) -> bool {
    let is_tiny_bitmap = !art.is_vector() && long_side(art.frame) <= TUNED_SIDE;
    is_tiny_bitmap || picture.style.pixel_art || art.has_dark_mode()
}

/// The share of a square icon that the mark spans with its margins, less how far
/// it is off the middle.
fn span(mark: &Mark, art: &Art) -> f32 {
    (long_side(mark.bounds) - off_middle(mark, art)) / long_side(art.frame)
}

fn off_middle(mark: &Mark, art: &Art) -> f32 {
    let offset = center(mark.bounds) - center(art.frame);
    offset.x.abs().max(offset.y.abs())
}

fn filling(picture: &Picture, mark: &Mark) -> Transform {
    let span = match picture.framing {
        Framing::Tab(_) => 1.0,
        _ => LARGE_ICON_SPAN,
    };
    let inside = span * picture.style.share_inside_padding();
    centered(
        picture,
        center(mark.bounds),
        scale_to_span(picture, mark, inside),
    )
}

/// As large as leaves a rim of the plate around it.
pub(super) fn on_plate(picture: &Picture, mark: &Mark) -> Transform {
    let in_tab = matches!(picture.framing, Framing::Tab(_));
    let span = if in_tab { TAB_PLATE_SPAN } else { PLATE_SPAN };
    let mut scale = scale_to_span(picture, mark, span);
    if picture.size.width == picture.size.height {
        let reach = PLATE_REACH * span * picture.size.short_side();
        scale = scale.min(reach / mark.radius);
    }
    centered(picture, center(mark.bounds), scale)
}

/// A disc on a round plate, of which a pixel shows all round in a tab.
pub(super) fn in_ring(picture: &Picture, disc: &Mark) -> Transform {
    const SPAN: f32 = 14.0 / 16.0;
    centered(
        picture,
        center(disc.bounds),
        scale_to_span(picture, disc, SPAN),
    )
}

/// `span` is a share of the shorter side, and the margins are the same all round.
fn scale_to_span(picture: &Picture, mark: &Mark, span: f32) -> f32 {
    let margins = (1.0 - span) * picture.size.short_side();
    let width = picture.size.width as f32 - margins;
    let height = picture.size.height as f32 - margins;
    scale_to_fit(mark.bounds, width, height)
}
