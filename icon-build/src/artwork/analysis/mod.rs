//! A way to draw the artwork goes in. Out comes what a small drawing of it shows: where its ink
//! is, which colours it has, which ground it brings, and which part of it is its symbol.

mod lockup;
mod mark;
mod paper;
mod pieces;
mod plaque;
mod probe;
mod thumbnail;
mod tile;

use resvg::tiny_skia::Rect;

pub(crate) use lockup::Lockup;
pub(crate) use mark::Mark;
pub(crate) use paper::Paper;
pub(crate) use plaque::Plaque;
use probe::{Draw, Probe};
pub(crate) use thumbnail::{Showing, Thumbnail, View};
pub(crate) use tile::{Texture, Tile};

use crate::diagnostics::error::Result;
use crate::pixels::Rgba;

/// A mark that spans less of its frame than this is drawn again, on its own, to see it closely.
const SMALL_MARK: f32 = 0.5;

/// What is known of artwork before it is looked at.
#[derive(Clone, Copy)]
pub(super) enum Known {
    Nothing,
    /// It is letters or an emoji, and so no tile however solid it is.
    Glyphs,
    /// It was cut from a sheet of this colour, of which little may be left.
    Paper(Rgba),
}

pub(crate) struct Analysis {
    /// Everything that is not transparent.
    pub(crate) ink: Mark,
    /// Whether every pixel of the frame is opaque.
    pub(crate) opaque: bool,
    pub(crate) tile: Option<Tile>,
    /// The plain ground of opaque artwork.
    pub(crate) paper: Option<Paper>,
    /// The disc or square of one colour that artwork on transparency is.
    pub(crate) plaque: Option<Plaque>,
    pub(crate) thumbnail: Thumbnail,
    /// Colours along the ink's outer edge, which meet the ground.
    pub(crate) rim: Vec<Rgba>,
    /// A sample of all the ink's colours.
    pub(crate) colors: Vec<Rgba>,
}

impl Analysis {
    /// `None` where nothing is visible.
    pub(super) fn of(frame: Rect, known: Known, draw: &Draw) -> Result<Option<Self>> {
        let mut probe = Probe::of(frame, draw)?;
        let Some(mut ink) = Mark::of_ink(&probe) else {
            return Ok(None);
        };
        let opaque = probe.is_opaque();

        let across = ink.bounds.width() / frame.width();
        let down = ink.bounds.height() / frame.height();
        let share_of_frame = across.max(down);
        if share_of_frame < SMALL_MARK {
            probe = Probe::of(ink.surroundings(frame), draw)?;
            ink = Mark::of_ink(&probe).unwrap_or(ink);
        }

        let mut analysis = Self {
            tile: None,
            paper: None,
            plaque: None,
            thumbnail: Thumbnail::of(&probe, &ink),
            rim: probe.rim(),
            colors: probe.colors(),
            ink,
            opaque,
        };
        match known {
            Known::Nothing => analysis.find_ground(&probe, share_of_frame),
            Known::Glyphs => analysis.opaque = false,
            Known::Paper(color) => analysis.set_paper(Paper::of_color(&probe, color)),
        }
        Ok(Some(analysis))
    }

    fn find_ground(&mut self, probe: &Probe, share_of_frame: f32) {
        self.tile = Tile::find(probe, &self.ink, self.opaque, share_of_frame);
        if !self.opaque {
            self.plaque = Plaque::find(probe, &self.ink);
            return;
        }
        self.paper = match &self.tile {
            Some(Tile {
                color: Some(color),
                mark,
                ..
            }) => mark.clone().map(|mark| Paper {
                color: *color,
                mark,
            }),
            _ => Paper::under_tight_crop(probe),
        };
    }

    fn set_paper(&mut self, paper: Option<Paper>) {
        self.tile = paper.as_ref().map(|paper| Tile {
            color: Some(paper.color),
            mark: Some(paper.mark.clone()),
            texture: Texture::Flat,
        });
        self.paper = paper;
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
