//! A list of sources, and the frames of an ICO: which artwork each size takes.

use icon_build::Bundle;
use image::codecs::gif::GifEncoder;
use image::codecs::ico::{IcoEncoder, IcoFrame};
use image::{DynamicImage, ExtendedColorType, Frame, ImageFormat, Rgba, RgbaImage};

use crate::project::*;

fn square(side: u32, color: [u8; 4]) -> RgbaImage {
    RgbaImage::from_pixel(side, side, Rgba(color))
}

fn png(side: u32, color: [u8; 4]) -> Vec<u8> {
    encode(square(side, color), ImageFormat::Png)
}

/// Each frame is a side and a PNG.
fn ico(frames: &[(u32, Vec<u8>)]) -> Vec<u8> {
    let mut entries = Vec::new();
    for (side, png) in frames {
        let entry = IcoFrame::with_encoded(png, *side, *side, ExtendedColorType::Rgba8);
        entries.push(entry.unwrap());
    }
    let mut bytes = Vec::new();
    IcoEncoder::new(&mut bytes).encode_images(&entries).unwrap();
    bytes
}

/// Beside the red `logo.svg`.
fn project() -> Project {
    let frames = [
        (16, png(16, LIME)),
        (40, png(40, BLUE)),
        (64, png(64, BLACK)),
    ];
    Project::new()
        .with("16.png", png(16, LIME))
        .with("40.png", png(40, BLUE))
        .with("64.png", png(64, BLACK))
        .with("logo.ico", ico(&frames))
}

fn middle(image: &RgbaImage) -> [u8; 4] {
    image[(image.width() / 2, image.height() / 2)].0
}

/// The colours in the middle of the frames of `favicon.ico`: 16, 32 and 48 px.
fn frame_colors(bundle: &Bundle) -> Vec<[u8; 4]> {
    let bytes = file_named(bundle, "favicon.ico").bytes();
    let is_start = |at: &usize| bytes[*at..].starts_with(b"\x89PNG");
    let starts = (0..bytes.len()).filter(is_start);
    let frames = starts.map(|at| image::load_from_memory(&bytes[at..]).unwrap());
    frames.map(|frame| middle(&frame.into_rgba8())).collect()
}

/// The others tell that these squares are flat.
fn blur_warnings(bundle: &Bundle) -> Vec<String> {
    let warnings = bundle.warnings().iter().map(ToString::to_string);
    warnings.filter(|line| line.contains("blurry")).collect()
}

fn favicons(keys: &str) -> String {
    format!("apple = false\nmanifest = false\n{keys}")
}

#[test]
fn a_size_takes_its_own_bitmap_and_else_the_vector() {
    let bundle = project().render(favicons("source = ['64.png', 'logo.svg', '16.png']"));
    assert_eq!(frame_colors(&bundle), [LIME, RED, RED]);
    assert_eq!(blur_warnings(&bundle), [""; 0]);
}

#[test]
fn without_a_vector_it_takes_the_next_larger_bitmap_and_else_the_largest() {
    let bundle = project().render(favicons("source = ['40.png', '64.png', '16.png']"));
    assert_eq!(frame_colors(&bundle), [LIME, BLUE, BLACK]);
    assert_eq!(middle(&pixels(&bundle, "favicon-96x96.png")), BLACK);
    assert!(bundle.get("favicon.svg").is_none());
    let warnings = blur_warnings(&bundle);
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    assert_says(&warnings[0], &["64.png is only 64 x 64 px"]);
}

#[test]
fn favicon_svg_is_the_vector_even_beside_a_bitmap_of_its_size() {
    let project = project().with("192.png", png(192, BLUE));
    let bundle = project.render(favicons("source = ['192.png', 'logo.svg']"));
    assert!(!text(&bundle, "favicon.svg").contains("<image"));
}

#[test]
fn an_ico_gives_each_frame_to_its_own_size() {
    let bundle = project().render(favicons("source = 'logo.ico'"));
    assert_eq!(frame_colors(&bundle), [LIME, BLUE, BLACK]);
}

#[test]
fn an_ico_gives_its_largest_frame_to_render_and_to_a_focus() {
    assert_eq!(middle(&project().draw("source = 'logo.ico'")), BLACK);
    let bundle = project().render(favicons("source = 'logo.ico'\nfocus = [20, 20, 60, 60]"));
    assert_eq!(frame_colors(&bundle), [BLACK; 3]);
}

#[test]
fn the_deepest_frame_of_a_size_counts_and_a_blank_or_damaged_one_does_not() {
    let grey = DynamicImage::from(square(16, WHITE)).into_luma8();
    let frames = [
        (16, png(16, LIME)),
        (16, encode(grey, ImageFormat::Png)),
        (32, png(32, CLEAR)),
        (48, png(48, RED)[..40].to_vec()),
        (96, png(96, BLUE)),
    ];
    let project = project().with("logo.ico", ico(&frames));
    let bundle = project.render(favicons("source = 'logo.ico'"));
    assert_eq!(frame_colors(&bundle), [LIME, BLUE, BLUE]);
}

