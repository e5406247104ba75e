//! The shape of one glyph, as path data.

use std::fmt::Write;

use resvg::tiny_skia::{PathBuilder, Point, Rect};
use skrifa::font::glyph::outline::{DrawOptions, PathSink};
use skrifa::{DrawMemory, GlyphId};

/// Path data is in whole numbers, so many to the em. That is finer than the largest icon's pixels.
pub(super) const GRID: f32 = 10_000.0;

pub(super) struct Outline {
    /// In ems from the glyph's origin, with y running down.
    pub(super) ink: Rect,
    /// Relative to that origin, so that it is written once and stands anywhere.
    data: String,
}

impl Outline {
    /// `unit` is one of the font's own units, in ems.
    pub(super) fn of(font: &skrifa::Font, id: GlyphId, unit: f32) -> Option<Self> {
        let mut pen = Pen {
            scale: unit * GRID,
            path: PathBuilder::new(),
            data: String::new(),
            at: Point::zero(),
            contour_start: Point::zero(),
        };
        let glyph = font.outline_glyphs().get(id)?;
        let options = DrawOptions::default();
        glyph.draw(&options, DrawMemory::Scratch, &mut pen).ok()?;
        let bounds = pen.path.finish()?.compute_tight_bounds()?;
        let ink = Rect::from_ltrb(
            bounds.left() / GRID,
            bounds.top() / GRID,
            bounds.right() / GRID,
            bounds.bottom() / GRID,
        )?;
        let data = pen.data;
        Some(Self { ink, data })
    }

    /// Adds it to path data, with its origin at a point given in ems.
    pub(super) fn write(&self, origin: Point, data: &mut String) {
        let x = (origin.x * GRID).round();
        let y = (origin.y * GRID).round();
        let _ = write!(data, "M{x} {y}{}", self.data);
    }
}

struct Pen {
    scale: f32,
    path: PathBuilder,
    data: String,
    at: Point,
    contour_start: Point,
}

impl Pen {
    /// Writes a command, and gives its points on the grid.
    fn command<const N: usize>(&mut self, letter: char, points: [(f32, f32); N]) -> [Point; N] {
        let on_grid = |(x, y): (f32, f32)| {
            Point::from_xy((x * self.scale).round(), (-y * self.scale).round())
        };
        let points = points.map(on_grid);
        let mut separator = letter;
        for point in points {
            let step = point - self.at;
            let _ = write!(self.data, "{separator}{} {}", step.x as i32, step.y as i32);
            separator = ' ';
        }
        self.at = points[N - 1];
        points
    }
}

impl PathSink for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let [to] = self.command('m', [(x, y)]);
        self.contour_start = to;
        self.path.move_to(to.x, to.y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [to] = self.command('l', [(x, y)]);
        self.path.line_to(to.x, to.y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        let [control, to] = self.command('q', [(cx, cy), (x, y)]);
        self.path.quad_to(control.x, control.y, to.x, to.y);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        let [first, second, to] = self.command('c', [(cx0, cy0), (cx1, cy1), (x, y)]);
        self.path
            .cubic_to(first.x, first.y, second.x, second.y, to.x, to.y);
    }

    fn close(&mut self) {
        self.data.push('z');
        self.at = self.contour_start;
        self.path.close();
    }
}
