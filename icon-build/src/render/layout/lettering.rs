//! One line of text as artwork, framed by its ink.

use std::sync::Arc;

use icon_svg::write::escape;
use resvg::tiny_skia::Transform;

use crate::artwork::{Art, ArtLoader};
use crate::diagnostics::error::Result;
use crate::pixels::Rgba;
use crate::render::scene::Layer;

pub(super) const REGULAR: u16 = 450;
pub(super) const BOLD: u16 = 750;
/// The font size in the artwork's own units.
pub(super) const EM: f32 = 20.0;
/// The height of a capital, in ems.
pub(super) const CAPITAL: f32 = 0.73;

/// `outline` is a colour and how far it reaches beyond the letters, in ems.
pub(super) fn set(
    loader: &ArtLoader,
    text: &str,
    weight: u16,
    color: Rgba,
    outline: Option<(Rgba, f32)>,
) -> Result<Arc<Art>> {
    let stroke = outline.map_or(String::new(), |(color, reach)| {
        format!(" stroke=\"{color}\" stroke-width=\"{}\" stroke-linejoin=\"round\" paint-order=\"stroke\"", 2.0 * reach * EM)
    });
    let svg = format!(
        "<svg><text font-size=\"{EM}\" font-weight=\"{weight}\" fill=\"{color}\"{stroke}>{}</text></svg>",
        escape(text.trim())
    );
    loader.generated(
        &format!("the text {:?}", text.trim_end_matches('\u{fe0f}')),
        &svg,
    )
}

/// Puts a line at `font_size` with its ink starting at `left` and its baseline at `baseline`.
pub(super) fn place(line: Arc<Art>, font_size: f32, left: f32, baseline: f32) -> Layer {
    let scale = font_size / EM;
    let transform = Transform::from_row(
        scale,
        0.0,
        0.0,
        scale,
        left,
        baseline + line.origin().1 * scale,
    );
    Layer::plain(line, transform)
}

/// In ems.
pub(super) fn width(line: &Art) -> f32 {
    line.frame.width() / EM
}
