//! Writes one piece of artwork as an element of the scene's SVG.

use icon_svg::lighten::Shown;
use icon_svg::names::Names;
use icon_svg::number;
use icon_svg::served::Markup;
use icon_svg::write::{data_url, escape, rounded_transform, svg_data_url};
use resvg::tiny_skia::{Rect, Transform};

use super::Fidelity;
use super::placements::Placement;
use crate::diagnostics::error::Result;
use crate::encode::png;
use crate::pixels::{Patch, Size};

/// The scene's own numbers are as precise as if it were this much larger, since their error adds
/// to that of the artwork.
const HEADROOM: f32 = 10.0;

impl Fidelity {
    /// The pixels in a unit of the canvas, for which its numbers must be precise enough.
    fn scale(self) -> f32 {
        match self {
            Self::AnySize => f32::INFINITY,
            Self::OwnSize => HEADROOM,
        }
    }

    /// A length on the canvas.
    pub(super) fn length(self, length: f32) -> String {
        number::short(length.into(), number::decimals(self.scale()))
    }

    /// The attribute with a space before it, or nothing where it would not move `content`.
    pub(super) fn transform(self, transform: Transform, content: Rect) -> String {
        let value = rounded_transform(transform, self.scale(), content);
        if value.is_empty() {
            return value;
        }
        format!(r#" transform="{value}""#)
    }
}

pub(super) fn artwork(
    placement: Placement,
    canvas: Size,
    fidelity: Fidelity,
    names: &mut Names,
) -> Result<String> {
    let Placement { art, transform, .. } = placement;
    let shown = (fidelity == Fidelity::OwnSize).then_some(Shown {
        window: placement.window,
        scale: placement.scale(),
    });
    let Some(mut markup) = art.markup(shown)? else {
        let patch = art.draw(transform, canvas, placement.pixelated)?;
        return Ok(bitmap(patch, placement.pixelated, png::Options::default()));
    };
    Ok(if markup.nest(names) {
        nested(markup, placement, fidelity)
    } else {
        svg_image(markup, placement, fidelity)
    })
}

fn nested(mut markup: Markup, placement: Placement, fidelity: Fidelity) -> String {
    let transform = placement.transform;
    let is_upright = !transform.has_skew() && transform.sx > 0.0 && transform.sx == transform.sy;
    if !is_upright {
        let transform = fidelity.transform(transform, placement.window);
        return format!("<g{transform}>{}</g>", markup.element());
    }
    // Its viewBox does the scaling.
    resize(&mut markup, transform.sx, fidelity);
    for (name, offset) in [("x", transform.tx), ("y", transform.ty)] {
        let offset = fidelity.length(offset);
        if offset != "0" {
            markup.set(name, offset);
        }
    }
    markup.element()
}

/// As an image an SVG is a document of its own, whose styles and ids touch nothing else.
fn svg_image(mut markup: Markup, placement: Placement, fidelity: Fidelity) -> String {
    // Browsers round an image's size to whole units, so it gets the size that it has on the canvas.
    let scale = placement.scale();
    let size = resize(&mut markup, scale, fidelity);
    let unscaled = placement.transform.pre_scale(1.0 / scale, 1.0 / scale);
    let content = placement
        .window
        .transform(Transform::from_scale(scale, scale));
    let transform = fidelity.transform(unscaled, content.unwrap_or(placement.window));
    let url = svg_data_url(&markup.renamed());
    let href = escape(&url);
    format!(r#"<image {size}{transform} href="{href}"/>"#)
}

/// Returns the attributes of its new size.
fn resize(markup: &mut Markup, scale: f32, fidelity: Fidelity) -> String {
    let (width, height) = markup.size();
    let width = fidelity.length(width * scale);
    let height = fidelity.length(height * scale);
    let attributes = format!(r#"width="{width}" height="{height}""#);
    markup.set("width", width);
    markup.set("height", height);
    attributes
}

pub(super) fn bitmap(patch: Patch, pixelated: bool, options: png::Options) -> String {
    let Patch { x, y, pixels } = patch;
    if pixels.data.is_empty() {
        return String::new();
    }
    let mut attributes = format!(r#"width="{}" height="{}""#, pixels.width, pixels.height);
    for (name, offset) in [("x", x), ("y", y)] {
        if offset != 0 {
            attributes += &format!(r#" {name}="{offset}""#);
        }
    }
    if pixelated {
        attributes += r#" style="image-rendering:pixelated""#;
    }
    let href = data_url("image/png", &png::encode(pixels, options));
    format!(r#"<image {attributes} href="{href}"/>"#)
}
