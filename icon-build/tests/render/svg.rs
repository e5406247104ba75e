//! One small SVG for each kind of fault. The browser tests compare larger ones with Chromium.

use crate::project::*;

const BOX: &str = "<rect id='r' class='a b' width='40' height='40'/>";

fn drawn(file: impl AsRef<[u8]>) -> image::RgbaImage {
    Project::new().with("logo.svg", file).draw("")
}

#[test]
fn the_cascade_picks_what_a_browser_picks() {
    for css in [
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
        "@media (prefers-color-scheme: light) { rect { fill: lime } } @media (prefers-color-scheme: dark), print { rect { fill: red } }",
        "@media (width > 100px) { rect { fill: red } } @media (max-width: 40px) { rect { fill: lime } }",
        "@supports (fill: oklch(0 0 0)) and (not (fill: nope)) { rect { fill: lime } }",
        "svg { > .a { fill: red; &.b { fill: lime } } }",
        "@layer x, y; @layer y { rect { fill: lime } } @layer x { #r { fill: red } }",
        "svg:has(> rect) :is([class~=b]):nth-last-child(1):not(:hover) { fill: lime } rect, :nope { fill: red }",
        "@property --c { syntax: '*'; inherits: true; initial-value: lime } rect { fill: var(--c) }",
        "svg { background: lime } rect { display: none }",
        "rect { fill: #f0f; filter: invert(100%) }",
    ] {
        let image = drawn(svg(&format!("<style><![CDATA[{css}]]></style>{BOX}")));
        assert!(
            is_near(image[(20, 20)].0, LIME, 4),
            "{css} gives {:?}",
            image[(20, 20)]
        );
    }
}

#[test]
fn attributes_and_references_mean_what_they_do_to_a_browser() {
    for content in [
        "<g fill='lime'><rect width='40' height='40' fill='nonsense'/></g>",
        "<rect width='40' height='40' fill='lime' filter='url(#missing)'/>",
        "<symbol id='s'><rect width='40' height='40' fill='var(--c, red)'/></symbol><use href='#s' style='--c: lime'/>",
        "<linearGradient id='g'><stop stop-color='lime'/></linearGradient><linearGradient id='g'><stop stop-color='red'/></linearGradient><rect width='40' height='40' fill='url(#g)'/>",
        "<circle style='r: calc(1em + 1px); cx: 50%; cy: 20px' fill='lime'/>",
    ] {
        assert!(
            is_near(drawn(svg(content))[(20, 20)].0, LIME, 4),
            "{content}"
        );
    }
}

#[test]
fn css_transforms_clips_and_pinned_strokes_land_where_they_should() {
    for (style, expected) in [
        ("transform: translate(50%, 10px)", [20, 10, 40, 20]),
        (
            "transform: rotate(.5turn); transform-origin: center",
            [20, 30, 40, 40],
        ),
        (
            "transform: scale(.5, 1); transform-box: fill-box; transform-origin: right",
            [10, 0, 20, 10],
        ),
        ("translate: 0 5px; scale: 2", [0, 5, 40, 25]),
        ("transform: translate(9, 9)", [0, 0, 20, 10]),
        ("clip-path: inset(0 25%)", [5, 0, 15, 10]),
        (
            "scale: 1.5; fill: none; stroke: red; stroke-width: 4; vector-effect: non-scaling-stroke",
            [0, 0, 32, 17],
        ),
    ] {
        assert_eq!(
            bounds(
                &drawn(svg(&format!(
                    "<rect width='20' height='10' fill='red' style='{style}'/>"
                ))),
                RED
            ),
            expected,
            "{style}"
        );
    }
}

#[test]
fn a_gradient_of_modern_colours_blends_in_oklab() {
    let middle = |from: &str| {
        let gradient = format!(
            "<linearGradient id='g'><stop stop-color='{from}'/><stop offset='1' stop-color='blue'/></linearGradient>"
        );
        drawn(svg(&format!(
            "{gradient}<rect width='40' height='40' fill='url(#g)'/>"
        )))[(20, 20)][1]
    };
    assert_eq!(middle("red"), 0);
    assert!(middle("color(srgb 1 0 0)").abs_diff(83) < 4);
}

#[test]
fn the_key_color_is_the_ink_of_current_color() {
    let project = Project::new().with(
        "logo.svg",
        svg("<rect width='40' height='40' fill='currentColor'/>"),
    );
    assert_pixels(&project.draw(""), &[(20, 20, BLACK)]);
    assert_pixels(&project.draw("color = 'blue'"), &[(20, 20, BLUE)]);
}

