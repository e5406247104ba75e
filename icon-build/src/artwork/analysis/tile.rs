//! Tells whether artwork brings its own ground, as an app icon or a photograph does.
//!
//! A tile is opaque all over, or a solid square with or without round corners. Its ground is the
//! colour along its edge, and its mark is whatever differs from that.

use std::ops::Range;

use super::mark::Mark;
use super::probe::{FAINT, Probe, SOLID};
use crate::pixels::geometry::encloses;
use crate::pixels::{Pixels, Rgba};

/// The ratios of width to height that pass for a square: within a tenth either way.
const SQUARE: Range<f32> = 0.9..1.11;
/// The least share of its frame that a tile spans. A macOS icon, with its margin, spans 0.8.
const LEAST_SPAN: f32 = 0.78;
/// The least share of its box that a tile covers. A disc covers 79% and a squircle 93%.
pub(super) const LEAST_COVERAGE: f32 = 0.86;
/// How far a colour may be from the ground's and still be the ground, as with JPEG noise.
const GROUND_NOISE: u8 = 4;
/// The share of its edge that has one colour where a ground is plain. The mark may touch the rest.
const PLAIN_SHARE: f32 = 0.88;

pub(crate) struct Tile {
    /// The colour of its ground, unless that is a gradient or a picture.
    pub(crate) color: Option<Rgba>,
    /// What stands on it, where that can be told from the ground.
    pub(crate) mark: Option<Mark>,
    /// What it is, where no mark can be told from the ground.
    pub(crate) texture: Texture,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Texture {
    /// A colour or a gradient, with no edge in it.
    Smooth,
    /// Areas of one colour, with sharp edges between them.
    Flat,
    /// Shaded all over, as a photograph is.
    Shaded,
}

impl Tile {
    pub(super) fn find(
        probe: &Probe,
        ink: &Mark,
        opaque: bool,
        share_of_frame: f32,
    ) -> Option<Self> {
        let is_square = SQUARE.contains(&(ink.bounds.width() / ink.bounds.height()));
        let has_tile_outline = opaque || (is_square && share_of_frame >= LEAST_SPAN);
        if !has_tile_outline || !is_solid(probe, ink) {
            return None;
        }

        let color = plain_ground(probe);
        let mark = match color {
            Some(ground) => mark_on_plain_ground(probe, ground),
            None => sharp_edges(probe),
        };
        // A bare square on transparency is itself the mark.
        if mark.is_none() && !opaque {
            return None;
        }
        // Edges that run out to the border are those of a picture, and not of a mark on it.
        let interior = probe.interior(ink.bounds);
        let mark = mark.filter(|mark| color.is_some() || encloses(interior, mark.bounds));
        Some(Self {
            texture: mark
                .as_ref()
                .map_or_else(|| texture(probe), |_| Texture::Flat),
            color,
            mark,
        })
    }
}

fn is_solid(probe: &Probe, ink: &Mark) -> bool {
    let solid_area = probe.solid_count() as f32 * probe.step.x * probe.step.y;
    solid_area >= LEAST_COVERAGE * ink.bounds.width() * ink.bounds.height()
}

/// The colour of nearly all of the edge, if there is one.
fn plain_ground(probe: &Probe) -> Option<Rgba> {
    let edge = Edge::of(probe).filter(Edge::is_plain)?;
    Some(edge.color)
}

/// The outer edge of what is opaque.
pub(super) struct Edge {
    /// The median.
    pub(super) color: Rgba,
    /// The share of the edge that has it.
    pub(super) plain_share: f32,
}

impl Edge {
    pub(super) fn of(probe: &Probe) -> Option<Self> {
        // One pixel in, past the anti-aliasing.
        let colors = probe.edge(SOLID, 1);
        let median = |channel: usize| {
            let mut values: Vec<u8> = colors.iter().map(|color| color.0[channel]).collect();
            values.sort_unstable();
            values.get(values.len() / 2).copied()
        };
        let color = Rgba([median(0)?, median(1)?, median(2)?, 255]);
        let is_alike = |other: &&Rgba| other.distance(color) <= GROUND_NOISE;
        let alike = colors.iter().filter(is_alike).count();
        let plain_share = alike as f32 / colors.len() as f32;
        Some(Self { color, plain_share })
    }

    pub(super) fn is_plain(&self) -> bool {
        self.plain_share >= PLAIN_SHARE
    }
}

pub(super) fn mark_on_plain_ground(probe: &Probe, ground: Rgba) -> Option<Mark> {
    Mark::of(probe, |x, y| {
        let is_ground = probe.is_solid_near(x, y, ground, FAINT) || probe.alpha(x, y) < SOLID;
        if is_ground { 0 } else { 255 }
    })
}

fn texture(probe: &Probe) -> Texture {
    /// The share of a graphic's pixels that are like the next one.
    const LEAST_FLAT: f32 = 0.7;
    /// A difference between neighbours that only an edge makes.
    const EDGE_STEP: u8 = 24;
    let Pixels { width, height, .. } = probe.pixels;
    let mut steps = Vec::new();
    // Along diagonals, which cross level and upright edges alike.
    for y in (1..height).step_by(3) {
        for x in (1..width).step_by(3) {
            let before = probe.pixels.color_at(x - 1, y - 1);
            let after = probe
                .pixels
                .color_at((x + 2).min(width - 1), (y + 2).min(height - 1));
            steps.push(before.distance(after));
        }
    }
    let flat = steps.iter().filter(|step| **step <= GROUND_NOISE).count();
    if steps.iter().all(|step| *step < EDGE_STEP) {
        Texture::Smooth
    } else if flat as f32 >= LEAST_FLAT * steps.len() as f32 {
        Texture::Flat
    } else {
        Texture::Shaded
    }
}

/// A gradient changes little from one pixel to the next, and a mark on it changes at once.
fn sharp_edges(probe: &Probe) -> Option<Mark> {
    let pixels = &probe.pixels;
    Mark::of(probe, |x, y| {
        let right = (x + 1).min(pixels.width - 1);
        let below = (y + 1).min(pixels.height - 1);
        let is_edge = differs(probe, x, y, pixels.color_at(right, y))
            || differs(probe, x, y, pixels.color_at(x, below));
        if is_edge { 255 } else { 0 }
    })
}

/// Only solid pixels count, so that the tile's own outline is no mark.
fn differs(probe: &Probe, x: usize, y: usize, other: Rgba) -> bool {
    probe.alpha(x, y) >= SOLID
        && other.alpha() >= SOLID
        && probe.pixels.color_at(x, y).distance(other) > FAINT
}
