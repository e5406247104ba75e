//! The work of a filter, which is that of each primitive on every pixel of its layer.

use resvg::tiny_skia::Transform;
use resvg::usvg::filter::Filter;
use resvg::usvg::filtra_types::Primitive;

use super::{Target, pay, pixels_in};
use crate::diagnostics::error::Result;

/// Planning one primitive, whatever its size.
const PRIMITIVE: f32 = 50_000.0;
// Each of these is for one pixel.
/// Into the filter's colour space and back.
const CONVERSION: f32 = 300.0;
/// A flood or an offset.
const COPY: f32 = 50.0;
const SIMPLE: f32 = 400.0;
const BLUR: f32 = 1_200.0;
const LIGHTING: f32 = 2_500.0;
const OCTAVE: f32 = 2_200.0;
/// One number of a convolution's matrix.
const TAP: f32 = 100.0;
/// The renderer draws no more.
const MOST_OCTAVES: i32 = 24;
/// Besides one for each result: those inside a primitive, which may hold floats.
const SCRATCH_BUFFERS: f32 = 4.0;

pub(super) fn pay_for(filter: &Filter, layer: Target) -> Result<()> {
    let pixels = pixels_in(layer.area);
    let nodes = filter.nodes();
    let layer = layer.holding(nodes.len() as f32 + SCRATCH_BUFFERS)?;
    pay(pixels * CONVERSION)?;
    for (node, subregion) in nodes.iter().zip(filter.subregions()) {
        let price = match &node.primitive {
            Primitive::Flood(_) | Primitive::Offset(_) => COPY,
            Primitive::Blend(_) | Primitive::GaussianBlur(_) | Primitive::Morphology(_) => BLUR,
            Primitive::DropShadow(_) => BLUR + 2.0 * SIMPLE,
            Primitive::DiffuseLighting(_) | Primitive::SpecularLighting(_) => LIGHTING,
            Primitive::Turbulence(noise) => {
                noise.num_octaves.clamp(1, MOST_OCTAVES) as f32 * OCTAVE
            }
            Primitive::ConvolveMatrix(convolution) => {
                SIMPLE + convolution.kernel.len() as f32 * TAP
            }
            Primitive::Image(content) => {
                image_target(layer, subregion.x, subregion.y).children(content)?;
                SIMPLE
            }
            Primitive::Merge(_) => node.inputs.len() as f32 * SIMPLE,
            _ => SIMPLE,
        };
        pay(PRIMITIVE + pixels * price)?;
    }
    Ok(())
}

/// An `feImage` is drawn from the corner of its subregion.
fn image_target(layer: Target, x: f32, y: f32) -> Target {
    Target {
        transform: layer.transform.pre_concat(Transform::from_translate(x, y)),
        reach: layer.area,
        ..layer
    }
}
