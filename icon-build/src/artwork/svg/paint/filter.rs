//! Runs the filters that editors write for a blur, a shadow or a glow.

use std::sync::LazyLock;

use resvg::tiny_skia::{Rect, Transform};
use resvg::usvg::Group;
use resvg::usvg::filter::Filter;
use resvg::usvg::filtra_types::{
    self as types, BlendMode, Color, ColorInterpolation, ColorMatrix, CompositeOperator, Input,
    MorphologyOperator, Primitive,
};

use super::covering;
use crate::pixels::{
    BLUR_REACH, OPAQUE, Patch, Pixels, Rgba, premultiply, to_linear, unpremultiply,
};

/// Figma writes seven for each shadow.
const MOST_PRIMITIVES: usize = 64;
/// In pixels. The time for a wider spread grows with it here, and not in resvg.
const WIDEST_SPREAD: f32 = 12.0;

/// For each level in sRGB, that in linear light.
static TO_LINEAR: LazyLock<[u8; 256]> = LazyLock::new(|| levels(to_linear));
static TO_SRGB: LazyLock<[u8; 256]> = LazyLock::new(|| levels(to_srgb));

/// From how many pixels away the filter fetches ink, or `None` where it is resvg's to run.
pub(super) fn reach(filter: &Filter, transform: Transform) -> Option<f32> {
    let is_upright = !transform.has_skew() && transform.sx > 0.0 && transform.sy > 0.0;
    if !is_upright || !(1..=MOST_PRIMITIVES).contains(&filter.nodes().len()) {
        return None;
    }
    let in_pixels = |x: f32, y: f32| (x * transform.sx).abs().max((y * transform.sy).abs());
    let mut reach = 0.0;
    for node in filter.nodes() {
        let own_reach = match &node.primitive {
            Primitive::Offset(offset) => in_pixels(offset.dx, offset.dy),
            Primitive::GaussianBlur(blur) => BLUR_REACH * in_pixels(blur.std_dev_x, blur.std_dev_y),
            Primitive::DropShadow(shadow) => {
                BLUR_REACH * in_pixels(shadow.std_dev_x, shadow.std_dev_y)
                    + in_pixels(shadow.dx, shadow.dy)
            }
            Primitive::Morphology(spread)
                if spread.operator == MorphologyOperator::Dilate
                    && spread.radius_x.min(spread.radius_y) > 0.0 =>
            {
                Some(in_pixels(spread.radius_x, spread.radius_y))
                    .filter(|radius| *radius <= WIDEST_SPREAD)?
            }
            Primitive::Composite(composite) => match composite.operator {
                CompositeOperator::Atop | CompositeOperator::Xor | CompositeOperator::Lighter => {
                    return None;
                }
                _ => 0.0,
            },
            Primitive::Blend(blend) if blend.mode == BlendMode::Normal && !blend.no_composite => {
                0.0
            }
            Primitive::ColorMatrix(ColorMatrix::Matrix(_))
            | Primitive::Flood(_)
            | Primitive::Merge(_) => 0.0,
            _ => return None,
        };
        reach += own_reach.ceil();
    }
    Some(reach)
}

/// The source, or the result of a primitive.
#[derive(Clone)]
struct Image {
    pixels: Pixels,
    is_linear: bool,
}

impl Image {
    fn into_space(mut self, is_linear: bool) -> Pixels {
        if self.is_linear != is_linear {
            let levels: &[u8; 256] = if is_linear { &TO_LINEAR } else { &TO_SRGB };
            self.pixels.map(|pixel| converted(pixel, levels));
        }
        self.pixels
    }
}

