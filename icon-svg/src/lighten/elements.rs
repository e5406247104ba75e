//! The kinds of elements, as far as lightening tells them apart.

use crate::dom::{Dom, Id};

pub(super) fn is_shape(name: &str) -> bool {
    matches!(
        name,
        "path" | "rect" | "circle" | "ellipse" | "line" | "polygon" | "polyline"
    )
}

/// Whether it draws something that is not its children.
pub(super) fn is_graphic(name: &str) -> bool {
    is_shape(name) || matches!(name, "image" | "use")
}

/// Whether it draws its children in its own coordinates.
pub(super) fn is_group(name: &str) -> bool {
    matches!(name, "g" | "a" | "switch")
}

/// Whether it has an effect only through a link to it.
pub(super) fn is_definition(name: &str) -> bool {
    matches!(
        name,
        "linearGradient"
            | "radialGradient"
            | "pattern"
            | "clipPath"
            | "mask"
            | "filter"
            | "marker"
            | "symbol"
    )
}

/// Takes out every element below `parent` for which `is_unwanted` holds. It is
/// asked about children before their parent.
pub(super) fn remove(dom: &mut Dom, parent: Id, is_unwanted: &impl Fn(&Dom, Id) -> bool) {
    let mut children = std::mem::take(&mut dom[parent].children);
    // A `<switch>` draws its first child only, so another would take its place.
    let is_switch = dom[parent].name == "switch";
    children.retain(|&child| {
        remove(dom, child, is_unwanted);
        is_switch || !is_unwanted(dom, child)
    });
    dom[parent].children = children;
}
