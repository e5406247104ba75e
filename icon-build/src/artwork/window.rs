//! A part of some artwork, which is then drawn and analysed as if it were all.

use std::sync::Arc;

use resvg::tiny_skia::{Path, PathBuilder, Point, Rect, Transform};

use super::art::Art;
use crate::diagnostics::error::Result;
use crate::pixels::{Patch, Pixels, Rgba, Size};

/// Which part.
#[derive(Clone, PartialEq)]
pub(crate) struct Cutout {
    /// The corners of a polygon, in source pixels.
    pub(crate) corners: Vec<Point>,
    /// The box around them.
    pub(crate) bounds: Rect,
    /// The plain ground that the part stands on. It fills the rest of the box.
    pub(crate) paper: Option<Rgba>,
    /// Whether it leaves out a name.
    pub(crate) is_symbol: bool,
}

impl Cutout {
    /// `None` where the polygon has no area.
    pub(crate) fn around_symbol(corners: Vec<Point>, paper: Option<Rgba>) -> Option<Self> {
        let bounds = Rect::from_points(&corners)?.to_non_zero_rect()?.to_rect();
        Some(Self {
            corners,
            bounds,
            paper,
            is_symbol: true,
        })
    }

    pub(crate) fn rectangle(bounds: Rect, paper: Option<Rgba>) -> Self {
        let corners = vec![
            Point::from_xy(bounds.left(), bounds.top()),
            Point::from_xy(bounds.right(), bounds.top()),
            Point::from_xy(bounds.right(), bounds.bottom()),
            Point::from_xy(bounds.left(), bounds.bottom()),
        ];
        Self {
            corners,
            bounds,
            paper,
            is_symbol: false,
        }
    }

    fn path(&self) -> Option<Path> {
        let (first, others) = self.corners.split_first()?;
        let mut path = PathBuilder::new();
        path.move_to(first.x, first.y);
        for corner in others {
            path.line_to(corner.x, corner.y);
        }
        path.close();
        path.finish()
    }
}

pub(crate) struct Window {
    pub(crate) whole: Arc<Art>,
    pub(crate) cutout: Cutout,
}

impl Window {
    /// A window's pixels count from its own corner. This makes a transform that
    /// starts from them start from those of the whole.
    pub(crate) fn for_whole(&self, transform: Transform) -> Transform {
        let bounds = self.cutout.bounds;
        transform.pre_translate(-bounds.x(), -bounds.y())
    }

    /// `patch` is as much of the canvas as the window touches.
    pub(super) fn draw(&self, to_patch: Transform, patch: Size, pixelated: bool) -> Result<Pixels> {
        let width = patch.width as usize;
        let height = patch.height as usize;
        let transform = self.for_whole(to_patch);
        let whole = self.whole.draw(transform, patch, pixelated)?;
        let mut pixels = whole.on_canvas(width, height);
        if let Some(outline) = self.cutout.path() {
            pixels.clip_to_path(&outline, transform);
        }
        let Some(paper) = self.cutout.paper else {
            return Ok(pixels);
        };
        let mut sheet = Pixels::filled(width, height, paper);
        if transform.has_skew() {
            sheet.clip_to_path(&PathBuilder::from_rect(self.cutout.bounds), transform);
        }
        Patch::from(pixels).draw_over(&mut sheet);
        Ok(sheet)
    }
}
