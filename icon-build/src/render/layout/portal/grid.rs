//! A small drawing of the canvas and a margin around it, the same for every size of one picture.

use resvg::tiny_skia::{Point, Transform};

use crate::artwork::Art;
use crate::diagnostics::error::Result;
use crate::pixels::Size;
use crate::render::scene::Placed;

/// Cells along the canvas's longer side: enough to part two fingers, and quick unoptimised.
const SIDE: f32 = 96.0;
/// Cells beyond each edge, which tell ink that runs off the canvas from ink that touches its edge.
const MARGIN: usize = 2;
/// Alpha up to which a cell counts as empty. Resampling leaves a faint halo around a bitmap.
const FAINT: u32 = 16;

/// Its cells are numbered row by row, the margin included.
pub(super) struct Grid {
    /// In cells, without the margin.
    pub(super) canvas: Size,
    /// From the canvas in cells to the picture's pixels.
    pub(super) to_picture: Transform,
    width: usize,
    height: usize,
}

impl Grid {
    pub(super) fn over(picture: Size) -> Self {
        let long_side = picture.width.max(picture.height) as f32;
        let cells = |pixels: u32| (pixels as f32 * SIDE / long_side).round().max(1.0);
        let across = cells(picture.width);
        let down = cells(picture.height);
        let cell_width = picture.width as f32 / across;
        let cell_height = picture.height as f32 / down;
        Self {
            canvas: Size {
                width: across as u32,
                height: down as u32,
            },
            to_picture: Transform::from_scale(cell_width, cell_height),
            width: across as usize + 2 * MARGIN,
            height: down as usize + 2 * MARGIN,
        }
    }

    pub(super) fn cell_count(&self) -> usize {
        self.width * self.height
    }

    /// `x` and `y` count from the corner of the canvas.
    pub(super) fn cell_at(&self, x: u32, y: u32) -> usize {
        (y as usize + MARGIN) * self.width + x as usize + MARGIN
    }

    /// From the corner of the canvas.
    pub(super) fn middle_of(&self, cell: usize) -> Point {
        let on_canvas = |place: usize| place as f32 + 0.5 - MARGIN as f32;
        Point::from_xy(on_canvas(cell % self.width), on_canvas(cell / self.width))
    }

    /// Whether it is at the outer edge of the margin.
    pub(super) fn is_outermost(&self, cell: usize) -> bool {
        let y = cell / self.width;
        y == 0 || y == self.height - 1 || self.is_off_a_side(cell)
    }

    /// Whether it is at the left or the right edge of the margin.
    pub(super) fn is_off_a_side(&self, cell: usize) -> bool {
        let x = cell % self.width;
        x == 0 || x == self.width - 1
    }

    /// The eight cells around one. At an edge, some are there twice or are the cell itself.
    pub(super) fn around(&self, cell: usize) -> [usize; 8] {
        let x = cell % self.width;
        let y = cell / self.width;
        let left = x.saturating_sub(1);
        let right = (x + 1).min(self.width - 1);
        let row = y * self.width;
        let above = y.saturating_sub(1) * self.width;
        let below = (y + 1).min(self.height - 1) * self.width;
        [
            above + left,
            above + x,
            above + right,
            row + left,
            row + right,
            below + left,
            below + x,
            below + right,
        ]
    }

    /// For each cell, whether the artwork has ink there that the ground does not cover.
    pub(super) fn ink_outside(
        &self,
        art: &Art,
        transform: Transform,
        ground: &[Placed],
    ) -> Result<Vec<bool>> {
        let mut ink = self.draw(art, transform)?;
        for pixel in &mut ink {
            *pixel >>= 24;
        }
        for shape in ground {
            let cover = self.draw(&shape.art, shape.transform)?;
            for (alpha, pixel) in ink.iter_mut().zip(cover) {
                *alpha = *alpha * (255 - (pixel >> 24)) / 255;
            }
        }
        Ok(ink.into_iter().map(|alpha| alpha > FAINT).collect())
    }

    /// `transform` leads to the picture's pixels.
    fn draw(&self, art: &Art, transform: Transform) -> Result<Vec<u32>> {
        let in_cells = transform.post_scale(1.0 / self.to_picture.sx, 1.0 / self.to_picture.sy);
        let with_margin = in_cells.post_translate(MARGIN as f32, MARGIN as f32);
        let size = Size {
            width: self.width as u32,
            height: self.height as u32,
        };
        let pixelated = false;
        let patch = art.draw(with_margin, size, pixelated)?;
        Ok(patch.on_canvas(self.width, self.height).data)
    }
}
