//! What a small drawing of the artwork tells about it: where its ink is, and whether it is a tile.

use resvg::tiny_skia::{Point, Rect, Transform};

use crate::diagnostics::error::Result;
use crate::pixels::{Patch, Pixels, Rgba, Size, unpremultiply};

const PROBE_SIDE: f32 = 128.0;
/// Alpha, or a difference in colour, up to which a pixel counts as empty.
const FAINT: u8 = 12;
const SOLID: u8 = 250;

pub(crate) struct Analysis {
    /// Everything that is not transparent.
    pub(crate) ink: Mark,
    /// Whether every pixel of the frame is opaque.
    pub(crate) opaque: bool,
    pub(crate) tile: Option<Tile>,
    /// Colours along the ink's outer edge, which meet the ground.
    pub(crate) rim: Vec<Rgba>,
    /// A sample of all the ink's colours.
    pub(crate) colors: Vec<Rgba>,
}

/// Artwork that brings its own opaque ground.
pub(crate) struct Tile {
    /// The colour of that ground, unless it is a gradient or a picture.
    pub(crate) color: Option<Rgba>,
    /// What stands on it, where that can be told from the ground.
    pub(crate) mark: Option<Mark>,
}

/// A figure's extent, in source pixels.
pub(crate) struct Mark {
    pub(crate) bounds: Rect,
    /// Of the smallest circle around the middle of `bounds` that holds it.
    pub(crate) radius: f32,
    /// From top to bottom, the extent of each row of the probe that it touches.
    pub(crate) rows: Vec<Rect>,
}

pub(crate) fn center(rect: Rect) -> Point {
    Point::from_xy(
        rect.x() + rect.width() / 2.0,
        rect.y() + rect.height() / 2.0,
    )
}

impl Analysis {
    pub(super) fn of(
        frame: Rect,
        draw: impl Fn(Transform, Size) -> Result<Patch>,
    ) -> Result<Option<Self>> {
        let whole = Probe::of(frame, &draw)?;
        let Some(rough) = whole.ink() else {
            return Ok(None);
        };
        let opaque = whole
            .pixels
            .data
            .iter()
            .all(|pixel| pixel >> 24 >= u32::from(SOLID));
        let share =
            (rough.bounds.width() / frame.width()).max(rough.bounds.height() / frame.height());
        let near = rough
            .bounds
            .outset(2.0 * whole.step.x, 2.0 * whole.step.y)
            .and_then(|near| near.intersect(&frame));
        // A small mark on a large page needs a closer look.
        let (probe, ink) = match near.filter(|_| share < 0.5) {
            Some(near) => {
                let probe = Probe::of(near, &draw)?;
                let ink = probe.ink().unwrap_or(rough);
                (probe, ink)
            }
            None => (whole, rough),
        };
        let squarish = (0.9..1.11).contains(&(ink.bounds.width() / ink.bounds.height()));
        let tile = (opaque || (squarish && share >= 0.78))
            .then(|| probe.tile(&ink, opaque))
            .flatten();
        Ok(Some(Self {
            rim: probe.rim(),
            colors: probe.colors(),
            ink,
            opaque,
            tile,
        }))
    }

    /// The subject: what stands on a tile, or else all the ink.
    pub(crate) fn subject(&self) -> &Mark {
        self.tile
            .as_ref()
            .and_then(|tile| tile.mark.as_ref())
            .unwrap_or(&self.ink)
    }
}

struct Probe {
    pixels: Pixels,
    area: Rect,
    /// The size of one probe pixel in source pixels.
    step: Point,
}

impl Probe {
    fn of(area: Rect, draw: &impl Fn(Transform, Size) -> Result<Patch>) -> Result<Self> {
        let scale = PROBE_SIDE / area.width().max(area.height());
        let side = |length: f32| (length * scale).round().max(1.0);
        let (width, height) = (side(area.width()), side(area.height()));
        let step = Point::from_xy(area.width() / width, area.height() / height);
        let transform =
            Transform::from_translate(-area.x(), -area.y()).post_scale(1.0 / step.x, 1.0 / step.y);
        let patch = draw(
            transform,
            Size {
                width: width as u32,
                height: height as u32,
            },
        )?;
        Ok(Self {
            pixels: patch.on_canvas(width as usize, height as usize),
            area,
            step,
        })
    }

    fn alpha(&self, x: usize, y: usize) -> u8 {
        (self.pixels.data[y * self.pixels.width + x] >> 24) as u8
    }

    fn ink(&self) -> Option<Mark> {
        // Hairlines and watermarks are all the ink there is in some artwork.
        let strong = self.mark(|x, y| {
            if self.alpha(x, y) > FAINT {
                self.alpha(x, y)
            } else {
                0
            }
        });
        strong.or_else(|| self.mark(|x, y| if self.alpha(x, y) > 1 { 255 } else { 0 }))
    }

