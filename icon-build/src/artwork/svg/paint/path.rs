//! Fills and strokes a path.

use resvg::tiny_skia::{self, Transform};
use resvg::usvg::{FillRule, Opacity, Paint, PaintOrder, Path};

use super::gradient::Shader;
use super::{touched, within};
use crate::pixels::Pixels;

#[derive(Clone, Copy)]
enum Part {
    Fill,
    Stroke,
}

pub(super) fn paint(path: &Path, transform: Transform, target: &mut Pixels) {
    if !path.is_visible() {
        return;
    }
    let parts = match path.paint_order() {
        PaintOrder::FillAndStroke => [Part::Fill, Part::Stroke],
        PaintOrder::StrokeAndFill => [Part::Stroke, Part::Fill],
    };
    for part in parts {
        paint_part(path, part, transform, target);
    }
}

/// `None` where there is nothing to paint.
fn paint_part(path: &Path, part: Part, transform: Transform, target: &mut Pixels) -> Option<()> {
    let (paint, opacity) = match part {
        Part::Fill => path.fill().map(|fill| (fill.paint(), fill.opacity()))?,
        Part::Stroke => path.stroke().map(|line| (line.paint(), line.opacity()))?,
    };
    let mut ink = tiny_skia::Paint {
        anti_alias: path.rendering_mode().use_shape_antialiasing(),
        ..tiny_skia::Paint::default()
    };
    // tiny-skia is quick with an opaque colour alone, which it need not blend.
    if let Paint::Color(color) = paint
        && opacity == Opacity::ONE
    {
        ink.set_color_rgba8(color.red, color.green, color.blue, 255);
        trace(path, part, &ink, transform, target);
        return Some(());
    }

    let area = touched(path.stroke_bounding_box()?.transform(transform)?, target)?;
    let to_cover = within(area, transform);
    let mut shader = Shader::of(paint, opacity, to_cover)?;
    let mut cover = Pixels::clear(area.width() as usize, area.height() as usize);
    trace(path, part, &ink, to_cover, &mut cover);

    let uncovered = vec![0; cover.width];
    for y in 0..cover.height {
        if cover.row(y) != uncovered {
            let row = &mut target.row_mut(area.y() as usize + y)[area.x() as usize..];
            shader.paint_row(y, cover.row(y), row);
        }
    }
    Some(())
}

fn trace(path: &Path, part: Part, ink: &tiny_skia::Paint, to: Transform, target: &mut Pixels) {
    let outline = path.data();
    target.paint(|pixmap| match (part, path.fill(), path.stroke()) {
        (Part::Fill, Some(fill), _) if outline.bounds().to_non_zero_rect().is_some() => {
            let rule = match fill.rule() {
                FillRule::NonZero => tiny_skia::FillRule::Winding,
                FillRule::EvenOdd => tiny_skia::FillRule::EvenOdd,
            };
            pixmap.fill_path(outline, ink, rule, to, None);
        }
        (Part::Stroke, _, Some(stroke)) => {
            pixmap.stroke_path(outline, ink, &stroke.to_tiny_skia(), to, None);
        }
        _ => {}
    });
}
