//! Tells from a file's bytes which features drawing it may need.

use super::bitmap::{Format, is_animated_png};
use super::sniff::{Kind, kind};
use crate::text::glyphs::is_emoji;

/// None for a file that is no image.
pub(crate) fn features_for(bytes: &[u8]) -> Vec<&'static str> {
    match kind("", bytes) {
        Ok(Kind::Bitmap(Format::Png)) if is_animated_png(bytes) => vec!["bitmaps"],
        Ok(Kind::Bitmap(format)) => Vec::from_iter(format.feature()),
        Ok(Kind::Svg(text)) => features_for_svg(&text),
        Err(_) => Vec::new(),
    }
}

fn features_for_svg(svg: &str) -> Vec<&'static str> {
    /// The `wOF` that both versions start with, in base 64.
    const WEB_FONT: &str = "base64,d09G";

    // With a namespace prefix or without.
    let has_element = |name| svg.contains(&format!("<{name}")) || svg.contains(&format!(":{name}"));
    let has_image = has_element("image") || has_element("feImage");
    // What an SVG inside it holds cannot be seen from here.
    let has_text = has_element("text") || (has_image && svg.contains("data:image/svg"));
    // As a character reference, most emoji start with 1F in hex and with 12 in decimal.
    let has_emoji =
        svg.chars().any(is_emoji) || svg.to_lowercase().contains("&#x1f") || svg.contains("&#12");
    let needs = [
        ("bitmaps", has_image),
        ("avif", svg.contains("data:image/avif")),
        ("tiff", svg.contains("data:image/tiff")),
        ("text", has_text),
        ("emoji", has_text && has_emoji),
        ("woff", has_text && svg.contains(WEB_FONT)),
    ];
    let needed = needs.into_iter().filter(|(_, is_needed)| *is_needed);
    needed.map(|(feature, _)| feature).collect()
}
