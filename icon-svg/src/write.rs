//! Writes small pieces of markup: escaped text, `data:` URLs, SVG values.

use std::borrow::Cow;

use tiny_skia_path::{Rect, Transform};

use crate::names::Names;
use crate::number;

/// `&` is first, since the others bring one in. A parser would turn a bare
/// `\r` into `\n`.
const ENTITIES: [(char, &str); 5] = [
    ('&', "&amp;"),
    ('<', "&lt;"),
    ('>', "&gt;"),
    ('"', "&quot;"),
    ('\r', "&#13;"),
];

/// Escapes element content or a double-quoted attribute value.
pub fn escape(text: &str) -> Cow<'_, str> {
    let mut escaped = Cow::Borrowed(text);
    // One search for each character is quicker, unoptimised, than one loop
    // over all of them.
    for (special, entity) in ENTITIES {
        if escaped.contains(special) {
            escaped = Cow::Owned(escaped.replace(special, entity));
        }
    }
    escaped
}

/// A `data:` URL in base 64.
pub fn data_url(content_type: &str, bytes: &[u8]) -> String {
    let encoded = data_encoding::BASE64.encode(bytes);
    format!("data:{content_type};base64,{encoded}")
}

/// A `data:` URL in which the SVG stays readable and compresses well.
pub fn svg_data_url(svg: &str) -> String {
    let escaped = svg
        .replace('%', "%25")
        .replace('#', "%23")
        .replace('\n', "%0A")
        .replace('\t', "%09");
    format!("data:image/svg+xml;charset=utf-8,{escaped}")
}

/// The value of an SVG `transform` attribute.
pub fn matrix(transform: Transform) -> String {
    let Transform {
        sx,
        ky,
        kx,
        sy,
        tx,
        ty,
    } = transform;
    format!("matrix({sx} {ky} {kx} {sy} {tx} {ty})")
}

/// A short value for a `transform` attribute, or nothing for no change. It is
/// precise enough for the points in `content`, where a unit of the result is
/// `scale` pixels. An infinite scale keeps every digit.
pub fn rounded_transform(transform: Transform, scale: f32, content: Rect) -> String {
    let edges = [
        content.left(),
        content.top(),
        content.right(),
        content.bottom(),
    ];
    let furthest = edges.into_iter().map(f32::abs).fold(0.0, f32::max);
    let factor = |value: f32| number::short(value.into(), number::decimals(scale * furthest));
    let shift = |value: f32| number::short(value.into(), number::decimals(scale));

    let factors = [transform.sx, transform.ky, transform.kx, transform.sy].map(factor);
    let shifts = [transform.tx, transform.ty].map(shift);
    let factors = factors.each_ref().map(String::as_str);
    let shifts = shifts.each_ref().map(String::as_str);
    match (factors, shifts) {
        (["1", "0", "0", "1"], ["0", "0"]) => String::new(),
        (["1", "0", "0", "1"], [x, "0"]) => format!("translate({x})"),
        (["1", "0", "0", "1"], [x, y]) => format!("translate({x} {y})"),
        ([x, "0", "0", y], ["0", "0"]) if x == y => format!("scale({x})"),
        ([x, "0", "0", y], ["0", "0"]) => format!("scale({x} {y})"),
        _ => format!("matrix({} {})", factors.join(" "), shifts.join(" ")),
    }
}

/// The path data of a rectangle.
pub(crate) fn rectangle(left: f32, top: f32, right: f32, bottom: f32) -> String {
    format!("M{left} {top}H{right}V{bottom}H{left}z")
}

/// SVG content that shows `light` or `dark` by the viewer's colour scheme.
pub fn scheme_switch(light: &str, dark: &str, names: &mut Names) -> String {
    let light_id = names.new_id();
    let dark_id = names.new_id();
    format!(
        "<style>#{dark_id}{{display:none}}\
         @media (prefers-color-scheme:dark){{\
         #{light_id}{{display:none}}#{dark_id}{{display:inline}}\
         }}</style>\
         <g id=\"{light_id}\">{light}</g>\
         <g id=\"{dark_id}\">{dark}</g>"
    )
}

#[cfg(test)]
mod tests {
    use super::escape;

    #[test]
    fn escaped_text_parses_back() {
        let pieces = [
            "&", "<", ">", "\"", "'", "amp;", "]]>", "<!--", "é", " ", "#13;", "\r",
        ];
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..1000 {
            let text: String = (0..random.usize(1..8))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let escaped = escape(&text);
            let xml = format!("<a b=\"{escaped}\">{escaped}</a>");
            let document = roxmltree::Document::parse(&xml).unwrap();
            let element = document.root_element();
            assert_eq!(element.attribute("b"), Some(text.as_str()));
            assert_eq!(element.text(), Some(text.as_str()));
        }
    }
}
