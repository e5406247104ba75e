//! Draws a scene as pixels.

use super::scene::{Finish, Layer, Placed, Scene, Treatment, gradient_line};
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::pixels::{Patch, Pixels, Rgba, Size, premultiply, unpremultiply};
use crate::plan::picture::Tone;

const SOLID: u32 = 0xfa00_0000;
const GRADIENT_STEPS: usize = 1024;

impl Scene {
    pub(crate) fn to_pixels(&self) -> Result<Pixels> {
        stack(&self.layers, self.size)
    }
}

fn stack(layers: &[Layer], size: Size) -> Result<Pixels> {
    let (width, height) = (size.width as usize, size.height as usize);
    let hides_all = |layer: &Layer| match layer {
        Layer::Color(color) => color.alpha() == 255,
        Layer::Gradient(gradient) => gradient.stops.iter().all(|stop| stop.alpha() == 255),
        _ => false,
    };
    let mut canvas: Option<Pixels> = None;
    for layer in &layers[layers.iter().rposition(hides_all).unwrap_or(0)..] {
        let patch = match layer {
            Layer::Color(color) if color.alpha() == 0 => continue,
            Layer::Color(color) => Pixels::filled(width, height, *color).into(),
            Layer::Gradient(gradient) => fill_gradient(gradient, size).into(),
            Layer::Art(placed, finish) => draw(placed, *finish, size)?,
            Layer::Clipped(layers, shapes) => {
                let shapes: Vec<Layer> = shapes
                    .iter()
                    .map(|shape| Layer::plain(shape.art.clone(), shape.transform))
                    .collect();
                let mut pixels = stack(layers, size)?;
                pixels.clip(&stack(&shapes, size)?);
                pixels.into()
            }
            Layer::Inset(inset, x, y) => Patch {
                x: *x,
                y: *y,
                pixels: inset
                    .pixels
                    .get_or_init(|| inset.scene.to_pixels())
                    .clone()?,
            },
        };
        match &mut canvas {
            Some(canvas) => patch.draw_over(canvas),
            None => canvas = Some(patch.on_canvas(width, height)),
        }
    }
    Ok(canvas.unwrap_or_else(|| Pixels::clear(width, height)))
}

fn draw(placed: &Placed, finish: Finish, size: Size) -> Result<Patch> {
    let mut patch = placed.art.draw(placed.transform, size, finish.pixelated)?;
    let recolor = |pixels: &mut Pixels, change: &dyn Fn(Rgba) -> Rgba| {
        pixels.map(|pixel| {
            premultiply(u32::from_le_bytes(
                change(Rgba(unpremultiply(pixel).to_le_bytes())).0,
            ))
        });
    };
    if finish.tone != Tone::UNCHANGED {
        recolor(&mut patch.pixels, &|color| finish.tone.apply(color));
    }
    match finish.treatment {
        Treatment::None => {}
        Treatment::DropEdge => patch
            .pixels
            .map(|pixel| if pixel >= SOLID { pixel } else { 0 }),
        Treatment::Bleed => {
            patch = bleed(patch.on_canvas(size.width as usize, size.height as usize)).into()
        }
        Treatment::Silhouette(ground) => recolor(&mut patch.pixels, &|color| {
            let strength = (u32::from(color.distance(ground)).saturating_sub(24) * 4).min(255);
            Rgba([0, 0, 0, (u32::from(color.alpha()) * strength / 255) as u8])
        }),
    }
    Ok(patch)
}

/// Continues each row from its outermost solid pixels, and then the first and last such row.
fn bleed(mut pixels: Pixels) -> Pixels {
    let (width, mut solid_rows) = (pixels.width, Vec::new());
    for y in 0..pixels.height {
        let row = pixels.row_mut(y);
        let is_solid = |pixel: &u32| *pixel >= SOLID;
        if let Some((first, last)) = row
            .iter()
            .position(is_solid)
            .zip(row.iter().rposition(is_solid))
        {
            let (left, right) = (
                unpremultiply(row[first]) | 0xff00_0000,
                unpremultiply(row[last]) | 0xff00_0000,
            );
            row[..=first].fill(left);
            row[last..].fill(right);
            solid_rows.push(y);
        }
    }
    if let (Some(&top), Some(&bottom)) = (solid_rows.first(), solid_rows.last()) {
        for y in (0..top).chain(bottom + 1..pixels.height) {
            pixels.data.copy_within(
                y.clamp(top, bottom) * width..(y.clamp(top, bottom) + 1) * width,
                y * width,
            );
        }
    }
    pixels
}

fn fill_gradient(gradient: &Gradient, size: Size) -> Pixels {
    let color = |step: usize| {
        premultiply(u32::from_le_bytes(
            gradient.at(step as f32 / GRADIENT_STEPS as f32).0,
        ))
    };
    let colors: Vec<u32> = (0..=GRADIENT_STEPS + 1).map(color).collect();
    let (start, end) = gradient_line(gradient, size);
    let line = end - start;
    // Positions are steps in 16.16 fixed point.
    let gain = GRADIENT_STEPS as f32 * 65536.0 / line.dot(line);
    let (across, down) = ((line.x * gain) as i64, (line.y * gain) as i64);
    let origin = (((0.5 - start.x) * line.x + (0.5 - start.y) * line.y) * gain) as i64 + 0x8000;
    let mut pixels = Pixels::clear(size.width as usize, size.height as usize);
    let (colors, width) = (colors.as_slice(), pixels.width);
    for y in 0..pixels.height {
        let mut position = origin + down * y as i64;
        if across == 0 {
            pixels
                .row_mut(y)
                .copy_from_slice(&[colors[(position >> 16) as usize]].repeat(width));
        } else if down == 0 && y > 0 {
            pixels.data.copy_within(..width, y * width);
        } else {
            let mut row = pixels.row_mut(y);
            while let [pixel, rest @ ..] = row {
                *pixel = colors[(position >> 16) as usize];
                position += across;
                row = rest;
            }
        }
    }
    pixels
}
