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
