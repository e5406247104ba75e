//! The glyphs of one line in their places, and the SVG that shows them. Lengths are in ems, from
//! the left end of the baseline.

use std::sync::Arc;

use icon_svg::write::escape;
use resvg::tiny_skia::{Point, Rect};

#[cfg(feature = "emoji")]
use super::emoji;
use super::lettering::{EM, Stroke};
use super::outline::{GRID, Outline};
use super::shaper::{Glyph, Instance};
use crate::pixels::Rgba;

/// How far a colour font's picture is taken to reach above the baseline, and below it.
const PICTURE_ASCENT: f32 = 0.95;
const PICTURE_DESCENT: f32 = 0.25;
const RIGHT_TO_LEFT_OVERRIDE: char = '\u{202e}';

#[derive(Default)]
pub(crate) struct Drawing {
    outlines: Vec<(Point, Arc<Outline>)>,
    /// The markup of what has colours of its own.
    pictures: String,
    /// `None` where there is none.
    pub(super) ink: Option<Rect>,
    /// Where the next glyph goes.
    pen: f32,
}

/// A run in a colour font.
pub(super) struct ColoredRun<'a> {
    pub(super) text: &'a str,
    pub(super) is_right_to_left: bool,
    /// A name by which the fonts find its face.
    pub(super) font_name: &'a str,
    pub(super) weight: u16,
    pub(super) advance: f32,
}

impl Drawing {
    pub(super) fn add_glyphs(&mut self, instance: &Instance, glyphs: &[Glyph]) {
        for glyph in glyphs {
            if let Some(outline) = instance.outline(glyph.id) {
                let origin = Point::from_xy(self.pen + glyph.right, glyph.down);
                let ink = outline.ink;
                self.add_ink(Rect::from_xywh(
                    ink.x() + origin.x,
                    ink.y() + origin.y,
                    ink.width(),
                    ink.height(),
                ));
                self.outlines.push((origin, outline));
            }
            self.pen += glyph.advance;
        }
    }

    /// It stays text, since resvg draws all the formats of colour fonts.
    pub(super) fn add_colored(&mut self, run: &ColoredRun) {
        let x = self.pen * EM;
        let quote = if run.font_name.contains('"') {
            '\''
        } else {
            '"'
        };
        let name = format!("{quote}{}{quote}", run.font_name);
        let name = escape(&name);
        let weight = run.weight;
        let mut text = escape(run.text).into_owned();
        if run.is_right_to_left {
            text.insert(0, RIGHT_TO_LEFT_OVERRIDE);
        }
        self.pictures += &format!(
            "<text x=\"{x}\" font-family=\"{name}\" font-size=\"{EM}\" \
             font-weight=\"{weight}\" xml:space=\"preserve\">{text}</text>"
        );
        let end = self.pen + run.advance;
        self.add_ink(Rect::from_ltrb(
            self.pen,
            -PICTURE_ASCENT,
            end,
            PICTURE_DESCENT,
        ));
        self.pen = end;
    }

    #[cfg(feature = "emoji")]
    pub(super) fn add_emoji(&mut self, svg: &str) {
        let x = self.pen * EM;
        let y = -emoji::ASCENT * EM;
        let placed = format!(r#"<svg x="{x}" y="{y}" width="{EM}" height="{EM}""#);
        let svg = svg.replacen("<svg", &placed, 1);
        // It must not inherit the paint of the letters.
        self.pictures += &format!(r##"<g fill="#000" stroke="none">{svg}</g>"##);
        self.add_ink(Rect::from_xywh(
            self.pen,
            -emoji::ASCENT,
            emoji::ADVANCE,
            1.0,
        ));
        self.pen += emoji::ADVANCE;
    }

    fn add_ink(&mut self, ink: Option<Rect>) {
        self.ink = match (self.ink, ink) {
            (Some(old), Some(new)) => old.join(&new),
            (old, new) => old.or(new),
        };
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.ink.is_none()
    }

    /// It is framed by its ink, and its baseline is at 0.
    pub(crate) fn to_svg(&self, color: Rgba, stroke: Option<Stroke>) -> String {
        // One path, since letters that join would else show a seam.
        let mut data = String::new();
        for (origin, outline) in &self.outlines {
            outline.write(*origin, &mut data);
        }
        let scale = EM / GRID;
        let on_grid = paint(color, stroke, GRID);
        let mut content = String::new();
        if !data.is_empty() {
            content = format!(r#"<path transform="scale({scale})" {on_grid} d="{data}"/>"#);
        }
        if !self.pictures.is_empty() {
            content += &format!("<g {}>{}</g>", paint(color, stroke, EM), self.pictures);
        }
        format!(
            "<svg{}>{content}</svg>",
            self.view_box(stroke).unwrap_or_default()
        )
    }

    /// The attribute, where the ink is known exactly. It saves laying the SVG out twice.
    fn view_box(&self, stroke: Option<Stroke>) -> Option<String> {
        let outside = stroke.map_or(0.0, |stroke| stroke.width);
        let ink = self.ink.filter(|_| self.pictures.is_empty())?;
        let ink = ink.outset(outside, outside)?;
        let [x, y, width, height] =
            [ink.x(), ink.y(), ink.width(), ink.height()].map(|ems| ems * EM);
        Some(format!(r#" viewBox="{x} {y} {width} {height}""#))
    }
}

/// The attributes, for an element in which the em is `em` long.
fn paint(color: Rgba, stroke: Option<Stroke>, em: f32) -> String {
    let mut attributes = format!(r#"fill="{color}""#);
    if let Some(Stroke { color, width }) = stroke {
        // The fill is painted last, and hides the inner half of the stroke.
        let width = 2.0 * width * em;
        attributes += &format!(r#" stroke="{color}" stroke-width="{width}""#);
        attributes += r#" stroke-linejoin="round" paint-order="stroke""#;
    }
    attributes
}
