//! Paints a tree as resvg does, but with this crate's own loops over pixels.
//!
//! resvg's are written for SIMD, and unoptimised each lane of each step is a call: a gradient, a
//! layer or a shadow then costs twenty times what a plain loop does. Outlines are still tiny-skia's
//! to trace, and whatever is rare in a logo is handed over to resvg.

mod filter;
mod gradient;
mod path;
#[cfg(test)]
mod tests;

use resvg::tiny_skia::{IntRect, PathBuilder, Rect, Transform};
use resvg::usvg::{BlendMode, ClipPath, ColorInterpolation, Group, Mask, MaskType, Node, Tree};

use crate::pixels::{Patch, Pixels, scale};

/// Pixels around a shape's bounds that its soft edge may touch.
const MARGIN: f32 = 2.0;
/// resvg looks this many canvases past each edge for what a filter brings into view.
const FILTER_REACH: f32 = 2.0;

pub(super) fn tree(tree: &Tree, transform: Transform, target: &mut Pixels) {
    if !tree.patterns().is_empty() || !gradient::are_all_usual(tree) {
        target.paint(|pixmap| resvg::render(tree, transform, pixmap));
        return;
    }
    let painter = Painter {
        most_reach: FILTER_REACH * target.width.min(target.height) as f32,
    };
    painter.children(tree.root(), transform, target);
}

struct Painter {
    /// In pixels: from how far away a filter that is run here may fetch ink.
    most_reach: f32,
}

/// A group that is resvg's to paint.
struct Unusual;

impl Painter {
    fn children(&self, group: &Group, transform: Transform, target: &mut Pixels) {
        for child in group.children() {
            let outcome = match child {
                Node::Group(group) => self.group(group, transform, target),
                Node::Text(text) => self.group(text.flattened(), transform, target),
                Node::Image(_) => Err(Unusual),
                Node::Path(path) => {
                    path::paint(path, transform, target);
                    Ok(())
                }
            };
            if outcome.is_err() {
                hand_over(child, transform, target);
            }
        }
    }

    fn group(&self, group: &Group, outer: Transform, target: &mut Pixels) -> Result<(), Unusual> {
        let transform = outer.pre_concat(group.transform());
        if !group.should_isolate() {
            self.children(group, transform, target);
            return Ok(());
        }
        if group.blend_mode() != BlendMode::Normal || group.mask().is_some_and(is_in_linear_light) {
            return Err(Unusual);
        }
        let bounds = group.layer_bounding_box();
        let Some(bounds) = bounds.and_then(|bounds| bounds.to_rect().transform(transform)) else {
            return Ok(());
        };
        let Some(area) = touched(bounds, target) else {
            return Ok(());
        };

        let mut layer = if group.filters().is_empty() {
            // How far resvg looks for a filter's ink depends on the size of what it paints on.
            if is_sliver(area, bounds) && holds_filter(group) {
                return Err(Unusual);
            }
            self.layer(group, transform, area)
        } else {
            self.filtered(group, transform, bounds, area)?
        };
        let to_layer = within(area, transform);
        if let Some(clip) = group.clip_path() {
            self.clip(clip, to_layer, &mut layer);
        }
        if let Some(mask) = group.mask() {
            self.mask(mask, to_layer, &mut layer);
        }
        let opacity = u32::from(group.opacity().to_u8());
        if opacity < 255 {
            layer.map(|pixel| scale(pixel, opacity));
        }
        let patch = Patch {
            x: area.x() as usize,
            y: area.y() as usize,
            pixels: layer,
        };
        patch.draw_over(target);
        Ok(())
    }

    /// What the group's children show in `area`.
    fn layer(&self, group: &Group, transform: Transform, area: IntRect) -> Pixels {
        let mut layer = Pixels::clear(area.width() as usize, area.height() as usize);
        self.children(group, within(area, transform), &mut layer);
        layer
    }

