//! However heavy the source is, the file stays under its limit.

use image::ImageFormat;

use super::*;

const MOST_BYTES: usize = 40_000;

#[track_caller]
fn assert_light(svg: &str) {
    let mut compressor = libdeflater::Compressor::default();
    let mut room = vec![0; compressor.gzip_compress_bound(svg.len())];
    let length = compressor.gzip_compress(svg.as_bytes(), &mut room).unwrap();
    assert!(length < MOST_BYTES, "{length} bytes");
}

fn noise(side: u32, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let pixel = |_, _| {
        [
            random.u8(..),
            random.u8(..),
            random.u8(..),
            random.u8(200..),
        ]
        .into()
    };
    encode(RgbaImage::from_fn(side, side, pixel), ImageFormat::Png)
}

/// A disc with a rim of many small teeth, which follows the scheme.
fn traced_drawing() -> String {
    const POINTS: usize = 24_000;
    let mut random = fastrand::Rng::with_seed(4);
    let mut data = "M".to_owned();
    for index in 0..POINTS {
        let angle = std::f32::consts::TAU * index as f32 / POINTS as f32;
        let radius = 15.0 + 2.0 * random.f32();
        data += &format!(
            "{} {} ",
            20.0 + radius * angle.cos(),
            20.0 + radius * angle.sin()
        );
    }
    let css = "path{fill:red}@media (prefers-color-scheme:dark){path{fill:lime}}";
    svg(&format!("<style>{css}</style><path d='{data}'/>"))
}

#[test]
fn a_heavy_drawing_becomes_a_bitmap_for_each_scheme() {
    let Favicons { svg, png } = favicons(&with_logo(&traced_drawing()), "");
    assert_light(&svg);
    assert_eq!(svg.matches("<image").count(), 2);
    assert_alike(&draw(&svg), &png, "light");
    assert_pixels(&draw_dark(&svg), &[(48, 48, LIME), (2, 2, CLEAR)]);
}

#[test]
fn noise_in_both_schemes_fits() {
    let project = with_logo(&svg("<image href='a.png' width='40' height='40'/>"))
        .with("a.png", noise(120, 1))
        .with("b.png", noise(120, 2));
    let Favicons { svg, png } = favicons(&project, "[favicon.dark]\nsource = 'b.png'");
    assert_light(&svg);
    assert_alike(&draw(&svg), &png, "light");
    let dark = favicons(&project, "source = 'b.png'\nsvg = true");
    assert_light(&dark.svg);
    assert_alike(&draw_dark(&svg), &dark.png, "dark");
}

#[test]
fn an_embedded_bitmap_shrinks_and_the_rest_stays_a_vector() {
    let content = "<circle cx='20' cy='20' r='19'/><image href='a.png' width='9' height='9'/>";
    let project = with_logo(&svg(content)).with("a.png", noise(300, 1));
    let Favicons { svg, png } = favicons(&project, "");
    assert_light(&svg);
    assert_says(&svg, &["<circle"]);
    assert_alike(&draw(&svg), &png, "shrunk");
}

#[test]
fn an_embedded_bitmap_loses_what_is_off_the_canvas() {
    let content = "<circle cx='20' cy='20' r='1'/><image href='a.png' width='40' height='40'/>";
    let project = with_logo(&svg(content)).with("a.png", noise(200, 1));
    let Favicons { svg, png } = favicons(&project, "scale = 6\noffset = [0.4, 0]");
    assert_light(&svg);
    assert_says(&svg, &["<circle"]);
    assert_alike(&draw(&svg), &png, "cut");
}

#[test]
fn a_rendered_svg_keeps_its_bitmap_whole() {
    let bitmap = noise(200, 1);
    let project = with_logo(&svg("<image href='a.png' width='40' height='40'/>"));
    let config = format!("{NO_ICONS}source = 'logo.svg'\n[[render]]\nsizes = [16]\nname = 'a.svg'");
    let bundle = project.with("a.png", &bitmap).render(config);
    assert!(text(&bundle, "a.svg").len() > bitmap.len());
}
