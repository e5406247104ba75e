//! What is written of the artwork, and how often.

use super::*;

/// A disc with a gradient, and to its right a name of two letters.
const LOCKUP: &str = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 120 40'>\
    <radialGradient id='symbol'><stop stop-color='red'/><stop offset='1' stop-color='blue'/>\
    </radialGradient>\
    <linearGradient id='name'><stop stop-color='teal'/></linearGradient>\
    <circle cx='20' cy='20' r='18.123456' fill='url(#symbol)'/>\
    <path d='M15 15h10v10H15zM60 5h17v30H60z' fill='lime'/>\
    <rect x='90' y='5' width='20' height='30' fill='url(#name)'/></svg>";
const ON_THE_SYMBOL: &str = "scale = 3\noffset = [1, 0]\n";
const ON_THE_NAME: &str = "scale = 3\noffset = [-1, 0]\n";

#[test]
fn what_is_off_the_canvas_is_left_out() {
    let Favicons { svg, png } = favicons(&with_logo(LOCKUP), ON_THE_SYMBOL);
    assert_alike(&draw(&svg), &png, &svg);
    for gone in ["<rect", "teal", "h17", "18.123456", "symbol"] {
        assert!(!svg.contains(gone), "`{gone}` is in {svg}");
    }
}

#[test]
fn artwork_in_both_schemes_is_written_once() {
    // A rule on an element makes it an image instead of a nested SVG.
    let as_image = LOCKUP.replace("<circle", "<style>path{fill:gold}</style><circle");
    let dark_looks = [
        "invert = true",
        "rotate = 30\nshape = 'circle'\nbackground = 'white'",
        ON_THE_NAME,
    ];
    for logo in [LOCKUP, &as_image] {
        let project = with_logo(logo);
        for dark in dark_looks {
            let keys = format!("{ON_THE_SYMBOL}[favicon.dark]\n{dark}");
            let Favicons { svg, png } = favicons(&project, &keys);
            assert_eq!(svg.matches("radialGradient id").count(), 1, "{svg}");
            assert_alike(&draw(&svg), &png, &svg);

            let inherited = if dark == ON_THE_NAME {
                ""
            } else {
                ON_THE_SYMBOL
            };
            let alone = favicons(&project, &format!("{inherited}{dark}"));
            assert_alike(&draw_dark(&svg), &alone.png, &svg);
        }
    }
}

#[test]
fn a_bitmap_in_both_schemes_is_written_once() {
    let logo = RgbaImage::from_fn(200, 200, |x, _| if x < 100 { RED } else { BLUE }.into());
    let project = Project::new().with("logo.svg", encode(logo, image::ImageFormat::Png));
    let Favicons { svg, png } = favicons(&project, "[favicon.dark]\nscale = 0.5");
    assert_eq!(svg.matches("<image").count(), 1);
    assert_alike(&draw(&svg), &png, "light");
    assert_alike(
        &draw_dark(&svg),
        &favicons(&project, "scale = 0.5\nsvg = true").png,
        "dark",
    );
}

#[test]
fn a_rendered_svg_keeps_every_digit() {
    let config = format!("{NO_ICONS}source = 'logo.svg'\n[[render]]\nsizes = [16]\nname = 'a.svg'");
    let bundle = with_logo(LOCKUP).render(config);
    assert_says(text(&bundle, "a.svg"), &["18.123456"]);
}

#[test]
fn artwork_that_measures_by_its_root_keeps_that_root() {
    let logo = "<svg viewBox='0 0 40 40' font-size='10'><circle cx='20' cy='20' r='1rem'/></svg>";
    let Favicons { svg, png } = favicons(&with_logo(logo), "padding = 0.1");
    assert_alike(&draw(&svg), &png, &svg);
}

#[test]
fn an_svg_in_an_svg_gets_no_clip() {
    // Chromium would measure a clip on its root in the pixels of the screen.
    let inner = "<svg viewBox='0 0 10 10'><circle cx='5' cy='5' r='6'/></svg>";
    let logo = svg("<image href='in.svg' width='40' height='40'/>");
    let Favicons { svg, png } = favicons(&with_logo(&logo).with("in.svg", inner), "");
    assert_alike(&draw(&svg), &png, &svg);
    assert!(!svg.contains("clip"), "{svg}");
}
