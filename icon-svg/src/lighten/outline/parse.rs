//! Reads path data into an [`Outline`].

use svgtypes::{PathParser, PathSegment};

use super::{Arc, Bounds, Outline, Point, Segment, Subpath};
use crate::number::LARGEST;

impl Outline {
    /// `None` for data with a mistake, of which browsers draw a part.
    pub(in crate::lighten) fn parse(data: &str) -> Option<Self> {
        let mut reader = Reader {
            subpaths: Vec::new(),
            at: [0.0, 0.0],
            last: None,
        };
        for segment in PathParser::from(data) {
            reader.read(segment.ok()?)?;
        }
        let mut bounds: Option<Bounds> = None;
        for subpath in &reader.subpaths {
            bounds.get_or_insert(subpath.bounds).join(subpath.bounds);
        }
        let is_in_range = bounds.is_none_or(|bounds| bounds.extent() < LARGEST);
        is_in_range.then_some(Self {
            subpaths: reader.subpaths,
            bounds,
        })
    }
}

struct Reader {
    subpaths: Vec<Subpath>,
    at: Point,
    /// The segment that a smooth curve would continue.
    last: Option<Segment>,
}

impl Reader {
    fn read(&mut self, written: PathSegment) -> Option<()> {
        let at = self.at;
        let origin = if written.is_abs() { [0.0, 0.0] } else { at };
        let point = |x: f64, y: f64| [origin[0] + x, origin[1] + y];
        let mirrored = |[x, y]: Point| [2.0 * at[0] - x, 2.0 * at[1] - y];
        let segment = match written {
            PathSegment::MoveTo { x, y, .. } => {
                self.start(point(x, y));
                return Some(());
            }
            PathSegment::ClosePath { .. } => return self.close(),
            PathSegment::LineTo { x, y, .. } => Segment::Line(point(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => Segment::Line([origin[0] + x, at[1]]),
            PathSegment::VerticalLineTo { y, .. } => Segment::Line([at[0], origin[1] + y]),
            PathSegment::CurveTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
                ..
            } => Segment::Cubic(point(x1, y1), point(x2, y2), point(x, y)),
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                let first = match self.last {
                    Some(Segment::Cubic(_, control, _)) => mirrored(control),
                    _ => at,
                };
                Segment::Cubic(first, point(x2, y2), point(x, y))
            }
            PathSegment::Quadratic { x1, y1, x, y, .. } => {
                Segment::Quadratic(point(x1, y1), point(x, y))
            }
            PathSegment::SmoothQuadratic { x, y, .. } => {
                let control = match self.last {
                    Some(Segment::Quadratic(control, _)) => mirrored(control),
                    _ => at,
                };
                Segment::Quadratic(control, point(x, y))
            }
            PathSegment::EllipticalArc {
                rx,
                ry,
                x_axis_rotation,
                large_arc,
                sweep,
                x,
                y,
                ..
            } => Segment::Arc(Arc {
                radii: [rx.abs(), ry.abs()],
                rotation: x_axis_rotation % 360.0,
                is_large: large_arc,
                sweeps: sweep,
                end: point(x, y),
            }),
        };
        self.add(segment)
    }

    fn start(&mut self, start: Point) {
        self.subpaths.push(Subpath {
            start,
            segments: Vec::new(),
            is_closed: false,
            bounds: Bounds::at(start),
        });
        self.at = start;
        self.last = None;
    }

    fn close(&mut self) -> Option<()> {
        let subpath = self.subpaths.last_mut()?;
        subpath.is_closed = true;
        self.at = subpath.start;
        self.last = None;
        Some(())
    }

    fn add(&mut self, segment: Segment) -> Option<()> {
        if self.subpaths.last()?.is_closed {
            self.start(self.at);
        }
        let subpath = self.subpaths.last_mut()?;
        let bounds = &mut subpath.bounds;
        let end = match segment {
            Segment::Line(end) => end,
            Segment::Quadratic(control, end) => {
                bounds.include(control);
                end
            }
            Segment::Cubic(first, second, end) => {
                bounds.include(first);
                bounds.include(second);
                end
            }
            Segment::Arc(arc) if arc.radii[0].max(arc.radii[1]) >= LARGEST => return None,
            Segment::Arc(arc) => {
                bounds.join(arc.bounds(self.at));
                arc.end
            }
        };
        bounds.include(end);
        subpath.segments.push(segment);
        self.at = end;
        self.last = Some(segment);
        Some(())
    }
}
