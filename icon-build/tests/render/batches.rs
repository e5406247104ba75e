//! `[[render]]`: many images from one block.

use std::io::Cursor;

use image::codecs::gif::GifEncoder;
use image::{Frame, Rgba, RgbaImage};

use crate::project::*;

/// A project with blue discs in the folder `art`.
fn art() -> Project {
    let disc = svg("<circle cx='20' cy='20' r='20' fill='blue'/>");
    Project::new()
        .with("art/b.svg", &disc)
        .with("art/a.svg", &disc)
        .with("art/.hidden.svg", &disc)
        .with("art/old/c.svg", &disc)
}

/// A config with one block, whose `keys` start on line 5.
fn block(keys: &str) -> String {
    format!("{NO_ICONS}[[render]]\n{keys}")
}

#[test]
fn a_glob_gives_each_file_in_each_size() {
    let project = art();
    let bundle = project.render(block(
        "source = 'art/*.svg'\n\
         sizes = [16, '30x10']\n\
         name = 'img/{width}x{height}/{stem}-{index:02}.png'",
    ));
    let expected = [
        "img/16x16/a-00.png",
        "img/30x10/a-01.png",
        "img/16x16/b-02.png",
        "img/30x10/b-03.png",
    ];
    assert_eq!(names(&bundle), expected);
    let wide = pixels(&bundle, "img/30x10/a-01.png");
    assert_eq!(bounds(&wide, BLUE), [10, 0, 20, 10]);
    // The folder is an input, so that a new file in it is noticed.
    assert!(bundle.inputs().any(|path| path == project.path("art")));
}

#[test]
fn a_glob_can_enter_folders_and_exclude_files() {
    let bundle = art().render(block("source = 'art/**/*.svg'\nexclude = 'a.*'\nsizes = 8"));
    assert_eq!(names(&bundle), ["b-8x8.png", "c-8x8.png"]);
}

#[test]
fn one_ico_or_cursor_holds_all_sizes_unless_its_name_tells_them_apart() {
    let project = art();
    let two_sizes = block("source = 'art/a.svg'\nsizes = [16, 32]");

    let bundle = project.render(format!("{two_sizes}\nname = '{{width}}.ico'"));
    assert_eq!(names(&bundle), ["16.ico", "32.ico"]);

    let bundle = project.render(format!("{two_sizes}\nname = 'a.cur'\nhotspot = [10, 4]"));
    let file = bundle.get("a.cur").unwrap().bytes();
    let directory = ico::IconDir::read(Cursor::new(file)).unwrap();
    let frames: Vec<_> = directory
        .entries()
        .iter()
        .map(|entry| (entry.decode().unwrap().width(), entry.cursor_hotspot()))
        .collect();
    assert_eq!(frames, [(16, Some((5, 2))), (32, Some((10, 4)))]);
}

/// A red frame, then a blue one that covers only its top left quarter.
fn animated_gif() -> Vec<u8> {
    /// The start of a frame's control block. Its flags follow.
    const CONTROL_BLOCK: [u8; 3] = [0x21, 0xf9, 4];
    const KEEP_FRAME: u8 = 1 << 2;

    let square = |side, color| Frame::new(RgbaImage::from_pixel(side, side, Rgba(color)));
    let mut gif = Vec::new();
    GifEncoder::new(&mut gif)
        .encode_frames([square(40, RED), square(20, BLUE)])
        .unwrap();
    // The encoder has no option to keep a frame under the next.
    for at in CONTROL_BLOCK.len()..gif.len() {
        if gif[..at].ends_with(&CONTROL_BLOCK) {
            gif[at] = KEEP_FRAME;
        }
    }
    gif
}

#[test]
fn each_frame_of_an_animation_is_fully_composed() {
    let project = Project::new().with("a.gif", animated_gif());
    let bundle = project.render(block(
        "source = 'a.gif'\nsizes = 40\nframes = 'all'\nname = '{index}.png'",
    ));
    assert_eq!(names(&bundle), ["0.png", "1.png"]);
    let second = pixels(&bundle, "1.png");
    assert_pixels(&second, &[(9, 9, BLUE), (30, 30, RED)]);
    assert_eq!(project.draw("source = 'a.gif'\nframe = 1"), second);
}

#[test]
fn a_frame_past_the_last_is_an_error() {
    let project = Project::new().with("a.gif", animated_gif());
    let error = project.error(small("source = 'a.gif'\nframe = 2"));
    assert_says(&error, &["has no frame 2", "from 0 to 1"]);
}

#[test]
fn a_bad_block_is_an_error_at_its_line() {
    let project = art();
    let cases = [
        (
            "name = 'same.png'\nsource = 'art/*.svg'",
            "two outputs have the name `same.png`",
        ),
        (
            "name = '../a.png'\nsource = 'logo.svg'",
            "leaves the output folder",
        ),
        (
            "name = '{size}.png'\nsource = 'logo.svg'",
            "unknown placeholder",
        ),
        ("name = 'a.tga'\nsource = 'logo.svg'", "no image format"),
        ("source = 'art/*.png'", "`art/*.png` matches no file"),
    ];
    for (keys, cause) in cases {
        let error = project.error(block(&format!("{keys}\nsizes = 8")));
        assert_says(&error, &[cause, "icon.toml:5:"]);
    }
}

#[test]
fn two_names_for_one_constant_are_an_error_at_the_second() {
    let error = Project::new().error(block(
        "name = 'a-b.png'\n\
         source = 'logo.svg'\n\
         sizes = 8\n\
         [[render]]\n\
         source = 'logo.svg'\n\
         name = 'a_b.png'\n\
         sizes = 8",
    ));
    assert_says(&error, &["the same constant, `A_B_PNG`", "icon.toml:10:"]);
}

#[test]
fn a_name_on_a_route_of_the_default_set_is_an_error() {
    let error = Project::new().error(
        "source = 'logo.svg'\n\
         urls.prefix = '/'\n\
         [[render]]\n\
         sizes = 8\n\
         name = 'apple-touch-icon-precomposed.png'",
    );
    assert_says(&error, &["the same route", "icon.toml:5:"]);
}
