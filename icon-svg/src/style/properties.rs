//! The table of the properties that change a drawing. Any other is ignored.

use super::grammar::Grammar::{
    self, Any, Color, Dashes, Deferred, Height, Length, Link, Number, Opacity, Paint, PathData,
    Thickness, Width, Words,
};
use super::scope::Scope;
use super::{filters, font, shapes, transform, typography};
use crate::css::value::Value;

const DISPLAYS: &str = "none inline block inline-block contents flex \
    inline-flex grid table flow-root list-item";
const BLEND_MODES: &str = "normal multiply screen overlay darken lighten \
    color-dodge color-burn hard-light soft-light difference exclusion hue \
    saturation color luminosity plus-lighter";
const SHAPE_RENDERINGS: &str = "auto optimizeSpeed crispEdges geometricPrecision";
const IMAGE_RENDERINGS: &str = "auto optimizeSpeed optimizeQuality pixelated crisp-edges";
const TRANSFORM_BOXES: &str = "view-box fill-box stroke-box content-box border-box";

/// Whether a transform is valid does not depend on the size of its box.
const ANY_SIZE: (f32, f32) = (1.0, 1.0);

#[derive(Clone, Copy)]
pub(super) struct Property {
    pub(super) grammar: Grammar,
    pub(super) inheritance: Inheritance,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Inheritance {
    /// Without an attribute it has its parent's value, so the keyword `initial`
    /// must be written out as this.
    Inherited { initial: &'static str },
    /// Without an attribute it has its initial value.
    NotInherited,
}

pub(super) fn find(name: &str) -> Option<Property> {
    inherited(name).or_else(|| not_inherited(name))
}

fn inherited(name: &str) -> Option<Property> {
    let (grammar, initial) = match name {
        "fill" => (Paint, "black"),
        "stroke" => (Paint, "none"),
        "color" => (Color, "black"),
        "color-scheme" => (Any, "normal"),
        "fill-opacity" | "stroke-opacity" => (Opacity, "1"),
        "fill-rule" | "clip-rule" => (Words("nonzero evenodd"), "nonzero"),
        "stroke-width" => (Thickness, "1"),
        "stroke-dashoffset" => (Length, "0"),
        "stroke-dasharray" => (Dashes, "none"),
        "stroke-linecap" => (Words("butt round square"), "butt"),
        "stroke-linejoin" => (Words("miter round bevel"), "miter"),
        "stroke-miterlimit" => (Number, "4"),
        "paint-order" => (Words("normal fill stroke markers"), "normal"),
        "marker-start" | "marker-mid" | "marker-end" => (Link, "none"),

        "visibility" => (Words("visible hidden collapse"), "visible"),
        "shape-rendering" => (Words(SHAPE_RENDERINGS), "auto"),
        "image-rendering" => (Words(IMAGE_RENDERINGS), "auto"),
        "color-interpolation" => (Words("auto sRGB linearRGB"), "sRGB"),
        "color-interpolation-filters" => (Words("auto sRGB linearRGB"), "linearRGB"),

        "font-size" => (Deferred(is_font_size), "16"),
        "font-family" => (Any, "sans-serif"),
        "font-style" | "font-weight" | "font-stretch" => (Any, "normal"),
        "font-variant" | "font-variation-settings" => (Any, "normal"),
        "font-kerning" | "font-optical-sizing" => (Any, "auto"),
        "letter-spacing" | "word-spacing" => (Length, "0"),
        "text-anchor" => (Words("start middle end"), "start"),
        "text-transform" => (Words("none uppercase lowercase capitalize"), "none"),
        "direction" => (Words("ltr rtl"), "ltr"),
        "dominant-baseline" => (Any, "auto"),
        "white-space" => (Any, "normal"),
        "writing-mode" => (Any, "horizontal-tb"),
        _ => (Any, typography::initial_value(name)?),
    };
    Some(Property {
        grammar,
        inheritance: Inheritance::Inherited { initial },
    })
}

fn not_inherited(name: &str) -> Option<Property> {
    let grammar = match name {
        "opacity" | "stop-opacity" | "flood-opacity" => Opacity,
        "stop-color" | "flood-color" | "lighting-color" | "background-color" => Color,
        "display" => Words(DISPLAYS),
        "overflow" => Words("visible hidden scroll auto clip"),
        "isolation" => Words("auto isolate"),
        "mix-blend-mode" => Words(BLEND_MODES),
        "mask-type" => Words("luminance alpha"),
        "mask" => Link,
        "vector-effect" => Words("none non-scaling-stroke"),
        "alignment-baseline" | "baseline-shift" | "text-decoration" | "unicode-bidi" => Any,

        "x" | "cx" | "rx" | "width" => Width,
        "y" | "cy" | "ry" | "height" => Height,
        "r" => Thickness,
        "d" => PathData,

        "filter" => Deferred(filters::is_valid),
        "clip-path" => Deferred(shapes::is_valid_clip),
        "border-radius" => Deferred(|_, _| true),
        "transform" => Deferred(is_transform),
        "translate" => Deferred(|values, scope| is_individual("translate", values, scope)),
        "rotate" => Deferred(|values, scope| is_individual("rotate", values, scope)),
        "scale" => Deferred(|values, scope| is_individual("scale", values, scope)),
        "transform-origin" => Deferred(is_origin),
        "transform-box" => Deferred(is_transform_box),
        _ => return None,
    };
    Some(Property {
        grammar,
        inheritance: Inheritance::NotInherited,
    })
}

fn is_font_size(values: &[Value], scope: &Scope) -> bool {
    font::size(values, scope.units).is_some()
}

fn is_transform(values: &[Value], scope: &Scope) -> bool {
    transform::list(values, scope.units, ANY_SIZE).is_some()
}

fn is_individual(name: &str, values: &[Value], scope: &Scope) -> bool {
    transform::individual(name, values, scope.units, ANY_SIZE).is_some()
}

fn is_origin(values: &[Value], scope: &Scope) -> bool {
    transform::origin(values, scope.units, ANY_SIZE).is_some()
}

fn is_transform_box(values: &[Value], scope: &Scope) -> bool {
    Words(TRANSFORM_BOXES).compute(values, scope).is_some()
}
