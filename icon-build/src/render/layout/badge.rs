//! A label over the icon.

use resvg::tiny_skia::{Rect, Transform};

use super::lettering::{self, BOLD, CAPITAL};
use crate::artwork::ArtLoader;
use crate::artwork::analysis::center;
use crate::diagnostics::error::Result;
use crate::pixels::Rgba;
use crate::plan::picture::{Framing, Label, Picture};
use crate::render::scene::Layer;

pub(super) fn layers(loader: &ArtLoader, label: &Label, picture: &Picture) -> Result<Vec<Layer>> {
    // What the system leaves of the canvas.
    let margin = picture.size.short_side()
        * match picture.framing {
            Framing::SafeCircle => 0.205,
            Framing::HomeScreen => 0.07,
            _ => 0.0,
        };
    let (room_width, room_height) = (
        picture.size.width as f32 - 2.0 * margin,
        picture.size.height as f32 - 2.0 * margin,
    );
    let side = room_width.min(room_height);
    let (height, stroke, is_bare) = (
        (label.size * side).round().max(1.0),
        label.stroke * side,
        label.background.alpha() == 0,
    );
    let set = |outline| {
        let line = |text: &crate::diagnostics::error::Located<String>| {
            lettering::set(loader, text, BOLD, label.color, outline)
                .map_err(|problem| problem.at(&text.span))
        };
        label.text.as_ref().map(line).transpose()
    };

    let ems = set(None)?.map_or(0.0, |line| lettering::width(&line));
    let padding = 2.0 * stroke + if is_bare { 0.0 } else { 0.36 * height };
    let capital = if is_bare {
        height - 2.0 * stroke
    } else {
        (0.64 * height - stroke).round()
    };
    let font_size = (capital / CAPITAL)
        .min((room_width - padding) / ems)
        .max(0.1);
    let width = (ems * font_size + padding)
        .round()
        .max(height)
        .min(room_width.round());
    let along = |cell: usize, room: f32, length: f32, shift: f32| {
        margin + (room - length) * cell as f32 / 2.0 + shift * room
    };
    let x = along(label.at as usize % 3, room_width, width, label.offset.0).round();
    let y = along(label.at as usize / 3, room_height, height, label.offset.1).round();
    let Some(frame) = Rect::from_xywh(x, y, width, height) else {
        return Ok(Vec::new());
    };

    let mut layers = Vec::new();
    if !is_bare {
        let radius = if width <= height {
            height / 2.0
        } else {
            0.24 * height
        };
        layers.push(pill(
            loader,
            frame,
            radius,
            label.background,
            (label.outline, stroke),
        )?);
    }
    if let Some(line) =
        set((is_bare && stroke > 0.0).then_some((label.outline, stroke / font_size)))?
    {
        let left = center(frame).x - lettering::width(&line) * font_size / 2.0;
        layers.push(lettering::place(
            line,
            font_size,
            left,
            (center(frame).y + CAPITAL * font_size / 2.0 - 0.01).round(),
        ));
    }
    Ok(layers)
}

/// A rounded box with its outline inside `frame`.
pub(super) fn pill(
    loader: &ArtLoader,
    frame: Rect,
    radius: f32,
    fill: Rgba,
    (outline, stroke): (Rgba, f32),
) -> Result<Layer> {
    let (width, height) = (frame.width(), frame.height());
    let stroke = stroke.min(height / 2.5);
    let svg = format!(
        "<svg viewBox=\"0 0 {width} {height}\"><rect x=\"{0}\" y=\"{0}\" width=\"{1}\" height=\"{2}\" rx=\"{3}\" fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"{stroke}\"/></svg>",
        stroke / 2.0,
        width - stroke,
        height - stroke,
        (radius - stroke / 2.0).max(0.0),
    );
    Ok(Layer::plain(
        loader.generated("the label", &svg)?,
        Transform::from_translate(frame.x(), frame.y()),
    ))
}
