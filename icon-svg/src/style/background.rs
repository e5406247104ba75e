//! Picks the colour out of the shorthand `background`.

use crate::css::color::Palette;
use crate::css::rgba::Rgba;
use crate::css::value::{self, Value};

/// What a layer may say of its image: none, and its place, size, tiling and boxes.
const LAYER_KEYWORDS: [&str; 21] = [
    "none",
    "left",
    "center",
    "right",
    "top",
    "bottom",
    "auto",
    "cover",
    "contain",
    "repeat",
    "repeat-x",
    "repeat-y",
    "no-repeat",
    "space",
    "round",
    "scroll",
    "fixed",
    "local",
    "border-box",
    "padding-box",
    "content-box",
];

/// The value that the shorthand gives `background-color`. One that cannot be read comes back as
/// it is, to be judged as any other value.
pub(super) fn color(values: &[Value]) -> Vec<Value> {
    let layers = value::split(values, ',');
    if layers.iter().any(|layer| layer.is_empty()) {
        return values.to_vec();
    }
    let is_color_or_unknown = |value: &&Value| !describes_image(value);
    let mut others = values.iter().filter(is_color_or_unknown);
    // Only the last layer may have a colour.
    let last_layer = layers[layers.len() - 1];
    match (others.next(), others.next()) {
        (None, _) => vec![Value::Ident("initial".to_owned())],
        (Some(color), None) if is_color(color) && last_layer.contains(color) => vec![color.clone()],
        _ => values.to_vec(),
    }
}

fn describes_image(value: &Value) -> bool {
    match value {
        Value::Ident(_) => LAYER_KEYWORDS.iter().any(|keyword| value.is(keyword)),
        Value::Function(name, _) => {
            let is_length = matches!(name.as_str(), "calc" | "min" | "max" | "clamp");
            is_length || name.ends_with("gradient") || name.ends_with("image-set")
        }
        Value::Number(number) => *number == 0.0,
        Value::Percent(_) | Value::Dimension(..) | Value::Url(_) => true,
        Value::Delimiter(delimiter) => matches!(delimiter, '/' | ','),
        Value::Hash(_) | Value::Text(_) | Value::Other => false,
    }
}

fn is_color(value: &Value) -> bool {
    // Any palette will do to tell a colour from a word that is none.
    let palette = Palette {
        current: Some(Rgba::BLACK),
        dark: false,
    };
    palette.resolve(value).is_some()
}
