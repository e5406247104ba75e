//! Counts the work and the memory of drawing an upload's tree, before the renderer starts on it.
//!
//! It visits what resvg will, with the same layers, and pays from the budget as it goes. So the
//! walk itself ends with the budget. Prices are in the budget's unit.

mod filter;
mod outline;

use icon_svg::budget::{self, Excess};
use resvg::tiny_skia::{Rect, Transform};
use resvg::usvg::{ClipPath, Group, Image, ImageKind, Mask, Node, Paint, Path, Tree};

use crate::diagnostics::error::Result;
use crate::diagnostics::stranger;
use crate::pixels::geometry::scale_of;
use outline::Coverage;

/// The most pixels in all layers that exist at one time, at four bytes each.
const MOST_HELD_PIXELS: f32 = 32e6;
/// A filter's layer may reach this many canvases past each edge.
const FILTER_REACH: f32 = 2.0;
/// resvg leaves this many pixels around a layer.
const LAYER_MARGIN: f32 = 2.0;

const NODE: f32 = 5_000.0;
const STOP: f32 = 2_000.0;
// Each of these is for one pixel.
const OPAQUE_COLOR: f32 = 10.0;
const BLENDED_COLOR: f32 = 200.0;
const GRADIENT: f32 = 800.0;
const GRADIENT_STOP: f32 = 20.0;
/// Both are interpolated from 16 pixels, and a pattern wraps each around.
const PATTERN: f32 = 8_500.0;
const BITMAP: f32 = 3_500.0;
const LAYER: f32 = 450.0;
const MASKING: f32 = 450.0;
const CLEARING: f32 = 5.0;
const RESIZING: f32 = 300.0;

/// Pays for drawing `tree` on a canvas, if it is an upload.
pub(super) fn pay_for_drawing(
    tree: &Tree,
    transform: Transform,
    width: usize,
    height: usize,
) -> Result<()> {
    if !budget::is_counting() {
        return Ok(());
    }
    let Some(canvas) = Rect::from_xywh(0.0, 0.0, width as f32, height as f32) else {
        return Ok(());
    };
    let reach = canvas.outset(
        FILTER_REACH * canvas.width(),
        FILTER_REACH * canvas.height(),
    );
    let target = Target {
        transform,
        area: canvas,
        reach: reach.unwrap_or(canvas),
        held_pixels: 0.0,
    };
    target.children(tree.root())
}

/// Pays for bringing an upload's bitmap to this size and encoding it.
pub(super) fn pay_for_resizing(width: usize, height: usize) -> Result<()> {
    pay(width as f32 * height as f32 * RESIZING)
}

fn pay(work: f32) -> Result<()> {
    // What has overflowed is not to be drawn.
    stranger::spend(if work.is_nan() { u64::MAX } else { work as u64 })
}

fn pixels_in(area: Rect) -> f32 {
    area.width().ceil() * area.height().ceil()
}

/// What is drawn on: the canvas, a layer or a tile.
#[derive(Clone, Copy)]
struct Target {
    transform: Transform,
    area: Rect,
    /// The bounds on the layer of a filter.
    reach: Rect,
    /// Of all the layers that wait for this one, and of itself.
    held_pixels: f32,
}

impl Target {
    fn transformed(self, transform: Transform) -> Self {
        Self {
            transform: self.transform.pre_concat(transform),
            ..self
        }
    }

    /// With `count` more buffers of its size.
    fn holding(self, count: f32) -> Result<Self> {
        let pixels = count * pixels_in(self.area);
        let held_pixels = self.held_pixels + pixels;
        if held_pixels > MOST_HELD_PIXELS {
            budget::exceed(Excess::Work);
        }
        pay(pixels * CLEARING)?;
        Ok(Self {
            held_pixels,
            ..self
        })
    }

    fn children(self, group: &Group) -> Result<()> {
        for child in group.children() {
            pay(NODE)?;
            match child {
                Node::Group(group) => self.group(group)?,
                Node::Text(text) => self.group(text.flattened())?,
                Node::Image(image) => self.image(image)?,
                Node::Path(path) => self.path(path)?,
            }
        }
        Ok(())
    }

    fn group(self, group: &Group) -> Result<()> {
        let target = self.transformed(group.transform());
        if !group.should_isolate() {
            return target.children(group);
        }
        let Some(layer) = target.layer_for(group) else {
            return Ok(());
        };
        let layer = layer.holding(1.0)?;
        let shown_pixels = pixels_in(layer.area).min(pixels_in(self.area));
        pay(shown_pixels * LAYER)?;
        layer.children(group)?;
        for effect in group.filters() {
            filter::pay_for(effect, layer)?;
        }
        group.clip_path().map_or(Ok(()), |clip| layer.clip(clip))?;
        group.mask().map_or(Ok(()), |mask| layer.mask(mask))
    }

