//! A decoded bitmap and its halvings, from which it is drawn at any size.

use std::sync::OnceLock;

use resvg::tiny_skia::{FilterQuality, PixmapPaint, Rect, Transform};

use super::orientation::Orientation;
use super::profile::Profile;
use crate::artwork::detail::Detail;
use crate::pixels::{Extent, Patch, Pixels};

/// A halving is used only if it must still shrink by this much, which keeps edges sharp.
const LEAST_FINAL_SHRINK: f32 = 1.9;
/// Clear pixels around a bitmap that is rotated, with which the interpolation
/// smooths its outer edges.
const BORDER: usize = 2;

pub(crate) struct Bitmap {
    /// The first is the decoded image and each next one half of it, made when first needed.
    levels: Vec<Level>,
    orientation: Orientation,
    profile: Option<Profile>,
    /// Whether it is another frame than a browser first shows of the file.
    pub(in crate::artwork) is_later_frame: bool,
}

/// A photograph is shrunk before it is turned and converted, which then costs little.
#[derive(Default)]
struct Level {
    /// In the file's orientation and colours.
    stored: OnceLock<Pixels>,
    /// Upright and in sRGB, where that differs.
    shown: OnceLock<Pixels>,
}

impl Bitmap {
    pub(super) fn new(pixels: Pixels, orientation: Orientation, profile: Option<Profile>) -> Self {
        let long_side = pixels.width.max(pixels.height).max(1);
        let mut levels = vec![Level {
            stored: OnceLock::from(pixels),
            shown: OnceLock::new(),
        }];
        let halvings = long_side.ilog2() as usize;
        levels.resize_with(1 + halvings, Level::default);
        Self {
            levels,
            orientation,
            profile,
            is_later_frame: false,
        }
    }

    /// Another frame of the same file.
    #[cfg(feature = "bitmaps")]
    pub(super) fn with_later_frame(self, pixels: Pixels) -> Self {
        Self {
            is_later_frame: true,
            ..Self::new(pixels, self.orientation, self.profile)
        }
    }

    pub(super) fn detail(&self) -> Detail {
        let pixels = self.stored(0);
        Detail::of(pixels.width, pixels.height, |x, y| pixels.row(y)[x])
    }

    /// The width and height as it is shown.
    pub(crate) fn size(&self) -> (usize, usize) {
        let Pixels { width, height, .. } = *self.stored(0);
        if self.orientation.swaps_axes() {
            (height, width)
        } else {
            (width, height)
        }
    }

    pub(in crate::artwork) fn frame(&self) -> Rect {
        let (width, height) = self.size();
        Rect::from_xywh(0.0, 0.0, width as f32, height as f32)
            .expect("whole numbers make a rectangle")
    }

    pub(crate) fn resized(&self, width: usize, height: usize) -> Pixels {
        let x = Extent::whole(width);
        let y = Extent::whole(height);
        let pixelated = false;
        self.resample(x, y, pixelated).pixels
    }

    pub(in crate::artwork) fn resample(&self, x: Extent, y: Extent, pixelated: bool) -> Patch {
        // A halving would blend the pixels of pixel art.
        let level = if pixelated { 0 } else { self.level_for(x, y) };
        self.shown(level).resample(x, y, pixelated)
    }

    /// Draws it rotated onto `canvas`.
    ///
    /// tiny-skia only interpolates, which would skip pixels when shrinking. So
    /// the bitmap is first shrunk upright, and tiny-skia does the rest.
    pub(in crate::artwork) fn turned(
        &self,
        transform: Transform,
        mut canvas: Pixels,
        pixelated: bool,
    ) -> Pixels {
        let mut scale = 1.0;
        let mut paint = PixmapPaint {
            quality: FilterQuality::Nearest,
            ..PixmapPaint::default()
        };
        if !pixelated {
            scale = transform.sx.hypot(transform.ky).min(1.0);
            paint.quality = FilterQuality::Bilinear;
        }

        let (width, height) = self.size();
        let x = bordered(width, scale);
        let y = bordered(height, scale);
        let mut upright = self.resample(x, y, pixelated).on_canvas(x.canvas, y.canvas);

        let transform = transform.pre_scale(width as f32 / x.length, height as f32 / y.length);
        let corner = -(BORDER as i32);
        upright.with_pixmap(|upright| {
            canvas.paint(|canvas| {
                canvas.draw_pixmap(corner, corner, upright, &paint, transform, None);
            });
        });
        canvas
    }

    /// The smallest level that is large enough to draw from.
    fn level_for(&self, x: Extent, y: Extent) -> usize {
        let (width, height) = self.size();
        let shrink = (width as f32 / x.length).min(height as f32 / y.length);
        let halvings = (shrink / LEAST_FINAL_SHRINK).log2().max(0.0) as usize;
        halvings.min(self.levels.len() - 1)
    }

    fn stored(&self, level: usize) -> &Pixels {
        // Level 0 is set from the start, which ends the recursion.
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
            let mut upright = self.orientation.apply(stored);
            if let Some(profile) = &self.profile {
                profile.convert_to_srgb(&mut upright);
            }
            upright
        })
    }
}

/// For pixels that are upright and in sRGB already.
impl From<Pixels> for Bitmap {
    fn from(pixels: Pixels) -> Self {
        Self::new(pixels, Orientation::UPRIGHT, None)
    }
}

/// A scaled `side` with the border at both ends.
fn bordered(side: usize, scale: f32) -> Extent {
    let length = (side as f32 * scale).round().max(1.0);
    Extent {
        start: BORDER as f32,
        length,
        canvas: length as usize + 2 * BORDER,
    }
}
