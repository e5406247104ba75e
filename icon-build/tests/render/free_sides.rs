//! In `[[render]]`: sizes with a free side, and an index that starts anywhere.

use icon_build::Bundle;
use image::codecs::gif::GifEncoder;
use image::{Frame, ImageFormat, Rgba, RgbaImage};

use crate::project::*;

/// Twice as wide as high, with a square of ink in it.
const WIDE: &str = "<svg viewBox='0 0 80 40'><path d='M10 10H30V30H10z' fill='red'/></svg>";

fn config(keys: &str) -> String {
    format!("{NO_ICONS}source = 'logo.svg'\n[[render]]\n{keys}")
}

fn wide() -> Project {
    Project::new().with("logo.svg", WIDE)
}

fn dimensions(bundle: &Bundle) -> Vec<(u32, u32)> {
    let files = bundle.files().iter();
    files.map(|file| file.dimensions().unwrap()).collect()
}

fn red_png(width: u32, height: u32) -> Vec<u8> {
    let image = RgbaImage::from_pixel(width, height, Rgba(RED));
    encode(image, ImageFormat::Png)
}

#[test]
fn a_free_side_follows_the_source_and_stands_in_the_name() {
    let bundle = wide().render(config("sizes = ['30x', 'X20', '12px×', 8]"));
    let expected = [
        "logo-30x15.png",
        "logo-40x20.png",
        "logo-12x6.png",
        "logo-8x8.png",
    ];
    assert_eq!(names(&bundle), expected);
    assert_eq!(dimensions(&bundle), [(30, 15), (40, 20), (12, 6), (8, 8)]);
    assert_eq!(pixels(&bundle, "logo-40x20.png").dimensions(), (40, 20));
}

#[test]
fn each_file_of_a_glob_has_its_own_proportions() {
    let project = Project::new()
        .with("art/a.png", red_png(40, 10))
        .with("art/b.png", red_png(10, 40))
        .with("art/c.png", red_png(400, 1));
    let keys = "source = 'art'\nsizes = '20x'\nname = '{stem}-{height:03}.png'";
    let bundle = project.render(config(keys));
    assert_eq!(names(&bundle), ["a-005.png", "b-080.png", "c-001.png"]);
}

#[test]
fn part_and_trim_give_the_proportions() {
    for (look, size) in [
        ("trim = true", (20, 20)),
        ("part = [10, 0, 30, 40]", (20, 40)),
    ] {
        let bundle = wide().render(config(&format!("sizes = '20x'\n{look}")));
        assert_eq!(dimensions(&bundle), [size], "{look}");
    }
}

#[test]
fn rounding_leaves_no_clear_edge() {
    // 2.4 and 2.7 pixels high.
    for height in [8, 9] {
        let project = Project::new().with("a.png", red_png(100, height));
        let bundle = project.render(config("source = 'a.png'\nsizes = '30x'\nname = 'b.png'"));
        let image = pixels(&bundle, "b.png");
        assert_eq!(bounds(&image, RED), [0, 0, 30, image.height()]);
    }
}

#[test]
fn an_ico_and_an_svg_take_free_sides() {
    let ico = wide().render(config("sizes = ['x16', '16x']\nname = 'a.ico'"));
    assert_eq!(dimensions(&ico), [(32, 16)]);
    let svg = wide().render(config("sizes = 'x16'\nname = '{width}.svg'"));
    assert_eq!(names(&svg), ["32.svg"]);
}

#[test]
fn a_free_side_keeps_to_the_limits() {
    for (keys, words) in [
        (
            "sizes = 'x4000'",
            ["8000x4000", "at most 4096", "icon.toml:6:9"],
        ),
        (
            "sizes = 'x200'\nname = 'a.ico'",
            ["400x200", "at most 256", "`logo`"],
        ),
        (
            "sizes = '32x'\nname = 'a.cur'\nhotspot = [1, 20]",
            ["hotspot", "outside", "32 x 16"],
        ),
        (
            "sizes = 'x'",
            ["expected a size", "\"300x\"", "icon.toml:6:9"],
        ),
        (
            "sizes = '0x'",
            ["expected a size", "\"300x\"", "icon.toml:6:9"],
        ),
    ] {
        assert_says(&wide().error(config(keys)), &words);
    }
    let keys = "sizes = 'x16'\nname = 'a.cur'\nhotspot = [20, 1]";
    assert_eq!(dimensions(&wide().render(config(keys))), [(32, 16)]);
}

#[test]
fn the_index_of_files_and_of_frames_starts_where_it_is_told() {
    let keys = "sizes = [8, 9]\nname = '{index:02}.png'\nfirst-index = 9";
    assert_eq!(names(&wide().render(config(keys))), ["09.png", "10.png"]);

    let mut gif = Vec::new();
    let frames = [RED, BLUE].map(|color| Frame::new(RgbaImage::from_pixel(8, 4, Rgba(color))));
    GifEncoder::new(&mut gif).encode_frames(frames).unwrap();
    let keys = "source = 'a.gif'\nframes = 'all'\nsizes = '4x'\nfirst-index = 1
                name = '{index}-{height}.png'";
    let bundle = Project::new().with("a.gif", gif).render(config(keys));
    assert_eq!(names(&bundle), ["1-2.png", "2-2.png"]);
    assert_pixels(&pixels(&bundle, "2-2.png"), &[(0, 0, BLUE)]);
}