    /// `None` where resvg draws nothing of the group.
    fn layer_for(self, group: &Group) -> Option<Self> {
        let bounds = group.layer_bounding_box()?.to_rect();
        if group.filters().is_empty() {
            let area = bounds
                .transform(self.transform)?
                .outset(LAYER_MARGIN, LAYER_MARGIN)?;
            let area = area.intersect(&self.area)?;
            return Some(Self { area, ..self });
        }
        // A filter works upright, and its result is then turned and skewed.
        let across = scale_of(self.transform);
        let down = self.transform.kx.hypot(self.transform.sy);
        let Transform { sx, ky, kx, sy, .. } = self.transform;
        let turn = Transform::from_row(sx / across, ky / across, kx / down, sy / down, 0.0, 0.0);
        let unturn = turn.invert()?;
        let transform = unturn.pre_concat(self.transform);
        let reach = self.reach.transform(unturn)?;
        let area = bounds
            .transform(transform)?
            .outset(1.0, 1.0)?
            .intersect(&reach)?;
        Some(Self {
            transform,
            area,
            reach,
            ..self
        })
    }

    fn clip(self, clip: &ClipPath) -> Result<()> {
        pay(pixels_in(self.area) * MASKING)?;
        let target = self.holding(2.0)?;
        target
            .transformed(clip.transform())
            .clipping_shapes(clip.root())?;
        clip.clip_path().map_or(Ok(()), |outer| target.clip(outer))
    }

    /// In a clip, a group with a clip of its own takes a layer of the whole size.
    fn clipping_shapes(self, group: &Group) -> Result<()> {
        for child in group.children() {
            pay(NODE)?;
            match child {
                Node::Path(path) => self.path(path)?,
                Node::Text(text) => self.clipping_shapes(text.flattened())?,
                Node::Group(inner) => {
                    let mut target = self.transformed(inner.transform());
                    if let Some(clip) = inner.clip_path() {
                        target = target.holding(1.0)?;
                        pay(pixels_in(self.area) * LAYER)?;
                        target.clip(clip)?;
                    }
                    target.clipping_shapes(inner)?;
                }
                Node::Image(_) => {}
            }
        }
        Ok(())
    }

    fn mask(self, mask: &Mask) -> Result<()> {
        pay(2.0 * pixels_in(self.area) * MASKING)?;
        let target = self.holding(2.0)?;
        target.children(mask.root())?;
        mask.mask().map_or(Ok(()), |outer| target.mask(outer))
    }

    fn image(self, image: &Image) -> Result<()> {
        if let ImageKind::SVG(tree) = image.kind() {
            pay(pixels_in(self.area) * LAYER)?;
            // It is drawn as a document of its own.
            let reach = self.area.outset(
                FILTER_REACH * self.area.width(),
                FILTER_REACH * self.area.height(),
            );
            let reach = reach.unwrap_or(self.reach);
            return Self { reach, ..self }.holding(1.0)?.children(tree.root());
        }
        let size = image.size();
        pay(size.width() * size.height() * RESIZING)?;
        let bounds = size
            .to_rect(0.0, 0.0)
            .and_then(|own| own.transform(self.transform));
        let shown = bounds.and_then(|bounds| bounds.intersect(&self.area));
        pay(shown.map_or(0.0, pixels_in) * BITMAP)
    }

    fn path(self, path: &Path) -> Result<()> {
        if !path.is_visible() {
            return Ok(());
        }
        if let Some(fill) = path.fill() {
            let coverage = outline::pay_for_fill(path.data(), self)?;
            self.paint(fill.paint(), fill.opacity().get(), coverage)?;
        }
        if let Some(stroke) = path.stroke() {
            let coverage = outline::pay_for_stroke(path.data(), stroke, self)?;
            self.paint(stroke.paint(), stroke.opacity().get(), coverage)?;
        }
        Ok(())
    }

    fn paint(self, paint: &Paint, opacity: f32, coverage: Coverage) -> Result<()> {
        let stops = match paint {
            Paint::Color(_) if opacity >= 1.0 => return coverage.pay(OPAQUE_COLOR, BLENDED_COLOR),
            Paint::Color(_) => return coverage.pay(BLENDED_COLOR, BLENDED_COLOR),
            Paint::LinearGradient(gradient) => stop_count(gradient),
            Paint::RadialGradient(gradient) => stop_count(gradient),
            Paint::Pattern(pattern) => {
                coverage.pay(PATTERN, PATTERN)?;
                return self.tile(pattern);
            }
        };
        pay(stops * STOP)?;
        let price = GRADIENT + stops * GRADIENT_STOP;
        coverage.pay(price, price)
    }

    /// A tile is drawn whole for each shape, however little of it shows.
    fn tile(self, pattern: &resvg::usvg::Pattern) -> Result<()> {
        let (across, down) = self.transform.pre_concat(pattern.transform()).get_scale();
        let width = (pattern.rect().width() * across).round();
        let height = (pattern.rect().height() * down).round();
        let Some(area) = Rect::from_xywh(0.0, 0.0, width, height) else {
            return pay(f32::INFINITY);
        };
        let transform = Transform::from_scale(
            width / pattern.rect().width(),
            height / pattern.rect().height(),
        );
        Self {
            transform,
            area,
            ..self
        }
        .holding(1.0)?
        .children(pattern.root())
    }
}

fn stop_count(gradient: &resvg::usvg::BaseGradient) -> f32 {
    /// resvg follows the curve of linear light with about so many stops for each.
    const LINEAR_LIGHT_STOPS: f32 = 32.0;

    let stops = gradient.stops().len() as f32;
    match gradient.color_interpolation() {
        resvg::usvg::ColorInterpolation::LinearRGB => stops * LINEAR_LIGHT_STOPS,
        _ => stops,
    }
}
