//! A way to draw the artwork goes in. Out comes what a small drawing of it shows: where its ink
//! is, which colours it has, and whether it is a tile.

mod mark;
mod probe;
mod tile;

use resvg::tiny_skia::Rect;

pub(crate) use mark::Mark;
use probe::{Draw, Probe};
pub(crate) use tile::Tile;

use crate::diagnostics::error::Result;
use crate::pixels::Rgba;

/// A mark that spans less of its frame than this is drawn again, on its own, to see it closely.
const SMALL_MARK: f32 = 0.5;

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

impl Analysis {
    /// `None` where nothing is visible.
    pub(super) fn of(frame: Rect, draw: &Draw) -> Result<Option<Self>> {
        let mut probe = Probe::of(frame, draw)?;
        let Some(mut ink) = Mark::of_ink(&probe) else {
            return Ok(None);
        };
        let opaque = probe.is_opaque();

        let across = ink.bounds.width() / frame.width();
        let down = ink.bounds.height() / frame.height();
        let share_of_frame = across.max(down);
        if share_of_frame < SMALL_MARK
            && let Some(near) = probe.surroundings(ink.bounds)
        {
            probe = Probe::of(near, draw)?;
            ink = Mark::of_ink(&probe).unwrap_or(ink);
        }

        Ok(Some(Self {
            tile: Tile::find(&probe, &ink, opaque, share_of_frame),
            rim: probe.rim(),
            colors: probe.colors(),
            ink,
            opaque,
        }))
    }

    /// What stands on a tile, or else all the ink.
    pub(crate) fn subject(&self) -> &Mark {
        let on_tile = self.tile.as_ref().and_then(|tile| tile.mark.as_ref());
        on_tile.unwrap_or(&self.ink)
    }

    /// What is left without the margins: transparent ones, or the plain ones of an opaque image.
    pub(crate) fn content(&self) -> &Mark {
        if self.opaque {
            self.subject()
        } else {
            &self.ink
        }
    }
}
