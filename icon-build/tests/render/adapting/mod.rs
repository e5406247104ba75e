//! What is decided for a logo where the config is silent.

mod home_screens;
mod judging;
mod margins;
mod symbols;
mod tabs;

use icon_build::Bundle;
use image::{DynamicImage, ImageFormat, RgbaImage};

use crate::project::*;

const TAB: &str = "favicon-96x96.png";
const APPLE: &str = "apple-touch-icon.png";
const MASKABLE: &str = "icon-maskable-96.png";
/// The default set, with small images.
const SMALL_SET: &str = "manifest.icons.sizes = 96\nmaskable.sizes = 96\n";

/// An SVG of this size.
fn sheet(width: u32, height: u32, content: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}'>{content}</svg>"
    )
}

/// Black letters of 40 units, on a baseline at `y`.
fn name(text: &str, x: u32, y: u32) -> String {
    format!("<text x='{x}' y='{y}' font-size='40' font-family='sans-serif'>{text}</text>")
}

/// The default set of this SVG, with further `keys`.
#[track_caller]
fn set_of(logo: &str, keys: &str) -> Bundle {
    set_of_file("logo.svg", logo.as_bytes(), keys)
}

#[track_caller]
fn set_of_file(file: &str, content: &[u8], keys: &str) -> Bundle {
    let project = Project::new().with(file, content);
    project.render(format!("source = '{file}'\n{SMALL_SET}{keys}"))
}

/// The SVG as it is, in pixels.
fn drawn(logo: &str, size: &str, keys: &str) -> RgbaImage {
    let block = format!("[[render]]\nname = 'out.png'\nsizes = '{size}'\n{keys}");
    let project = Project::new().with("logo.svg", logo);
    let bundle = project.render(format!("{NO_ICONS}source = 'logo.svg'\n{block}"));
    pixels(&bundle, "out.png")
}

fn as_png(logo: &str, size: &str) -> Vec<u8> {
    encode(drawn(logo, size, ""), ImageFormat::Png)
}

fn as_jpeg(logo: &str, size: &str, paper: &str) -> Vec<u8> {
    let image = drawn(logo, size, &format!("background = '{paper}'"));
    encode(DynamicImage::from(image).into_rgb8(), ImageFormat::Jpeg)
}

fn has(image: &RgbaImage, color: [u8; 4]) -> bool {
    image.pixels().any(|pixel| is_near(pixel.0, color, 40))
}

/// The longer side of what has `color`, as a share of the image's.
fn span(image: &RgbaImage, color: [u8; 4]) -> f32 {
    assert!(has(image, color), "nothing is {color:?}");
    let [left, top, right, bottom] = bounds(image, color);
    (right - left).max(bottom - top) as f32 / image.width() as f32
}

fn warnings(bundle: &Bundle) -> String {
    let lines = bundle.warnings().iter().map(|line| format!("{line}\n"));
    lines.collect()
}
