//! `favicon.svg` is light, and shows what the PNG beside it shows.

mod content;
mod drawings;
mod weight;

use image::RgbaImage;

use crate::project::*;

/// In pixels. Blocks of this side are compared, which forgives anti-aliasing.
const BLOCK: u32 = 4;
/// How far a block's mean may be off, of 255. An edge that moves to the next
/// of a pixel's four rows of samples gives 16.
const BLOCK_TOLERANCE: f32 = 20.0;

/// `favicon.svg`, and the PNG of 96 px for the light scheme.
struct Favicons {
    svg: String,
    png: RgbaImage,
}

/// `keys` go into `[favicon]`.
#[track_caller]
fn favicons(project: &Project, keys: &str) -> Favicons {
    let bundle = project.render(format!(
        "source = 'logo.svg'\napple = false\nmanifest = false\n\
         [favicon]\nico_sizes = []\n{keys}"
    ));
    Favicons {
        svg: text(&bundle, "favicon.svg").to_owned(),
        png: pixels(&bundle, "favicon-96x96.png"),
    }
}

fn with_logo(logo: &str) -> Project {
    Project::new().with("logo.svg", logo)
}

/// All of it at 96 px, in the light scheme.
#[track_caller]
fn draw(svg: &str) -> RgbaImage {
    let config = format!("{NO_ICONS}source = 'logo.svg'\n[[render]]\nsizes = [96]\nname = 'a.png'");
    pixels(&with_logo(svg).render(config), "a.png")
}

#[track_caller]
fn draw_dark(svg: &str) -> RgbaImage {
    assert_says(svg, &["prefers-color-scheme:dark"]);
    draw(&svg.replace("prefers-color-scheme:dark", "prefers-color-scheme:light"))
}

#[track_caller]
fn assert_alike(a: &RgbaImage, b: &RgbaImage, what: &str) {
    for top in (0..a.height()).step_by(BLOCK as usize) {
        for left in (0..a.width()).step_by(BLOCK as usize) {
            let in_a = block_mean(a, left, top);
            let in_b = block_mean(b, left, top);
            let is_close = |channel: usize| (in_a[channel] - in_b[channel]).abs() < BLOCK_TOLERANCE;
            assert!(
                (0..4).all(is_close),
                "({left}, {top}) is {in_a:?} and {in_b:?}: {what}"
            );
        }
    }
}

/// With the colours multiplied by their alpha.
fn block_mean(image: &RgbaImage, left: u32, top: u32) -> [f32; 4] {
    let mut sums = [0.0; 4];
    for y in top..top + BLOCK {
        for x in left..left + BLOCK {
            let [red, green, blue, alpha] = image[(x, y)].0.map(f32::from);
            for (sum, channel) in sums.iter_mut().zip([red, green, blue, 255.0]) {
                *sum += channel * alpha / 255.0;
            }
        }
    }
    sums.map(|sum| sum / (BLOCK * BLOCK) as f32)
}
