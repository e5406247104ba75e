//! Stands in for a favicon that is too heavy as a vector: an SVG around a small bitmap of it.

use icon_svg::names::Names;
use icon_svg::write::scheme_switch;

use super::{element, writer};
use crate::diagnostics::error::Result;
use crate::encode::{compress, png};
use crate::pixels::{OPAQUE, Pixels, Size};
use crate::render::scene::{Layer, Placed, Scene};

/// Gzipped. The promise is 40 kB, and a server may compress less well than we do.
const MOST_BYTES: usize = 39_000;
/// Path data shrinks to about a third, so this much of a heavy file is already over the limit.
const SAMPLE_BYTES: usize = 4 * MOST_BYTES;
/// In pixels. A tab at four times the usual density shows 64.
const SIDE: u32 = 96;

/// How the bitmaps are stored.
#[derive(Clone, Copy)]
enum Storage {
    Lossless,
    /// No channel is off by more than 3 of 255.
    SixBits,
    /// At a byte for each pixel, even two bitmaps of noise fit.
    Palette,
}

pub(super) fn is_light_enough(svg: &str) -> bool {
    let fits =
        |bytes: &[u8]| bytes.len() <= MOST_BYTES || compress::gzip(bytes).len() <= MOST_BYTES;
    // Compressing megabytes would take long.
    let sample = svg.as_bytes().get(..SAMPLE_BYTES);
    sample.is_none_or(fits) && fits(svg.as_bytes())
}

/// `heavy` is what the scenes give as vectors.
pub(super) fn wrapped_bitmaps(scene: &Scene, dark: Option<&Scene>, heavy: &str) -> Result<String> {
    // resvg softens the bitmaps that it draws, so those are drawn larger and then shrunk.
    let holds_bitmaps = heavy.contains(";base64,");
    let drawn_side = if holds_bitmaps { 2 * SIDE } else { SIDE };
    let light_pixels = draw(scene, drawn_side, false)?;
    let mut dark_pixels = None;
    if dark.is_some() || follows_scheme(&scene.layers) {
        let pixels = draw(dark.unwrap_or(scene), drawn_side, true)?;
        dark_pixels = (pixels.data != light_pixels.data).then_some(pixels);
    }

    let document = |storage| {
        let mut content = image(&light_pixels, storage);
        if let Some(pixels) = &dark_pixels {
            content = scheme_switch(&content, &image(pixels, storage), &mut Names::default());
        }
        writer::root(scene.size, Size::square(SIDE), &content)
    };
    let mut faithful = [Storage::Lossless, Storage::SixBits]
        .into_iter()
        .map(document);
    let fitting = faithful.find(|svg| is_light_enough(svg));
    Ok(fitting.unwrap_or_else(|| document(Storage::Palette)))
}

fn image(pixels: &Pixels, storage: Storage) -> String {
    const ALL_COLORS: usize = 256;
    let mut pixels = pixels.clone();
    let mut options = png::Options::default();
    match storage {
        Storage::Lossless => {}
        Storage::SixBits => pixels.map(to_six_bits),
        Storage::Palette => options.colors = png::Colors::AtMost(ALL_COLORS),
    }
    element::bitmap(pixels.into(), false, options)
}

/// Only for an opaque pixel, as the colours of any other are multiplied by its alpha.
fn to_six_bits(pixel: u32) -> u32 {
    const HIGH_SIX: u32 = 0xfcfc_fcfc;
    const LOW_TWO: u32 = !HIGH_SIX;
    if pixel < OPAQUE {
        return pixel;
    }
    // The highest bits are repeated in the lowest, so that white stays white.
    (pixel & HIGH_SIX) | ((pixel >> 6) & LOW_TWO)
}

fn follows_scheme(layers: &[Layer]) -> bool {
    layers.iter().any(|layer| match layer {
        Layer::Art(placed, _) => placed.art.has_dark_mode(),
        Layer::Clipped(layers, shapes) => {
            follows_scheme(layers) || shapes.iter().any(|shape| shape.art.has_dark_mode())
        }
        Layer::Color(_) | Layer::Gradient(_) | Layer::Inset { .. } => false,
    })
}

/// A square scene at [`SIDE`], as a viewer with a light or a dark scheme sees it.
fn draw(scene: &Scene, drawn_side: u32, is_dark: bool) -> Result<Pixels> {
    let scale = drawn_side as f32 / scene.size.width as f32;
    let replace = |Placed { art, transform }: &Placed| {
        let dark_art = is_dark.then(|| art.in_dark_scheme()).flatten();
        Placed {
            art: dark_art.unwrap_or_else(|| art.clone()),
            transform: transform.post_scale(scale, scale),
        }
    };
    let seen = Scene {
        size: Size::square(drawn_side),
        layers: with_artwork(&scene.layers, &replace),
    };
    let pixels = seen.to_pixels()?;
    if drawn_side == SIDE {
        return Ok(pixels);
    }
    Ok(pixels.resized(SIDE as usize, SIDE as usize))
}

fn with_artwork(layers: &[Layer], replace: &impl Fn(&Placed) -> Placed) -> Vec<Layer> {
    let copy = |layer: &Layer| match layer {
        Layer::Color(color) => Some(Layer::Color(*color)),
        Layer::Gradient(gradient) => Some(Layer::Gradient(gradient.clone())),
        Layer::Art(placed, finish) => Some(Layer::Art(replace(placed), *finish)),
        Layer::Clipped(layers, shapes) => {
            let shapes = shapes.iter().map(replace).collect();
            Some(Layer::Clipped(with_artwork(layers, replace), shapes))
        }
        // Only cards and start-up images have one.
        Layer::Inset { .. } => None,
    };
    layers.iter().filter_map(copy).collect()
}
