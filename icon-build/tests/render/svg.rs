//! One small SVG for each kind of fault. The browser tests compare larger ones
//! with Chromium.

use image::{GrayImage, ImageFormat, Luma, RgbaImage};

use crate::project::*;

/// Fills the canvas, and has an id and classes for selectors to find.
const SQUARE: &str = "<rect id='r' class='a b' width='40' height='40'/>";

fn draw_file(file: impl AsRef<[u8]>) -> RgbaImage {
    Project::new().with("logo.svg", file).draw("")
}

/// The middle pixel of an SVG with this content.
fn middle_of(content: &str) -> [u8; 4] {
    draw_file(svg(content))[(20, 20)].0
}

#[track_caller]
fn assert_lime(content: &str) {
    let middle = middle_of(content);
    assert!(is_near(middle, LIME, 4), "{content} gives {middle:?}");
}

fn error_for(content: &str) -> String {
    let project = Project::new().with("logo.svg", svg(content));
    project.error(small(""))
}

/// With a square before the content, since a blank SVG is an error.
fn warnings_for(content: &str) -> String {
    let logo = svg(&format!("{SQUARE}{content}"));
    Project::new().with("logo.svg", logo).warnings(&small(""))
}

#[test]
fn the_cascade_picks_what_a_browser_picks() {
    let stylesheets = [
        ":root { fill: lime }",
        "#r { fill: lime } .a.b { fill: red }",
        "rect { fill: lime !IMPORTANT } #r { fill: red }",
        "rect { fill: lime; fill: nonsense; fill: color(nope 1 0 0) }",
        "rect { fill: red; fill: color(display-p3 .458 .985 .298) }",
        "rect { fill: color-mix(in srgb, rgb(from red 0 r 0), hwb(120 0% 0%)) }",
        "svg { --a: var(--b); --b: lime } rect { fill: var(--a, red) }",
        "svg { fill: lime } rect { fill: red; fill: var(--missing) }",
        "rect { --a: var(--a); fill: var(--a, lime) }",
        "svg { color: lime } rect { fill: currentColor }",
        "svg { color-scheme: light dark } rect { fill: light-dark(lime, red) }",
        "@media (prefers-color-scheme: light) { rect { fill: lime } } \
         @media (prefers-color-scheme: dark), print { rect { fill: red } }",
        "@media (width > 100px) { rect { fill: red } } \
         @media (max-width: 40px) { rect { fill: lime } }",
        // The same with the false query last, where it would win.
        "@media (max-width: 40px) { rect { fill: lime } } \
         @media (width > 100px) { rect { fill: red } }",
        "@supports (fill: oklch(0 0 0)) and (not (fill: nope)) { \
         rect { fill: lime } }",
        "svg { > .a { fill: red; &.b { fill: lime } } }",
        "@layer x, y; @layer y { rect { fill: lime } } \
         @layer x { #r { fill: red } }",
        "@layer x { rect { fill: lime !important } } \
         #r { fill: red !important }",
        "svg:has(> rect) :is([class~=b]):nth-last-child(1):not(:hover) { \
         fill: lime } rect, :nope { fill: red }",
        "@property --c { syntax: '*'; inherits: true; initial-value: lime } \
         rect { fill: var(--c) }",
        "svg { background: lime } rect { display: none }",
        "rect { fill: #f0f; filter: invert(100%) }",
    ];
    for css in stylesheets {
        assert_lime(&format!("<style><![CDATA[{css}]]></style>{SQUARE}"));
    }
}

#[test]
fn attributes_and_references_mean_what_they_do_to_a_browser() {
    let contents = [
        "<g fill='lime'><rect width='40' height='40' fill='nonsense'/></g>",
        "<rect width='40' height='40' fill='lime' filter='url(#missing)'/>",
        "<symbol id='s'>\
         <rect width='40' height='40' fill='var(--c, red)'/>\
         </symbol>\
         <use href='#s' style='--c: lime'/>",
        "<linearGradient id='g'><stop stop-color='lime'/></linearGradient>\
         <linearGradient id='g'><stop stop-color='red'/></linearGradient>\
         <rect width='40' height='40' fill='url(#g)'/>",
        "<circle style='r: calc(1em + 1px); cx: 50%; cy: 20px' fill='lime'/>",
    ];
    for content in contents {
        assert_lime(content);
    }
}

