//! Finds the plain ground of a logo that was saved without transparency.

use super::mark::Mark;
use super::probe::Probe;
use super::tile;
use crate::pixels::Rgba;
use crate::pixels::geometry::aspect;

/// A colour this near to white in every channel is white paper.
const OFF_WHITE: u8 = 16;
/// From this ratio of its sides, an image may be a logo that was cropped
/// tightly. A squarer one whose subject meets its edge is a portrait.
const OBLONG: f32 = 1.4;
/// The share of its edge that is still white around a tightly cropped logo.
const TIGHT_CROP_EDGE: f32 = 0.55;

pub(crate) struct Paper {
    pub(crate) color: Rgba,
    /// What is printed on it.
    pub(crate) mark: Mark,
}

impl Paper {
    /// White paper of which the mark leaves too little for the edge to be plain.
    pub(super) fn under_tight_crop(probe: &Probe) -> Option<Self> {
        let edge = tile::Edge::of(probe)?;
        let is_tight_crop = is_white(edge.color)
            && aspect(probe.area) >= OBLONG
            && edge.plain_share >= TIGHT_CROP_EDGE;
        if !is_tight_crop {
            return None;
        }
        Self::of_color(probe, edge.color)
    }

    pub(super) fn of_color(probe: &Probe, color: Rgba) -> Option<Self> {
        let mark = tile::mark_on_plain_ground(probe, color)?;
        Some(Self { color, mark })
    }

    /// White is the lack of a ground. Any other colour may be the brand's.
    pub(crate) fn is_white(&self) -> bool {
        is_white(self.color)
    }
}

fn is_white(color: Rgba) -> bool {
    color.distance(Rgba::WHITE) <= OFF_WHITE
}
