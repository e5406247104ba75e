//! Stands a logo on a home screen: nothing that matters is cut, the mark has air
//! around it, and a tile or a disc lends its ground.

use resvg::tiny_skia::Transform;

use super::{Adapted, margins};
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Mark, Texture, Tile};
use crate::config::look::Shape;
use crate::pixels::Rgba;
use crate::pixels::geometry::{aspect, center, long_side, scale_to_cover};
use crate::plan::picture::{Framing, Picture};
use crate::render::layout::ground;
use crate::render::layout::placement::{self, Placement, centered};
use crate::render::scene::Treatment;

/// How far from the middle a mark reaches in a maskable icon, as a share of the
/// side. The safe circle ends at 0.4, and the rest is air.
const MASKABLE_REACH: f32 = 0.345;
/// The same for the sign of a disc in a touch icon.
const TOUCH_REACH: f32 = 0.42;
/// The same for the sign of a square tile, which only has to clear the round corners.
const CORNER_REACH: f32 = 0.56;
/// A sign that is off the middle of its tile by less than this share of the
/// side was centred by eye, as a "play" triangle is, and stays so.
const OPTICAL_OFFSET: f32 = 0.08;
/// As a share of the side: a hairline or a halo along a tile's edge, which would be
/// drawn out into streaks.
const FRINGE: f32 = 0.008;
/// A photograph is cropped to a square only up to this ratio of its sides.
const MOST_CROPPED: f32 = 1.55;
/// A graphic is, only where that takes next to nothing.
const SQUARE_ENOUGH: f32 = 1.03;

/// What the logo is, to a home screen.
enum Kind<'a> {
    /// It stands free on a ground that we choose.
    Free,
    /// Its ground is of one colour, which can go on for ever.
    Plain {
        color: Rgba,
        sign: &'a Mark,
        /// Whether someone chose the sign's place on that ground.
        is_designed: bool,
    },
    /// Its ground is a gradient, whose edge can be drawn out.
    Shaded { sign: &'a Mark },
    /// It covers the icon, as it would with `adapt = false`.
    Covering,
}

pub(super) fn arrange(adapted: &mut Adapted, art: &Art, analysis: &Analysis) {
    let picture = &adapted.picture;
    let style = &picture.style;
    if !style.free.framing {
        return;
    }
    if !style.free.ground || style.has_background() || !style.shape.is(Shape::Square) {
        // A part has no margins of its own.
        if art.window().is_some() && picture.framing == Framing::HomeScreen {
            let transform = placement::in_shape(picture, &analysis.ink);
            adapted.placement = Some(Placement::plain(transform));
        }
        return;
    }

    let name = &art.name;
    let (placement, what) = match kind(picture, art, analysis) {
        Kind::Free => {
            let color = ground::showing_ground(style, analysis);
            let placement = Placement::plain(with_air(picture, &analysis.ink));
            (placement.on(color), format!("put {name} on {color}"))
        }
        Kind::Plain {
            color,
            sign,
            is_designed,
        } => {
            let color = style.tone.apply(color);
            let transform = if is_designed {
                as_designed(picture, analysis, sign)
            } else {
                with_air(picture, sign)
            };
            let mut placement = Placement::plain(transform).on(color);
            if !analysis.opaque {
                placement.treatment = Treatment::Lend { holes: color.ink() };
            }
            (placement, format!("are filled with the {color} of {name}"))
        }
        Kind::Shaded { sign } => {
            let mut placement = Placement::plain(around_middle(picture, analysis, sign));
            let depth = (FRINGE * picture.size.short_side()).ceil() as usize;
            placement.treatment = Treatment::Bleed { depth };
            (placement, format!("are filled with the ground of {name}"))
        }
        Kind::Covering => return note_crop(adapted, art),
    };
    // White is what anyone would expect.
    if placement.tile_ground != Some(Rgba::WHITE) {
        adapted.decide(format!(
            "home screens {what}; `background` in [apple] and [maskable] sets another"
        ));
    }
    adapted.placement = Some(placement);
}

fn kind<'a>(picture: &Picture, art: &Art, analysis: &'a Analysis) -> Kind<'a> {
    if let Some(paper) = &analysis.paper {
        return Kind::Plain {
            color: paper.color,
            sign: &paper.mark,
            is_designed: margins::is_tile(paper, art),
        };
    }
    if let Some(plaque) = &analysis.plaque {
        return Kind::Plain {
            color: plaque.color,
            sign: &plaque.sign,
            is_designed: true,
        };
    }
    let Some(tile) = &analysis.tile else {
        return Kind::Free;
    };
    let aspect = aspect(analysis.ink.bounds);
    // A design runs out to its edges on purpose, so none of it may be cut.
    let is_graphic = match tile.texture {
        Texture::Smooth => false,
        Texture::Flat => true,
        Texture::Shaded => art.is_vector(),
    };
    match tile {
        Tile {
            color: None,
            mark: Some(sign),
            ..
        } => Kind::Shaded { sign },
        // iOS only rounds the corners, which a square design can bear.
        _ if picture.framing == Framing::HomeScreen && aspect <= SQUARE_ENOUGH => Kind::Covering,
        Tile {
            color: Some(color),
            mark: Some(sign),
            ..
        } => Kind::Plain {
            color: *color,
            sign,
            is_designed: true,
        },
        _ if is_graphic || aspect > MOST_CROPPED => Kind::Free,
        _ => Kind::Covering,
    }
}

/// The mark in the middle, as large as leaves air around it.
fn with_air(picture: &Picture, mark: &Mark) -> Transform {
    if picture.framing == Framing::HomeScreen {
        return placement::in_shape(picture, mark);
    }
    // Letters bring their air with them.
    let for_letters = placement::SAFE_RADIUS * placement::letter_size(&picture.style);
    let reach = MASKABLE_REACH.min(for_letters) * picture.size.short_side();
    centered(picture, center(mark.bounds), reach / mark.radius)
}

/// A tile or a disc of one colour, with its sign where the designer put it as
/// far as the system's mask allows.
fn as_designed(picture: &Picture, analysis: &Analysis, sign: &Mark) -> Transform {
    let bounds = analysis.ink.bounds;
    let offset = center(sign.bounds).distance(center(bounds)) / long_side(bounds);
    if picture.framing == Framing::SafeCircle && offset > OPTICAL_OFFSET {
        return with_air(picture, sign);
    }
    around_middle(picture, analysis, sign)
}

/// The ground stays centred, and shrinks until its sign has air.
fn around_middle(picture: &Picture, analysis: &Analysis, sign: &Mark) -> Transform {
    let bounds = analysis.ink.bounds;
    let side = picture.size.short_side();
    let cover = scale_to_cover(bounds, side, side);
    let is_square_tile = analysis.tile.is_some() && aspect(bounds) <= margins::TILE_ASPECT;
    let reach = match picture.framing {
        Framing::HomeScreen if is_square_tile => CORNER_REACH,
        Framing::HomeScreen => TOUCH_REACH,
        _ => MASKABLE_REACH,
    };
    let with_air = reach * side / sign.reach_from(center(bounds));
    centered(picture, center(bounds), cover.min(with_air))
}

fn note_crop(adapted: &mut Adapted, art: &Art) {
    if art.window().is_none() && aspect(art.frame) > margins::TILE_ASPECT {
        adapted.decide(format!(
            "home screens crop {} to its middle; `focus` or `part` shows another place",
            art.name
        ));
    }
}
