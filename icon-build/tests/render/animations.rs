//! An animation gives a picture that shows the logo.

use image::codecs::gif::GifEncoder;
use image::{Frame, ImageFormat, RgbaImage};

use crate::project::*;

const SIDE: u32 = 40;
const PINK: [u8; 4] = [255, 200, 200, 255];

/// A square of `ink` in the middle of `ground`.
fn frame(ink: [u8; 4], ground: [u8; 4]) -> RgbaImage {
    let is_inside = |at: u32| (10..30).contains(&at);
    let color = |x, y| {
        if is_inside(x) && is_inside(y) {
            ink
        } else {
            ground
        }
    };
    RgbaImage::from_fn(SIDE, SIDE, |x, y| color(x, y).into())
}

fn gif(frames: &[RgbaImage]) -> Vec<u8> {
    let mut file = Vec::new();
    let frames = frames.iter().cloned().map(Frame::new);
    GifEncoder::new(&mut file).encode_frames(frames).unwrap();
    file
}

fn apng(frames: &[RgbaImage]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, frames[0].width(), frames[0].height());
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(frames.len() as u32, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for frame in frames {
        writer.write_image_data(frame).unwrap();
    }
    writer.finish().unwrap();
    file
}

fn chunk(name: &[u8], content: &[u8]) -> Vec<u8> {
    let length = (content.len() as u32).to_le_bytes();
    [name, &length, content, &vec![0; content.len() % 2]].concat()
}

/// The `image` crate writes only stills, whose chunks are put together here.
fn webp(frames: &[RgbaImage]) -> Vec<u8> {
    const ANIMATED_WITH_ALPHA: [u8; 4] = [0x12, 0, 0, 0];
    const DURATION_AND_NO_BLENDING: [u8; 4] = [100, 0, 0, 2];
    const FILE_HEADER_BYTES: usize = 12;
    let size = [SIDE as u8 - 1, 0, 0].repeat(2);
    let mut content = b"WEBP".to_vec();
    content.extend(chunk(b"VP8X", &[&ANIMATED_WITH_ALPHA[..], &size].concat()));
    content.extend(chunk(b"ANIM", &[0; 6]));
    for frame in frames {
        let still = encode(frame.clone(), ImageFormat::WebP);
        let pixels = &still[FILE_HEADER_BYTES..];
        let parts = [&[0; 6][..], &size, &DURATION_AND_NO_BLENDING, pixels];
        content.extend(chunk(b"ANMF", &parts.concat()));
    }
    chunk(b"RIFF", &content)
}

fn middle(file: Vec<u8>, keys: &str) -> [u8; 4] {
    let project = Project::new().with("a", file);
    project.draw(&format!("source = 'a'\n{keys}"))[(20, 20)].0
}

#[test]
fn a_bitmap_that_fades_in_gives_its_fullest_frame() {
    let on_white = |inks: &[[u8; 4]]| inks.iter().map(|ink| frame(*ink, WHITE)).collect();
    let animations: [Vec<RgbaImage>; _] = [
        on_white(&[WHITE, PINK, RED]),
        on_white(&[PINK, RED, PINK, WHITE]),
        vec![frame(CLEAR, CLEAR), frame(RED, CLEAR)],
        vec![frame(BLACK, BLACK), frame(RED, BLACK)],
        vec![frame(CLEAR, CLEAR), frame(RED, RED)],
    ];
    for (index, frames) in animations.iter().enumerate() {
        for write in [gif, apng, webp] {
            assert_eq!(middle(write(frames), ""), RED, "animation {index}");
        }
    }
}

#[test]
fn the_first_frame_stays_where_it_shows_the_logo_or_is_chosen() {
    let pulse = [frame(RED, WHITE), frame(BLACK, WHITE)];
    assert_eq!(middle(gif(&pulse), ""), RED);
    let pale = [frame(PINK, WHITE), frame([190, 255, 255, 255], WHITE)];
    assert_eq!(middle(gif(&pale), ""), PINK);
    let fade = [frame(PINK, WHITE), frame(RED, WHITE)];
    assert_eq!(middle(gif(&fade), "frame = 0"), PINK);
}

#[test]
fn an_animation_that_is_plain_up_to_the_limit_is_an_error() {
    let file = apng(&vec![RgbaImage::from_pixel(1, 1, WHITE.into()); 1001]);
    let error = Project::new().with("a", file).error(small("source = 'a'"));
    assert_says(&error, &["past the limit of 1000 frames"]);
}

/// A red square on white, with these attributes, children and stylesheet.
fn animated_svg(attributes: &str, children: &str, css: &str) -> Project {
    let logo = svg(&format!(
        "<style>{css}</style><path d='M0 0h40v40H0z' fill='white'/>\
         <rect id='r' x='10' y='10' width='20' height='20' fill='red' {attributes}>\
         {children}</rect>"
    ));
    Project::new().with("logo.svg", logo)
}

fn served(project: &Project) -> String {
    let bundle = project.render("source = 'logo.svg'\napple = false\nmanifest = false");
    text(&bundle, "favicon.svg").to_owned()
}

#[test]
fn an_svg_that_fades_in_is_stopped_where_it_shows() {
    let fade = |values: &str| format!("<animate attributeName='opacity' {values} dur='1s'/>");
    let grow = "<animateTransform attributeName='transform' type='scale' from='0' to='1'/>";
    let show = "<set href='#r' attributeName='visibility' to='visible' begin='1s'/>";
    let css = |frames: &str| format!("@keyframes in {{ {frames} }} rect {{ animation: 1s in }}");
    let projects = [
        animated_svg("opacity='0'", &fade("to='1'"), ""),
        animated_svg("", &fade("values='0;1;0'"), "rect { opacity: 0 }"),
        animated_svg("transform='scale(0)'", grow, ""),
        animated_svg("visibility='hidden'", show, ""),
        animated_svg("opacity='0'", "", &css("to { opacity: 1 }")),
        animated_svg("style='scale: 0'", "", &css("20%, 80% { scale: 1 }")),
        // These show at rest, but not in a tab.
        animated_svg("", &fade("from='0' to='1'"), ""),
        animated_svg("", "", &css("from { opacity: 0 }")),
    ];
    for project in projects {
        let served = served(&project);
        assert_eq!(bounds(&project.draw(""), RED), [10, 10, 30, 30], "{served}");
        let warnings = project.warnings(&small(""));
        assert_says(&warnings, &["is a still that shows the logo"]);
        assert_eq!(warnings.lines().count(), 1, "{warnings}");

        assert!(!served.contains("attributeName"), "{served}");
        assert_eq!(
            served.contains("keyframes"),
            served.contains("animation:none")
        );
        let again = Project::new().with("logo.svg", &served).draw("");
        assert_pixels(&again, &[(20, 20, RED)]);
    }
}

#[test]
fn an_svg_that_shows_from_the_start_keeps_its_animation() {
    let project = animated_svg("", "<animate attributeName='fill' to='blue' dur='1s'/>", "");
    assert_pixels(&project.draw(""), &[(20, 20, RED)]);
    assert_says(&served(&project), &["<animate"]);
}

#[test]
fn an_animation_that_waits_for_a_click_is_not_run() {
    let on_click = "<set attributeName='opacity' to='1' begin='click'/>";
    let project = animated_svg("opacity='0'", on_click, "");
    assert_pixels(&project.draw(""), &[(20, 20, WHITE)]);
}