    /// The same after the group's filter, whose region lands on `region`.
    fn filtered(
        &self,
        group: &Group,
        transform: Transform,
        region: Rect,
        area: IntRect,
    ) -> Result<Pixels, Unusual> {
        let [filter] = group.filters() else {
            return Err(Unusual);
        };
        let reach = filter::reach(filter, transform).ok_or(Unusual)?;
        if reach > self.most_reach || holds_filter(group) {
            return Err(Unusual);
        }
        let needed = area.to_rect().outset(reach, reach).ok_or(Unusual)?;
        let worked = needed.intersect(&region).and_then(covering);
        let worked = worked.ok_or(Unusual)?;

        let source = self.layer(group, transform, worked);
        let result = filter::apply(filter, within(worked, transform), source);
        let across = worked.x() - area.x();
        let down = worked.y() - area.y();
        Ok(result.moved(across, down, area.width() as usize, area.height() as usize))
    }

    fn clip(&self, clip: &ClipPath, transform: Transform, layer: &mut Pixels) {
        let mut shapes = Pixels::clear(layer.width, layer.height);
        let to_layer = transform.pre_concat(clip.transform());
        self.children(clip.root(), to_layer, &mut shapes);
        layer.clip(&shapes);
        if let Some(next) = clip.clip_path() {
            self.clip(next, transform, layer);
        }
    }

    fn mask(&self, mask: &Mask, transform: Transform, layer: &mut Pixels) {
        let mut cover = Pixels::clear(layer.width, layer.height);
        self.children(mask.root(), transform, &mut cover);
        cover.clip_to_path(&PathBuilder::from_rect(mask.rect().to_rect()), transform);
        if mask.kind() == MaskType::Luminance {
            cover.map(luminance_as_alpha);
        }
        layer.clip(&cover);
        if let Some(next) = mask.mask() {
            self.mask(next, transform, layer);
        }
    }
}

fn hand_over(node: &Node, transform: Transform, target: &mut Pixels) {
    let Some(bounds) = node.abs_layer_bounding_box() else {
        return;
    };
    // resvg moves the corner of these bounds to the origin.
    let transform = transform.pre_translate(bounds.x(), bounds.y());
    target.paint(|pixmap| {
        resvg::render_node(node, transform, pixmap);
    });
}

/// The pixels of `target` that a shape with these bounds may touch.
fn touched(bounds: Rect, target: &Pixels) -> Option<IntRect> {
    let whole = Rect::from_xywh(0.0, 0.0, target.width as f32, target.height as f32)?;
    covering(bounds.outset(MARGIN, MARGIN)?.intersect(&whole)?)
}

/// The whole pixels around `rect`, or `None` where it is empty.
fn covering(rect: Rect) -> Option<IntRect> {
    IntRect::from_ltrb(
        rect.left().floor() as i32,
        rect.top().floor() as i32,
        rect.right().ceil() as i32,
        rect.bottom().ceil() as i32,
    )
}

/// Makes a transform lead to the pixels of a layer that shows `area`.
fn within(area: IntRect, transform: Transform) -> Transform {
    transform.post_translate(-area.x() as f32, -area.y() as f32)
}

/// Whether `bounds` may reach further from `area` than resvg would look from there.
fn is_sliver(area: IntRect, bounds: Rect) -> bool {
    let most = 1.0 + FILTER_REACH;
    bounds.width() > most * area.width() as f32 || bounds.height() > most * area.height() as f32
}

/// Whether anything inside the group has a filter.
fn holds_filter(group: &Group) -> bool {
    let mut found = false;
    for child in group.children() {
        if let Node::Group(inner) = child {
            found = found || !inner.filters().is_empty() || holds_filter(inner);
        }
        child.subroots(|root| found = found || holds_filter(root));
    }
    found
}

fn is_in_linear_light(mask: &Mask) -> bool {
    mask.color_interpolation() == ColorInterpolation::LinearRGB
        || mask.mask().is_some_and(is_in_linear_light)
}

fn luminance_as_alpha(pixel: u32) -> u32 {
    // The weights of BT.709, with 16 bits after the point.
    let red = (pixel & 255) * 13_933;
    let green = (pixel >> 8 & 255) * 46_871;
    let blue = (pixel >> 16 & 255) * 4_732;
    const ONE_HALF: u32 = 0x8000;
    (red + green + blue + ONE_HALF) >> 16 << 24
}
