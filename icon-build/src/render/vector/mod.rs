//! Writes a scene as SVG. A light scene and maybe a dark one go in; one document comes out.
//!
//! `writer` writes the layers, and `element` one piece of artwork. `placements` finds where each
//! piece shows, so that it is written once and with only those parts. `fallback` stands in for a
//! favicon that is too heavy even so.

mod element;
mod fallback;
mod placements;
mod swap_filter;
mod writer;

use icon_svg::lighten::Shown;
use icon_svg::served::Markup;

use super::scene::{Layer, Placed, Scene};
use crate::diagnostics::error::Result;
use crate::pixels::Size;
use crate::pixels::geometry::{ROUNDING_ERROR, scale_of};
use crate::plan::picture::Tone;

/// At which sizes an SVG must look like its scene.
#[derive(Clone, Copy, PartialEq)]
enum Fidelity {
    AnySize,
    /// Up to the size of the scene.
    OwnSize,
}

/// An SVG for any size. `dark` is shown in its place to a viewer who prefers a dark scheme.
pub(crate) fn to_svg(scene: &Scene, dark: Option<&Scene>) -> Result<String> {
    write(scene, dark, Fidelity::AnySize)
}

/// The same for a tab. Every visitor fetches it, so it holds no more than shows there.
pub(crate) fn to_favicon(scene: &Scene, dark: Option<&Scene>) -> Result<String> {
    let svg = write(scene, dark, Fidelity::OwnSize)?;
    if fallback::is_light_enough(&svg) {
        return Ok(svg);
    }
    fallback::wrapped_bitmaps(scene, dark, &svg)
}

fn write(scene: &Scene, dark: Option<&Scene>, fidelity: Fidelity) -> Result<String> {
    if dark.is_none()
        && let Some(source) = unchanged_source(scene, fidelity)?
    {
        return Ok(source.renamed());
    }
    writer::document(scene, dark, fidelity)
}

/// The source itself, where the scene is nothing but a square SVG that fills it.
fn unchanged_source(scene: &Scene, fidelity: Fidelity) -> Result<Option<Markup>> {
    let [Layer::Art(placed, finish)] = scene.layers.as_slice() else {
        return Ok(None);
    };
    let Placed { art, transform } = placed;
    let is_square =
        scene.size.width == scene.size.height && art.frame.width() == art.frame.height();
    let is_upright = !transform.has_skew() && transform.sx >= 0.0;
    let is_unchanged = is_square
        && is_upright
        && finish.swap.is_none()
        && finish.tone == Tone::UNCHANGED
        && matches_canvas(placed, scene.size);
    if !is_unchanged {
        return Ok(None);
    }
    let shown = (fidelity == Fidelity::OwnSize).then_some(Shown {
        window: art.frame,
        scale: scale_of(*transform),
    });
    Ok(art.markup(shown)?.filter(Markup::stands_alone))
}

fn matches_canvas(placed: &Placed, canvas: Size) -> bool {
    let Some(bounds) = placed.art.frame.transform(placed.transform) else {
        return false;
    };
    let gaps = [
        bounds.x(),
        bounds.y(),
        bounds.width() - canvas.width as f32,
        bounds.height() - canvas.height as f32,
    ];
    gaps.iter().all(|gap| gap.abs() < ROUNDING_ERROR)
}