#[test]
fn a_file_replaces_one_frame_of_a_listed_ico() {
    let project = project().with("16.png", png(16, WHITE));
    let bundle = project.render(favicons("source = ['logo.ico', '16.png']"));
    assert_eq!(frame_colors(&bundle), [WHITE, BLUE, BLACK]);
}

/// A blue block off the middle of a clear square.
fn block(side: u32) -> Vec<u8> {
    let is_inked = |x, y| (4..12).contains(&x) && (6..30).contains(&y);
    let color = |x, y| Rgba(if is_inked(x, y) { BLUE } else { CLEAR });
    encode(RgbaImage::from_fn(side, side, color), ImageFormat::Png)
}

#[test]
fn focus_and_trim_pass_a_hand_made_bitmap_by() {
    let project = project().with("40.png", block(40));
    for key in ["trim = true", "focus = [10, 10, 30, 30]"] {
        let image = project.draw(&format!("source = ['40.png', 'logo.svg']\n{key}"));
        assert_eq!(bounds(&image, BLUE), [4, 6, 12, 30], "{key}");
    }
    let largest = project.draw("source = ['40.png', '16.png']\ntrim = true");
    assert_pixels(&largest, &[(20, 3, BLUE), (20, 36, BLUE)]);
}

#[test]
fn a_hand_made_touch_icon_stays_in_place_and_gets_a_ground() {
    let project = project().with("180.png", block(180));
    let bundle = project.render("source = ['180.png', 'logo.svg']\nmanifest = false");
    let image = pixels(&bundle, "apple-touch-icon.png");
    assert_eq!(bounds(&image, BLUE), [4, 6, 12, 30]);
    assert_pixels(&image, &[(90, 90, WHITE)]);
}

#[test]
fn frame_counts_in_the_animations_of_a_list() {
    let mut gif = Vec::new();
    let frames = [BLUE, WHITE].map(|color| Frame::new(square(32, color)));
    GifEncoder::new(&mut gif).encode_frames(frames).unwrap();
    let project = project().with("32.gif", gif);
    let bundle = project.render(favicons("source = ['32.gif', 'logo.svg']\nframe = 1"));
    assert_eq!(frame_colors(&bundle), [RED, WHITE, RED]);

    let error = project.error(small("source = ['16.png', 'logo.svg']\nframe = 1"));
    assert_says(&error, &["no frame 1", "remove `frame`"]);
}

#[test]
fn a_bad_entry_is_an_error_at_its_place_though_no_size_takes_it() {
    let project = project()
        .with("broken.png", &png(8, RED)[..40])
        .with("blank.png", png(8, CLEAR))
        .with("other.svg", svg("<rect width='9' height='9'/>"))
        .with("twin.png", png(16, RED));
    for (entry, words) in [
        ("'gone.png'", "cannot find `gone.png`"),
        ("'broken.png'", "broken.png"),
        ("'blank.png'", "blank.png is blank"),
        ("'other.svg'", "never be used: logo.svg is a vector too"),
        ("'twin.png'", "never be used: 16.png is 16 x 16 px too"),
        ("{ text = 'W' }", "expected a path"),
        ("7", "expected a path"),
        ("'*.png'", "takes no glob"),
    ] {
        let error = project.error(small(&format!("source = ['logo.svg', '16.png',\n{entry}]")));
        assert_says(&error, &[words, "icon.toml:5:1"]);
    }
    assert_says(&project.error("source = []"), &["is empty"]);
}

#[test]
fn a_list_is_named_for_its_svg_and_all_its_files_are_inputs() {
    let project = project();
    let bundle = project.render("source = ['64.png', 'logo.svg']\n[[render]]\nsizes = [8]");
    assert_eq!(json(&bundle, "manifest.webmanifest")["name"], "logo");
    assert!(bundle.get("logo-8x8.png").is_some());
    assert!(bundle.inputs().any(|path| path.ends_with("64.png")));
}

#[test]
fn all_frames_need_a_single_file() {
    let block = "[[render]]\nsizes = [8]\nframes = 'all'\nname = '{index}.png'";
    let error = project().error(format!("source = ['16.png', 'logo.svg']\n{block}"));
    assert_says(&error, &["takes one animation"]);
}

#[test]
fn an_overlay_replaces_a_list() {
    let keys = "source = ['16.png', 'logo.svg']\n[variant.v]\nsource = ['40.png', '64.png']";
    let bundle = project().render(favicons(keys));
    let variant = variant_named(&bundle, "v");
    assert_eq!(frame_colors(variant), [BLUE, BLUE, BLACK]);
}

#[test]
fn blocks_with_the_same_list_merge() {
    let source = "source = ['16.png', 'logo.svg']";
    let bundle = project().render(format!(
        "{NO_ICONS}[[render]]\n{source}\nsizes = [8]\n\
         [[profile.release.render]]\n{source}\nsizes = [16]"
    ));
    assert_eq!(names(&bundle), ["logo-16x16.png"]);
}
