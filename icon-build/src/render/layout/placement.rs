//! Where the artwork goes on the canvas.

use resvg::tiny_skia::{Point, Rect, Transform};

use super::shapes::Room;
use super::{ground, portrait};
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Mark, Tile};
use crate::config::look::{Fit, Shape, Source};
use crate::diagnostics::error::{Problem, Result};
use crate::pixels::Rgba;
use crate::pixels::geometry::{
    canvas_center, center, scale_and_move, scale_to_cover, scale_to_fit,
};
use crate::plan::picture::{Framing, Picture, Shift, Style};
use crate::render::scene::Treatment;

/// The radius of a maskable icon's safe zone, as a share of its side.
pub(super) const SAFE_RADIUS: f32 = 0.4;
/// Letters look crowded at the size that suits a logo.
const LETTER_SIZE: f32 = 0.8;

pub(super) struct Placement {
    /// From source pixels to the canvas.
    pub(super) transform: Transform,
    /// The same before a bitmap moves to whole pixels, and so alike at every size.
    pub(super) unsnapped: Transform,
    pub(super) treatment: Treatment,
    /// The colour that a tile lends to the whole canvas.
    pub(super) tile_ground: Option<Rgba>,
}

impl Placement {
    /// `decided` is where adapting has put the artwork, if it has.
    pub(super) fn of(picture: &Picture, art: &Art, decided: Option<Self>) -> Result<Self> {
        let style = &picture.style;
        let mut placement = match decided {
            Some(placement) => placement,
            None => Self::before_adjustments(picture, art)?,
        };
        if picture.framing == Framing::Silhouette {
            placement.treatment = Treatment::Silhouette(silhouette_ground(style, art)?);
        }
        placement.transform = placement.transform.post_concat(adjustments(picture));
        placement.unsnapped = placement.transform;

        if style.offset != Shift::NONE {
            check_on_canvas(picture, art, placement.transform)?;
        } else if !art.is_vector() && style.rotate == 0.0 {
            placement.transform = snapped(placement.transform, art.frame);
        }
        Ok(placement)
    }

    fn before_adjustments(picture: &Picture, art: &Art) -> Result<Self> {
        let style = &picture.style;
        if let Some(focus) = &style.focus {
            return Ok(Self::plain(portrait::frame(picture, art, focus)?));
        }
        let shows_all = style.fit == Fit::Contain;
        let is_automatic = shows_all && style.padding.is_none();
        Ok(match picture.framing {
            Framing::SafeCircle if shows_all => in_safe_circle(picture, art.analysis()?),
            Framing::HomeScreen if is_automatic => on_home_screen(picture, art.analysis()?),
            _ if is_automatic && wants_room(style) && art.analysis()?.tile.is_none() => {
                Self::plain(in_shape(picture, &art.analysis()?.ink))
            }
            _ => Self::plain(in_box(picture, art)?),
        })
    }

    pub(super) fn plain(transform: Transform) -> Self {
        Self {
            transform,
            unsnapped: transform,
            treatment: Treatment::None,
            tile_ground: None,
        }
    }

    /// With `color` as the ground of the whole canvas.
    pub(super) fn on(self, color: Rgba) -> Self {
        Self {
            tile_ground: Some(color),
            ..self
        }
    }

    /// Makes a tile's ground that of the whole canvas, unless the config gives one.
    fn of_tile(transform: Transform, tile: &Tile, style: &Style) -> Self {
        if style.has_background() {
            return Self::plain(transform);
        }
        let treatment = if tile.color.is_some() {
            Treatment::DropEdge
        } else {
            Treatment::Bleed { depth: 0 }
        };
        let tile_ground = tile.color.map(|color| style.tone.apply(color));
        Self {
            transform,
            unsnapped: transform,
            treatment,
            tile_ground,
        }
    }
}

/// Scales around the point `middle` of the source, and puts that in the middle of the canvas.
pub(super) fn centered(picture: &Picture, middle: Point, scale: f32) -> Transform {
    scale_and_move(middle, scale, canvas_center(picture.size))
}

/// The artwork as a tile. One with round corners on the config's background is a mark like any other.
fn as_tile<'a>(style: &Style, analysis: &'a Analysis) -> Option<&'a Tile> {
    if style.has_background() && !analysis.opaque {
        return None;
    }
    analysis.tile.as_ref()
}

fn on_home_screen(picture: &Picture, analysis: &Analysis) -> Placement {
    let Some(tile) = as_tile(&picture.style, analysis) else {
        return Placement::plain(in_shape(picture, &analysis.ink));
    };
    let bounds = analysis.ink.bounds;
    let side = picture.size.short_side();
    // An oblong logo on its own ground is shown whole; a photograph is cropped.
    let scale = if analysis.opaque && tile.mark.is_some() {
        scale_to_fit(bounds, side, side)
    } else {
        scale_to_cover(bounds, side, side)
    };
    let transform = centered(picture, center(bounds), scale);
    Placement::of_tile(transform, tile, &picture.style)
}

