//! The values of `font-size` and of the shorthand `font`.

use svgtypes::FontShorthand;

use crate::css::math::Units;
use crate::css::value::{self, Css, Value};

/// The ratio that CSS suggests for `smaller` and `larger`.
const SIZE_STEP: f32 = 1.2;

/// In pixels. `parent` has the size that relative ones refer to.
pub(super) fn size(values: &[Value], parent: Units) -> Option<f32> {
    let [value] = values else {
        return None;
    };
    let size = match value.keyword().as_deref() {
        Some("xx-small") => 9.0,
        Some("x-small") => 10.0,
        Some("small") => 13.0,
        Some("medium") => 16.0,
        Some("large") => 18.0,
        Some("x-large") => 24.0,
        Some("xx-large") => 32.0,
        Some("xxx-large") => 48.0,
        Some("smaller") => parent.font_size / SIZE_STEP,
        Some("larger") => parent.font_size * SIZE_STEP,
        _ => parent.svg_length(value, parent.font_size)?,
    };
    (size >= 0.0).then_some(size)
}

/// The name and the value of each property that `font` sets. It resets those
/// that it leaves out.
pub(super) fn longhands(values: &[Value]) -> Option<Vec<(&'static str, Vec<Value>)>> {
    // svgtypes knows few units and no functions, so it gets a size that it can read.
    let is_length = |value: &Value| Units::default().length(value, 0.0).is_some();
    let mut plain = values.to_vec();
    let mut lengths = plain.iter_mut().filter(|value| is_length(value));
    let one_pixel = || Value::Dimension(1.0, "px".to_owned());
    let first_length = lengths
        .next()
        .map(|size| std::mem::replace(size, one_pixel()));
    lengths.for_each(|line_height| *line_height = one_pixel());

    let css = Css(&plain).to_string();
    let font = FontShorthand::from_str(&css).ok()?;
    let parts = [
        ("font-style", font.font_style),
        ("font-variant", font.font_variant),
        ("font-weight", font.font_weight),
        ("font-stretch", font.font_stretch),
        ("font-size", Some(font.font_size)),
        ("font-family", Some(font.font_family)),
    ];
    let mut longhands = Vec::new();
    for (name, css) in parts {
        let values = match &first_length {
            Some(size) if name == "font-size" && css == Some("1px") => vec![size.clone()],
            _ => value::parse(css.unwrap_or("normal"))?,
        };
        longhands.push((name, values));
    }
    Some(longhands)
}
