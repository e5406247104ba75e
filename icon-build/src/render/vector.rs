//! Writes a scene as SVG.

use icon_svg::served::Markup;
use icon_svg::write::{data_url, escape, matrix, scheme_switch, svg_data_url};
use resvg::tiny_skia::Transform;

use super::scene::{GradientLine, Layer, Placed, Scene};
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::encode::png;
use crate::pixels::geometry::{ROUNDING_ERROR, scale_of};
use crate::pixels::{Patch, Size};
use crate::plan::picture::Tone;

/// `dark` is shown in its place to a viewer who prefers a dark scheme.
pub(crate) fn to_svg(scene: &Scene, dark: Option<&Scene>) -> Result<String> {
    if dark.is_none()
        && let Some(source) = unchanged_source(scene)?
    {
        return Ok(source.whole());
    }
    let mut writer = Writer {
        size: scene.size,
        last_id: 0,
        has_nested_names: false,
    };
    let mut content = writer.layers(&scene.layers)?;
    if let Some(dark) = dark {
        content = scheme_switch(&content, &writer.layers(&dark.layers)?);
    }
    let Size { width, height } = scene.size;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size}>{content}</svg>"#
    ))
}

/// The source itself, where the scene is nothing but a square SVG that fills it.
fn unchanged_source(scene: &Scene) -> Result<Option<Markup>> {
    let [Layer::Art(placed, finish)] = scene.layers.as_slice() else {
        return Ok(None);
    };
    let Placed { art, transform } = placed;
    let is_square =
        scene.size.width == scene.size.height && art.frame.width() == art.frame.height();
    let is_upright = !transform.has_skew() && transform.sx >= 0.0;
    let is_unchanged = is_square
        && is_upright
        && finish.tone == Tone::UNCHANGED
        && matches_canvas(placed, scene.size);
    if !is_unchanged {
        return Ok(None);
    }
    Ok(art.markup()?.filter(Markup::stands_alone))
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

struct Writer {
    size: Size,
    last_id: usize,
    /// Whether an SVG with ids or classes is nested already. A second one could clash with it.
    has_nested_names: bool,
}

impl Writer {
    fn new_id(&mut self) -> String {
        self.last_id += 1;
        format!("icon-part-{}", self.last_id)
    }

    /// The attributes of a box that covers the canvas.
    fn canvas(&self) -> String {
        let Size { width, height } = self.size;
        format!(r#"x="0" y="0" width="{width}" height="{height}""#)
    }

    fn layers(&mut self, layers: &[Layer]) -> Result<String> {
        layers.iter().map(|layer| self.layer(layer)).collect()
    }

    fn layer(&mut self, layer: &Layer) -> Result<String> {
        match layer {
            Layer::Color(color) => Ok(format!(r#"<rect {} fill="{color}"/>"#, self.canvas())),
            Layer::Gradient(gradient) => Ok(self.gradient(gradient)),
            Layer::Art(placed, finish) if finish.tone == Tone::UNCHANGED => {
                self.art(placed, finish.pixelated)
            }
            Layer::Art(placed, finish) => self.toned_art(placed, finish.pixelated, finish.tone),
            Layer::Clipped(layers, shapes) => self.clipped(layers, shapes),
            Layer::Inset { inset, x, y } => {
                let patch = Patch {
                    x: *x,
                    y: *y,
                    pixels: inset.scene.to_pixels()?,
                };
                Ok(bitmap(patch, false))
            }
        }
    }

    fn gradient(&mut self, gradient: &Gradient) -> String {
        let id = self.new_id();
        let canvas = self.canvas();
        let GradientLine { start, end } = GradientLine::of(gradient, self.size);
        let line = format!(
            r#"x1="{}" y1="{}" x2="{}" y2="{}""#,
            start.x, start.y, end.x, end.y
        );
        let mut stops = String::new();
        for (index, color) in gradient.stops.iter().enumerate() {
            let offset = index as f32 / (gradient.stops.len() - 1) as f32;
            stops += &format!(r#"<stop offset="{offset}" stop-color="{color}"/>"#);
        }
        format!(
            "<linearGradient id=\"{id}\" gradientUnits=\"userSpaceOnUse\" {line}>{stops}\
             </linearGradient><rect {canvas} fill=\"url(#{id})\"/>"
        )
    }

    fn toned_art(&mut self, placed: &Placed, pixelated: bool, tone: Tone) -> Result<String> {
        let id = self.new_id();
        let canvas = self.canvas();
        let art = self.art(placed, pixelated)?;
        let Tone { slope, intercept } = tone;
        let function = format!(r#"type="linear" slope="{slope}" intercept="{intercept}""#);
        Ok(format!(
            "<filter id=\"{id}\" filterUnits=\"userSpaceOnUse\" {canvas} \
             color-interpolation-filters=\"sRGB\"><feComponentTransfer>\
             <feFuncR {function}/><feFuncG {function}/><feFuncB {function}/>\
             </feComponentTransfer></filter><g filter=\"url(#{id})\">{art}</g>"
        ))
    }

    /// A mask and not a clip path, since a shape may be any artwork.
    fn clipped(&mut self, layers: &[Layer], shapes: &[Placed]) -> Result<String> {
        let id = self.new_id();
        let canvas = self.canvas();
        let content = self.layers(layers)?;
        let mut mask = String::new();
        for shape in shapes {
            mask += &self.art(shape, false)?;
        }
        Ok(format!(
            "<mask id=\"{id}\" maskUnits=\"userSpaceOnUse\" {canvas} style=\"mask-type:alpha\">\
             {mask}</mask><g mask=\"url(#{id})\">{content}</g>"
        ))
    }

    fn art(&mut self, placed: &Placed, pixelated: bool) -> Result<String> {
        let Some(markup) = placed.art.markup()? else {
            let patch = placed.art.draw(placed.transform, self.size, pixelated)?;
            return Ok(bitmap(patch, pixelated));
        };
        let could_clash = self.has_nested_names && markup.has_names();
        if !could_clash && let Some(nested) = markup.nested() {
            self.has_nested_names |= markup.has_names();
            let transform = matrix(placed.transform);
            return Ok(format!(r#"<g transform="{transform}">{nested}</g>"#));
        }
        Ok(svg_image(placed, markup))
    }
}

/// As an image an SVG is a document of its own, whose styles and ids touch nothing else.
fn svg_image(Placed { art, transform }: &Placed, markup: Markup) -> String {
    // Browsers round an image's size to whole units, so it gets the size that it has on the canvas.
    let scale = scale_of(*transform);
    let width = art.frame.width() * scale;
    let height = art.frame.height() * scale;
    let unscaled = matrix(transform.pre_concat(Transform::from_scale(1.0 / scale, 1.0 / scale)));
    let url = svg_data_url(&markup.sized(width, height));
    let href = escape(&url);
    format!(r#"<image width="{width}" height="{height}" transform="{unscaled}" href="{href}"/>"#)
}

fn bitmap(Patch { x, y, pixels }: Patch, pixelated: bool) -> String {
    if pixels.data.is_empty() {
        return String::new();
    }
    let size = format!(r#"width="{}" height="{}""#, pixels.width, pixels.height);
    let style = if pixelated {
        r#" style="image-rendering:pixelated""#
    } else {
        ""
    };
    let href = data_url("image/png", &png::encode(pixels, png::Options::default()));
    format!(r#"<image x="{x}" y="{y}" {size}{style} href="{href}"/>"#)
}