#[test]
fn a_file_as_editors_save_it_is_read() {
    let plain = svg("<title>Größe</title><rect width='40' height='20' fill='red'/>");
    let declared = |encoding: &str| format!("<?xml version='1.0' encoding='{encoding}'?>{plain}");
    let latin_1 = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let mut gzip = vec![0; 500];
    let length = libdeflater::Compressor::default()
        .gzip_compress(plain.as_bytes(), &mut gzip)
        .unwrap();
    for saved in [
        format!("\u{feff}\n  <!-- made by hand -->{}\0", declared("UTF-16")).into_bytes(),
        latin_1(&declared("ISO-8859-1")),
        latin_1(&declared("UTF-8")),
        latin_1(&plain),
        plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        gzip[..length].to_vec(),
        format!(
            "<!DOCTYPE svg [<!ENTITY ink 'red'>]>{}",
            plain.replace("'red'", "'&ink;'")
        )
        .into_bytes(),
        plain
            .replace("xmlns='http://www.w3.org/2000/svg'", "sketch:type='page'")
            .replace("Größe", "&nbsp;")
            .into_bytes(),
        plain
            .replace("viewBox='0 0 40 40'", "width='30pt' height='2.5pc'")
            .into_bytes(),
    ] {
        assert_eq!(
            bounds(&drawn(&saved), RED),
            [0, 0, 40, 20],
            "{}",
            String::from_utf8_lossy(&saved)
        );
    }
    assert_eq!(
        bounds(
            &drawn("<svg><rect x='500' y='-90' width='80' height='40' fill='red'/></svg>"),
            RED
        ),
        [0, 10, 40, 30]
    );
    assert_eq!(
        bounds(
            &drawn("<svg viewBox='5 5 40 20'><circle r='99' fill='red'/></svg>"),
            RED
        ),
        [0, 10, 40, 30]
    );
}

#[test]
fn a_linked_image_is_found_watched_shrunk_smoothly_and_inlined() {
    let stripes = image::GrayImage::from_fn(1000, 1000, |x, _| {
        image::Luma([if x % 2 == 0 { 0 } else { 255 }])
    });
    let project = Project::new()
        .with(
            "art/fine lines.png",
            encode(stripes, image::ImageFormat::Png),
        )
        .with(
            "art/logo.svg",
            svg("<image href='fine%20lines.png' width='40' height='40'/>"),
        );
    let bundle = project.render("source = 'art/logo.svg'\napple = false\nmanifest = false");
    assert!(
        pixels(&bundle, "favicon-96x96.png")
            .pixels()
            .all(|pixel| pixel[0].abs_diff(128) < 8)
    );
    assert!(bundle.inputs().any(|path| path.ends_with("fine lines.png")));
    assert!(text(&bundle, "favicon.svg").contains("href=\"data:image/png;base64,"));
}

#[test]
fn what_cannot_be_drawn_is_told() {
    for (content, words) in [
        (
            "<image href='gone.png'/>",
            &["logo.svg links to the image `gone.png`", "tried gone.png"][..],
        ),
        (
            "<image href='https://example.com/a.png'/>",
            &["nothing is fetched"],
        ),
        (
            "<image href='logo.svg'/>",
            &["nested deeper than the limit"],
        ),
        (
            "<rect width='40' height='40' fill='none'/>",
            &["logo.svg is blank", "icon.toml:4:10"],
        ),
        ("\n<g></a>", &["not well-formed XML", "logo.svg:2:4"]),
    ] {
        assert_says(
            &Project::new()
                .with("logo.svg", svg(content))
                .error(small("")),
            words,
        );
    }
    let html = "<foreignObject><div xmlns='http://www.w3.org/1999/xhtml'>Hi</div></foreignObject>";
    let warnings = |content: &str| {
        Project::new()
            .with("logo.svg", svg(&format!("{BOX}{content}")))
            .warnings(&small(""))
    };
    assert_says(&warnings(html), &["<foreignObject>"]);
    assert_eq!(
        warnings(&format!("<switch>{html}<circle r='1'/></switch>")),
        ""
    );
    assert_says(
        &warnings("<use href='sprite.svg#a'/>"),
        &["`sprite.svg#a` in another file"],
    );
    assert_says(
        &warnings("<set attributeName='fill' to='red'/>"),
        &["is animated with <set>"],
    );
    assert_says(
        &warnings("<circle r='9' style='mask-image: linear-gradient(red, #0000)'/>"),
        &["`mask-image` that is not drawn"],
    );
}

#[test]
fn the_served_svg_is_square_and_clean_and_keeps_its_dark_mode() {
    let dirty = r#"<svg viewBox="0 0 40 20" onload="evil()" xmlns:i="urn:editor" i:evil="1" data-evil="1"><!-- evil --><?evil?>
        <metadata>evil</metadata><i:evil/><script>evil()</script>
        <style>@import "evil.css"; /* evil */ :root { fill: red } @media (prefers-color-scheme:dark) { :root { fill: white } }</style>
        <a href="javascript:evil()"><set attributeName="href" to="javascript:evil()"/><circle r="9" ONCLICK="evil()"/></a>
        <foreignObject><iframe xmlns="http://www.w3.org/1999/xhtml" src="evil"/></foreignObject></svg>"#;
    let bundle = Project::new()
        .with("logo.svg", dirty)
        .render("source = 'logo.svg'\napple = false\nmanifest = false");
    let served = text(&bundle, "favicon.svg");
    assert!(!served.contains("evil"), "{served}");
    assert_says(
        served,
        &[
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"192\" height=\"192\"",
            "prefers-color-scheme:dark",
        ],
    );
}
