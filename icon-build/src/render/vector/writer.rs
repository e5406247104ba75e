//! Writes the layers of a scene, and the SVG around them.

use icon_svg::names::Names;
use icon_svg::number;
use icon_svg::write::scheme_switch;
use resvg::tiny_skia::Transform;

use super::placements::{self, Placement};
use super::{Fidelity, element, swap_filter};
use crate::artwork::Cutout;
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::encode::png;
use crate::pixels::{Patch, Size};
use crate::plan::picture::Tone;
use crate::render::scene::{Finish, GradientLine, Layer, Placed, Scene};

pub(super) fn document(scene: &Scene, dark: Option<&Scene>, fidelity: Fidelity) -> Result<String> {
    let mut writer = Writer {
        size: scene.size,
        fidelity,
        names: Names::default(),
        defined: Vec::new(),
    };
    let scenes = Vec::from_iter(std::iter::once(scene).chain(dark));
    let definitions = writer.define(placements::shared(&scenes))?;
    let mut content = writer.layers(&scene.layers)?;
    if let Some(dark) = dark {
        let dark_content = writer.layers(&dark.layers)?;
        content = scheme_switch(&content, &dark_content, &mut writer.names);
    }
    Ok(root(scene.size, scene.size, &(definitions + &content)))
}

/// A document of this `size`, whose `content` is in the units of `canvas`.
pub(super) fn root(size: Size, canvas: Size, content: &str) -> String {
    let size = size_attributes(size);
    let Size { width, height } = canvas;
    let view = format!(r#"viewBox="0 0 {width} {height}""#);
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {view}>{content}</svg>"#)
}

fn size_attributes(Size { width, height }: Size) -> String {
    format!(r#"width="{width}" height="{height}""#)
}

/// Artwork in `<defs>`.
struct Defined<'a> {
    id: String,
    /// Where it is written.
    placement: Placement<'a>,
}

struct Writer<'a> {
    size: Size,
    fidelity: Fidelity,
    names: Names,
    defined: Vec<Defined<'a>>,
}

