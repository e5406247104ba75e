//! Writes a scene as SVG.

use icon_svg::write::{data_url, escape, matrix, scheme_switch, svg_data_url};
use resvg::tiny_skia::Transform;

use super::scene::{Finish, Layer, Placed, Scene, gradient_line};
use crate::diagnostics::error::Result;
use crate::encode::png;
use crate::pixels::Size;
use crate::plan::picture::Tone;

/// `dark` is shown in its place to a viewer who prefers a dark scheme.
pub(crate) fn to_svg(scene: &Scene, dark: Option<&Scene>) -> Result<String> {
    if let Some(own) = authors_own(scene)?.filter(|_| dark.is_none()) {
        return Ok(own);
    }
    let mut writer = Writer {
        size: scene.size,
        ids: 0,
        names_taken: false,
    };
    let mut content = writer.layers(&scene.layers)?;
    if let Some(dark) = dark {
        content = scheme_switch(&content, &writer.layers(&dark.layers)?);
    }
    let Size { width, height } = scene.size;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">{content}</svg>"
    ))
}

/// The source itself, where the scene is nothing but a square SVG that fills it.
fn authors_own(scene: &Scene) -> Result<Option<String>> {
    let [Layer::Art(placed, finish)] = scene.layers.as_slice() else {
        return Ok(None);
    };
    let Size { width, height } = scene.size;
    let fills = placed
        .art
        .frame
        .transform(placed.transform)
        .is_some_and(|bounds| {
            [
                bounds.x(),
                bounds.y(),
                bounds.width() - width as f32,
                bounds.height() - height as f32,
            ]
            .iter()
            .all(|gap| gap.abs() < 0.01)
        });
    let is_square = width == height && placed.art.frame.width() == placed.art.frame.height();
    if !fills
        || !is_square
        || finish.tone != Tone::UNCHANGED
        || placed.transform.has_skew()
        || placed.transform.sx < 0.0
    {
        return Ok(None);
    }
    Ok(placed
        .art
        .markup()?
        .filter(|markup| markup.stands_alone())
        .map(|markup| markup.whole()))
}

struct Writer {
    size: Size,
    ids: usize,
    /// Whether an SVG with ids or classes is nested already.
    names_taken: bool,
}

impl Writer {
    fn id(&mut self) -> String {
        self.ids += 1;
        format!("icon-part-{}", self.ids)
    }

    fn layers(&mut self, layers: &[Layer]) -> Result<String> {
        layers.iter().map(|layer| self.layer(layer)).collect()
    }

    fn layer(&mut self, layer: &Layer) -> Result<String> {
        let canvas = format!(
            "x=\"0\" y=\"0\" width=\"{}\" height=\"{}\"",
            self.size.width, self.size.height
        );
        Ok(match layer {
            Layer::Color(color) => format!("<rect {canvas} fill=\"{color}\"/>"),
            Layer::Gradient(gradient) => {
                let (id, (start, end), last) = (
                    self.id(),
                    gradient_line(gradient, self.size),
                    (gradient.stops.len() - 1) as f32,
                );
                let stop = |(at, color)| {
                    format!(
                        "<stop offset=\"{}\" stop-color=\"{color}\"/>",
                        at as f32 / last
                    )
                };
                let stops: String = gradient.stops.iter().enumerate().map(stop).collect();
                format!(
                    "<linearGradient id=\"{id}\" gradientUnits=\"userSpaceOnUse\" x1=\"{}\" y1=\"{}\" x2=\"{}\" y2=\"{}\">{stops}</linearGradient><rect {canvas} fill=\"url(#{id})\"/>",
                    start.x, start.y, end.x, end.y
                )
            }
            Layer::Art(
                placed,
                Finish {
                    tone: Tone::UNCHANGED,
                    pixelated,
                    ..
                },
            ) => self.art(placed, *pixelated)?,
            Layer::Art(
                placed,
                Finish {
                    tone: Tone { slope, intercept },
                    pixelated,
                    ..
                },
            ) => {
                let (id, art) = (self.id(), self.art(placed, *pixelated)?);
                let channels = ["R", "G", "B"].map(|channel| format!("<feFunc{channel} type=\"linear\" slope=\"{slope}\" intercept=\"{intercept}\"/>"));
                format!(
                    "<filter id=\"{id}\" filterUnits=\"userSpaceOnUse\" {canvas} color-interpolation-filters=\"sRGB\"><feComponentTransfer>{}</feComponentTransfer></filter><g filter=\"url(#{id})\">{art}</g>",
                    channels.concat()
                )
            }
            Layer::Clipped(layers, shapes) => {
                let (id, content) = (self.id(), self.layers(layers)?);
                let shapes: String = shapes
                    .iter()
                    .map(|shape| self.art(shape, false))
                    .collect::<Result<_>>()?;
                format!(
                    "<mask id=\"{id}\" maskUnits=\"userSpaceOnUse\" {canvas} style=\"mask-type:alpha\">{shapes}</mask><g mask=\"url(#{id})\">{content}</g>"
                )
            }
            Layer::Inset(inset, x, y) => bitmap(inset.scene.to_pixels()?, *x, *y, false),
        })
    }

    fn art(&mut self, Placed { art, transform }: &Placed, pixelated: bool) -> Result<String> {
        let Some(markup) = art.markup()? else {
            let patch = art.draw(*transform, self.size, pixelated)?;
            return Ok(bitmap(patch.pixels, patch.x, patch.y, pixelated));
        };
        if let Some(nested) = markup
            .nested()
            .filter(|_| !(self.names_taken && markup.has_names()))
        {
            self.names_taken |= markup.has_names();
            return Ok(format!(
                "<g transform=\"{}\">{nested}</g>",
                matrix(*transform)
            ));
        }
        // As an image it is a document of its own, whose styles and ids touch nothing else. Browsers
        // round an image's size to whole units, so it is given the size that it has on the canvas.
        let scale = transform.sx.hypot(transform.ky);
        let (width, height) = (art.frame.width() * scale, art.frame.height() * scale);
        let unscaled = transform.pre_concat(Transform::from_scale(1.0 / scale, 1.0 / scale));
        let href = svg_data_url(&markup.sized(width, height));
        Ok(format!(
            "<image width=\"{width}\" height=\"{height}\" transform=\"{}\" href=\"{}\"/>",
            matrix(unscaled),
            escape(&href)
        ))
    }
}

fn bitmap(pixels: crate::pixels::Pixels, x: usize, y: usize, pixelated: bool) -> String {
    if pixels.data.is_empty() {
        return String::new();
    }
    let (width, height, style) = (
        pixels.width,
        pixels.height,
        if pixelated {
            " style=\"image-rendering:pixelated\""
        } else {
            ""
        },
    );
    let href = data_url("image/png", &png::encode(pixels, png::Options::default()));
    format!(
        "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"{style} href=\"{href}\"/>"
    )
}
