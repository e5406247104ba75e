//! A decoded bitmap and its halvings.

#[cfg(feature = "avif")]
mod avif;
mod decode;
mod fault;
mod format;
#[cfg(feature = "bitmaps")]
pub(crate) mod ico;
#[cfg(feature = "bitmaps")]
mod image_crate;
mod orientation;
mod png;
mod profile;
#[cfg(feature = "bitmaps")]
mod webp;

use std::sync::OnceLock;

use resvg::tiny_skia::{FilterQuality, PixmapPaint, Rect, Transform};

pub(crate) use decode::decode;
pub(crate) use format::Format;
use orientation::Orientation;
use profile::Profile;

use crate::pixels::{Extent, Patch, Pixels};

pub(crate) struct Bitmap {
    /// The first is the decoded image and each next one half of it, made when first needed.
    levels: Vec<Level>,
    orientation: Orientation,
    profile: Option<Profile>,
}

/// A photograph is shrunk before it is turned and converted, which then costs little.
#[derive(Default)]
struct Level {
    stored: OnceLock<Pixels>,
    shown: OnceLock<Pixels>,
}

impl Bitmap {
    fn new(pixels: Pixels, orientation: Orientation, profile: Option<Profile>) -> Self {
        let halvings = pixels.width.max(pixels.height).max(1).ilog2();
        let full = Level {
            stored: pixels.into(),
            shown: OnceLock::new(),
        };
        let levels = std::iter::once(full)
            .chain((0..halvings).map(|_| Level::default()))
            .collect();
        Self {
            levels,
            orientation,
            profile,
        }
    }

    /// As it is shown.
    pub(crate) fn size(&self) -> (usize, usize) {
        let Pixels { width, height, .. } = *self.stored(0);
        if self.orientation.swaps_axes() {
            (height, width)
        } else {
            (width, height)
        }
    }

    pub(super) fn frame(&self) -> Rect {
        let (width, height) = self.size();
        Rect::from_xywh(0.0, 0.0, width as f32, height as f32)
            .expect("whole numbers make a rectangle")
    }

    pub(crate) fn resized(&self, width: usize, height: usize) -> Pixels {
        self.resample(Extent::whole(width), Extent::whole(height), false)
            .pixels
    }

    pub(super) fn resample(&self, x: Extent, y: Extent, pixelated: bool) -> Patch {
        let (width, height) = self.size();
        let shrink = (width as f32 / x.length).min(height as f32 / y.length);
        // The last step still shrinks by 1.9 or more, which keeps its edges sharp.
        let level = if pixelated {
            0
        } else {
            (shrink / 1.9).log2().max(0.0) as usize
        };
        self.shown(level.min(self.levels.len() - 1))
            .resample(x, y, pixelated)
    }

    /// Draws it rotated onto `canvas`.
    pub(super) fn turned(
        &self,
        transform: Transform,
        mut canvas: Pixels,
        pixelated: bool,
    ) -> Pixels {
        let (width, height) = self.size();
        let scale = if pixelated {
            1.0
        } else {
            transform.sx.hypot(transform.ky).min(1.0)
        };
        // A clear border lets the interpolation smooth the outer edges.
        let bordered = |side: usize| {
            let length = (side as f32 * scale).round().max(1.0);
            Extent {
                start: 2.0,
                length,
                canvas: length as usize + 4,
            }
        };
        let (x, y) = (bordered(width), bordered(height));
        let mut upright = self.resample(x, y, pixelated).on_canvas(x.canvas, y.canvas);
        let transform = transform.pre_scale(width as f32 / x.length, height as f32 / y.length);
        let quality = if pixelated {
            FilterQuality::Nearest
        } else {
            FilterQuality::Bilinear
        };
        let paint = PixmapPaint {
            quality,
            ..PixmapPaint::default()
        };
        upright.with_pixmap(|upright| {
            canvas.paint(|canvas| canvas.draw_pixmap(-2, -2, upright, &paint, transform, None))
        });
        canvas
    }

    fn stored(&self, level: usize) -> &Pixels {
        self.levels[level].stored.get_or_init(|| {
            let larger = self.stored(level - 1);
            larger.resized(larger.width.div_ceil(2), larger.height.div_ceil(2))
        })
    }

    fn shown(&self, level: usize) -> &Pixels {
        let stored = self.stored(level);
        if self.orientation.is_upright() && self.profile.is_none() {
            return stored;
        }
        self.levels[level].shown.get_or_init(|| {
            let upright = self.orientation.apply(stored);
            self.profile
                .as_ref()
                .and_then(|profile| profile.to_srgb(&upright))
                .unwrap_or(upright)
        })
    }
}
