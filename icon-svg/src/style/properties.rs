//! The properties that change a drawing: which values are valid, and how resvg wants them written.

use super::{boxes, filters, transform};
use crate::css::color::Palette;
use crate::css::math::Units;
use crate::css::rgba::Rgba;
use crate::css::value::{self, Css, Value};

/// What values are resolved against.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) palette: Palette,
    pub(super) units: Units<'static>,
    /// The size of the nearest viewBox, which percentages refer to.
    pub(super) canvas: (f32, f32),
}

#[derive(Clone, Copy)]
enum Grammar {
    Paint,
    Color,
    Opacity,
    Number,
    /// A percentage is of the canvas's width, height or diagonal.
    Width,
    Height,
    Length,
    /// A length that is not negative.
    Thickness,
    Dashes,
    Link,
    PathData,
    Words(&'static str),
    /// Left to resvg.
    Any,
    /// Resolved together with related properties, by the function that tells whether it is valid.
    Joint(fn(&[Value], &Scope) -> bool),
}

#[derive(Clone, Copy)]
pub(super) struct Property {
    grammar: Grammar,
    /// The initial value of a property that is inherited, and `None` for any other.
    pub(super) inherited: Option<&'static str>,
}

pub(super) fn property(name: &str) -> Option<Property> {
    use Grammar::{
        Any, Color, Dashes, Height, Joint, Length, Link, Number, Opacity, Paint, PathData,
        Thickness, Width, Words,
    };
    let (grammar, inherited) = match name {
        "fill" => (Paint, Some("black")),
        "stroke" => (Paint, Some("none")),
        "color" => (Color, Some("black")),
        "fill-opacity" | "stroke-opacity" => (Opacity, Some("1")),
        "fill-rule" | "clip-rule" => (Words("nonzero evenodd"), Some("nonzero")),
        "stroke-width" => (Thickness, Some("1")),
        "stroke-dashoffset" => (Length, Some("0")),
        "stroke-dasharray" => (Dashes, Some("none")),
        "stroke-linecap" => (Words("butt round square"), Some("butt")),
        "stroke-linejoin" => (Words("miter round bevel"), Some("miter")),
        "stroke-miterlimit" => (Number, Some("4")),
        "paint-order" => (Words("normal fill stroke markers"), Some("normal")),
        "marker-start" | "marker-mid" | "marker-end" => (Link, Some("none")),
        "visibility" => (Words("visible hidden collapse"), Some("visible")),
        "shape-rendering" => (
            Words("auto optimizeSpeed crispEdges geometricPrecision"),
            Some("auto"),
        ),
        "image-rendering" => (
            Words("auto optimizeSpeed optimizeQuality pixelated crisp-edges"),
            Some("auto"),
        ),
        "color-interpolation" => (Words("auto sRGB linearRGB"), Some("sRGB")),
        "color-interpolation-filters" => (Words("auto sRGB linearRGB"), Some("linearRGB")),
        "text-anchor" => (Words("start middle end"), Some("start")),
        "text-transform" => (Words("none uppercase lowercase capitalize"), Some("none")),
        "direction" => (Words("ltr rtl"), Some("ltr")),
        "font-size" => (
            Joint(|values, scope| font_size(values, scope).is_some()),
            Some("16"),
        ),
        "font-family" => (Any, Some("sans-serif")),
        "letter-spacing" | "word-spacing" => (Length, Some("0")),
        "font-style"
        | "font-weight"
        | "font-stretch"
        | "font-variant"
        | "font-variation-settings"
        | "white-space" => (Any, Some("normal")),
        "font-kerning" | "font-optical-sizing" | "dominant-baseline" => (Any, Some("auto")),
        "writing-mode" => (Any, Some("horizontal-tb")),
        "color-scheme" => (Any, Some("normal")),
        "opacity" | "stop-opacity" | "flood-opacity" => (Opacity, None),
        "stop-color" | "flood-color" | "lighting-color" | "background-color" => (Color, None),
        "display" => (
            Words(
                "none inline block inline-block contents flex inline-flex grid table flow-root list-item",
            ),
            None,
        ),
        "overflow" => (Words("visible hidden scroll auto clip"), None),
        "isolation" => (Words("auto isolate"), None),
        "mix-blend-mode" => (
            Words(
                "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue \
                 saturation color luminosity plus-lighter",
            ),
            None,
        ),
        "mask-type" => (Words("luminance alpha"), None),
        "mask" => (Link, None),
        "filter" => (Joint(filters::is_valid), None),
        "vector-effect" => (Words("none non-scaling-stroke"), None),
        "alignment-baseline" | "baseline-shift" | "text-decoration" | "unicode-bidi" => (Any, None),
        "x" | "cx" | "rx" | "width" => (Width, None),
        "y" | "cy" | "ry" | "height" => (Height, None),
        "r" => (Thickness, None),
        "d" => (PathData, None),
        "clip-path" => (Joint(boxes::is_clip), None),
        "transform" => (
            Joint(|values, scope| transform::list(values, scope.units, (1.0, 1.0)).is_some()),
            None,
        ),
        "translate" => (
            Joint(|values, scope| {
                transform::individual("translate", values, scope.units, (1.0, 1.0)).is_some()
            }),
            None,
        ),
        "rotate" => (
            Joint(|values, scope| {
                transform::individual("rotate", values, scope.units, (1.0, 1.0)).is_some()
            }),
            None,
        ),
        "scale" => (
            Joint(|values, scope| {
                transform::individual("scale", values, scope.units, (1.0, 1.0)).is_some()
            }),
            None,
        ),
        "transform-origin" => (
            Joint(|values, scope| transform::origin(values, scope.units, (1.0, 1.0)).is_some()),
            None,
        ),
        "transform-box" => (
            Joint(|values, _| {
                words(
                    "view-box fill-box stroke-box content-box border-box",
                    values,
                )
                .is_some()
            }),
            None,
        ),
        "border-radius" => (Joint(|values, _| !values.is_empty()), None),
        _ => return None,
    };
    Some(Property { grammar, inherited })
}

/// The property that a prefixed name or a simple shorthand sets.
pub(super) fn longhands(name: &str) -> Vec<&str> {
    match name {
        "marker" => vec!["marker-start", "marker-mid", "marker-end"],
        "background" => vec!["background-color"],
        "mask-image" | "-webkit-mask" | "-webkit-mask-image" => vec!["mask"],
        "text-decoration-line" => vec!["text-decoration"],
        "-webkit-transform"
        | "-webkit-transform-origin"
        | "-webkit-filter"
        | "-webkit-clip-path"
        | "-webkit-opacity" => vec![&name[8..]],
        _ => vec![name],
    }
}

/// For `@supports`. A property that draws nothing here is taken to be known unless it is another browser's.
pub(super) fn is_supported(name: &str, values: &[Value]) -> bool {
    const LAYOUT: [&str; 16] = [
        "animation",
        "aspect-ratio",
        "accent-color",
        "backdrop-filter",
        "background",
        "border",
        "box-",
        "contain",
        "flex",
        "font",
        "gap",
        "grid",
        "inset",
        "margin",
        "position",
        "transition",
    ];
    let scope = Scope {
        palette: Palette {
            current: Some(Rgba::BLACK),
            dark: false,
        },
        units: Units::default(),
        canvas: (1.0, 1.0),
    };
    match property(longhands(name)[0]) {
        _ if name.starts_with("--") || value::calls(values, "var") => true,
        Some(property) if name != "background" && !name.contains("mask") => {
            property.resolve(values, &scope).is_some()
        }
        Some(_) => true,
        None => LAYOUT.iter().any(|known| name.starts_with(known)),
    }
}

pub(super) enum Resolved {
    Attribute(String),
    /// Valid, and to be resolved with related properties.
    Joint,
}

impl Property {
    /// Whether an attribute's value means to resvg what it means to a browser, judged without parsing it.
    pub(super) fn is_plain(&self, text: &str) -> bool {
        let number = || {
            text.trim_end_matches('%')
                .trim_end_matches("px")
                .parse::<f32>()
                .is_ok_and(f32::is_finite)
        };
        let hex = || {
            matches!(text.len(), 4 | 7)
                && text
                    .strip_prefix('#')
                    .is_some_and(|hex| u32::from_str_radix(hex, 16).is_ok())
        };
        let link = || {
            text.starts_with("url(#")
                && text.ends_with(')')
                && text.matches('(').count() == 1
                && !text.contains('%')
        };
        match self.grammar {
            Grammar::PathData => true,
            Grammar::Paint => hex() || text == "none" || link(),
            Grammar::Color => hex(),
            Grammar::Width
            | Grammar::Height
            | Grammar::Length
            | Grammar::Opacity
            | Grammar::Number => number(),
            Grammar::Thickness => number() && !text.starts_with('-'),
            Grammar::Words(known) => known.split(' ').any(|word| word == text),
            Grammar::Link => link(),
            Grammar::Dashes | Grammar::Any | Grammar::Joint(_) => false,
        }
    }