#[test]
fn css_transforms_clips_and_non_scaling_strokes_land_where_they_should() {
    let cases = [
        ("transform: translate(50%, 10px)", [20, 10, 40, 20]),
        (
            "transform: rotate(.5turn); transform-origin: center",
            [20, 30, 40, 40],
        ),
        (
            "transform: scale(.5, 1); transform-box: fill-box; \
             transform-origin: right",
            [10, 0, 20, 10],
        ),
        ("translate: 0 5px; scale: 2", [0, 5, 40, 25]),
        // Invalid in CSS, where a length needs a unit.
        ("transform: translate(9, 9)", [0, 0, 20, 10]),
        ("clip-path: inset(0 25%)", [5, 0, 15, 10]),
        (
            "scale: 1.5; fill: none; stroke: red; stroke-width: 4; \
             vector-effect: non-scaling-stroke",
            [0, 0, 32, 17],
        ),
    ];
    for (style, expected) in cases {
        let rect = format!("<rect width='20' height='10' fill='red' style='{style}'/>");
        let image = draw_file(svg(&rect));
        assert_eq!(bounds(&image, RED), expected, "{style}");
    }
}

/// The green channel halfway along a gradient from `color` to blue.
fn green_halfway_to_blue(color: &str) -> u8 {
    let content = format!(
        "<linearGradient id='g'>\
         <stop stop-color='{color}'/><stop offset='1' stop-color='blue'/>\
         </linearGradient>\
         <rect width='40' height='40' fill='url(#g)'/>"
    );
    let [_, green, _, _] = middle_of(&content);
    green
}

#[test]
fn a_gradient_of_modern_colours_blends_in_oklab() {
    // Halfway from red to blue is #800080 in sRGB, and #8c53a2 in Oklab.
    assert_eq!(green_halfway_to_blue("red"), 0);
    let green = green_halfway_to_blue("color(srgb 1 0 0)");
    assert!(green.abs_diff(0x53) < 4, "{green}");
}

