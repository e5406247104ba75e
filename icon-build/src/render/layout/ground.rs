//! What artwork stands on: the config's background, and the colour that makes an icon opaque.

use crate::artwork::analysis::{Analysis, View};
use crate::artwork::{Art, ArtLoader, SvgOptions};
use crate::config::look::Background;
use crate::diagnostics::error::Result;
use crate::pixels::geometry::{canvas_center, center, scale_and_move, scale_to_cover};
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Style, Tone};
use crate::render::scene::Layer;

/// A colour is lost on a ground where it is this near in every channel, and so in hue, ...
const LOST_DISTANCE: u8 = 90;
/// ... and also under this contrast ratio.
const LOST_CONTRAST: f32 = 1.35;
/// The share of a mark's outline that may vanish on white before a dark ground is tried.
const MOST_LOST_ON_WHITE: f32 = 0.25;

/// The ground for a mark with both white and black parts that stand free.
pub(super) const GREY: Rgba = Rgba::hex(0x8b9199);

/// The share of `colors` that cannot be told from `ground`.
pub(super) fn lost_share(colors: &[Rgba], tone: Tone, ground: Rgba) -> f32 {
    let is_lost = |color: &&Rgba| {
        let color = tone.apply(**color);
        color.distance(ground) < LOST_DISTANCE && color.contrast(ground) < LOST_CONTRAST
    };
    colors.iter().filter(is_lost).count() as f32 / colors.len().max(1) as f32
}

/// The colour below everything in an opaque image: an opaque tile's own, or else white, unless the
/// mark's outline would vanish on white.
pub(super) fn base_color(style: &Style, art: &Art) -> Result<Rgba> {
    let Some(analysis) = art.analysis_if_visible()? else {
        return Ok(Rgba::WHITE);
    };
    let tile_color = analysis.tile.as_ref().and_then(|tile| tile.color);
    if analysis.opaque
        && let Some(color) = tile_color
    {
        return Ok(style.tone.apply(color));
    }
    if style.free.ground && style.free.framing {
        return Ok(showing_ground(style, analysis));
    }
    let lost_on = |ground| lost_share(&analysis.rim, style.tone, ground);
    let lost_on_white = lost_on(Rgba::WHITE);
    if lost_on_white > MOST_LOST_ON_WHITE && lost_on(Rgba::DARK) < lost_on_white {
        return Ok(Rgba::DARK);
    }
    Ok(Rgba::WHITE)
}

/// The ground on which the least of a mark is missed, inside it or along its outline.
pub(super) fn showing_ground(style: &Style, analysis: &Analysis) -> Rgba {
    /// How far from the ground ink must be in a large icon, as `Lab` measures.
    const LEAST_DISTANCE: u8 = 13;
    /// A lost outline is a blemish, where a lost part makes another logo.
    const OUTLINE_WEIGHT: f32 = 0.1;
    /// Each ground, with the loss that it must save to be preferred to white.
    const GROUNDS: [(Rgba, f32); 3] = [(Rgba::WHITE, 0.0), (Rgba::DARK, 0.04), (GREY, 0.12)];

    let mut best = Rgba::WHITE;
    let mut least_cost = f32::INFINITY;
    for (ground, reluctance) in GROUNDS {
        if least_cost <= reluctance {
            break;
        }
        let showing = analysis.thumbnail.showing(View {
            tone: style.tone,
            swap: None,
            ground,
            least_distance: LEAST_DISTANCE,
        });
        let outline = lost_share(&analysis.rim, style.tone, ground);
        let cost = reluctance + showing.missed + OUTLINE_WEIGHT * outline;
        if cost < least_cost {
            best = ground;
            least_cost = cost;
        }
    }
    best
}

/// The one colour that stands for `background` on `base`.
pub(super) fn average_over(background: &Background, base: Rgba) -> Rgba {
    background.average().map_or(base, |color| color.over(base))
}

/// `background`, made opaque with `base`.
pub(super) fn opaque_layers(
    loader: &ArtLoader,
    background: &Background,
    base: Rgba,
    size: Size,
) -> Result<Vec<Layer>> {
    let mut layers = vec![Layer::Color(base)];
    layers.extend(layer(loader, background, size)?);
    Ok(layers)
}

pub(super) fn layer(
    loader: &ArtLoader,
    background: &Background,
    size: Size,
) -> Result<Option<Layer>> {
    Ok(match background {
        Background::None => None,
        Background::Color(color) => Some(Layer::Color(*color)),
        Background::Gradient(gradient) => Some(Layer::Gradient(gradient.clone())),
        Background::Image(file) => {
            let art = loader.file(file, SvgOptions::default());
            let art = art.map_err(|problem| problem.at(&file.span))?;
            let scale = scale_to_cover(art.frame, size.width as f32, size.height as f32);
            let transform = scale_and_move(center(art.frame), scale, canvas_center(size));
            Some(Layer::plain(art, transform))
        }
    })
}
