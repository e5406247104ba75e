//! Draws a scene as pixels.

use super::scene::{Finish, GradientLine, Layer, Placed, Scene, Treatment};
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::pixels::{OPAQUE, Patch, Pixels, Rgba, Size, unpremultiply};
use crate::plan::picture::Tone;

/// Pixels from this value up count as opaque. Resampling leaves some just short of it.
const SOLID: u32 = 0xfa00_0000;
/// How many colours of a gradient are worked out: four for each level of a channel.
const GRADIENT_STEPS: usize = 1024;
/// A difference from the ground up to which a colour is left out of a silhouette.
const SILHOUETTE_NOISE: u32 = 24;
/// How quickly a silhouette gains opacity past that. A ramp keeps its edges smooth.
const SILHOUETTE_GAIN: u32 = 4;

impl Scene {
    pub(crate) fn to_pixels(&self) -> Result<Pixels> {
        stack(&self.layers, self.size)
    }
}

fn stack(layers: &[Layer], size: Size) -> Result<Pixels> {
    let width = size.width as usize;
    let height = size.height as usize;
    let lowest_visible = layers.iter().rposition(hides_all_below).unwrap_or(0);
    // The first layer becomes the canvas, which saves blending it.
    let mut canvas: Option<Pixels> = None;
    for layer in &layers[lowest_visible..] {
        let patch = match layer {
            Layer::Color(color) if color.alpha() == 0 => continue,
            Layer::Color(color) => Pixels::filled(width, height, *color).into(),
            Layer::Gradient(gradient) => fill_gradient(gradient, size).into(),
            Layer::Art(placed, finish) => draw(placed, *finish, size)?,
            Layer::Clipped(layers, shapes) => clipped(layers, shapes, size)?.into(),
            Layer::Inset { inset, x, y } => {
                let pixels = inset.pixels.get_or_init(|| inset.scene.to_pixels());
                Patch {
                    x: *x,
                    y: *y,
                    pixels: pixels.clone()?,
                }
            }
        };
        match &mut canvas {
            Some(canvas) => patch.draw_over(canvas),
            None => canvas = Some(patch.on_canvas(width, height)),
        }
    }
    Ok(canvas.unwrap_or_else(|| Pixels::clear(width, height)))
}

fn hides_all_below(layer: &Layer) -> bool {
    match layer {
        Layer::Color(color) => color.alpha() == 255,
        Layer::Gradient(gradient) => gradient.stops.iter().all(|stop| stop.alpha() == 255),
        _ => false,
    }
}

fn clipped(layers: &[Layer], shapes: &[Placed], size: Size) -> Result<Pixels> {
    let as_layer = |shape: &Placed| Layer::Art(shape.clone(), Finish::NONE);
    let shapes: Vec<Layer> = shapes.iter().map(as_layer).collect();
    let mut pixels = stack(layers, size)?;
    pixels.clip(&stack(&shapes, size)?);
    Ok(pixels)
}

fn draw(placed: &Placed, finish: Finish, size: Size) -> Result<Patch> {
    let mut patch = placed.art.draw(placed.transform, size, finish.pixelated)?;
    if finish.tone != Tone::UNCHANGED {
        recolor(&mut patch.pixels, |color| finish.tone.apply(color));
    }
    if let Some(swap) = finish.swap {
        recolor(&mut patch.pixels, |color| swap.apply(color));
    }
    match finish.treatment {
        Treatment::None => {}
        Treatment::DropEdge => patch
            .pixels
            .map(|pixel| if pixel >= SOLID { pixel } else { 0 }),
        Treatment::Lend { holes } => patch.pixels = lent(patch.pixels, holes),
        Treatment::Bleed { depth } => {
            let mut canvas = patch.on_canvas(size.width as usize, size.height as usize);
            bleed(&mut canvas, depth);
            patch = canvas.into();
        }
        Treatment::Silhouette(ground) => {
            recolor(&mut patch.pixels, |color| silhouette(color, ground));
        }
    }
    Ok(patch)
}

fn recolor(pixels: &mut Pixels, change: impl Fn(Rgba) -> Rgba) {
    pixels.map(|pixel| change(Rgba::of_pixel(pixel)).to_pixel());
}

