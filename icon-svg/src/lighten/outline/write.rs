//! Rounds an [`Outline`] and writes it in relative coordinates, which repeat
//! and so compress well.
//!
//! Each point is rounded where it lies, and only then is the one before it
//! taken off. So errors do not add up along the path.

use super::text::{ONE, PathText};
use super::{Arc, Outline, Point, Segment, Subpath};
use crate::number::MOST_DECIMALS;

/// A subpath narrower than this many steps gets another decimal. Fine hatching
/// would change its shade otherwise.
const LEAST_STEPS_ACROSS: f64 = 3.0;
/// In steps: how far a control point may be from where a smooth curve implies
/// it. Rounding alone gives this much, and the curve moves by half of it.
const MIRROR_TOLERANCE: f64 = 1.5;
/// Of an arc's rotation in degrees.
const ROTATION_DECIMALS: u32 = 3;

#[derive(Clone, Copy)]
pub(in crate::lighten) struct Precision {
    pub(in crate::lighten) decimals: u32,
    /// A stroke shows even a segment without length.
    pub(in crate::lighten) is_stroked: bool,
}

/// x and y, counted as [`ONE`] is.
type Rounded = [i64; 2];

/// The points that have so many decimals.
#[derive(Clone, Copy)]
struct Grid {
    steps_in_one: f64,
    step: i64,
}

impl Grid {
    fn new(decimals: u32) -> Self {
        let steps_in_one = 10_i64.pow(decimals);
        Self {
            steps_in_one: steps_in_one as f64,
            step: ONE / steps_in_one,
        }
    }

    #[inline(always)]
    fn round(self, value: f64) -> i64 {
        let half = if value < 0.0 { -0.5 } else { 0.5 };
        (value * self.steps_in_one + half) as i64 * self.step
    }

    fn point(self, [x, y]: Point) -> Rounded {
        [self.round(x), self.round(y)]
    }

    fn snap(self, point: Point) -> Point {
        self.point(point).map(|count| count as f64 / ONE as f64)
    }
}

impl Outline {
    pub(in crate::lighten) fn to_path_data(&self, precision: Precision) -> String {
        let mut writer = Writer {
            text: PathText::default(),
            grid: Grid::new(precision.decimals),
            is_stroked: precision.is_stroked,
            at: [0, 0],
            mirror: Mirror::None,
        };
        for subpath in &self.subpaths {
            writer.grid = grid_for(subpath, precision.decimals);
            writer.subpath(subpath);
        }
        writer.text.finish()
    }
}

fn grid_for(subpath: &Subpath, usual_decimals: u32) -> Grid {
    let step = 1.0 / Grid::new(usual_decimals).steps_in_one;
    let is_thin = subpath.bounds.short_side() < LEAST_STEPS_ACROSS * step;
    let fewest = usual_decimals + u32::from(is_thin);
    let mut grids = (fewest..MOST_DECIMALS).map(Grid::new);
    let fitting = grids.find(|grid| keeps_arcs(subpath, *grid, step));
    fitting.unwrap_or(Grid::new(MOST_DECIMALS))
}

/// Whether rounding to `grid` moves no arc by more than `tolerance`.
fn keeps_arcs(subpath: &Subpath, grid: Grid, tolerance: f64) -> bool {
    let mut at = subpath.start;
    for segment in &subpath.segments {
        at = match *segment {
            Segment::Line(end) | Segment::Quadratic(_, end) | Segment::Cubic(_, _, end) => end,
            Segment::Arc(arc) => {
                let rounded = Arc {
                    radii: grid.snap(arc.radii),
                    end: grid.snap(arc.end),
                    ..arc
                };
                let [old_x, old_y] = arc.middle(at);
                let [new_x, new_y] = rounded.middle(grid.snap(at));
                if (new_x - old_x).hypot(new_y - old_y) > tolerance {
                    return false;
                }
                arc.end
            }
        };
    }
    true
}

/// The control point that the last curve implies for a smooth one of its kind.
#[derive(Clone, Copy)]
enum Mirror {
    None,
    Quadratic(Rounded),
    Cubic(Rounded),
}

struct Writer {
    text: PathText,
    grid: Grid,
    is_stroked: bool,
    at: Rounded,
    mirror: Mirror,
}

