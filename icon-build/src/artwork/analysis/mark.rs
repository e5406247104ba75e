//! Measures the extent of a figure in a probe.

use resvg::tiny_skia::{Point, Rect};

use super::pieces::neighbours;
use super::probe::{FAINT, Probe, SOFT_EDGE, ends};
use crate::pixels::geometry::center;

/// A figure's extent, in source pixels.
#[derive(Clone)]
pub(crate) struct Mark {
    pub(crate) bounds: Rect,
    /// Of the smallest circle around the middle of `bounds` that holds it.
    pub(crate) radius: f32,
    /// From top to bottom, the extent of each row of the probe that it touches.
    pub(crate) rows: Vec<Rect>,
    /// The size of a pixel of the probe, within which all of these are known.
    precision: Point,
}

/// The first and the last pixel of a figure in one row of the probe.
struct RowSpan {
    y: usize,
    first: usize,
    last: usize,
}

impl Mark {
    /// Everything that is not transparent.
    pub(super) fn of_ink(probe: &Probe) -> Option<Self> {
        let strong = Self::of(probe, |x, y| match probe.alpha(x, y) {
            ..=FAINT => 0,
            alpha => alpha,
        });
        // Hairlines and watermarks are all the ink there is in some artwork.
        strong.or_else(|| Self::of(probe, |x, y| if probe.alpha(x, y) > 1 { 255 } else { 0 }))
    }

    /// `coverage` tells how much of a pixel, out of 255, belongs to the figure.
    pub(super) fn of(probe: &Probe, coverage: impl Fn(usize, usize) -> u8) -> Option<Self> {
        let mut spans = Vec::new();
        for y in 0..probe.pixels.height {
            if let Some([first, last]) = ends(probe.pixels.width, 0, |x| coverage(x, y) > 0) {
                spans.push(RowSpan { y, first, last });
            }
        }
        let bounds = bounds(probe, &spans, &coverage)?;

        let row = |&RowSpan { y, first, last }: &RowSpan| {
            let row = probe.to_source(first as f32, y as f32, (last + 1) as f32, (y + 1) as f32)?;
            row.intersect(&bounds)
        };
        let rows: Vec<Rect> = spans.iter().filter_map(row).collect();
        let distances = rows.iter().map(|row| farthest_corner(*row, center(bounds)));
        let radius = distances.reduce(f32::max)?;
        Some(Self {
            bounds,
            radius,
            rows,
            precision: probe.step,
        })
    }

    /// Its box with all that its soft edge may reach inside `frame`.
    pub(crate) fn surroundings(&self, frame: Rect) -> Rect {
        let across = SOFT_EDGE * self.precision.x;
        let down = SOFT_EDGE * self.precision.y;
        let wider = self.bounds.outset(across, down);
        let inside = wider.and_then(|wider| wider.intersect(&frame));
        inside.unwrap_or(self.bounds)
    }

    /// The radius of the smallest circle around `middle` that holds it.
    pub(crate) fn reach_from(&self, middle: Point) -> f32 {
        let distances = self.rows.iter().map(|row| farthest_corner(*row, middle));
        distances.fold(0.0, f32::max)
    }

    /// Half the side of the smallest square around `middle` that holds it.
    pub(crate) fn box_reach_from(&self, middle: Point) -> f32 {
        let across = (middle.x - self.bounds.left()).max(self.bounds.right() - middle.x);
        let down = (middle.y - self.bounds.top()).max(self.bounds.bottom() - middle.y);
        across.max(down)
    }

    /// Whether it may be one thing above another: between its top and its bottom
    /// a row is empty, or far narrower than the next.
    pub(super) fn has_waist(&self) -> bool {
        let lower_half = &self.rows[self.rows.len() / 2..];
        let is_apart =
            |(row, next): (&Rect, &Rect)| next.top() - row.bottom() > self.precision.y / 2.0;
        let widens =
            |(row, next): (&Rect, &Rect)| next.width() - row.width() > self.bounds.width() / 2.0;
        neighbours(&self.rows).any(is_apart) || neighbours(lower_half).any(widens)
    }
}

/// The box around the spans, to a fraction of a probe pixel.
fn bounds(
    probe: &Probe,
    spans: &[RowSpan],
    coverage: &impl Fn(usize, usize) -> u8,
) -> Option<Rect> {
    let top = spans.first()?.y;
    let bottom = spans.last()?.y;
    let left = spans.iter().map(|span| span.first).min()?;
    let right = spans.iter().map(|span| span.last).max()?;

    // An outer line that is only partly covered tells where inside it the edge runs.
    let column_gap = |x| uncovered((top..=bottom).map(|y| coverage(x, y)), right - left);
    let row_gap = |y| uncovered((left..=right).map(|x| coverage(x, y)), bottom - top);
    probe.to_source(
        left as f32 + column_gap(left),
        top as f32 + row_gap(top),
        right as f32 + 1.0 - column_gap(right),
        bottom as f32 + 1.0 - row_gap(bottom),
    )
}

/// The share of an outer line that the figure leaves free. `to_opposite` is the distance to the
/// other outer line: a figure of one or two lines could lose all of its thickness.
fn uncovered(line: impl Iterator<Item = u8>, to_opposite: usize) -> f32 {
    if to_opposite < 2 {
        return 0.0;
    }
    1.0 - f32::from(line.max().unwrap_or(255)) / 255.0
}

fn farthest_corner(rect: Rect, from: Point) -> f32 {
    let across = (from.x - rect.left()).max(rect.right() - from.x);
    let down = (from.y - rect.top()).max(rect.bottom() - from.y);
    across.hypot(down)
}