/// Black, as opaque as `color` differs from `ground`.
fn silhouette(color: Rgba, ground: Rgba) -> Rgba {
    let difference = u32::from(color.distance(ground)).saturating_sub(SILHOUETTE_NOISE);
    let strength = (difference * SILHOUETTE_GAIN).min(255);
    let alpha = u32::from(color.alpha()) * strength / 255;
    Rgba([0, 0, 0, alpha as u8])
}

/// Of each row, what lies between its outermost solid pixels, on a backing of `holes`.
fn lent(mut pixels: Pixels, holes: Rgba) -> Pixels {
    let mut backing = Pixels::filled(pixels.width, pixels.height, holes);
    for y in 0..pixels.height {
        let row = pixels.row(y);
        let start = row.iter().position(is_solid).unwrap_or(0);
        let end = row.iter().rposition(is_solid).map_or(0, |last| last + 1);
        for row in [pixels.row_mut(y), backing.row_mut(y)] {
            row[..start].fill(0);
            row[end..].fill(0);
        }
    }
    Patch::from(pixels).draw_over(&mut backing);
    backing
}

fn is_solid(pixel: &u32) -> bool {
    *pixel >= SOLID
}

/// Continues each row from its outermost solid pixels, and then the first and last such row.
fn bleed(pixels: &mut Pixels, depth: usize) {
    let mut solid_rows = Vec::new();
    for y in 0..pixels.height {
        let row = pixels.row_mut(y);
        let Some(first) = row.iter().position(is_solid) else {
            continue;
        };
        let last = row.iter().rposition(is_solid).unwrap_or(first);
        let [first, last] = inset([first, last], depth, row.len());
        let left = unpremultiply(row[first]) | OPAQUE;
        let right = unpremultiply(row[last]) | OPAQUE;
        row[..=first].fill(left);
        row[last..].fill(right);
        solid_rows.push(y);
    }
    let (Some(&top), Some(&bottom)) = (solid_rows.first(), solid_rows.last()) else {
        return;
    };
    let [top, bottom] = inset([top, bottom], depth, pixels.height);
    for y in (0..top).chain(bottom + 1..pixels.height) {
        copy_row(pixels, y.clamp(top, bottom), y);
    }
}

/// Moves the ends of a span inwards, except those at the edge of a line of `length`.
fn inset([first, last]: [usize; 2], depth: usize, length: usize) -> [usize; 2] {
    let depth = depth.min((last - first) / 2);
    let new_first = if first == 0 { first } else { first + depth };
    let new_last = if last + 1 == length {
        last
    } else {
        last - depth
    };
    [new_first, new_last]
}

fn copy_row(pixels: &mut Pixels, from: usize, to: usize) {
    let width = pixels.width;
    pixels
        .data
        .copy_within(from * width..(from + 1) * width, to * width);
}

/// Each pixel looks its colour up in a table, by a position that is only added to.
fn fill_gradient(gradient: &Gradient, size: Size) -> Pixels {
    // One spare entry takes a position that rounding pushes past the end.
    let color = |step: usize| gradient.at(step as f32 / GRADIENT_STEPS as f32).to_pixel();
    let colors: Vec<u32> = (0..=GRADIENT_STEPS + 1).map(color).collect();
    let colors = colors.as_slice();

    // Positions count steps in fixed point, with 16 bits after the point.
    const ONE: i64 = 1 << 16;
    let GradientLine { start, end } = GradientLine::of(gradient, size);
    let line = end - start;
    let gain = GRADIENT_STEPS as f32 * ONE as f32 / line.dot(line);
    let per_column = (line.x * gain) as i64;
    let per_row = (line.y * gain) as i64;
    let first_pixel = (0.5 - start.x) * line.x + (0.5 - start.y) * line.y;
    // Half a step more makes the shifts below round.
    let origin = (first_pixel * gain) as i64 + ONE / 2;

    let mut pixels = Pixels::clear(size.width as usize, size.height as usize);
    for y in 0..pixels.height {
        let mut position = origin + per_row * y as i64;
        if per_column == 0 {
            // `repeat` copies in blocks, where `fill` is a slow loop when unoptimised.
            let row = [colors[(position >> 16) as usize]].repeat(pixels.width);
            pixels.row_mut(y).copy_from_slice(&row);
        } else if per_row == 0 && y > 0 {
            copy_row(&mut pixels, 0, y);
        } else {
            let mut row = pixels.row_mut(y);
            while let [pixel, rest @ ..] = row {
                *pixel = colors[(position >> 16) as usize];
                position += per_column;
                row = rest;
            }
        }
    }
    pixels
}