    /// `cover` tells how much of a pixel, out of 255, belongs to the mark.
    fn mark(&self, cover: impl Fn(usize, usize) -> u8) -> Option<Mark> {
        let Pixels { width, height, .. } = self.pixels;
        let spans: Vec<(usize, usize, usize)> = (0..height)
            .filter_map(|y| {
                Some((
                    y,
                    (0..width).find(|&x| cover(x, y) > 0)?,
                    (0..width).rfind(|&x| cover(x, y) > 0)?,
                ))
            })
            .collect();
        let (top, bottom) = (spans.first()?.0, spans.last()?.0);
        let (left, right) = (
            spans.iter().map(|span| span.1).min()?,
            spans.iter().map(|span| span.2).max()?,
        );
        // A partly covered outer line tells where inside it the edge runs.
        let slack = |most: Option<u8>, extent: usize| {
            if extent < 2 {
                0.0
            } else {
                1.0 - f32::from(most.unwrap_or(255)) / 255.0
            }
        };
        let column = |x| slack((top..=bottom).map(|y| cover(x, y)).max(), right - left);
        let row = |y| slack((left..=right).map(|x| cover(x, y)).max(), bottom - top);
        let bounds = self.rect([
            left as f32 + column(left),
            top as f32 + row(top),
            right as f32 + 1.0 - column(right),
            bottom as f32 + 1.0 - row(bottom),
        ])?;
        let rows: Vec<Rect> = spans
            .iter()
            .filter_map(|&(y, from, to)| {
                self.rect([from, y, to + 1, y + 1].map(|edge| edge as f32))?
                    .intersect(&bounds)
            })
            .collect();
        let middle = center(bounds);
        let reach = |row: &Rect| {
            (middle.x - row.left())
                .max(row.right() - middle.x)
                .hypot((middle.y - row.top()).max(row.bottom() - middle.y))
        };
        Some(Mark {
            bounds,
            radius: rows.iter().map(reach).reduce(f32::max)?,
            rows,
        })
    }

    fn rect(&self, [left, top, right, bottom]: [f32; 4]) -> Option<Rect> {
        let (x, y) = (
            |at: f32| self.area.x() + at * self.step.x,
            |at: f32| self.area.y() + at * self.step.y,
        );
        Rect::from_ltrb(x(left), y(top), x(right), y(bottom))
    }

    /// The pixels met first from each of the four sides, `depth` pixels past the first one of `alpha`.
    fn edge(&self, alpha: u8, depth: usize) -> Vec<Rgba> {
        let Pixels { width, height, .. } = self.pixels;
        let mut colors = Vec::new();
        let mut scan = |length: usize, at: &dyn Fn(usize) -> (usize, usize)| {
            let solid = |&step: &usize| self.alpha(at(step).0, at(step).1) >= alpha;
            if let Some((first, last)) = (0..length).find(solid).zip((0..length).rfind(solid)) {
                let depth = depth.min((last - first) / 2);
                colors.extend(
                    [first + depth, last - depth]
                        .map(|step| self.pixels.color_at(at(step).0, at(step).1)),
                );
            }
        };
        (0..height)
            .step_by(2)
            .for_each(|y| scan(width, &|x| (x, y)));
        (0..width)
            .step_by(2)
            .for_each(|x| scan(height, &|y| (x, y)));
        colors
    }

    fn colors(&self) -> Vec<Rgba> {
        let inked = self
            .pixels
            .data
            .iter()
            .step_by(13)
            .filter(|pixel| **pixel >> 24 >= 128);
        inked
            .map(|pixel| Rgba(unpremultiply(*pixel).to_le_bytes()))
            .collect()
    }

    fn rim(&self) -> Vec<Rgba> {
        let firm = self.edge(128, 0);
        if firm.is_empty() {
            self.edge(1, 0)
        } else {
            firm
        }
    }

    fn tile(&self, ink: &Mark, opaque: bool) -> Option<Tile> {
        let Pixels { width, height, .. } = self.pixels;
        let solid = self
            .pixels
            .data
            .iter()
            .filter(|pixel| **pixel >> 24 >= u32::from(SOLID))
            .count();
        // A disc covers 79% of its box and a squircle 93%.
        if (solid as f32) * self.step.x * self.step.y
            < 0.86 * ink.bounds.width() * ink.bounds.height()
        {
            return None;
        }
        let edge = self.edge(SOLID, 1);
        let median = |channel: usize| {
            let mut values: Vec<u8> = edge.iter().map(|color| color.0[channel]).collect();
            values.sort_unstable();
            values[values.len() / 2]
        };
        let usual = Rgba([median(0), median(1), median(2), 255]);
        let plain = edge
            .iter()
            .filter(|color| color.distance(usual) <= 4)
            .count()
            * 100
            >= edge.len() * 88;
        let differs = |x: usize, y: usize, other: Rgba| {
            self.alpha(x, y) >= SOLID
                && other.alpha() >= SOLID
                && self.pixels.color_at(x, y).distance(other) > FAINT
        };
        let stands_out = |x: usize, y: usize| match plain {
            true => differs(x, y, usual),
            false => {
                differs(x, y, self.pixels.color_at((x + 1).min(width - 1), y))
                    || differs(x, y, self.pixels.color_at(x, (y + 1).min(height - 1)))
            }
        };
        let mark = self.mark(|x, y| if stands_out(x, y) { 255 } else { 0 });
        // A bare square on transparency is itself the mark.
        if mark.is_none() && !opaque {
            return None;
        }
        let inner = ink
            .bounds
            .inset(2.0 * self.step.x, 2.0 * self.step.y)
            .unwrap_or(ink.bounds);
        let enclosed = |mark: &Mark| inner.intersect(&mark.bounds) == Some(mark.bounds);
        Some(Tile {
            color: plain.then_some(usual),
            mark: mark.filter(|mark| plain || enclosed(mark)),
        })
    }
}