#[test]
fn the_key_color_sets_current_color() {
    let logo = svg("<rect width='40' height='40' fill='currentColor'/>");
    let project = Project::new().with("logo.svg", logo);
    assert_pixels(&project.draw(""), &[(20, 20, BLACK)]);
    assert_pixels(&project.draw("color = 'blue'"), &[(20, 20, BLUE)]);
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

fn utf_16_big_endian(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

fn gzip(text: &str) -> Vec<u8> {
    let mut compressor = libdeflater::Compressor::default();
    let mut bytes = vec![0; compressor.gzip_compress_bound(text.len())];
    let length = compressor
        .gzip_compress(text.as_bytes(), &mut bytes)
        .unwrap();
    bytes.truncate(length);
    bytes
}

/// Like `str::replace`, but it is a failure if there is nothing to replace.
#[track_caller]
fn replaced(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "`{from}` is not in {text}");
    text.replace(from, to)
}

#[test]
fn a_file_as_editors_save_it_is_read() {
    let plain = svg("<title>Größe</title><rect width='40' height='20' fill='red'/>");
    let declared = |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>{plain}");

    let padded = format!("\u{feff}\n  <!-- made by hand -->{}\0", declared("UTF-16"));
    let doctype = "<!DOCTYPE svg [<!ENTITY ink 'red'>]>";
    let with_entity = doctype.to_owned() + &replaced(&plain, "'red'", "'&ink;'");
    let namespace = "xmlns='http://www.w3.org/2000/svg'";
    let undeclared_prefix = replaced(&plain, namespace, "sketch:type='page'");
    let from_a_page = replaced(&undeclared_prefix, "Größe", "&nbsp;");
    let print_size = "width='30pt' height='2.5pc'";
    let in_print_units = replaced(&plain, "viewBox='0 0 40 40'", print_size);

    let files = [
        padded.into_bytes(),
        latin_1(&declared("ISO-8859-1")),
        latin_1(&declared("UTF-8")),
        latin_1(&plain),
        utf_16_big_endian(&plain),
        gzip(&plain),
        with_entity.into_bytes(),
        from_a_page.into_bytes(),
        in_print_units.into_bytes(),
    ];
    for file in files {
        let shown = String::from_utf8_lossy(&file);
        assert_eq!(bounds(&draw_file(&file), RED), [0, 0, 40, 20], "{shown}");
    }
}

#[test]
fn an_svg_without_a_size_is_framed_by_its_content() {
    let file = "<svg><rect x='500' y='-90' width='80' height='40' fill='red'/></svg>";
    assert_eq!(bounds(&draw_file(file), RED), [0, 10, 40, 30]);
}

#[test]
fn what_is_outside_the_view_box_is_clipped() {
    let file = "<svg viewBox='5 5 40 20'><circle r='99' fill='red'/></svg>";
    assert_eq!(bounds(&draw_file(file), RED), [0, 10, 40, 30]);
}

#[test]
fn a_linked_image_is_found_watched_shrunk_smoothly_and_inlined() {
    let stripe = |x: u32, _| {
        if x.is_multiple_of(2) {
            Luma([0])
        } else {
            Luma([255])
        }
    };
    let stripes = GrayImage::from_fn(1000, 1000, stripe);
    let logo = svg("<image href='fine%20lines.png' width='40' height='40'/>");
    let project = Project::new()
        .with("art/fine lines.png", encode(stripes, ImageFormat::Png))
        .with("art/logo.svg", logo);
    let bundle = project.render("source = 'art/logo.svg'\napple = false\nmanifest = false");

    // Skipping pixels would leave black and white, where blending gives grey.
    for pixel in pixels(&bundle, "favicon-96x96.png").pixels() {
        assert!(pixel[0].abs_diff(128) < 8, "{pixel:?}");
    }
    assert!(bundle.inputs().any(|path| path.ends_with("fine lines.png")));
    let served = text(&bundle, "favicon.svg");
    assert_says(served, &["href=\"data:image/png;base64,"]);
}

#[test]
fn an_image_that_cannot_be_loaded_is_an_error() {
    let missing = error_for("<image href='gone.png'/>");
    assert_says(
        &missing,
        &["logo.svg links to the image `gone.png`", "tried gone.png"],
    );

    let remote = error_for("<image href='https://example.com/a.png'/>");
    assert_says(&remote, &["nothing is fetched"]);

    let itself = error_for("<image href='logo.svg'/>");
    assert_says(&itself, &["nested deeper than the limit"]);
}

#[test]
fn a_blank_or_malformed_svg_is_an_error_with_its_place() {
    let blank = error_for("<rect width='40' height='40' fill='none'/>");
    assert_says(&blank, &["logo.svg is blank", "icon.toml:4:10"]);

    let malformed = error_for("\n<g></a>");
    assert_says(&malformed, &["not well-formed XML", "logo.svg:2:4"]);
}

#[test]
fn html_is_a_warning_unless_it_has_a_fallback() {
    let html = "<foreignObject>\
        <div xmlns='http://www.w3.org/1999/xhtml'>Hi</div>\
        </foreignObject>";
    assert_says(&warnings_for(html), &["<foreignObject>"]);

    let with_fallback = format!("<switch>{html}<circle r='9' fill='red'/></switch>");
    assert_eq!(warnings_for(&with_fallback), "");
}

#[test]
fn what_is_not_drawn_is_a_warning() {
    let cases = [
        (
            "<use href='sprite.svg#a'/>",
            "`sprite.svg#a` in another file",
        ),
        (
            "<set attributeName='fill' to='red'/>",
            "is animated with <set>",
        ),
        (
            "<circle r='9' style='mask-image: linear-gradient(red, #0000)'/>",
            "`mask-image` that is not drawn",
        ),
    ];
    for (content, warning) in cases {
        assert_says(&warnings_for(content), &[warning]);
    }
}

/// Says `evil` in every place that must not be served.
const DIRTY: &str = r#"<svg viewBox="0 0 40 20" onload="evil()"
    xmlns:i="urn:editor" i:evil="1" data-evil="1">
  <!-- evil --><?evil?>
  <metadata>evil</metadata><i:evil/><script>evil()</script>
  <style>
    @import "evil.css"; /* evil */
    :root { fill: red }
    @media (prefers-color-scheme:dark) { :root { fill: white } }
  </style>
  <a href="javascript:evil()">
    <set attributeName="href" to="javascript:evil()"/>
    <circle r="9" ONCLICK="evil()"/>
  </a>
  <foreignObject>
    <iframe xmlns="http://www.w3.org/1999/xhtml" src="evil"/>
  </foreignObject>
</svg>"#;

#[test]
fn the_served_svg_is_square_and_clean_and_keeps_its_dark_mode() {
    let project = Project::new().with("logo.svg", DIRTY);
    let bundle = project.render("source = 'logo.svg'\napple = false\nmanifest = false");
    let served = text(&bundle, "favicon.svg");
    assert!(!served.contains("evil"), "{served}");
    let square_root = r#"<svg xmlns="http://www.w3.org/2000/svg" width="192" height="192""#;
    assert_says(served, &[square_root, "prefers-color-scheme:dark"]);
}

#[test]
fn every_member_of_overlapping_loops_is_invalid() {
    // `--c` reaches the loop only through a member that may be finished already.
    for [a, b, c] in [["a", "b", "c"], ["c", "a", "b"], ["b", "c", "a"]] {
        assert_lime(&format!(
            "<style>rect {{ --{a}: var(--{b}, red) var(--{c}, red); --{b}: var(--{a}, red); \
             --{c}: var(--{b}, red); fill: var(--{c}, lime) }}</style>{SQUARE}"
        ));
    }
}

#[test]
fn the_roots_background_gives_its_colour_among_other_values() {
    let corner = |declarations: &str| {
        let content =
            format!("<style>svg {{ {declarations} }}</style><circle cx='20' cy='20' r='5'/>");
        draw_file(svg(&content))[(0, 0)].0
    };
    for (declarations, color) in [
        ("background: lime no-repeat", LIME),
        ("background: none, center / 50% fixed rgb(0 255 0)", LIME),
        ("background: lime; background: red nonsense", LIME),
        ("background: lime; background: red, none", LIME),
        ("background: red; background: none", CLEAR),
    ] {
        assert_eq!(corner(declarations), color, "{declarations}");
    }
}

#[test]
fn rem_is_the_font_size_of_the_root() {
    let square = "<rect width='3rem' height='1em' font-size='20' fill='red'/>";
    let line = "<line x1='0' x2='3rem' y1='calc(2rem - 10px)' y2='1REM' \
                font-size='5' stroke='red' stroke-width='2rem'/>";
    let roots = [
        "viewBox='0 0 40 40' font-size='10'",
        "viewBox='0 0 40 40' style='font: .625rem serif'",
        "width='4rem' height='4em' font-size='62.5%'",
    ];
    for root in roots {
        for content in [square, line] {
            let file = format!("<svg {root}>{content}</svg>");
            assert_eq!(bounds(&draw_file(&file), RED), [0, 0, 30, 20], "{file}");
        }
    }
}

#[test]
fn an_svg_as_an_image_is_laid_out_in_its_box_and_clipped_to_it() {
    let cases = [
        ("viewBox='0 0 10 10'", [15, 10, 35, 30]),
        (
            "viewBox='0 0 10 10' width='90' height='5'",
            [15, 10, 35, 30],
        ),
        (
            "viewBox='0 0 10 10' preserveAspectRatio='xMinYMin'",
            [10, 10, 35, 30],
        ),
        ("width='30' height='40'", [5, 10, 35, 30]),
        ("width='60' height='80'", [5, 10, 20, 20]),
        ("", [5, 10, 35, 30]),
    ];
    for (root, expected) in cases {
        let start = if root.contains("viewBox") { 2.5 } else { 0.0 };
        let inner = format!("<svg {root}><path d='M{start} -9H30V40H{start}z' fill='red'/></svg>");
        let logo = svg("<image href='in.svg' x='5' y='10' width='75%' height='20'/>");
        let project = Project::new().with("in.svg", inner).with("logo.svg", logo);
        assert_eq!(bounds(&project.draw(""), RED), expected, "{root}");
    }
}