    /// `None` where the value is invalid.
    pub(super) fn resolve(&self, values: &[Value], scope: &Scope) -> Option<Resolved> {
        let (width, height) = scope.canvas;
        let diagonal = width.hypot(height) / 2f32.sqrt();
        let text = match (self.grammar, values) {
            (_, []) => return None,
            (Grammar::Joint(is_valid), _) => {
                return is_valid(values, scope).then_some(Resolved::Joint);
            }
            (Grammar::Any, _) => Css(values).to_string(),
            (Grammar::Words(known), _) => words(known, values)?,
            (Grammar::Paint | Grammar::Link | Grammar::Dashes | Grammar::PathData, [none])
                if none.is("none") =>
            {
                "none".to_owned()
            }
            (Grammar::Paint, [Value::Url(url), fallback @ ..]) => match fallback {
                [] => link(url),
                [none] if none.is("none") => format!("{} none", link(url)),
                [fallback] => format!("{} {}", link(url), color(fallback, scope)?),
                _ => return None,
            },
            (Grammar::Paint, [context])
                if context.is("context-fill") || context.is("context-stroke") =>
            {
                context.keyword()?
            }
            (Grammar::Paint | Grammar::Color, [value]) => color(value, scope)?,
            (Grammar::Opacity, [value]) => {
                scope.units.number(value, 1.0)?.clamp(0.0, 1.0).to_string()
            }
            (Grammar::Number, [value]) => scope
                .units
                .number(value, f32::NAN)
                .filter(|number| *number >= 0.0)?
                .to_string(),
            (Grammar::Width | Grammar::Height, [auto]) if auto.is("auto") => "auto".to_owned(),
            (Grammar::Length, [normal]) if normal.is("normal") => "0".to_owned(),
            (Grammar::Width, [value]) => length(value, width, scope)?,
            (Grammar::Height, [value]) => length(value, height, scope)?,
            (Grammar::Length, [value]) => length(value, diagonal, scope)?,
            (Grammar::Thickness, [value]) => {
                length(value, diagonal, scope).filter(|length| !length.starts_with('-'))?
            }
            (Grammar::Dashes, _) => {
                let dashes = values
                    .iter()
                    .filter(|value| **value != Value::Delimiter(','));
                let dash = |value| {
                    length(value, diagonal, scope).filter(|length| !length.starts_with('-'))
                };
                dashes.map(dash).collect::<Option<Vec<_>>>()?.join(" ")
            }
            (Grammar::Link, [Value::Url(url), ..]) if url.starts_with('#') => link(url),
            (Grammar::PathData, [Value::Function(name, data)]) if name == "path" => {
                match data.as_slice() {
                    [Value::Text(data)] => data.clone(),
                    _ => return None,
                }
            }
            _ => return None,
        };
        Some(Resolved::Attribute(text))
    }
}

pub(super) fn link(url: &str) -> String {
    Css(&[Value::Url(
        percent_encoding::percent_decode_str(url.trim())
            .decode_utf8_lossy()
            .into_owned(),
    )])
    .to_string()
}

/// The words in the spelling that resvg knows.
fn words(known: &str, values: &[Value]) -> Option<String> {
    let words = values
        .iter()
        .map(|value| known.split(' ').find(|word| value.is(word)));
    words
        .collect::<Option<Vec<_>>>()
        .map(|words| words.join(" "))
}

fn color(value: &Value, scope: &Scope) -> Option<String> {
    // It stays a keyword, since whatever inherits it may have another `color`.
    if value.is("currentcolor") {
        Some("currentColor".to_owned())
    } else {
        scope.palette.resolve(value).map(|color| color.to_string())
    }
}

fn length(value: &Value, whole: f32, scope: &Scope) -> Option<String> {
    match value {
        // In a gradient or a filter it is of a box that only resvg knows.
        Value::Percent(percent) => Some(format!("{percent}%")),
        _ => scope
            .units
            .svg_length(value, whole)
            .map(|length| length.to_string()),
    }
}

/// `scope` is the parent's.
pub(super) fn font_size(values: &[Value], scope: &Scope) -> Option<f32> {
    let [value] = values else { return None };
    let inherited = scope.units.font_size;
    let named = [
        ("xx-small", 9.0),
        ("x-small", 10.0),
        ("small", 13.0),
        ("medium", 16.0),
        ("large", 18.0),
        ("x-large", 24.0),
        ("xx-large", 32.0),
        ("xxx-large", 48.0),
        ("smaller", inherited / 1.2),
        ("larger", inherited * 1.2),
    ];
    let size = named
        .iter()
        .find(|(name, _)| value.is(name))
        .map(|(_, size)| *size);
    size.or_else(|| scope.units.svg_length(value, inherited))
        .filter(|size| *size >= 0.0)
}

/// The longhands of `font`.
pub(super) fn font(values: &[Value]) -> Option<Vec<(&'static str, Vec<Value>)>> {
    let css = Css(values).to_string();
    let font = svgtypes::FontShorthand::from_str(&css).ok()?;
    let parts = [
        ("font-style", font.font_style),
        ("font-variant", font.font_variant),
        ("font-weight", font.font_weight),
        ("font-stretch", font.font_stretch),
        ("font-size", Some(font.font_size)),
        ("font-family", Some(font.font_family)),
    ];
    parts
        .into_iter()
        .map(|(name, css)| Some((name, value::parse(css.unwrap_or("normal"))?)))
        .collect()
}
