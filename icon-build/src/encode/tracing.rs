//! Traces the opaque part of a square image as one black SVG path.

use std::collections::BTreeMap;
use std::fmt::Write;

use resvg::tiny_skia::Point;

use crate::pixels::Pixels;

/// How far the path may stray from the contour, in pixels.
const TOLERANCE: f32 = 0.25;
/// Safari asks for this viewBox.
const SIDE: f32 = 16.0;
const HALF: f32 = 127.5;

/// The centres of two neighbouring pixels, between which the contour passes.
type Crossing = [(i32, i32); 2];

pub(crate) fn svg(pixels: &Pixels) -> String {
    let (width, height) = (pixels.width as i32, pixels.height as i32);
    let alpha = |(x, y): (i32, i32)| match x >= 0 && y >= 0 && x < width && y < height {
        true => (pixels.data[(y * width + x) as usize] >> 24) as f32,
        false => 0.0,
    };
    // Marching squares: going round each square of four centres, an entry is joined to the next exit.
    let mut next: BTreeMap<Crossing, Crossing> = BTreeMap::new();
    for y in -1..height {
        for x in -1..width {
            let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
            let inside = [
                alpha(corners[0]) > HALF,
                alpha(corners[1]) > HALF,
                alpha(corners[2]) > HALF,
                alpha(corners[3]) > HALF,
            ];
            if matches!(
                inside,
                [true, true, true, true] | [false, false, false, false]
            ) {
                continue;
            }
            for entry in (0..4).filter(|&side| !inside[side] && inside[(side + 1) % 4]) {
                let exit = (entry + 1..entry + 4)
                    .find(|side| !inside[(side + 1) % 4])
                    .unwrap_or(entry);
                next.insert(
                    [corners[entry], corners[(entry + 1) % 4]],
                    [corners[(exit + 1) % 4], corners[exit % 4]],
                );
            }
        }
    }
    let position = |[outer, inner]: Crossing| {
        let share = (HALF - alpha(outer)) / (alpha(inner) - alpha(outer));
        let along = |from: i32, to: i32| from as f32 + 0.5 + share * (to - from) as f32;
        Point::from_xy(along(outer.0, inner.0), along(outer.1, inner.1))
    };
    let (mut data, scale) = (String::new(), SIDE / width as f32);
    while let Some((start, mut at)) = next.pop_first() {
        let mut contour = vec![position(start), position(at)];
        while let Some(following) = next.remove(&at) {
            contour.push(position(following));
            at = following;
        }
        data.push('M');
        for point in simplified(&contour) {
            let _ = write!(data, "{:.3} {:.3} ", point.x * scale, point.y * scale);
        }
        data.pop();
        data.push('z');
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {SIDE} {SIDE}\"><path d=\"{data}\"/></svg>"
    )
}

/// Ramer-Douglas-Peucker, without the last point.
fn simplified(points: &[Point]) -> Vec<Point> {
    let (mut kept, mut pending) = (Vec::new(), vec![(0, points.len() - 1)]);
    while let Some((first, last)) = pending.pop() {
        let chord = points[last] - points[first];
        let distance = |at: usize| match chord.length() {
            0.0 => points[at].distance(points[first]),
            length => chord.cross(points[at] - points[first]).abs() / length,
        };
        match (first + 1..last)
            .max_by(|&a, &b| distance(a).total_cmp(&distance(b)))
            .filter(|&at| distance(at) > TOLERANCE)
        {
            Some(farthest) => pending.extend([(farthest, last), (first, farthest)]),
            None => kept.push(points[first]),
        }
    }
    kept
}
