//! One line of text, measured and put on a canvas.

use std::sync::Arc;

use resvg::tiny_skia::Transform;

use crate::artwork::{Art, ArtLoader};
use crate::diagnostics::error::Result;
use crate::render::scene::Layer;
use crate::text::lettering::{EM, Lettering};

pub(super) struct Line {
    /// Framed by its ink.
    pub(super) art: Arc<Art>,
}

impl Line {
    pub(super) fn set(loader: &ArtLoader, lettering: Lettering) -> Result<Self> {
        let art = loader.glyphs(&lettering.name(), &lettering.to_svg())?;
        Ok(Self { art })
    }

    /// Of its ink, in ems.
    pub(super) fn width(&self) -> f32 {
        self.art.frame.width() / EM
    }

    /// At `font_size`, with its ink starting at `left`.
    pub(super) fn place(self, font_size: f32, left: f32, baseline: f32) -> Layer {
        let scale = font_size / EM;
        // In the markup the baseline is at 0, so the origin tells how far the ink rises above it.
        let top = baseline + self.art.origin().y * scale;
        Layer::plain(
            self.art,
            Transform::from_row(scale, 0.0, 0.0, scale, left, top),
        )
    }
}
