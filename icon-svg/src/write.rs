//! Keeps text as text in HTML, XML and SVG.

use std::borrow::Cow;

use tiny_skia_path::Transform;

/// Escapes element content or a double-quoted attribute value.
pub fn escape(text: &str) -> Cow<'_, str> {
    let mut escaped = Cow::Borrowed(text);
    // One search for each character is quicker, unoptimised, than one loop over all of them.
    for (special, entity) in [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\r', "&#13;"),
    ] {
        if escaped.contains(special) {
            escaped = Cow::Owned(escaped.replace(special, entity));
        }
    }
    escaped
}

/// A `data:` URL in base 64.
pub fn data_url(content_type: &str, bytes: &[u8]) -> String {
    format!(
        "data:{content_type};base64,{}",
        data_encoding::BASE64.encode(bytes)
    )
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
pub fn matrix(
    Transform {
        sx,
        ky,
        kx,
        sy,
        tx,
        ty,
    }: Transform,
) -> String {
    format!("matrix({sx} {ky} {kx} {sy} {tx} {ty})")
}

/// SVG content that shows `light` or `dark` by the viewer's colour scheme.
pub fn scheme_switch(light: &str, dark: &str) -> String {
    format!(
        "<style>#icon-dark{{display:none}}@media (prefers-color-scheme:dark){{#icon-light{{display:none}}#icon-dark{{display:inline}}}}</style>\
         <g id=\"icon-light\">{light}</g><g id=\"icon-dark\">{dark}</g>"
    )
}

#[cfg(test)]
mod tests {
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
            let xml = format!("<a b=\"{0}\">{0}</a>", super::escape(&text));
            let document = roxmltree::Document::parse(&xml).unwrap();
            assert_eq!(document.root_element().attribute("b"), Some(text.as_str()));
            assert_eq!(document.root_element().text(), Some(text.as_str()));
        }
    }
}
