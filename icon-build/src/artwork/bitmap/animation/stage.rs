//! Lays the frames of a GIF or an animated PNG over each other. Their decoders give only the part
//! that each frame changes.

use crate::artwork::bitmap::fault::{Fault, check_size};
use crate::pixels::{Patch, Pixels};

/// What becomes of a frame's area before the next frame is drawn.
#[derive(Clone, Copy)]
pub(in crate::artwork::bitmap) enum Disposal {
    Keep,
    Clear,
    /// Back to what it was before this frame.
    Undo,
}

pub(in crate::artwork::bitmap) struct Stage {
    /// What the next frame is drawn on.
    canvas: Pixels,
}

impl Stage {
    pub(in crate::artwork::bitmap) fn new(width: u32, height: u32) -> Result<Self, Fault> {
        check_size(width, height)?;
        let canvas = Pixels::clear(width as usize, height as usize);
        Ok(Self { canvas })
    }

    /// The whole picture, with `frame` drawn over what was there.
    pub(in crate::artwork::bitmap) fn show(&mut self, frame: Patch, disposal: Disposal) -> Pixels {
        self.show_on(self.canvas.clone(), frame, disposal)
    }

    /// The whole picture, with `frame` in place of what was in its area.
    pub(in crate::artwork::bitmap) fn replace(
        &mut self,
        frame: Patch,
        disposal: Disposal,
    ) -> Pixels {
        let mut picture = self.canvas.clone();
        clear_under(&frame, &mut picture);
        self.show_on(picture, frame, disposal)
    }

    fn show_on(&mut self, mut picture: Pixels, mut frame: Patch, disposal: Disposal) -> Pixels {
        // A GIF's frame may reach past the canvas.
        let rows = picture.height.saturating_sub(frame.y);
        frame.pixels.height = frame.pixels.height.min(rows);
        frame.x = frame.x.min(picture.width);

        frame.draw_over(&mut picture);
        match disposal {
            Disposal::Keep => self.canvas = picture.clone(),
            Disposal::Clear => clear_under(&frame, &mut self.canvas),
            Disposal::Undo => {}
        }
        picture
    }
}

fn clear_under(frame: &Patch, canvas: &mut Pixels) {
    let right = canvas.width.min(frame.x + frame.pixels.width);
    let bottom = canvas.height.min(frame.y + frame.pixels.height);
    for y in frame.y..bottom {
        canvas.row_mut(y)[frame.x.min(right)..right].fill(0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RED: u32 = 0xff00_00ff;
    const BLUE: u32 = 0xffff_0000;

    fn row(x: usize, y: usize, data: &[u32]) -> Patch {
        let pixels = Pixels {
            width: data.len(),
            height: 1,
            data: data.to_vec(),
        };
        Patch { x, y, pixels }
    }

    /// Three red pixels.
    fn stage() -> Stage {
        let mut stage = Stage::new(3, 1).ok().unwrap();
        stage.show(row(0, 0, &[RED; 3]), Disposal::Keep);
        stage
    }

    #[test]
    fn a_frame_leaves_what_its_disposal_says() {
        for (disposal, left) in [
            (Disposal::Keep, [RED, BLUE, RED]),
            (Disposal::Clear, [RED, 0, 0]),
            (Disposal::Undo, [RED; 3]),
        ] {
            let mut stage = stage();
            let shown = stage.show(row(1, 0, &[BLUE, 0]), disposal);
            assert_eq!(shown.data, [RED, BLUE, RED]);
            assert_eq!(stage.show(row(0, 0, &[0]), Disposal::Keep).data, left);
        }
    }

    #[test]
    fn a_frame_that_replaces_hides_what_was_under_it() {
        let shown = stage().replace(row(1, 0, &[BLUE, 0]), Disposal::Keep);
        assert_eq!(shown.data, [RED, BLUE, 0]);
    }

    #[test]
    fn a_frame_is_cut_at_the_edge() {
        for (x, y, last) in [(2, 0, BLUE), (7, 0, RED), (0, 5, RED)] {
            let shown = stage().show(row(x, y, &[BLUE; 4]), Disposal::Clear);
            assert_eq!(shown.data, [RED, RED, last]);
        }
    }
}
