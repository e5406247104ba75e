//! A label over the icon.

use resvg::tiny_skia::{Rect, Transform};

use super::line::Line;
use crate::artwork::ArtLoader;
use crate::diagnostics::error::Result;
use crate::pixels::Rgba;
use crate::pixels::geometry::center;
use crate::plan::picture::{Framing, Label, Picture};
use crate::render::scene::Layer;
use crate::text::lettering::{CAPITAL_HEIGHT, Lettering, Stroke};

/// The margin, as a share of the side, that leaves about the square inside the safe circle.
const SAFE_CIRCLE_MARGIN: f32 = 0.205;
/// The margin that keeps a label clear of the corners which iOS rounds.
const HOME_SCREEN_MARGIN: f32 = 0.07;

// In shares of the label's height:
/// The capitals.
const LETTER_HEIGHT: f32 = 0.64;
/// The most that the letters span, with their tails and accents. It clears a round label's edge.
const INK_HEIGHT: f32 = 0.74;
/// Left and right of the letters, together: as much as above and below them.
const LETTER_PADDING: f32 = 0.36;
/// The corners of a label that is wider than high.
const CORNER_RADIUS: f32 = 0.24;

/// A stroke is narrower than its pill is high by this factor at least, so that some fill is left.
const HEIGHT_PER_STROKE: f32 = 2.5;
/// Keeps the size above zero on a canvas of a few pixels.
const LEAST_FONT_SIZE: f32 = 0.1;

/// What the system leaves of the canvas, in pixels.
struct Area {
    margin: f32,
    width: f32,
    height: f32,
}

/// A label's measures, in pixels. Its edges are on whole ones, to be sharp in a tab.
struct Measures {
    width: f32,
    height: f32,
    stroke: f32,
    font_size: f32,
}

pub(super) fn layers(loader: &ArtLoader, label: &Label, picture: &Picture) -> Result<Vec<Layer>> {
    let area = Area::of(picture);
    let plain_letters = letters(loader, label, None)?;
    let measures = Measures::of(label, plain_letters.as_ref(), &area);
    let Measures {
        width,
        height,
        stroke,
        font_size,
    } = measures;
    let Some(frame) = area.place(label, width, height) else {
        return Ok(Vec::new());
    };

    let mut layers = Vec::new();
    let mut letter_stroke = None;
    if !is_bare(label) {
        let radius = if width <= height {
            height / 2.0
        } else {
            CORNER_RADIUS * height
        };
        let stroke = Stroke {
            color: label.outline,
            width: stroke,
        };
        layers.push(pill(loader, frame, radius, label.background, stroke)?);
    } else if stroke > 0.0 {
        letter_stroke = Some(Stroke {
            color: label.outline,
            width: stroke / font_size,
        });
    }
    if let Some((plain, line)) = plain_letters.zip(letters(loader, label, letter_stroke)?) {
        let left = center(frame).x - line.width() * font_size / 2.0;
        let baseline = measures.baseline(&plain, frame);
        layers.push(line.place(font_size, left, baseline));
    }
    Ok(layers)
}

/// Whether it is letters with nothing behind them.
fn is_bare(label: &Label) -> bool {
    label.background.alpha() == 0
}

fn letters(loader: &ArtLoader, label: &Label, stroke: Option<Stroke>) -> Result<Option<Line>> {
    let Some(text) = &label.text else {
        return Ok(None);
    };
    let lettering = Lettering {
        stroke,
        ..Lettering::bold(text, label.color)
    };
    Line::set(loader, lettering).map_err(|problem| problem.at(&text.span))
}

impl Area {
    fn of(picture: &Picture) -> Self {
        let share = match picture.framing {
            Framing::SafeCircle => SAFE_CIRCLE_MARGIN,
            Framing::HomeScreen => HOME_SCREEN_MARGIN,
            _ => 0.0,
        };
        let margin = picture.size.short_side() * share;
        Self {
            margin,
            width: picture.size.width as f32 - 2.0 * margin,
            height: picture.size.height as f32 - 2.0 * margin,
        }
    }

    /// The box of a label, by its `at` and its `offset`.
    fn place(&self, label: &Label, width: f32, height: f32) -> Option<Rect> {
        // The points of the compass are in reading order, three to a row.
        let column = (label.at as usize % 3) as f32;
        let row = (label.at as usize / 3) as f32;
        let x = self.margin + (self.width - width) * column / 2.0 + label.offset.right * self.width;
        let y = self.margin + (self.height - height) * row / 2.0 + label.offset.down * self.height;
        Rect::from_xywh(x.round(), y.round(), width, height)
    }
}

impl Measures {
    /// Letters shrink that are too wide for the area, or too tall for the label.
    fn of(label: &Label, letters: Option<&Line>, area: &Area) -> Self {
        let text_width = letters.map_or(0.0, Line::width);
        let text_height = letters.map_or(0.0, Line::height);
        let side = area.width.min(area.height);
        let height = (label.size * side).round().max(1.0);
        let stroke = label.stroke * side;
        let (padding, capital_height) = if is_bare(label) {
            (2.0 * stroke, height - 2.0 * stroke)
        } else {
            (
                2.0 * stroke + LETTER_PADDING * height,
                (LETTER_HEIGHT * height - stroke).round(),
            )
        };
        let ink_height = capital_height.max(INK_HEIGHT * (height - 2.0 * stroke));
        let font_size = (capital_height / CAPITAL_HEIGHT)
            .min((area.width - padding) / text_width)
            .min(ink_height / text_height)
            .max(LEAST_FONT_SIZE);
        let wanted_width = (text_width * font_size + padding).round();
        let width = wanted_width.max(height).min(area.width.round());
        Self {
            width,
            height,
            stroke,
            font_size,
        }
    }

    /// It is on a whole pixel, unless the letters would then reach into the stroke.
    fn baseline(&self, letters: &Line, frame: Rect) -> f32 {
        let centered = center(frame).y + letters.middle() * self.font_size;
        // A baseline that falls midway between two pixels takes the upper one.
        let sharp = (centered - 0.01).round();
        let highest = frame.top() + self.stroke + letters.ascent() * self.font_size;
        let lowest = frame.bottom() - self.stroke - letters.descent() * self.font_size;
        sharp.max(highest).min(lowest)
    }
}

/// A rounded box with its stroke inside `frame`.
pub(super) fn pill(
    loader: &ArtLoader,
    frame: Rect,
    radius: f32,
    fill: Rgba,
    stroke: Stroke,
) -> Result<Layer> {
    let stroke_color = stroke.color;
    let stroke_width = stroke.width.min(frame.height() / HEIGHT_PER_STROKE);
    let inset = stroke_width / 2.0;
    let width = frame.width() - stroke_width;
    let height = frame.height() - stroke_width;
    let radius = (radius - inset).max(0.0);
    let svg = format!(
        "<svg viewBox=\"0 0 {} {}\"><rect x=\"{inset}\" y=\"{inset}\" width=\"{width}\" \
         height=\"{height}\" rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke_color}\" \
         stroke-width=\"{stroke_width}\"/></svg>",
        frame.width(),
        frame.height(),
    );
    let art = loader.generated("the label", &svg)?;
    Ok(Layer::plain(
        art,
        Transform::from_translate(frame.x(), frame.y()),
    ))
}
