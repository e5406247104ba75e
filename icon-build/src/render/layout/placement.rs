//! Where the artwork goes on the canvas, and on which ground.

use resvg::tiny_skia::{Point, Rect, Transform};

use super::{portrait, shapes};
use crate::artwork::Art;
use crate::artwork::analysis::{Analysis, Tile, center};
use crate::config::look::{Background, Fit, Shape, Source};
use crate::diagnostics::error::{Problem, Result};
use crate::pixels::Rgba;
use crate::plan::picture::{Framing, Picture, Style, Tone};
use crate::render::scene::{Treatment, contain_and_cover, middle, scale_and_move};

/// The radius of a maskable icon's safe zone, as a share of its side.
const SAFE_RADIUS: f32 = 0.4;
/// Letters look crowded at the size that suits a logo.
const LETTER_SIZE: f32 = 0.8;

pub(super) struct Placement {
    pub(super) transform: Transform,
    pub(super) treatment: Treatment,
    /// The colour that a tile brings for the whole canvas.
    pub(super) ground: Option<Rgba>,
}

pub(super) fn analysis(art: &Art) -> Result<&Analysis> {
    art.analysis()?.ok_or_else(|| {
        Problem::new(format!("{} is blank: nothing in it is visible", art.name))
            .help("check that its artwork has a fill or a stroke and lies inside its canvas; for an animation, pick another `frame`")
    })
}

/// The share of `colors` that cannot be told from `ground`.
pub(super) fn lost_share(colors: &[Rgba], tone: Tone, ground: Rgba) -> f32 {
    let is_lost = |color: &&Rgba| {
        let color = tone.apply(**color);
        color.distance(ground) < 90 && color.contrast(ground) < 1.35
    };
    colors.iter().filter(is_lost).count() as f32 / colors.len().max(1) as f32
}

/// A tile's own colour, or else white, unless the mark's outline would vanish on white.
pub(super) fn ground_for(style: &Style, art: &Art) -> Result<Rgba> {
    let Some(analysis) = art.analysis()? else {
        return Ok(Rgba::WHITE);
    };
    if let Some(color) = analysis
        .tile
        .as_ref()
        .and_then(|tile| tile.color)
        .filter(|_| analysis.opaque)
    {
        return Ok(style.tone.apply(color));
    }
    let on_white = lost_share(&analysis.rim, style.tone, Rgba::WHITE);
    Ok(
        if on_white > 0.25 && lost_share(&analysis.rim, style.tone, Rgba::DARK) < on_white {
            Rgba::DARK
        } else {
            Rgba::WHITE
        },
    )
}

pub(super) fn of(picture: &Picture, art: &Art) -> Result<Placement> {
    let style = &picture.style;
    let mut placement = Placement {
        transform: Transform::identity(),
        treatment: Treatment::None,
        ground: None,
    };
    let is_automatic = style.fit == Fit::Contain && style.padding.is_none();
    placement.transform = match (&style.focus, &picture.framing) {
        (Some(focus), _) => portrait::frame(picture, art, analysis(art)?, focus)?,
        (None, Framing::SafeCircle) if style.fit == Fit::Contain => {
            placement.in_safe_circle(picture, analysis(art)?)
        }
        (None, Framing::HomeScreen) if is_automatic => {
            placement.on_home_screen(picture, analysis(art)?)
        }
        (None, _) if is_automatic && wants_room(style) && analysis(art)?.tile.is_none() => {
            in_shape(picture, analysis(art)?)
        }
        (None, _) => in_box(picture, art)?,
    };
    if matches!(picture.framing, Framing::Silhouette) {
        let tile = analysis(art)?
            .tile
            .as_ref()
            .filter(|tile| tile.mark.is_some())
            .and_then(|tile| tile.color);
        let ground = tile.map_or_else(
            || ground_for(style, art),
            |color| Ok(style.tone.apply(color)),
        )?;
        placement.treatment = Treatment::Silhouette(ground);
    }

    let (pivot, (right, down)) = (middle(picture.size), style.offset);
    let moved = Point::from_xy(pivot.x * (1.0 + 2.0 * right), pivot.y * (1.0 + 2.0 * down));
    let adjustment = scale_and_move(pivot, style.scale, moved)
        .pre_concat(Transform::from_rotate_at(style.rotate, pivot.x, pivot.y));
    placement.transform = placement.transform.post_concat(adjustment);
    if !art.is_vector() && style.rotate == 0.0 && style.offset == (0.0, 0.0) {
        placement.transform = snapped(placement.transform, art.frame);
    }
    let canvas = Rect::from_xywh(0.0, 0.0, 2.0 * pivot.x, 2.0 * pivot.y);
    if style.offset != (0.0, 0.0)
        && canvas
            .and_then(|canvas| {
                analysis(art)
                    .ok()?
                    .ink
                    .bounds
                    .transform(placement.transform)?
                    .intersect(&canvas)
            })
            .is_none()
    {
        return Err(
            Problem::new(format!("`offset` moves {} off the canvas", art.name))
                .help("an offset is a share of the canvas: try 0.1"),
        );
    }
    Ok(placement)
}

