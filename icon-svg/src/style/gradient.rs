//! Blends a gradient in Oklab, as Chromium does once a stop has a colour in
//! modern syntax.
//!
//! Figma's `display-p3` stops are the usual cause. resvg blends in sRGB, so it
//! gets more stops.

use color::{AlphaColor, Oklab, Srgb};

use crate::css::color::{self as css_color, Palette};
use crate::css::rgba::Rgba;
use crate::css::value::{self, Value};
use crate::dom::{Dom, Id, Node};

/// The attribute in which a stop of modern syntax keeps its colour, unclipped,
/// from [`note_stop`] until [`refine`].
const OKLAB_ATTRIBUTE: &str = "icon-oklab";
const MODERN_FUNCTIONS: [&str; 6] = ["color", "color-mix", "lab", "lch", "oklab", "oklch"];
/// How many pieces, each blended in sRGB, stand for the way between two stops.
const STEPS: u8 = 16;

/// Notes on `stop` whether its `stop-color` is in modern syntax.
pub(super) fn note_stop(stop: &mut Node, color: &Value, palette: Palette) {
    if color.contains(&is_modern)
        && let Some([lightness, a, b, _]) = palette.oklab(color)
    {
        stop.set(OKLAB_ATTRIBUTE, format!("{lightness} {a} {b}"));
    } else {
        // A weaker declaration may have set it.
        stop.remove(OKLAB_ATTRIBUTE);
    }
}

fn is_modern(part: &Value) -> bool {
    match part {
        Value::Function(name, _) => MODERN_FUNCTIONS.contains(&name.as_str()),
        // It marks a relative colour.
        _ => part.is("from"),
    }
}

/// Replaces the stops of a gradient with finer ones, if any was noted.
pub(super) fn refine(dom: &mut Dom, gradient: Id) {
    let mut ids = dom[gradient].children.clone();
    ids.retain(|&id| dom[id].name == "stop");
    if !ids.iter().any(|&id| dom[id].has(OKLAB_ATTRIBUTE)) {
        return;
    }
    let stops: Vec<Stop> = ids.iter().map(|&id| Stop::read(dom, id)).collect();

    dom[gradient].children.clear();
    for (index, from) in stops.iter().enumerate() {
        let to = stops.get(index + 1).unwrap_or(from);
        // There is no way to fill at a hard edge, or after the last stop.
        let steps = if to.offset > from.offset { STEPS } else { 1 };
        for step in 0..steps {
            let share = f32::from(step) / f32::from(STEPS);
            dom.append(Some(gradient), from.towards(to, share).to_element());
        }
    }
}

struct Stop {
    /// From 0 to 1.
    offset: f32,
    /// With alpha.
    oklab: [f32; 4],
}

impl Stop {
    fn read(dom: &Dom, id: Id) -> Self {
        let node = &dom[id];
        let clipped = stop_color(dom, id).unwrap_or(Rgba::BLACK);
        let mut oklab = clipped.to_alpha_color().convert::<Oklab>().components;
        if let Some(noted) = node.get(OKLAB_ATTRIBUTE) {
            let unclipped = noted.split(' ').flat_map(str::parse);
            for (component, exact) in oklab.iter_mut().zip(unclipped) {
                *component = exact;
            }
        }
        let [.., alpha] = &mut oklab;
        *alpha *= fraction(node, "stop-opacity").unwrap_or(1.0);
        Self {
            offset: fraction(node, "offset").unwrap_or(0.0),
            oklab,
        }
    }

    /// The stop that is `share` of the way to `other`.
    fn towards(&self, other: &Self, share: f32) -> Self {
        let blend = |from: f32, to: f32| from + (to - from) * share;
        Self {
            offset: blend(self.offset, other.offset),
            oklab: std::array::from_fn(|index| blend(self.oklab[index], other.oklab[index])),
        }
    }

    fn to_element(&self) -> Node {
        let color = AlphaColor::<Oklab>::new(self.oklab).convert::<Srgb>();
        Node::element("stop", &[])
            .with("offset", self.offset)
            .with("stop-color", Rgba::clipped(color))
    }
}

fn stop_color(dom: &Dom, stop: Id) -> Option<Rgba> {
    match dom[stop].get("stop-color")? {
        "currentColor" => css_color::parse(dom.inherited(stop, "color")?),
        written => css_color::parse(written),
    }
}

/// An attribute that is a number or a percentage, from 0 to 1.
fn fraction(node: &Node, attribute: &str) -> Option<f32> {
    let fraction = match value::parse_one(node.get(attribute)?)? {
        Value::Number(number) => number,
        Value::Percent(percent) => percent / 100.0,
        _ => return None,
    };
    Some(fraction.clamp(0.0, 1.0))
}