fn in_safe_circle(picture: &Picture, analysis: &Analysis) -> Placement {
    let style = &picture.style;
    let side = picture.size.short_side();
    let radius = SAFE_RADIUS * side * style.share_inside_padding() * letter_size(style);
    let middle = center(analysis.ink.bounds);
    let Some(tile) = as_tile(style, analysis) else {
        return Placement::plain(centered(picture, middle, radius / analysis.ink.radius));
    };

    let cover = scale_to_cover(analysis.ink.bounds, side, side);
    let transform = match &tile.mark {
        // A plain ground can be continued in every direction, so only the mark counts.
        Some(mark) if tile.color.is_some() => {
            centered(picture, center(mark.bounds), radius / mark.radius)
        }
        // Any other ground stays centred, and shrinks until its mark is inside the circle.
        Some(mark) => {
            let reach = mark.radius + middle.distance(center(mark.bounds));
            centered(picture, middle, cover.min(radius / reach))
        }
        None => centered(picture, middle, cover * radius / (SAFE_RADIUS * side)),
    };
    Placement::of_tile(transform, tile, style)
}

/// Whether the artwork stands on a ground that would cut it off or crowd it.
pub(super) fn wants_room(style: &Style) -> bool {
    let is_glyph = matches!(style.source.value, Source::Text(_) | Source::Emoji(_));
    let cuts_corners = !style.shape.is(Shape::Square) && !style.shape.is(Shape::Portal);
    let is_cut = cuts_corners && style.mask.is_none();
    style.has_background() && (is_glyph || is_cut)
}

pub(super) fn letter_size(style: &Style) -> f32 {
    if matches!(style.source.value, Source::Text(_)) {
        LETTER_SIZE
    } else {
        1.0
    }
}

/// The ink, as large as fits inside the shape with a margin.
pub(super) fn in_shape(picture: &Picture, ink: &Mark) -> Transform {
    let room = Room::of(&picture.style, picture.size);
    let in_circle = room.radius / ink.radius;
    let in_box = scale_to_fit(ink.bounds, room.width, room.height);
    let scale = in_circle.min(in_box) * letter_size(&picture.style);
    scale_and_move(center(ink.bounds), scale, room.center)
}

/// By `fit`, `trim` and `padding` alone.
fn in_box(picture: &Picture, art: &Art) -> Result<Transform> {
    let Picture { style, size, .. } = picture;
    let content = if style.trim {
        art.analysis()?.content().bounds
    } else {
        art.frame
    };
    let margins = 2.0 * style.padding.unwrap_or(0.0) * size.short_side();
    let width = size.width as f32 - margins;
    let height = size.height as f32 - margins;
    let scale = match style.fit {
        Fit::Contain => scale_to_fit(content, width, height),
        Fit::Cover => scale_to_cover(content, width, height),
    };
    // The middle of a triangle or a portal is below that of the canvas.
    let target = if style.fit == Fit::Contain && margins > 0.0 {
        Room::of(style, *size).center
    } else {
        canvas_center(*size)
    };
    Ok(scale_and_move(center(content), scale, target))
}

/// The colour that a silhouette leaves out: that of the tile which the mark stands on, if any.
fn silhouette_ground(style: &Style, art: &Art) -> Result<Rgba> {
    match art.analysis()?.tile {
        Some(Tile {
            color: Some(color),
            mark: Some(_),
            ..
        }) => Ok(style.tone.apply(color)),
        _ => ground::base_color(style, art),
    }
}

/// `rotate`, `scale` and `offset`, in this order and around the middle of the canvas.
fn adjustments(picture: &Picture) -> Transform {
    let style = &picture.style;
    let pivot = canvas_center(picture.size);
    let moved = Point::from_xy(
        pivot.x * (1.0 + 2.0 * style.offset.right),
        pivot.y * (1.0 + 2.0 * style.offset.down),
    );
    let rotation = Transform::from_rotate_at(style.rotate, pivot.x, pivot.y);
    scale_and_move(pivot, style.scale, moved).pre_concat(rotation)
}

fn check_on_canvas(picture: &Picture, art: &Art, transform: Transform) -> Result<()> {
    let canvas = Rect::from_xywh(
        0.0,
        0.0,
        picture.size.width as f32,
        picture.size.height as f32,
    );
    let analysis = art.analysis().ok();
    let ink = analysis.and_then(|analysis| analysis.ink.bounds.transform(transform));
    if ink
        .zip(canvas)
        .is_some_and(|(ink, canvas)| ink.intersect(&canvas).is_some())
    {
        return Ok(());
    }
    let message = format!("`offset` moves {} off the canvas", art.name);
    Err(Problem::new(message).help("an offset is a share of the canvas: try 0.1"))
}

/// A bitmap's edges land on whole pixels, as they do in a browser.
fn snapped(transform: Transform, frame: Rect) -> Transform {
    let Some(bounds) = frame.transform(transform) else {
        return transform;
    };
    let width = bounds.width().round().max(1.0);
    let height = bounds.height().round().max(1.0);
    let x = (center(bounds).x - width / 2.0).round();
    let y = (center(bounds).y - height / 2.0).round();
    Transform::from_row(
        width / frame.width(),
        0.0,
        0.0,
        height / frame.height(),
        x,
        y,
    )
}
