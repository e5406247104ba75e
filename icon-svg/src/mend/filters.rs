//! Mends the filters that depend on the extent of their element.
//!
//! resvg cuts an element to its filter's region before it blurs or moves it,
//! and so fades it at that edge. Chromium cuts only each result. resvg also
//! takes the place of a light in user units, whatever `primitiveUnits` says.
//! Such an element gets a filter of its own, without those differences.

use tiny_skia_path::Rect;

use super::numbers;
use crate::css::math::normalized_diagonal;
use crate::dom::{Dom, Id, Node, ROOT};
use crate::links;

/// How far a blur reaches, in standard deviations.
const BLUR_REACH: f32 = 3.0;
/// The offset and the deviation of a shadow that states none.
const SHADOW_DEFAULT: f32 = 2.0;

/// A filtered element as the renderer lays it out, in its own coordinates.
pub struct FilterExtent {
    /// What `objectBoundingBox` refers to.
    pub fill_box: Rect,
    /// All that it paints.
    pub stroke_box: Rect,
    /// Of its first filter.
    pub region: Rect,
    /// Of each primitive of that filter.
    pub subregions: Vec<Option<Rect>>,
}

/// `measure` is asked about the elements that may need mending, if there are any.
pub fn filters<E>(
    dom: &mut Dom,
    measure: impl FnOnce(&Dom, &[Id]) -> Result<Vec<Option<FilterExtent>>, E>,
) -> Result<(), E> {
    let (elements, filters): (Vec<Id>, Vec<Id>) = suspects(dom).into_iter().unzip();
    if elements.is_empty() {
        return Ok(());
    }
    let extents = measure(dom, &elements)?;
    for ((element, filter), extent) in elements.into_iter().zip(filters).zip(extents) {
        if let Some(extent) = extent {
            mend(dom, element, filter, &extent);
        }
    }
    Ok(())
}

/// Each element with its first filter, where that moves the source's pixels or
/// has a light in units of the box.
fn suspects(dom: &Dom) -> Vec<(Id, Id)> {
    let mut filters = dom.named("filter");
    filters.retain(|&filter| {
        // Those for CSS functions are made with room enough.
        !dom[filter].is_generated()
            && (source_reach(dom, filter) > 0.0 || !box_lights(dom, filter).is_empty())
    });
    if filters.is_empty() {
        return Vec::new();
    }
    filters.sort_unstable();
    let ids = dom.ids();
    let with_filter = |element: Id| {
        let filter = links::target(&dom[element], "filter", &ids)?;
        let is_suspect = element != ROOT && filters.binary_search(&filter).is_ok();
        is_suspect.then_some((element, filter))
    };
    let all = dom.descendants(ROOT);
    all.into_iter().filter_map(with_filter).collect()
}

fn mend(dom: &mut Dom, element: Id, filter: Id, extent: &FilterExtent) {
    let mut reach = source_reach(dom, filter);
    if has_box_units(&dom[filter]) {
        reach *= extent.fill_box.width().max(extent.fill_box.height());
    }
    // These lay out their pictures by the subregions, which widening changes.
    let uses_subregions = |&step: &Id| matches!(dom[step].name.as_str(), "feTile" | "feImage");
    let can_widen = !dom[filter].children.iter().any(uses_subregions);
    let wider = wider_region(extent, reach).filter(|_| can_widen);
    if wider.is_none() && box_lights(dom, filter).is_empty() {
        return;
    }

    let own = copy(dom, filter, dom[filter].parent);
    let name = format!("icon-mended-{own}");
    let list = dom[element].get("filter").unwrap_or_default();
    let (_first, rest) = list.split_once(')').unwrap_or_default();
    let list = format!("url(#{name}){rest}");
    dom[element].set("filter", list);
    dom[own].set("id", name);

    for light in box_lights(dom, own) {
        place_light(&mut dom[light], extent.fill_box);
    }
    if let Some(wider) = wider {
        dom[own].set("filterUnits", "userSpaceOnUse");
        set_area(&mut dom[own], wider);
        cut_each_result(dom, own, extent);
    }
}

/// The region with all of the element that can reach into it. `None` where
/// that adds nothing.
fn wider_region(extent: &FilterExtent, reach: f32) -> Option<Rect> {
    let near = extent.region.outset(reach, reach)?;
    let wider = extent.stroke_box.intersect(&near)?.join(&extent.region)?;
    (wider != extent.region).then_some(wider)
}

