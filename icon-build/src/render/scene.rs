//! A composed image, with nothing left to decide.

use std::sync::{Arc, OnceLock};

use resvg::tiny_skia::{Point, Transform};

use crate::artwork::Art;
use crate::config::look::Gradient;
use crate::diagnostics::error::Result;
use crate::pixels::geometry::canvas_center;
use crate::pixels::swap::Swap;
use crate::pixels::{Pixels, Rgba, Size};
use crate::plan::picture::Tone;

pub(crate) struct Scene {
    pub(super) size: Size,
    /// From the bottom up.
    pub(super) layers: Vec<Layer>,
}

impl Scene {
    /// Over how many pixels a pixel of its sharpest bitmap is spread. 1 where it has no bitmap.
    pub(super) fn enlargement(&self) -> f32 {
        least_enlargement(&self.layers).unwrap_or(1.0)
    }
}

fn least_enlargement(layers: &[Layer]) -> Option<f32> {
    let of_layer = |layer: &Layer| match layer {
        Layer::Art(Placed { art, transform }, finish) if !art.is_vector() => {
            let (across, down) = transform.get_scale();
            Some(if finish.pixelated {
                1.0
            } else {
                across.min(down)
            })
        }
        Layer::Clipped(layers, _) => least_enlargement(layers),
        Layer::Inset { inset, .. } => least_enlargement(&inset.scene.layers),
        _ => None,
    };
    layers.iter().filter_map(of_layer).reduce(f32::min)
}

pub(super) enum Layer {
    Color(Rgba),
    Gradient(Gradient),
    Art(Placed, Finish),
    /// Layers that show only where one of the shapes is opaque.
    Clipped(Vec<Layer>, Vec<Placed>),
    /// Another scene, with its corner at this pixel.
    Inset {
        inset: Arc<Inset>,
        x: usize,
        y: usize,
    },
}

/// A scene that several others show, and that is drawn once for all of them.
pub(super) struct Inset {
    pub(super) scene: Scene,
    pub(super) pixels: OnceLock<Result<Pixels>>,
}

/// Artwork, and the way from its source pixels to the canvas.
#[derive(Clone)]
pub(super) struct Placed {
    pub(super) art: Arc<Art>,
    pub(super) transform: Transform,
}

/// What is done to artwork after it is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Finish {
    pub(super) tone: Tone,
    pub(super) swap: Option<Swap>,
    pub(super) pixelated: bool,
    pub(super) treatment: Treatment,
}

/// For the platforms that take only bitmaps.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Treatment {
    None,
    /// Drops a tile's soft edge and shadow, so that it melts into a ground of its own colour.
    DropEdge,
    /// The same, and fills what is cut out of the tile, which would melt away too.
    Lend {
        holes: Rgba,
    },
    /// Continues a tile's outer pixels to the edges of the canvas, taking them from `depth` pixels
    /// inside its outline.
    Bleed {
        depth: usize,
    },
    /// Paints black whatever can be told from this ground, and drops the rest.
    Silhouette(Rgba),
}

impl Layer {
    /// Artwork as it is.
    pub(super) fn plain(art: Arc<Art>, transform: Transform) -> Self {
        Self::Art(Placed { art, transform }, Finish::NONE)
    }
}

impl Finish {
    pub(super) const NONE: Self = Self {
        tone: Tone::UNCHANGED,
        swap: None,
        pixelated: false,
        treatment: Treatment::None,
    };
}

/// The line along which a gradient runs.
pub(super) struct GradientLine {
    pub(super) start: Point,
    pub(super) end: Point,
}

impl GradientLine {
    /// As in CSS, it is just long enough for the far corners to have the outer colours.
    pub(super) fn of(gradient: &Gradient, size: Size) -> Self {
        let (sin, cos) = gradient.angle.to_radians().sin_cos();
        let length = (size.width as f32 * sin).abs() + (size.height as f32 * cos).abs();
        let half = length / 2.0;
        let to_end = Point::from_xy(sin * half, -cos * half);
        let middle = canvas_center(size);
        Self {
            start: middle - to_end,
            end: middle + to_end,
        }
    }
}
