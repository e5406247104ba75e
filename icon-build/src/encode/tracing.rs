//! Traces the opaque part of a square image as one black SVG path, for Safari's
//! mask icon.
//!
//! None of our dependencies traces, and a crate for it would lengthen every
//! user's cold build for a file that few ask for. One colour and straight lines
//! need only two short algorithms: marching squares finds the contours, and
//! Ramer-Douglas-Peucker drops the points that add nothing.

use std::collections::BTreeMap;
use std::fmt::Write;

use resvg::tiny_skia::Point;

use crate::pixels::Pixels;

/// How far the path may stray from the contour, in pixels.
const TOLERANCE: f32 = 0.25;
/// Safari asks for this viewBox.
const VIEW_BOX_SIDE: f32 = 16.0;
/// The alpha that the contour follows. No pixel has it, so each is inside or outside.
const CONTOUR_ALPHA: f32 = 127.5;

/// The place of a pixel, which may be beyond the image's edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    x: i32,
    y: i32,
}

/// Two neighbouring pixels, between whose centres the contour passes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Crossing {
    outside: Cell,
    inside: Cell,
}

/// From each crossing to the next one on its contour. The map is ordered so
/// that the path is the same on every run.
type Steps = BTreeMap<Crossing, Crossing>;

pub(crate) fn svg(pixels: &Pixels) -> String {
    let scale = VIEW_BOX_SIDE / pixels.width as f32;
    let mut steps = find_steps(pixels);
    let mut path = String::new();
    while let Some(contour) = take_contour(&mut steps, pixels) {
        path.push('M');
        for point in simplified(&contour) {
            // Writing to a string cannot fail.
            let _ = write!(path, "{:.3} {:.3} ", point.x * scale, point.y * scale);
        }
        path.pop(); // the last space
        path.push('z');
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" \
         viewBox=\"0 0 {VIEW_BOX_SIDE} {VIEW_BOX_SIDE}\"><path d=\"{path}\"/></svg>"
    )
}

/// Marching squares: looks at each square of four pixel centres. It starts one
/// pixel beyond the image, so that every contour closes.
fn find_steps(pixels: &Pixels) -> Steps {
    let mut steps = Steps::new();
    for y in -1..pixels.height as i32 {
        for x in -1..pixels.width as i32 {
            let corners = [
                Cell { x, y },
                Cell { x: x + 1, y },
                Cell { x: x + 1, y: y + 1 },
                Cell { x, y: y + 1 },
            ];
            let is_inside = [
                alpha(pixels, corners[0]) > CONTOUR_ALPHA,
                alpha(pixels, corners[1]) > CONTOUR_ALPHA,
                alpha(pixels, corners[2]) > CONTOUR_ALPHA,
                alpha(pixels, corners[3]) > CONTOUR_ALPHA,
            ];
            match is_inside {
                [true, true, true, true] | [false, false, false, false] => {}
                _ => add_steps(&mut steps, corners, is_inside),
            }
        }
    }
    steps
}

/// Goes clockwise round one square, and joins each side that enters the shape
/// to the next side that leaves it.
fn add_steps(steps: &mut Steps, corners: [Cell; 4], is_inside: [bool; 4]) {
    let next = |corner: usize| (corner + 1) % 4;
    for corner in 0..4 {
        if is_inside[corner] || !is_inside[next(corner)] {
            continue;
        }
        let mut last_inside = next(corner);
        while is_inside[next(last_inside)] {
            last_inside = next(last_inside);
        }
        let entry = Crossing {
            outside: corners[corner],
            inside: corners[next(corner)],
        };
        let exit = Crossing {
            outside: corners[next(last_inside)],
            inside: corners[last_inside],
        };
        steps.insert(entry, exit);
    }
}

/// Removes the steps of one contour and gives its points. The last is the first again.
fn take_contour(steps: &mut Steps, pixels: &Pixels) -> Option<Vec<Point>> {
    let (start, mut current) = steps.pop_first()?;
    let mut contour = vec![start.position(pixels), current.position(pixels)];
    while let Some(next) = steps.remove(&current) {
        contour.push(next.position(pixels));
        current = next;
    }
    Some(contour)
}

impl Crossing {
    /// Where the alpha passes [`CONTOUR_ALPHA`], if it changes evenly between the centres.
    fn position(self, pixels: &Pixels) -> Point {
        let Self { outside, inside } = self;
        let outside_alpha = alpha(pixels, outside);
        let inside_alpha = alpha(pixels, inside);
        let share = (CONTOUR_ALPHA - outside_alpha) / (inside_alpha - outside_alpha);
        let between = |from: i32, to: i32| from as f32 + 0.5 + share * (to - from) as f32;
        Point::from_xy(between(outside.x, inside.x), between(outside.y, inside.y))
    }
}

/// Beyond the image, all is clear.
fn alpha(pixels: &Pixels, Cell { x, y }: Cell) -> f32 {
    let width = pixels.width as i32;
    if x < 0 || y < 0 || x >= width || y >= pixels.height as i32 {
        return 0.0;
    }
    (pixels.data[(y * width + x) as usize] >> 24) as f32
}

/// Ramer-Douglas-Peucker: a stretch of points becomes one line if none strays
/// from it, and is otherwise split at the farthest. The last point is left out.
fn simplified(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    let mut pending = vec![points];
    while let Some(stretch) = pending.pop() {
        match farthest_stray(stretch) {
            Some(farthest) => {
                // The earlier half goes on top, so that points are kept in order.
                pending.push(&stretch[farthest..]);
                pending.push(&stretch[..=farthest]);
            }
            None => kept.push(stretch[0]),
        }
    }
    kept
}

/// The index of the point farthest from the line between the ends, if it is
/// beyond the tolerance.
fn farthest_stray(stretch: &[Point]) -> Option<usize> {
    let last = stretch.len() - 1;
    let distance = |at: usize| distance_from_line(stretch[at], stretch[0], stretch[last]);
    let farthest = (1..last).max_by(|&a, &b| distance(a).total_cmp(&distance(b)))?;
    (distance(farthest) > TOLERANCE).then_some(farthest)
}

fn distance_from_line(point: Point, start: Point, end: Point) -> f32 {
    let line = end - start;
    let length = line.length();
    // A whole contour ends where it starts.
    if length == 0.0 {
        return point.distance(start);
    }
    line.cross(point - start).abs() / length
}
