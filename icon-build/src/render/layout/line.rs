//! One line of text, measured and put on a canvas.

use std::sync::Arc;

use resvg::tiny_skia::Transform;

use crate::artwork::{Art, ArtLoader};
use crate::diagnostics::error::Result;
use crate::render::scene::Layer;
use crate::text::lettering::{CAPITAL_HEIGHT, EM, Lettering};

/// In ems: how far an ascender or a round letter reaches past the capitals.
const OVERSHOOT: f32 = 0.05;

pub(super) struct Line {
    /// Framed by its ink.
    pub(super) art: Arc<Art>,
}

impl Line {
    /// `None` for a text without ink.
    pub(super) fn set(loader: &ArtLoader, lettering: Lettering) -> Result<Option<Self>> {
        Ok(loader.letters(lettering)?.map(|art| Self { art }))
    }

    /// Of its ink, in ems.
    pub(super) fn width(&self) -> f32 {
        self.art.frame.width() / EM
    }

    /// Of its ink, in ems.
    pub(super) fn height(&self) -> f32 {
        self.art.frame.height() / EM
    }

    /// How far its ink rises above the baseline, in ems.
    pub(super) fn ascent(&self) -> f32 {
        // In the markup the baseline is at 0.
        -self.art.origin().y / EM
    }

    /// How far its ink hangs below the baseline, in ems.
    pub(super) fn descent(&self) -> f32 {
        self.height() - self.ascent()
    }

    /// The height above the baseline, in ems, that belongs in the middle of a pill: that of the
    /// capitals, or of the ink where it has tails or accents.
    pub(super) fn middle(&self) -> f32 {
        if self.ascent() <= CAPITAL_HEIGHT + OVERSHOOT && self.descent() <= OVERSHOOT {
            CAPITAL_HEIGHT / 2.0
        } else {
            self.ascent() - self.height() / 2.0
        }
    }

    /// At `font_size`, with its ink starting at `left`.
    pub(super) fn place(self, font_size: f32, left: f32, baseline: f32) -> Layer {
        let scale = font_size / EM;
        let top = baseline - self.ascent() * font_size;
        Layer::plain(
            self.art,
            Transform::from_row(scale, 0.0, 0.0, scale, left, top),
        )
    }
}
