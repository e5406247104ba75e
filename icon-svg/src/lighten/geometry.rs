//! Drops the graphics and subpaths that do not show, and rounds the rest.

use super::outline::Precision;
use super::sight::Sight;
use super::{elements, shape, transform};
use crate::dom::{Dom, Node, ROOT};
use crate::number;

/// A stroke magnifies a turn of the outline at its joins and caps, so its
/// points are this much more precise.
const STROKE_HEADROOM: f32 = 10.0;

pub(super) fn shorten(dom: &mut Dom, mut sights: Vec<Sight>) {
    elements::remove(dom, ROOT, &|dom, id| {
        let node = &dom[id];
        let is_empty_group = elements::is_group(&node.name) && node.children.is_empty();
        (elements::is_graphic(&node.name) || is_empty_group) && !sights[id].is_needed
    });
    for id in dom.descendants(ROOT) {
        round(&mut dom[id], std::mem::take(&mut sights[id]));
    }
}

fn round(node: &mut Node, sight: Sight) {
    let Some(window) = sight.window else {
        return;
    };
    if sight.is_unknown {
        return;
    }
    if let Some(window) = window.to_rect() {
        transform::shorten(node, sight.outer_scale, window);
    }

    let headroom = if sight.is_stroked {
        STROKE_HEADROOM
    } else {
        1.0
    };
    let Some(decimals) = number::decimals(sight.scale * headroom) else {
        return;
    };
    if sight.is_exact || !elements::is_shape(&node.name) {
        return;
    }
    match sight.outline {
        Some(mut outline) if node.name == "path" => {
            outline.keep_near(window, sight.margin);
            let precision = Precision {
                decimals,
                is_stroked: sight.is_stroked,
            };
            node.set("d", outline.to_path_data(precision));
        }
        Some(_) => shape::round_points(node, decimals),
        None => shape::round_lengths(node, decimals),
    }
}