impl Writer {
    fn subpath(&mut self, subpath: &Subpath) {
        let start = self.grid.point(subpath.start);
        self.text.command(b'm', &self.relative(start));
        self.arrive(start, Mirror::None);

        let mut segments = subpath.segments.as_slice();
        // Closing draws this line anyway.
        if let [rest @ .., Segment::Line(end)] = segments
            && subpath.is_closed
            && self.grid.point(*end) == start
        {
            segments = rest;
        }
        while let [segment, rest @ ..] = segments {
            match *segment {
                Segment::Line(end) => self.line(self.grid.point(end)),
                Segment::Quadratic(control, end) => self.quadratic(control, end),
                Segment::Cubic(first, second, end) => self.cubic(first, second, end),
                Segment::Arc(arc) => self.arc(arc),
            }
            segments = rest;
        }
        if subpath.is_closed {
            self.text.command(b'z', &[]);
            self.arrive(start, Mirror::None);
        }
    }

    fn line(&mut self, end: Rounded) {
        match self.relative(end) {
            [0, 0] if !self.is_stroked => return,
            [x, 0] => self.text.command(b'h', &[x]),
            [0, y] => self.text.command(b'v', &[y]),
            both => self.text.command(b'l', &both),
        }
        self.arrive(end, Mirror::None);
    }

    fn quadratic(&mut self, exact_control: Point, end: Point) {
        let end = self.grid.point(end);
        let [x, y] = self.relative(end);
        let control = match self.mirror {
            Mirror::Quadratic(implied) if self.is_near(implied, exact_control) => {
                self.text.command(b't', &[x, y]);
                implied
            }
            _ => {
                let control = self.grid.point(exact_control);
                let [x1, y1] = self.relative(control);
                self.text.command(b'q', &[x1, y1, x, y]);
                control
            }
        };
        self.arrive(end, Mirror::Quadratic(mirrored(control, end)));
    }

    fn cubic(&mut self, exact_first: Point, second: Point, end: Point) {
        let second = self.grid.point(second);
        let end = self.grid.point(end);
        let [x1, y1] = self.relative(self.grid.point(exact_first));
        let [x2, y2] = self.relative(second);
        let [x, y] = self.relative(end);
        if !self.is_stroked
            && self.is_by_chord([x1, y1], [x, y])
            && self.is_by_chord([x2, y2], [x, y])
        {
            return self.line(end);
        }
        let is_smooth = match self.mirror {
            Mirror::Cubic(implied) => self.is_near(implied, exact_first),
            _ => x1 == 0 && y1 == 0,
        };
        if is_smooth {
            self.text.command(b's', &[x2, y2, x, y]);
        } else {
            self.text.command(b'c', &[x1, y1, x2, y2, x, y]);
        }
        self.arrive(end, Mirror::Cubic(mirrored(second, end)));
    }

    fn arc(&mut self, arc: Arc) {
        let end = self.grid.point(arc.end);
        let [x, y] = self.relative(end);
        let [across, down] = self.grid.point(arc.radii);
        let rotation = if across == down {
            0
        } else {
            Grid::new(ROTATION_DECIMALS).round(arc.rotation)
        };
        let large = i64::from(arc.is_large) * ONE;
        let sweep = i64::from(arc.sweeps) * ONE;
        let numbers = [across, down, rotation, large, sweep, x, y];
        self.text.command(b'a', &numbers);
        self.arrive(end, Mirror::None);
    }

    #[inline(always)]
    fn arrive(&mut self, at: Rounded, mirror: Mirror) {
        self.at = at;
        self.mirror = mirror;
    }

    #[inline(always)]
    fn relative(&self, [x, y]: Rounded) -> Rounded {
        [x - self.at[0], y - self.at[1]]
    }

    fn is_near(&self, implied: Rounded, exact: Point) -> bool {
        let tolerance = MIRROR_TOLERANCE * self.grid.step as f64;
        let across = implied[0] as f64 - exact[0] * ONE as f64;
        let down = implied[1] as f64 - exact[1] * ONE as f64;
        across * across + down * down <= tolerance * tolerance
    }

    /// Whether a control point is between the ends, and within half a step of
    /// the line through them. Both points are relative.
    fn is_by_chord(&self, control: Rounded, end: Rounded) -> bool {
        if matches!(end, [0, 0]) {
            return matches!(control, [0, 0]);
        }
        let [x, y] = [control[0] as f64, control[1] as f64];
        let [end_x, end_y] = [end[0] as f64, end[1] as f64];
        // Each of these is also multiplied by the length of the chord.
        let length = end_x * end_x + end_y * end_y;
        let along = x * end_x + y * end_y;
        let aside = x * end_y - y * end_x;
        let half_step = self.grid.step as f64 / 2.0;
        along >= 0.0 && along <= length && aside * aside <= half_step * half_step * length
    }
}

fn mirrored(control: Rounded, end: Rounded) -> Rounded {
    [2 * end[0] - control[0], 2 * end[1] - control[1]]
}
