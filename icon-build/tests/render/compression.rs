//! The keys of `[png]`, and what a default set loses to be small.

use std::collections::BTreeSet;

use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

struct Png {
    bytes: usize,
    image: RgbaImage,
}

/// A disc with a gradient, compressed with these keys of `[png]`.
fn shaded_png(keys: &str) -> Png {
    let disc = "<radialGradient id='g'>\
                <stop stop-color='gold'/><stop offset='1' stop-color='navy'/>\
                </radialGradient>\
                <circle cx='20' cy='20' r='19' fill='url(#g)'/>";
    let bundle = Project::new().with("logo.svg", svg(disc)).render(format!(
        "{NO_ICONS}source = 'logo.svg'
        render = {{ sizes = [128], name = 'out.png' }}
        [png]
        {keys}"
    ));
    Png {
        bytes: bundle.get("out.png").unwrap().bytes().len(),
        image: pixels(&bundle, "out.png"),
    }
}

#[test]
fn the_best_effort_is_smaller_and_equal() {
    let plain = shaded_png("");
    let best = shaded_png("effort = 'best'");
    assert!(best.bytes < plain.bytes);
    assert!(best.image == plain.image);
}

#[test]
fn a_palette_is_smaller_and_close() {
    let plain = shaded_png("");
    let palette = shaded_png("palette = true");
    assert!(palette.bytes * 3 < plain.bytes * 2, "{}", palette.bytes);
    for (exact, reduced) in plain.image.pixels().zip(palette.image.pixels()) {
        let [.., alpha] = exact.0;
        assert!(alpha < 255 || is_near(exact.0, reduced.0, 6));
    }

    let few = shaded_png("palette = 8");
    assert!(few.bytes < palette.bytes);
    let colors: BTreeSet<_> = few.image.pixels().map(|pixel| pixel.0).collect();
    assert!(colors.len() <= 8, "{colors:?}");
}

/// Flat shapes, whose soft edges have more colours than a palette holds.
const FLAT: &str = "<circle cx='14' cy='14' r='13' fill='#e8412c'/>\
    <circle cx='26' cy='17' r='12' fill='#1b9e77'/><circle cx='19' cy='27' r='12' fill='#3457d5'/>\
    <circle cx='20' cy='19' r='7' fill='#f7c600'/>";

/// The largest icon of a default set, with these keys of `[png]`.
fn icon(project: &Project, source: &str, keys: &str) -> Png {
    let bundle = project.render(format!("source = '{source}'\nadapt = false\n[png]\n{keys}"));
    Png {
        bytes: file_named(&bundle, "icon-512.png").bytes().len(),
        image: pixels(&bundle, "icon-512.png"),
    }
}

/// Over the whole image, the most by which the mean of 4 x 4 pixels differs on white. The eye
/// takes such means, so this is how strong a band is.
fn worst_band(exact: &RgbaImage, reduced: &RgbaImage) -> f32 {
    let on_white = |Rgba([red, green, blue, alpha]): Rgba<u8>| {
        let luma = 0.3 * f32::from(red) + 0.59 * f32::from(green) + 0.11 * f32::from(blue);
        255.0 + (luma - 255.0) * f32::from(alpha) / 255.0
    };
    let mut errors = vec![0.0_f32; exact.len()];
    for (x, y, pixel) in exact.enumerate_pixels() {
        let block = y / 4 * exact.width() + x / 4;
        errors[block as usize] += (on_white(*pixel) - on_white(reduced[(x, y)])) / 16.0;
    }
    errors.into_iter().map(f32::abs).fold(0.0, f32::max)
}

#[test]
fn a_flat_logo_gets_a_palette_that_keeps_its_colours() {
    let project = Project::new().with("logo.svg", svg(FLAT));
    let exact = icon(&project, "logo.svg", "palette = false");
    let usual = icon(&project, "logo.svg", "");
    assert!(usual.bytes * 10 < exact.bytes * 9, "{}", usual.bytes);
    assert!(usual.image == icon(&project, "logo.svg", "palette = 'auto'").image);
    for (exact, usual) in exact.image.pixels().zip(usual.image.pixels()) {
        let is_brand_or_clear = matches!(exact.0, [0xf7, 0xc6, 0, 255] | [.., 0]);
        assert!(!is_brand_or_clear || exact == usual);
        assert_eq!(exact[3] == 255, usual[3] == 255);
    }
}

#[test]
fn gradients_and_shadows_get_no_bands() {
    let gradient = |id, direction, from, to| {
        format!(
            "<linearGradient id='{id}' {direction}><stop stop-color='{from}'/>\
             <stop offset='1' stop-color='{to}'/></linearGradient>\
             <path d='M0 0h40v40H0z' fill='url(#{id})'/>"
        )
    };
    let slow = gradient("a", "", "#234", "#357");
    let crossed =
        gradient("b", "", "red", "blue") + &gradient("c", "x2='0' y2='1'", "#0f00", "lime");
    let shadow = "<circle cx='20' cy='20' r='9' fill='#06c' style='filter:blur(3px)'/>".to_owned();
    for content in [slow, crossed, shadow] {
        let project = Project::new().with("logo.svg", svg(&content));
        let exact = icon(&project, "logo.svg", "palette = false");
        let band = worst_band(&exact.image, &icon(&project, "logo.svg", "").image);
        assert!(band < 1.5, "{band}: {content}");
    }
}

#[test]
fn a_render_block_is_lossless_unless_a_palette_is_asked_for() {
    let project = Project::new().with("logo.svg", svg(FLAT));
    let drawn = |keys: &str| {
        let block = "render = { sizes = [256], name = 'out.png' }";
        let toml = format!("{NO_ICONS}source = 'logo.svg'\n{block}\n{keys}");
        pixels(&project.render(toml), "out.png")
    };
    assert!(drawn("") == drawn("png.palette = false"));
    assert!(drawn("") != drawn("png.palette = 'auto'"));
}

#[test]
fn a_tiny_source_gives_small_files() {
    let color = |x: u32, y: u32| Rgba([(x * 8) as u8, (y * 8) as u8, (x * y % 7 * 36) as u8, 255]);
    let source = encode(RgbaImage::from_fn(32, 32, color), ImageFormat::Png);
    let project = Project::new().with("logo.png", source);
    let exact = icon(&project, "logo.png", "palette = false");
    let usual = icon(&project, "logo.png", "");
    assert!(usual.bytes * 3 < exact.bytes, "{}", usual.bytes);
    assert!(worst_band(&exact.image, &usual.image) < 1.0);
}

#[test]
fn another_word_for_the_palette_is_an_error() {
    let error = Project::new().error("source = 'logo.svg'\npng.palette = 'automatic'");
    assert_says(&error, &["icon.toml:2", "auto"]);
}
