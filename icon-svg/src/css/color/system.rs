//! The system colours of CSS, with the values that Chromium gives them in an
//! image. It lets no stylesheet there have the viewer's `AccentColor`.

use crate::css::rgba::Rgba;

/// `name` is in lower case. `dark` is whether the colour scheme is.
pub(super) fn color(name: &str, dark: bool) -> Option<Rgba> {
    let (in_light, in_dark): (u32, u32) = match present_name(name) {
        "highlighttext" => (0xffffffff, 0xffffffff),
        "activetext" => (0xff0000ff, 0xff0000ff),
        "buttonborder" | "buttontext" | "canvastext" | "fieldtext" => (0x000000ff, 0xffffffff),
        "buttonface" => (0xefefefff, 0x6b6b6bff),
        "canvas" => (0xffffffff, 0x121212ff),
        "field" | "selecteditemtext" => (0xffffffff, 0x3b3b3bff),
        "graytext" => (0x808080ff, 0x808080ff),
        "highlight" => (0x0041c6cc, 0x0041c6cc),
        "linktext" => (0x0000eeff, 0x9e9effff),
        "mark" => (0xffff00ff, 0xffff00ff),
        "marktext" => (0x000000ff, 0x000000ff),
        "selecteditem" => (0x1967d2ff, 0x99c8ffff),
        "visitedtext" => (0x551a8bff, 0xd0adf0ff),
        _ => return None,
    };
    let rgba = if dark { in_dark } else { in_light };
    Some(Rgba(rgba.to_be_bytes()))
}

/// CSS Color 4 makes each of the deprecated names stand for another.
fn present_name(name: &str) -> &str {
    match name {
        "activeborder" | "inactiveborder" | "threeddarkshadow" | "threedhighlight"
        | "threedlightshadow" | "threedshadow" | "windowframe" => "buttonborder",
        "activecaption" | "appworkspace" | "background" | "inactivecaption" | "infobackground"
        | "menu" | "scrollbar" | "window" => "canvas",
        "buttonhighlight" | "buttonshadow" | "threedface" => "buttonface",
        "captiontext" | "infotext" | "menutext" | "windowtext" => "canvastext",
        "inactivecaptiontext" => "graytext",
        _ => name,
    }
}
