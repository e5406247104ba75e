//! Blends a gradient in Oklab, as Chromium does once a stop has a colour in modern syntax.
//!
//! Figma's `display-p3` stops are the usual cause. resvg blends in sRGB, so it gets more stops.

use color::{AlphaColor, Oklab, Srgb};

use crate::css::color::{self as css, Palette};
use crate::css::rgba::Rgba;
use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node};

/// The attribute in which such a stop keeps its colour, unclipped.
const MODERN: &str = "icon-oklab";
const STEPS: u8 = 16;

pub(super) fn note_stop(stop: &mut Node, color: &Value, palette: Palette) {
    let is_modern = |part: &Value| match part {
        Value::Function(name, _) => {
            ["color", "color-mix", "lab", "lch", "oklab", "oklch"].contains(&name.as_str())
        }
        _ => part.is("from"),
    };
    match palette
        .oklab(color)
        .filter(|_| value::any(std::slice::from_ref(color), &is_modern))
    {
        Some([l, a, b, _]) => stop.set(MODERN, format!("{l} {a} {b}")),
        None => drop(stop.remove(MODERN)),
    }
}

pub(super) fn refine(dom: &mut Dom, gradient: Id) {
    let ids: Vec<Id> = dom[gradient]
        .children
        .iter()
        .copied()
        .filter(|&id| dom[id].name == "stop")
        .collect();
    if ids.iter().all(|&id| dom[id].get(MODERN).is_none()) {
        return;
    }
    let stops: Vec<(f32, [f32; 4])> = ids.iter().map(|&id| stop(dom, id)).collect();
    dom[gradient].children.clear();
    let last = stops[stops.len() - 1];
    for (&(start, from), &(end, to)) in stops.iter().zip(stops[1..].iter().chain([&last])) {
        for share in
            (0..if end > start { STEPS } else { 1 }).map(|step| f32::from(step) / f32::from(STEPS))
        {
            let mixed = AlphaColor::<Oklab>::new(std::array::from_fn(|at| {
                from[at] + (to[at] - from[at]) * share
            }));
            let color = Rgba(mixed.convert::<Srgb>().to_rgba8().to_u8_array()).to_string();
            let offset = (start + (end - start) * share).to_string();
            dom.append(
                Some(gradient),
                Node::element("stop", &[("offset", &offset), ("stop-color", &color)]),
            );
        }
    }
}

/// Its offset, and its colour in Oklab with alpha.
fn stop(dom: &Dom, id: Id) -> (f32, [f32; 4]) {
    let share = |name, default| match value::parse(dom[id].get(name).unwrap_or_default()).as_deref()
    {
        Some([Value::Number(share)]) => share.clamp(0.0, 1.0),
        Some([Value::Percent(percent)]) => (percent / 100.0).clamp(0.0, 1.0),
        _ => default,
    };
    let written = dom[id].get("stop-color").and_then(|color| {
        if color == "currentColor" {
            dom.inherited(id, "color")
        } else {
            Some(color)
        }
    });
    let Rgba([red, green, blue, alpha]) = written.and_then(css::parse).unwrap_or(Rgba::BLACK);
    let mut color = AlphaColor::<Srgb>::from_rgba8(red, green, blue, alpha)
        .convert::<Oklab>()
        .components;
    for (component, exact) in color.iter_mut().zip(
        dom[id]
            .get(MODERN)
            .unwrap_or_default()
            .split(' ')
            .flat_map(str::parse),
    ) {
        *component = exact;
    }
    color[3] *= share("stop-opacity", 1.0);
    (share("offset", 0.0), color)
}