/// Whether the artwork stands on a ground that would cut it off or crowd it.
fn wants_room(style: &Style) -> bool {
    let is_drawn = matches!(style.source.value, Source::Text(_) | Source::Emoji(_));
    let cuts =
        style.mask.is_none() && !style.shape.is(Shape::Square) && !style.shape.is(Shape::Portal);
    !matches!(style.background, Background::None) && (is_drawn || cuts)
}

fn letter_size(style: &Style) -> f32 {
    if matches!(style.source.value, Source::Text(_)) {
        LETTER_SIZE
    } else {
        1.0
    }
}

fn in_box(picture: &Picture, art: &Art) -> Result<Transform> {
    let style = &picture.style;
    let content = match style.trim {
        true => analysis(art).map(|analysis| {
            if analysis.opaque {
                analysis.subject().bounds
            } else {
                analysis.ink.bounds
            }
        })?,
        false => art.frame,
    };
    let margin = 2.0 * style.padding.unwrap_or(0.0) * picture.size.short_side();
    let (contain, cover) = contain_and_cover(
        content,
        picture.size.width as f32 - margin,
        picture.size.height as f32 - margin,
    );
    Ok(match style.fit {
        Fit::Contain if margin > 0.0 => scale_and_move(
            center(content),
            contain,
            shapes::room(style, picture.size).center,
        ),
        Fit::Contain => scale_and_move(center(content), contain, middle(picture.size)),
        Fit::Cover => scale_and_move(center(content), cover, middle(picture.size)),
    })
}

fn in_shape(picture: &Picture, analysis: &Analysis) -> Transform {
    let (room, ink) = (shapes::room(&picture.style, picture.size), &analysis.ink);
    let scale =
        (room.radius / ink.radius).min(contain_and_cover(ink.bounds, room.width, room.height).0);
    scale_and_move(
        center(ink.bounds),
        scale * letter_size(&picture.style),
        room.center,
    )
}

/// A bitmap's edges land on whole pixels, as they do in a browser.
fn snapped(transform: Transform, frame: Rect) -> Transform {
    let Some(bounds) = frame.transform(transform) else {
        return transform;
    };
    let (width, height) = (
        bounds.width().round().max(1.0),
        bounds.height().round().max(1.0),
    );
    let (x, y) = (
        (center(bounds).x - width / 2.0).round(),
        (center(bounds).y - height / 2.0).round(),
    );
    Transform::from_row(
        width / frame.width(),
        0.0,
        0.0,
        height / frame.height(),
        x,
        y,
    )
}

impl Placement {
    /// Makes a tile's ground that of the whole canvas, unless the config asks for another around it.
    fn spread<'a>(&mut self, style: &Style, analysis: &'a Analysis) -> Option<&'a Tile> {
        let tile = analysis
            .tile
            .as_ref()
            .filter(|_| analysis.opaque || matches!(style.background, Background::None))?;
        if matches!(style.background, Background::None) {
            self.ground = tile.color.map(|color| style.tone.apply(color));
            self.treatment = if tile.color.is_some() {
                Treatment::DropEdge
            } else {
                Treatment::Bleed
            };
        }
        Some(tile)
    }

    fn on_home_screen(&mut self, picture: &Picture, analysis: &Analysis) -> Transform {
        let Some(tile) = self.spread(&picture.style, analysis) else {
            return in_shape(picture, analysis);
        };
        let (bounds, side) = (analysis.ink.bounds, picture.size.short_side());
        let (contain, cover) = contain_and_cover(bounds, side, side);
        scale_and_move(
            center(bounds),
            if tile.mark.is_some() && analysis.opaque {
                contain
            } else {
                cover
            },
            middle(picture.size),
        )
    }

    fn in_safe_circle(&mut self, picture: &Picture, analysis: &Analysis) -> Transform {
        let (style, side) = (&picture.style, picture.size.short_side());
        let radius =
            SAFE_RADIUS * side * (1.0 - 2.0 * style.padding.unwrap_or(0.0)) * letter_size(style);
        let (whole, cover) = (
            center(analysis.ink.bounds),
            contain_and_cover(analysis.ink.bounds, side, side).1,
        );
        let (from, scale) = match self.spread(style, analysis) {
            Some(Tile {
                color: Some(_),
                mark: Some(mark),
            }) => (center(mark.bounds), radius / mark.radius),
            Some(Tile {
                mark: Some(mark), ..
            }) => (
                whole,
                cover.min(radius / (mark.radius + whole.distance(center(mark.bounds)))),
            ),
            Some(_) => (whole, cover * radius / (SAFE_RADIUS * side)),
            None => (whole, radius / analysis.ink.radius),
        };
        scale_and_move(from, scale, middle(picture.size))
    }
}