impl<'a> Writer<'a> {
    /// They stand outside both schemes' groups, since a browser finds no gradient in a hidden one.
    fn define(&mut self, shared: Vec<Placement<'a>>) -> Result<String> {
        if shared.is_empty() {
            return Ok(String::new());
        }
        let mut definitions = String::new();
        for placement in shared {
            let artwork = element::artwork(placement, self.size, self.fidelity, &mut self.names)?;
            let id = self.names.new_id();
            definitions += &format!(r#"<g id="{id}">{artwork}</g>"#);
            self.defined.push(Defined { id, placement });
        }
        Ok(format!("<defs>{definitions}</defs>"))
    }

    fn layers(&mut self, layers: &[Layer]) -> Result<String> {
        layers.iter().map(|layer| self.layer(layer)).collect()
    }

    fn layer(&mut self, layer: &Layer) -> Result<String> {
        match layer {
            Layer::Color(color) => Ok(self.filled(&color.to_string())),
            Layer::Gradient(gradient) => Ok(self.gradient(gradient)),
            Layer::Art(placed, finish) => self.finished_art(placed, *finish),
            Layer::Clipped(layers, shapes) => self.clipped(layers, shapes),
            Layer::Inset { inset, x, y } => {
                let patch = Patch {
                    x: *x,
                    y: *y,
                    pixels: inset.scene.to_pixels()?,
                };
                Ok(element::bitmap(patch, false, png::Options::default()))
            }
        }
    }

    fn filled(&self, paint: &str) -> String {
        format!(r#"<rect {} fill="{paint}"/>"#, size_attributes(self.size))
    }

    fn gradient(&mut self, gradient: &Gradient) -> String {
        let id = self.names.new_id();
        let GradientLine { start, end } = GradientLine::of(gradient, self.size);
        let [x1, y1, x2, y2] = [start.x, start.y, end.x, end.y].map(|at| self.fidelity.length(at));
        let line = format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#);
        let mut stops = String::new();
        for (index, color) in gradient.stops.iter().enumerate() {
            let offset = exact(index as f32 / (gradient.stops.len() - 1) as f32);
            stops += &format!(r#"<stop offset="{offset}" stop-color="{color}"/>"#);
        }
        let rect = self.filled(&format!("url(#{id})"));
        format!(
            "<linearGradient id=\"{id}\" gradientUnits=\"userSpaceOnUse\" {line}>{stops}\
             </linearGradient>{rect}"
        )
    }

    fn finished_art(&mut self, placed: &Placed, finish: Finish) -> Result<String> {
        let mut art = self.art(placed, finish.pixelated)?;
        if finish.tone != Tone::UNCHANGED {
            art = self.filtered(&art, &tone_primitive(finish.tone));
        }
        if let Some(swap) = finish.swap {
            art = self.filtered(&art, &swap_filter::primitives(swap));
        }
        Ok(art)
    }

    /// In user space, the default region of a filter or a mask holds the whole canvas.
    fn filtered(&mut self, content: &str, primitives: &str) -> String {
        let id = self.names.new_id();
        format!(
            "<filter id=\"{id}\" filterUnits=\"userSpaceOnUse\" \
             color-interpolation-filters=\"sRGB\">{primitives}</filter>\
             <g filter=\"url(#{id})\">{content}</g>"
        )
    }

    /// A mask and not a clip path, since a shape may be any artwork.
    fn clipped(&mut self, layers: &[Layer], shapes: &[Placed]) -> Result<String> {
        let content = self.layers(layers)?;
        let mut mask = String::new();
        for shape in shapes {
            mask += &self.art(shape, false)?;
        }
        let id = self.names.new_id();
        Ok(format!(
            "<mask id=\"{id}\" maskUnits=\"userSpaceOnUse\" style=\"mask-type:alpha\">\
             {mask}</mask><g mask=\"url(#{id})\">{content}</g>"
        ))
    }

    fn art(&mut self, placed: &Placed, pixelated: bool) -> Result<String> {
        let Some(placement) = Placement::new(placed, pixelated, self.size) else {
            return Ok(String::new());
        };
        let is_same = |defined: &&Defined| defined.placement.has_art_of(&placement);
        let content = match self.defined.iter().find(is_same) {
            Some(defined) => self.reference(defined, placement),
            None => element::artwork(placement, self.size, self.fidelity, &mut self.names)?,
        };
        // A part of a bitmap is cut out as it is drawn.
        let part = placed.art.window().filter(|_| placed.art.is_vector());
        Ok(match part {
            Some(part) => self.cut_out(&content, &part.cutout, placement.transform),
            None => content,
        })
    }

    fn cut_out(&mut self, content: &str, cutout: &Cutout, transform: Transform) -> String {
        let id = self.names.new_id();
        let outline = self.polygon(cutout, transform);
        let mut paper = String::new();
        if let Some(color) = cutout.paper {
            let sheet = self.polygon(&Cutout::rectangle(cutout.bounds, None), transform);
            paper = format!(r#"<path d="{sheet}" fill="{color}"/>"#);
        }
        format!(
            "{paper}<clipPath id=\"{id}\"><path d=\"{outline}\"/></clipPath>\
             <g clip-path=\"url(#{id})\">{content}</g>"
        )
    }

    /// Path data on the canvas.
    fn polygon(&self, cutout: &Cutout, transform: Transform) -> String {
        let mut corners = cutout.corners.clone();
        transform.map_points(&mut corners);
        let coordinates = corners.iter().flat_map(|corner| [corner.x, corner.y]);
        let numbers: Vec<String> = coordinates.map(|at| self.fidelity.length(at)).collect();
        format!("M{}z", numbers.join(" "))
    }

    fn reference(&self, defined: &Defined, placement: Placement) -> String {
        let written = defined.placement.transform;
        let wanted = placement.transform;
        let transform = match written.invert().zip(placement.window.transform(written)) {
            Some((to_source, content)) if wanted != written => {
                let change = wanted.pre_concat(to_source);
                self.fidelity.transform(change, content)
            }
            _ => String::new(),
        };
        format!("<use href=\"#{}\"{transform}/>", defined.id)
    }
}

fn tone_primitive(tone: Tone) -> String {
    let slope = exact(tone.slope);
    let intercept = exact(tone.intercept);
    let function = format!(r#"type="linear" slope="{slope}" intercept="{intercept}""#);
    format!(
        "<feComponentTransfer><feFuncR {function}/><feFuncG {function}/>\
         <feFuncB {function}/></feComponentTransfer>"
    )
}

fn exact(value: f32) -> String {
    number::short(value.into(), None)
}
