//! The work of filling or stroking one outline, apart from its paint.
//!
//! The rasteriser steps each edge down the rows that it crosses, and keeps the edges sorted, which
//! takes a step for each pair that crosses.

use icon_svg::budget::stroke_pieces;
use resvg::tiny_skia::{Path, PathSegment, Point, Rect};
use resvg::usvg::Stroke;

use super::{Target, pay, pixels_in};
use crate::diagnostics::error::Result;

const OUTLINE: f32 = 30_000.0;
const SEGMENT: f32 = 3_000.0;
/// A stroked segment or a dash has two sides, and a join or two caps.
const STROKED_SEGMENT: f32 = 25_000.0;
/// One edge in one row of pixels.
const EDGE_ROW: f32 = 800.0;
/// A stroke under this many pixels wide may be drawn pixel by pixel, at the price below.
const HAIRLINE_WIDTH: f32 = 1.5;
const HAIRLINE_PIXEL: f32 = 4_000.0;
/// Two edges that may cross.
const PAIR: f32 = 3.0;
/// Paint is blended in runs of this many pixels, however short an edge's is.
const EDGE_RUN_PIXELS: f32 = 8.0;
/// The side of the grid on which edges that are near each other are found.
const CELLS: usize = 16;
/// Up to this many edges, all pairs together cost less than looking for those that are near.
const FEW_EDGES: usize = 200;

/// What a shape covers.
#[derive(Clone, Copy, Default)]
pub(super) struct Coverage {
    pixels: f32,
    /// Those on its edges, which are blended whatever the paint.
    edge_pixels: f32,
}

impl Coverage {
    /// Pays for painting it, at these prices for a pixel.
    pub(super) fn pay(self, inside: f32, on_edge: f32) -> Result<()> {
        pay(self.pixels * inside + self.edge_pixels * on_edge)
    }
}

pub(super) fn pay_for_fill(path: &Path, target: Target) -> Result<Coverage> {
    pay(OUTLINE + path.len() as f32 * SEGMENT)?;
    let edges = edges(path, target, 0.0);
    pay_for_edges(&edges, 1.0)
}

pub(super) fn pay_for_stroke(path: &Path, stroke: &Stroke, target: Target) -> Result<Coverage> {
    let (across, down) = target.transform.get_scale();
    let scale = across.max(down);
    let width = stroke.width().get() * scale;
    let extent = (path.bounds().width() + path.bounds().height()) * scale + width;
    let bounds = path.bounds();
    let sides = [bounds.left(), bounds.top(), bounds.right(), bounds.bottom()];
    let farthest = sides.map(f32::abs).into_iter().fold(0.0, f32::max);
    let pieces = stroke_pieces(farthest * scale + width);
    pay(OUTLINE + path.len() as f32 * STROKED_SEGMENT * pieces)?;

    let length = length(path);
    if width < HAIRLINE_WIDTH {
        let most = path.len() as f32 * (target.area.width() + target.area.height());
        pay((length * scale).min(most) * HAIRLINE_PIXEL)?;
    }
    let edges = edges(path, target, width / 2.0);
    let mut coverage = pay_for_edges(&edges, 2.0)?;
    if let Some(pattern) = stroke.dasharray() {
        let period: f32 = pattern.iter().sum();
        // The pattern starts again with each part of the path.
        let repeats = length / period + path.len() as f32;
        let dashes = repeats * pattern.len() as f32 / 2.0;
        let rows = dashes * (2.0 * width + 1.0).min(4.0 * target.area.height());
        // Dashes cross where the path does, and where it turns within its own width.
        let crossings = dashes * dashes * (width / (extent - width)).min(1.0);
        pay(dashes * STROKED_SEGMENT + rows * EDGE_ROW + crossings * PAIR)?;
        coverage.edge_pixels += rows.min(coverage.pixels);
    }
    let band = (length * scale + path.len() as f32 * width) * (width + 1.0);
    coverage.pixels = coverage.pixels.min(band);
    Ok(coverage)
}

