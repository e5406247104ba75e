//! What is drawn. Each case is a test, and its name is that of its file in `references`.

use crate::compare::References;
use crate::draw::{self, file, look};

macro_rules! cases {
    ($($name:ident: $picture:expr,)*) => {
        const NAMES: &[&str] = &[$(stringify!($name)),*];
        const DEFINITIONS: &str = stringify!($($picture)*);

        $(#[test]
        fn $name() {
            if let Err(fault) = References::stored().check(stringify!($name), &$picture) {
                panic!("{fault}");
            }
        })*
    };
}

cases! {
    // Sources
    source_vector: look(""),
    source_bitmap: look("source = 'sprite.png'"),
    source_letters: look("source = { text = 'Rg' }"),
    source_letter_on_shape: look("source = { text = 'R' }\nshape = 'rounded'"),
    source_tile: look("source = { tile = 7 }"),
    frame: look("source = 'blink.gif'\nframe = 1\npixel-art = true"),
    pixel_art: look("source = 'sprite.png'\npixel-art = true"),

    // Colours
    color: look("color = 'crimson'"),
    invert: look("invert = true"),
    brightness: look("brightness = 0.5"),
    background_color: look("background = 'lightyellow'"),
    background_gradient: look("background = { gradient = ['gold', 'white', 'skyblue'], angle = 60 }"),
    background_preset: look("background.gradient = 'green'"),
    background_image: look("background.image = 'hills.svg'"),

    // Shapes
    shape_square: look("shape = 'square'\nbackground = 'wheat'"),
    shape_rounded: look("shape = 'rounded'\nbackground = 'wheat'"),
    shape_circle: look("shape = 'circle'\nbackground = 'wheat'"),
    shape_squircle: look("shape = 'squircle'\nbackground = 'wheat'"),
    shape_triangle: look("shape = 'triangle'\nbackground = 'wheat'"),
    shape_hexagon: look("shape = 'hexagon'\nbackground = 'wheat'"),
    shape_portal: look("shape = 'portal'\nbackground = 'wheat'"),
    shape_file: look("shape = 'pennant.svg'\nbackground = 'wheat'"),
    radius: look("radius = 0.4\nbackground = 'wheat'"),
    mask: look("source = 'hills.svg'\nfit = 'cover'\nmask = 'hexagon'\nbackground = 'navy'"),

    // Framing
    padding: look("padding = 0.2\nbackground = 'wheat'"),
    fit_cover: look("source = 'hills.svg'\nfit = 'cover'"),
    trim: look("trim = true"),
    scale: look("scale = 0.5"),
    rotate: look("rotate = 30"),
    offset: look("offset = [0.2, -0.1]"),
    focus_box: look("source = 'figure.svg'\nfocus = [26, 10, 74, 58]\nshape = 'circle'\nbackground = 'teal'"),
    focus_auto_portal: look("source = 'figure.svg'\nfocus = 'auto'\nshape = 'portal'\nbackground = 'teal'"),

    // Adapting
    adapt: look("source = 'lockup.svg'\nadapt = true"),
    adapt_off: file("source = 'lockup.svg'\nadapt = false\nfavicon = true", "favicon-96x96.png"),
    part_box: look("source = 'lockup.svg'\npart = [0, 0, 110, 80]"),
    part_on_shape: file("source = 'lockup.svg'\nfavicon = { shape = 'circle', background = 'wheat' }", "favicon.svg"),
    tab_plate: file("favicon.source = 'pale.svg'", "favicon-96x96.png"),
    maskable_disc: file("maskable = { sizes = 96, source = 'lockup.svg' }", "icon-maskable-96.png"),

    // Badges
    badge_northwest: look("badge = { text = '2', at = 'northwest' }"),
    badge_north: look("badge = { text = '2', at = 'north' }"),
    badge_northeast: look("badge = { text = '2', at = 'northeast' }"),
    badge_west: look("badge = { text = '2', at = 'west' }"),
    badge_center: look("badge = { text = '2', at = 'center' }"),
    badge_east: look("badge = { text = '2', at = 'east' }"),
    badge_southwest: look("badge = { text = '2', at = 'southwest' }"),
    badge_south: look("badge = { text = '2', at = 'south' }"),
    badge_southeast: look("badge = { text = '2', at = 'southeast' }"),
    badge_word: look("badge = 'DEV'"),
    badge_dot: look("badge = { text = '', size = 0.3, offset = [-0.1, -0.1] }"),
    badge_outlined: look("badge = { text = 'β', background = 'indigo', color = 'gold', outline = 'lime', stroke = 0.05 }"),
    badge_bare: look("badge = { text = 'QA', background = 'transparent' }"),

    // Tabs
    favicon_ico: file("favicon = true", "favicon.ico"),
    favicon_png: file("favicon = true", "favicon-96x96.png"),
    favicon_svg: file("favicon = true", "favicon.svg"),
    favicon_svg_composed: file("favicon = { shape = 'circle', background.gradient = 'orange', invert = true, badge = '1' }", "favicon.svg"),

    // Home screens
    apple: file("apple.sizes = 90", "apple-touch-icon.png"),
    apple_tile: file("apple = { sizes = 90, source = 'tile.svg' }", "apple-touch-icon.png"),
    apple_light_mark: file("apple = { sizes = 90, color = 'white' }", "apple-touch-icon.png"),
    manifest: file("manifest.icons.sizes = 96\nmaskable = false", "icon-96.png"),
    shortcut: file("manifest.shortcuts = { name = 'A', url = '/a', source = 'pennant.svg' }", "shortcut-1-96.png"),
    maskable: file("maskable.sizes = 96", "icon-maskable-96.png"),
    maskable_tile: file("maskable = { sizes = 96, source = 'tile.svg' }", "icon-maskable-96.png"),
    maskable_gradient_tile: file("maskable = { sizes = 96, source = 'gradient-tile.svg' }", "icon-maskable-96.png"),
    maskable_badge: file("maskable = { sizes = 96, badge = 'DEV' }", "icon-maskable-96.png"),
    monochrome: file("monochrome = { sizes = 96, source = 'tile.svg' }", "icon-monochrome-96.png"),

    // Other platforms
    safari_mask: file("safari-mask = true", "safari-pinned-tab.svg"),
    windows_square: file("windows = true", "mstile-70x70.png"),
    windows_wide: file("windows = true", "mstile-310x150.png"),
    yandex: file("yandex = true", "yandex-browser-50x50.png"),
    startup: file("startup.background = 'wheat'", "apple-touch-startup-image-640x1136.png"),

    // Social cards
    social_plain: file("social.size = '400x210'", "social.png"),
    social_full: file("[social]\nsize = '400x210'\nformat = 'png'\nbackground.image = 'hills.svg'\nsource = 'tile.svg'\n\
        title = 'A long title that has to wrap onto a second line of the card'\n\
        subtitle = 'And a subtitle'\nlabel = 'News'\ndate = '3 May'", "social.png"),
}

#[test]
fn every_reference_has_a_case() {
    for name in References::stored().names() {
        assert!(NAMES.contains(&name.as_str()), "delete {name}.png");
    }
}

#[test]
fn every_look_key_has_a_case() {
    // `favicon.dark` takes the look keys alone, and its error lists them.
    let error = draw::error("favicon.dark.unheard-of = 1");
    let (_, rest) = error.split_once("the keys here are ").unwrap();
    let (keys, _) = rest.split_once('.').unwrap();
    for key in keys.split(", ") {
        assert!(
            DEFINITIONS.contains(&format!("{key} = ")),
            "no case sets `{key}`"
        );
    }
}