/// Holds the primitives to the region that the filter had.
fn cut_each_result(dom: &mut Dom, filter: Id, extent: &FilterExtent) {
    let in_box_units = has_box_units(&dom[filter]);
    for (primitive, subregion) in primitives(dom, filter).into_iter().zip(&extent.subregions) {
        let mut area = subregion.and_then(|area| area.intersect(&extent.region));
        if in_box_units {
            area = area.and_then(|area| share_of(extent.fill_box, area));
        }
        match area {
            Some(area) => set_area(&mut dom[primitive], area),
            None => dom[primitive].set("width", "0"),
        }
    }
}

fn share_of(whole: Rect, part: Rect) -> Option<Rect> {
    Rect::from_xywh(
        (part.x() - whole.x()) / whole.width(),
        (part.y() - whole.y()) / whole.height(),
        part.width() / whole.width(),
        part.height() / whole.height(),
    )
}

fn set_area(node: &mut Node, area: Rect) {
    node.set("x", area.x().to_string());
    node.set("y", area.y().to_string());
    node.set("width", area.width().to_string());
    node.set("height", area.height().to_string());
}

/// From how far, in its own units, a filter takes pixels of the source. Only
/// a primitive that reads the source counts, since any result is cut.
fn source_reach(dom: &Dom, filter: Id) -> f32 {
    let mut furthest: f32 = 0.0;
    for (index, primitive) in primitives(dom, filter).into_iter().enumerate() {
        let input = dom[primitive].get("in");
        if index == 0 || matches!(input, Some("SourceGraphic" | "SourceAlpha")) {
            furthest = furthest.max(reach(&dom[primitive]));
        }
    }
    furthest
}

/// From how far a primitive takes the pixels of its input.
pub(crate) fn reach(primitive: &Node) -> f32 {
    let largest = |attribute, default| {
        let sizes = numbers(primitive, attribute).into_iter();
        let largest = sizes.map(|size| size.abs() as f32).reduce(f32::max);
        largest.unwrap_or(default)
    };
    let blur = |default| BLUR_REACH * largest("stdDeviation", default);
    let offset = |default| largest("dx", default).max(largest("dy", default));
    match primitive.name.as_str() {
        "feGaussianBlur" => blur(0.0),
        "feOffset" => offset(0.0),
        "feDropShadow" => blur(SHADOW_DEFAULT) + offset(SHADOW_DEFAULT),
        "feMorphology" => largest("radius", 0.0),
        "feDisplacementMap" => largest("scale", 0.0),
        _ => 0.0,
    }
}

/// The children that the renderer takes for steps of the filter.
fn primitives(dom: &Dom, filter: Id) -> Vec<Id> {
    let is_primitive = |name: &str| {
        let is_part_of_one =
            name.starts_with("feFunc") || name.ends_with("Light") || name == "feMergeNode";
        name.starts_with("fe") && !is_part_of_one
    };
    let mut children = dom[filter].children.clone();
    children.retain(|&child| is_primitive(&dom[child].name));
    children
}

fn has_box_units(filter: &Node) -> bool {
    filter.get("primitiveUnits") == Some("objectBoundingBox")
}

/// The lights whose place is in units of the box.
fn box_lights(dom: &Dom, filter: Id) -> Vec<Id> {
    if !has_box_units(&dom[filter]) {
        return Vec::new();
    }
    let mut lights = dom.descendants(filter);
    lights.retain(|&id| matches!(dom[id].name.as_str(), "fePointLight" | "feSpotLight"));
    lights
}

fn place_light(light: &mut Node, fill_box: Rect) {
    let depth = normalized_diagonal(fill_box.width(), fill_box.height());
    let axes = [
        (["x", "pointsAtX"], fill_box.x(), fill_box.width()),
        (["y", "pointsAtY"], fill_box.y(), fill_box.height()),
        (["z", "pointsAtZ"], 0.0, depth),
    ];
    for (attributes, start, length) in axes {
        for attribute in attributes {
            let share = numbers(light, attribute).first().copied().unwrap_or(0.0);
            light.set(attribute, (start + share as f32 * length).to_string());
        }
    }
}

/// Copies `id` and all that is in it to the end of `parent`.
fn copy(dom: &mut Dom, id: Id, parent: Option<Id>) -> Id {
    let mut node = dom[id].clone();
    node.remove("id");
    let children = std::mem::take(&mut node.children);
    let copied = dom.append(parent, node);
    for child in children {
        copy(dom, child, Some(copied));
    }
    copied
}
