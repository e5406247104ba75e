//! `[[render]]`

use image::{Frame, Rgba, RgbaImage};

use crate::project::*;

fn art() -> Project {
    let disc = svg("<circle cx='20' cy='20' r='20' fill='blue'/>");
    ["art/b.svg", "art/a.svg", "art/.hidden.svg", "art/old/c.svg"]
        .iter()
        .fold(Project::new(), |project, name| project.with(name, &disc))
}

fn block(keys: &str) -> String {
    format!("{NO_ICONS}[[render]]\n{keys}")
}

#[test]
fn a_glob_gives_each_file_in_each_size() {
    let project = art();
    let bundle = project.render(block("source = 'art/*.svg'\nsizes = [16, '30x10']\nname = 'img/{width}x{height}/{stem}-{index:02}.png'"));
    assert_eq!(
        names(&bundle),
        [
            "img/16x16/a-00.png",
            "img/30x10/a-01.png",
            "img/16x16/b-02.png",
            "img/30x10/b-03.png"
        ]
    );
    assert_eq!(
        bounds(&pixels(&bundle, "img/30x10/a-01.png"), BLUE),
        [10, 0, 20, 10]
    );
    assert!(bundle.inputs().any(|path| path == project.path("art")));
    assert_eq!(
        names(&project.render(block("source = 'art/**/*.svg'\nexclude = 'a.*'\nsizes = 8"))),
        ["b-8x8.png", "c-8x8.png"]
    );
}

#[test]
fn one_ico_or_cursor_holds_all_sizes_unless_its_name_tells_them_apart() {
    let render = |name: &str| {
        art().render(block(&format!(
            "source = 'art/a.svg'\nsizes = [16, 32]\n{name}"
        )))
    };
    assert_eq!(names(&render("name = '{width}.ico'")), ["16.ico", "32.ico"]);
    let cursor = render("name = 'a.cur'\nhotspot = [10, 4]");
    let file =
        ico::IconDir::read(std::io::Cursor::new(cursor.get("a.cur").unwrap().bytes())).unwrap();
    let frames: Vec<_> = file
        .entries()
        .iter()
        .map(|entry| (entry.decode().unwrap().width(), entry.cursor_hotspot()))
        .collect();
    assert_eq!(frames, [(16, Some((5, 2))), (32, Some((10, 4)))]);
}

#[test]
fn each_frame_of_an_animation_is_fully_composed() {
    let frame = |side, color| Frame::new(RgbaImage::from_pixel(side, side, Rgba(color)));
    let mut gif = Vec::new();
    image::codecs::gif::GifEncoder::new(&mut gif)
        .encode_frames([frame(40, RED), frame(20, BLUE)])
        .unwrap();
    // Sets each frame's disposal to "keep", which the encoder has no option for.
    for at in (0..gif.len() - 3)
        .filter(|&at| gif[at..at + 3] == [0x21, 0xf9, 4])
        .collect::<Vec<_>>()
    {
        gif[at + 3] = 1 << 2;
    }
    let project = Project::new().with("a.gif", gif);
    let bundle = project.render(block(
        "source = 'a.gif'\nsizes = 40\nframes = 'all'\nname = '{index}.png'",
    ));
    assert_eq!(names(&bundle), ["0.png", "1.png"]);
    assert_pixels(&pixels(&bundle, "1.png"), &[(9, 9, BLUE), (30, 30, RED)]);
    assert_eq!(
        project.draw("source = 'a.gif'\nframe = 1"),
        pixels(&bundle, "1.png")
    );
    assert_says(
        &project.error(small("source = 'a.gif'\nframe = 2")),
        &["has no frame 2", "from 0 to 1"],
    );
}

#[test]
fn a_bad_block_is_an_error_at_its_line() {
    let project = art();
    for (keys, cause) in [
        (
            "name = 'same.png'\nsource = 'art/*.svg'",
            "two outputs have the name `same.png`",
        ),
        (
            "name = 'a-b.png'\nsource = 'logo.svg'\nsizes = 8\n[[render]]\nsource = 'logo.svg'\nname = 'a_b.png'",
            "the same constant, `A_B_PNG`",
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
    ] {
        let line = if keys.contains("a_b") {
            "icon.toml:10:"
        } else {
            "icon.toml:5:"
        };
        assert_says(
            &project.error(block(&format!("{keys}\nsizes = 8"))),
            &[cause, line],
        );
    }
    let clash = "source = 'logo.svg'\nurls.prefix = '/'\n[[render]]\nsizes = 8\nname = 'apple-touch-icon-precomposed.png'";
    assert_says(&project.error(clash), &["the same route", "icon.toml:5:"]);
}