/// Each of `edges` stands for so many `sides`.
fn pay_for_edges(edges: &[Rect], sides: f32) -> Result<Coverage> {
    // `Rect::join` would pass over a level or an upright edge, whose box is empty.
    let mut corners = Vec::new();
    for edge in edges {
        corners.push(Point::from_xy(edge.left(), edge.top()));
        corners.push(Point::from_xy(edge.right(), edge.bottom()));
    }
    let Some(bounds) = Rect::from_points(&corners) else {
        return Ok(Coverage::default());
    };
    let rows = sides * edges.iter().map(Rect::height).sum::<f32>();
    pay(rows * EDGE_ROW)?;
    pay(sides * sides * near_pairs(edges, bounds) * PAIR)?;
    let pixels = pixels_in(bounds);
    Ok(Coverage {
        pixels,
        edge_pixels: (rows * EDGE_RUN_PIXELS).min(EDGE_RUN_PIXELS * pixels),
    })
}

/// The box of each segment, with a `margin`, moved onto the target as the rasteriser moves it.
fn edges(path: &Path, target: Target, margin: f32) -> Vec<Rect> {
    let area = target.area;
    let mut boxes = Vec::new();
    each_segment(path, |points| {
        target.transform.map_points(points);
        // What has overflowed may be anywhere.
        let own = Rect::from_points(points).unwrap_or(area);
        let x = |x: f32| x.clamp(area.left(), area.right());
        let y = |y: f32| y.clamp(area.top(), area.bottom());
        let left = x(own.left() - margin);
        let right = x(own.right() + margin);
        let edge = Rect::from_ltrb(left, y(own.top() - margin), right, y(own.bottom() + margin));
        boxes.push(edge.unwrap_or(area));
    });
    boxes
}

/// An upper bound, in the path's own units.
fn length(path: &Path) -> f32 {
    let mut total = 0.0;
    each_segment(path, |points| {
        for pair in points.windows(2) {
            total += pair[0].distance(pair[1]);
        }
    });
    total
}

/// Visits the start, the control points and the end of each, and of the line that closes each part.
fn each_segment(path: &Path, mut visit: impl FnMut(&mut [Point])) {
    let mut start = Point::zero();
    let mut last = start;
    for segment in path.segments().chain([PathSegment::Close]) {
        let from = last;
        match segment {
            PathSegment::MoveTo(to) => {
                if from != start {
                    visit(&mut [from, start]);
                }
                start = to;
                last = to;
            }
            PathSegment::LineTo(to) => {
                last = to;
                visit(&mut [from, to]);
            }
            PathSegment::QuadTo(control, to) => {
                last = to;
                visit(&mut [from, control, to]);
            }
            PathSegment::CubicTo(first, second, to) => {
                last = to;
                visit(&mut [from, first, second, to]);
            }
            PathSegment::Close => {
                last = start;
                visit(&mut [from, start]);
            }
        }
    }
}

/// An upper bound on the pairs of edges that cross: those that touch one cell of a grid.
fn near_pairs(edges: &[Rect], bounds: Rect) -> f32 {
    let all_pairs = (edges.len() as f32).powi(2);
    if edges.len() <= FEW_EDGES {
        return all_pairs;
    }
    let cell = |offset: f32, side: f32| ((offset / side * CELLS as f32) as usize).min(CELLS - 1);
    let column = |x: f32| cell(x - bounds.left(), bounds.width());
    let row = |y: f32| cell(y - bounds.top(), bounds.height());
    // Each row holds the changes of its count, from the left to the right.
    let mut changes = [[0_i32; CELLS + 1]; CELLS];
    for edge in edges {
        let first = column(edge.left());
        let last = column(edge.right());
        for changes in &mut changes[row(edge.top())..=row(edge.bottom())] {
            changes[first] += 1;
            changes[last + 1] -= 1;
        }
    }
    let mut pairs = 0.0;
    let mut count = 0;
    for change in changes.as_flattened() {
        count += change;
        pairs += (count as f32).powi(2);
    }
    all_pairs.min(pairs)
}
