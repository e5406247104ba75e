//! Finds a disc or a rounded square of one colour with a sign well inside it.
//!
//! The sign may be painted on or cut out. Either way the plaque's colour can be
//! continued outwards without the sign losing anything.

use std::f32::consts::FRAC_PI_4;

use super::mark::Mark;
use super::probe::{Probe, SOLID, ends};
use super::tile::{self, Edge};
use crate::pixels::Rgba;
use crate::pixels::geometry::{aspect, center, long_side};

/// The most that its sides differ, as a ratio.
const MOST_OBLONG: f32 = 1.06;
/// How far the share of its box that a disc covers may be from π/4.
const DISC_TOLERANCE: f32 = 0.035;
/// A disc's ink reaches no further from its middle than this many half sides.
const DISC_REACH: f32 = 1.06;
/// The sign keeps within this share of the way from the middle to the outline.
/// What comes nearer is a border, and the plaque only a ring around it.
const SIGN_REACH: f32 = 0.9;
/// A sign that spans less of the plaque is a speck, or a highlight.
const LEAST_SIGN_SPAN: f32 = 0.15;
/// With more of it cut out than this, it is a frame and no plaque.
const MOST_CUT_OUT: f32 = 0.42;
/// A difference in colour from which a pixel belongs to the sign.
const SIGN_DISTANCE: u8 = 24;

pub(crate) struct Plaque {
    pub(crate) color: Rgba,
    pub(crate) sign: Mark,
}

impl Plaque {
    pub(super) fn find(probe: &Probe, ink: &Mark) -> Option<Self> {
        if aspect(ink.bounds) > MOST_OBLONG {
            return None;
        }
        let rows = solid_rows(probe);
        let inside: usize = rows
            .iter()
            .flatten()
            .map(|[first, last]| last - first + 1)
            .sum();
        let cut_out = 1.0 - probe.solid_count() as f32 / inside.max(1) as f32;
        let area = inside as f32 * probe.step.x * probe.step.y;
        let coverage = area / (ink.bounds.width() * ink.bounds.height());

        let half_side = long_side(ink.bounds) / 2.0;
        let is_disc =
            (coverage - FRAC_PI_4).abs() < DISC_TOLERANCE && ink.radius < DISC_REACH * half_side;
        let is_square = coverage >= tile::LEAST_COVERAGE;
        if !(is_disc || is_square) || cut_out > MOST_CUT_OUT {
            return None;
        }

        let color = Edge::of(probe).filter(Edge::is_plain)?.color;
        let sign = sign(probe, &rows, color)?;
        let middle = center(ink.bounds);
        let reach = if is_disc {
            sign.reach_from(middle)
        } else {
            sign.box_reach_from(middle)
        };
        let is_inside = reach <= SIGN_REACH * half_side;
        let is_large = long_side(sign.bounds) >= LEAST_SIGN_SPAN * long_side(ink.bounds);
        (is_inside && is_large).then_some(Self { color, sign })
    }
}

/// The first and the last solid pixel of each row.
fn solid_rows(probe: &Probe) -> Vec<Option<[usize; 2]>> {
    let row = |y| ends(probe.pixels.width, 0, |x| probe.alpha(x, y) >= SOLID);
    (0..probe.pixels.height).map(row).collect()
}

/// What is of another colour inside the outline, or cut out of it.
fn sign(probe: &Probe, rows: &[Option<[usize; 2]>], plaque: Rgba) -> Option<Mark> {
    Mark::of(probe, |x, y| {
        let is_inside = matches!(rows[y], Some([first, last]) if first < x && x < last);
        let is_sign = is_inside && !probe.is_solid_near(x, y, plaque, SIGN_DISTANCE);
        if is_sign { 255 } else { 0 }
    })
}