/// For a filter that has a [`reach`]. `transform` leads to the pixels of `source`.
pub(super) fn apply(filter: &Filter, transform: Transform, source: Pixels) -> Pixels {
    let in_srgb = |pixels| Image {
        pixels,
        is_linear: false,
    };
    let nodes = filter.nodes();
    let mut results: Vec<Image> = Vec::new();
    for (node, subregion) in nodes.iter().zip(filter.subregions()) {
        let mut is_linear = node.color_interpolation == ColorInterpolation::LinearRgb;
        let mut inputs = Vec::new();
        for input in &node.inputs {
            let image = match *input {
                Input::SourceGraphic => in_srgb(source.clone()),
                Input::SourceAlpha => Image {
                    pixels: alpha_of(source.clone()),
                    is_linear,
                },
                Input::Result(index) => results[index].clone(),
            };
            // A conversion loses precision, and moving pixels needs none.
            if matches!(node.primitive, Primitive::Offset(_)) {
                is_linear = image.is_linear;
            }
            let pixels = image.into_space(is_linear);
            match (&node.primitive, inputs.first_mut()) {
                (Primitive::Merge(_), Some(merged)) => Patch::from(pixels).draw_over(merged),
                _ => inputs.push(pixels),
            }
        }
        let image = match &node.primitive {
            Primitive::Flood(flood) => {
                let color = to_pixel(flood.color.with_opacity(flood.opacity));
                in_srgb(Pixels::repeating(source.width, source.height, color))
            }
            primitive => Image {
                pixels: run(primitive, inputs, transform, is_linear)
                    .unwrap_or_else(|| Pixels::clear(source.width, source.height)),
                is_linear,
            },
        };
        results.push(Image {
            pixels: cut_to(subregion, transform, &image.pixels),
            ..image
        });

        // Only what a later primitive reads is kept.
        let later = &nodes[results.len()..];
        for input in &node.inputs {
            if let Input::Result(index) = *input
                && !later.iter().any(|node| node.inputs.contains(input))
            {
                results[index].pixels = Pixels::clear(0, 0);
            }
        }
    }
    results.pop().map_or(source, |last| last.into_space(false))
}

/// `None` where it lacks an input.
fn run(
    primitive: &Primitive<Group>,
    inputs: Vec<Pixels>,
    Transform { sx, sy, .. }: Transform,
    is_linear: bool,
) -> Option<Pixels> {
    let moved = |pixels: &Pixels, dx: f32, dy: f32| {
        let across = (dx * sx).round() as i32;
        let down = (dy * sy).round() as i32;
        pixels.moved(across, down, pixels.width, pixels.height)
    };
    let mut inputs = inputs.into_iter();
    let mut first = inputs.next()?;
    Some(match primitive {
        Primitive::Offset(offset) => moved(&first, offset.dx, offset.dy),
        Primitive::GaussianBlur(blur) => first.blurred(blur.std_dev_x * sx, blur.std_dev_y * sy),
        Primitive::Morphology(spread) => {
            let across = (spread.radius_x * sx).round() as usize;
            let down = (spread.radius_y * sy).round() as usize;
            first.dilated(across, down)
        }
        Primitive::ColorMatrix(ColorMatrix::Matrix(matrix)) => {
            first.map(|pixel| recolored(pixel, matrix));
            first
        }
        Primitive::DropShadow(shadow) => {
            let color = to_pixel(shadow.color.with_opacity(shadow.opacity));
            let pixels = Pixels::repeating(first.width, first.height, color);
            let flood = Image {
                pixels,
                is_linear: false,
            };
            let mut shade = flood.into_space(is_linear);
            let shape = alpha_of(first.clone());
            let shape = shape.blurred(shadow.std_dev_x * sx, shadow.std_dev_y * sy);
            shade.clip(&moved(&shape, shadow.dx, shadow.dy));
            over(first, shade)
        }
        Primitive::Composite(composite) => composed(composite.operator, first, inputs.next()?),
        Primitive::Blend(_) => over(first, inputs.next()?),
        // A merge is made as its inputs are fetched.
        _ => first,
    })
}

