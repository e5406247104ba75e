//! Shrinks a bitmap in a served SVG to what shows of it.

use icon_svg::lighten::Shown;
use icon_svg::write::data_url;
use resvg::tiny_skia::{Rect, Transform};

use super::cost;
use super::layout::Layout;
use crate::artwork::bitmap::Bitmap;
use crate::encode::png;
use crate::pixels::{Extent, Patch};

/// How many sizes are tried for the one that keeps the proportions best. A browser fits an image
/// into its box by them, so other proportions would move its edges.
const SIZES_TRIED: usize = 8;
/// Pixels that stay around the part that shows. A browser blends this many into one in a tab.
const MARGIN: f32 = 16.0;

/// A `data:` URL for the image with this index, as the `layouts` of both schemes draw it. `None`
/// where it needs all its pixels, or where they do not draw it.
pub(super) fn shrunk_url(
    bitmap: &Bitmap,
    index: usize,
    layouts: &[&Layout],
    shown: Shown,
) -> Option<String> {
    let own_scales = layouts.iter().map(|layout| layout.scales.images[index]);
    let scale = own_scales.fold(0.0, f32::max) * shown.scale;
    if scale <= 0.0 {
        return None;
    }
    let (full_width, full_height) = bitmap.size();
    let (width, height) = shrunk_size(full_width, full_height, scale);
    cost::pay_for_resizing(width, height).ok()?;
    let whole = Rect::from_xywh(0.0, 0.0, width as f32, height as f32)?;
    let to_shrunk = Transform::from_scale(
        width as f32 / full_width as f32,
        height as f32 / full_height as f32,
    );
    let part = part_shown(index, layouts, shown.window)
        .and_then(|part| part.transform(to_shrunk)?.outset(MARGIN, MARGIN))
        .and_then(|part| part.intersect(&whole))
        .unwrap_or(whole);
    if part == whole && (width, height) == bitmap.size() {
        return None;
    }

    // The rest is left clear, which takes next to no bytes and keeps the element's geometry.
    let part = part.round_out()?;
    let extent = |start: i32, length: usize, kept: u32| Extent {
        start: -start as f32,
        length: length as f32,
        canvas: kept as usize,
    };
    let across = extent(part.x(), width, part.width());
    let down = extent(part.y(), height, part.height());
    let patch = Patch {
        x: part.x() as usize,
        y: part.y() as usize,
        pixels: bitmap.resample(across, down, false).pixels,
    };
    let png = png::encode(patch.on_canvas(width, height), png::Options::default());
    Some(data_url("image/png", &png))
}

fn shrunk_size(width: usize, height: usize, scale: f32) -> (usize, usize) {
    if width < height {
        let (height, width) = shrunk_size(height, width, scale);
        return (width, height);
    }
    let width_for = |short_side: usize| (short_side * width) as f64 / height as f64;
    let error = |short_side: usize| (width_for(short_side) - width_for(short_side).round()).abs();
    let least = ((height as f32 * scale).round() as usize).clamp(1, height);
    let candidates = (least..=height).take(SIZES_TRIED);
    let best = candidates.min_by(|a, b| error(*a).total_cmp(&error(*b)));
    let short_side = best.unwrap_or(height);
    (width_for(short_side).round() as usize, short_side)
}

/// In the bitmap's pixels. `None` where it is not known.
fn part_shown(index: usize, layouts: &[&Layout], window: Rect) -> Option<Rect> {
    let mut shown: Option<Rect> = None;
    for layout in layouts {
        // A browser may put it elsewhere: by an animation, or at another size.
        if layout.depends_on_size || !layout.undrawn.is_empty() {
            return None;
        }
        for place in layout.scales.image_places[index].as_ref()? {
            let part = window.transform(place.invert()?)?;
            shown = Some(shown.unwrap_or(part).join(&part)?);
        }
    }
    shown
}
