//! A composed image, with nothing left to decide.

use std::sync::{Arc, OnceLock};

use resvg::tiny_skia::{Point, Rect, Transform};

use crate::artwork::Art;
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::pixels::{Pixels, Rgba, Size};
use crate::plan::picture::Tone;

pub(crate) struct Scene {
    pub(super) size: Size,
    /// From the bottom up.
    pub(super) layers: Vec<Layer>,
}

pub(super) enum Layer {
    Color(Rgba),
    Gradient(Gradient),
    Art(Placed, Finish),
    /// Layers that show only where one of the shapes is opaque.
    Clipped(Vec<Layer>, Vec<Placed>),
    /// Another scene, with its corner at this pixel.
    Inset(Arc<Inset>, usize, usize),
}

/// A scene that several others show, and that is drawn once for all of them.
pub(super) struct Inset {
    pub(super) scene: Scene,
    pub(super) pixels: OnceLock<Result<Pixels>>,
}

#[derive(Clone)]
pub(super) struct Placed {
    pub(super) art: Arc<Art>,
    pub(super) transform: Transform,
}

/// What is done to artwork after it is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Finish {
    pub(super) tone: Tone,
    pub(super) pixelated: bool,
    pub(super) treatment: Treatment,
}

/// For the platforms that take only bitmaps.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Treatment {
    None,
    /// Drops a tile's soft edge and shadow, so that it melts into a ground of its own colour.
    DropEdge,
    /// Continues a tile's outer pixels to the edges of the canvas.
    Bleed,
    /// Paints black whatever can be told from this ground, and drops the rest.
    Silhouette(Rgba),
}

impl Layer {
    pub(super) fn plain(art: Arc<Art>, transform: Transform) -> Self {
        Self::Art(
            Placed { art, transform },
            Finish {
                tone: Tone::UNCHANGED,
                pixelated: false,
                treatment: Treatment::None,
            },
        )
    }
}

/// Scales by `scale` and brings the point `from` to `to`.
pub(super) fn scale_and_move(from: Point, scale: f32, to: Point) -> Transform {
    Transform::from_translate(-from.x, -from.y)
        .post_scale(scale, scale)
        .post_translate(to.x, to.y)
}

/// The scales at which `content` is contained in and covers a box of this size.
pub(super) fn contain_and_cover(content: Rect, width: f32, height: f32) -> (f32, f32) {
    let (across, down) = (width / content.width(), height / content.height());
    (across.min(down), across.max(down))
}

pub(super) fn middle(size: Size) -> Point {
    Point::from_xy(size.width as f32 / 2.0, size.height as f32 / 2.0)
}

/// The ends of a gradient's line, which as in CSS reaches the far corners.
pub(super) fn gradient_line(gradient: &Gradient, size: Size) -> (Point, Point) {
    let (sin, cos) = gradient.angle.to_radians().sin_cos();
    let half = ((size.width as f32 * sin).abs() + (size.height as f32 * cos).abs()) / 2.0;
    let reach = Point::from_xy(sin * half, -cos * half);
    (middle(size) - reach, middle(size) + reach)
}
