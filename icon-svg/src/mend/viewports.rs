//! Mends `<symbol>` and `<svg>`.

use crate::dom::{Dom, Id, Node, ROOT};
use crate::{frame, write};

const SIDES: [&str; 2] = ["width", "height"];

/// Chromium shows a symbol as an `<svg>`. resvg has code of its own for one,
/// which ignores its transform, takes percentages of the wrong box, and does
/// not move the clip of the `<use>` along with it.
pub(super) fn show_symbol_as_svg(dom: &mut Dom, user: Id) {
    // The copy of what it shows is its last child.
    let Some(&shown) = dom[user].children.last() else {
        return;
    };
    if !matches!(dom[shown].name.as_str(), "symbol" | "svg") {
        return;
    }
    dom[shown].name = "svg".to_owned();
    // Left on the `<use>`, resvg would give the size to every `<svg>` inside.
    for side in SIDES {
        if let Some(length) = dom[user].remove(side) {
            dom[shown].set(side, length);
        }
    }
}

/// resvg clips a nested `<svg>` only if it states both its sides, and neither
/// is zero.
pub(super) fn state_size(svg: &mut Node) {
    for side in SIDES {
        if !svg.has(side) {
            svg.set(side, "100%");
        } else if frame::length(svg, side, 1.0) == Some(0.0) {
            svg.set("display", "none");
        }
    }
}

/// The root's box is its frame, where resvg takes that of its content. That
/// matters to a clip, a mask or a filter, so an unseen shape fills the frame.
pub(super) fn fill_root_box(dom: &mut Dom) {
    let has_effect = ["clip-path", "mask", "filter"]
        .into_iter()
        .filter_map(|property| dom[ROOT].get(property))
        .any(|link| link != "none");
    if has_effect && let Some(area) = frame::shown_area(&dom[ROOT]) {
        let outline = write::rectangle(area.left(), area.top(), area.right(), area.bottom());
        let unseen = [
            ("d", outline.as_str()),
            ("fill", "none"),
            ("stroke", "none"),
        ];
        dom.append(Some(ROOT), Node::element("path", &unseen));
    }
}