fn composed(operator: CompositeOperator, mut top: Pixels, mut bottom: Pixels) -> Pixels {
    match operator {
        CompositeOperator::In => top.clip(&bottom),
        CompositeOperator::Out => {
            bottom.map(|pixel| !pixel & OPAQUE);
            top.clip(&bottom);
        }
        CompositeOperator::Arithmetic { k1, k2, k3, k4 } => {
            top.combine(&bottom, |top, bottom| {
                let channel = |shift: u32| {
                    let top = (top >> shift & 255) as f32;
                    let bottom = (bottom >> shift & 255) as f32;
                    let sum = k1 * top * bottom / 255.0 + k2 * top + k3 * bottom + k4 * 255.0;
                    (sum + 0.5) as u8 as u32
                };
                let alpha = channel(24);
                let color = |shift| channel(shift).min(alpha) << shift;
                color(0) | color(8) | color(16) | alpha << 24
            });
        }
        _ => return over(top, bottom),
    }
    top
}

fn over(top: Pixels, mut bottom: Pixels) -> Pixels {
    Patch::from(top).draw_over(&mut bottom);
    bottom
}

fn alpha_of(mut pixels: Pixels) -> Pixels {
    pixels.map(|pixel| pixel & OPAQUE);
    pixels
}

/// Clear outside the subregion.
fn cut_to(subregion: types::Rect, transform: Transform, pixels: &Pixels) -> Pixels {
    let kept = || {
        let whole = Rect::from_xywh(0.0, 0.0, pixels.width as f32, pixels.height as f32)?;
        let area = Rect::from_xywh(subregion.x, subregion.y, subregion.width, subregion.height)?;
        let area = area.to_non_zero_rect()?.to_rect().transform(transform)?;
        covering(area.intersect(&whole)?)
    };
    let Some(area) = kept() else {
        return Pixels::clear(pixels.width, pixels.height);
    };
    let width = area.width() as usize;
    let height = area.height() as usize;
    let patch = Patch {
        x: area.x() as usize,
        y: area.y() as usize,
        pixels: pixels.moved(-area.x(), -area.y(), width, height),
    };
    patch.on_canvas(pixels.width, pixels.height)
}

fn recolored(pixel: u32, matrix: &[f32; 20]) -> u32 {
    let straight = unpremultiply(pixel);
    let red = (straight & 255) as f32;
    let green = (straight >> 8 & 255) as f32;
    let blue = (straight >> 16 & 255) as f32;
    let alpha = (straight >> 24) as f32;
    let channel = |row: usize| {
        let at = row * 5;
        let color = matrix[at] * red + matrix[at + 1] * green + matrix[at + 2] * blue;
        let level = color + matrix[at + 3] * alpha + matrix[at + 4] * 255.0;
        ((level + 0.5) as u8 as u32) << (8 * row)
    };
    premultiply(channel(0) | channel(1) | channel(2) | channel(3))
}

fn converted(pixel: u32, levels: &[u8; 256]) -> u32 {
    let straight = unpremultiply(pixel);
    let red = levels[straight as usize & 255] as u32;
    let green = levels[straight as usize >> 8 & 255] as u32;
    let blue = levels[straight as usize >> 16 & 255] as u32;
    premultiply(red | green << 8 | blue << 16 | (pixel & OPAQUE))
}

fn to_pixel(Color { r, g, b, a }: Color) -> u32 {
    Rgba([r, g, b, a].map(to_level)).to_pixel()
}

fn to_level(share: f32) -> u8 {
    (share * 255.0 + 0.5) as u8
}

fn levels(curve: fn(u8) -> f32) -> [u8; 256] {
    let mut levels = [0; 256];
    for level in 0..=255 {
        levels[usize::from(level)] = to_level(curve(level));
    }
    levels
}

/// The transfer function of sRGB.
fn to_srgb(level: u8) -> f32 {
    let light = f32::from(level) / 255.0;
    if light <= 0.003_130_8 {
        light * 12.92
    } else {
        1.055 * light.powf(1.0 / 2.4) - 0.055
    }
}
