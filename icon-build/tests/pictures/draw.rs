//! Renders one file of a config, and gives it as pixels.

use std::path::Path;

use icon_build::{Bundle, Config, Error};
use image::codecs::gif::GifEncoder;
use image::{Frame, Rgba, RgbaImage};
use tempfile::TempDir;

/// A larger picture is shrunk to this side, which keeps the references small.
const LARGEST_SIDE: u32 = 600;

/// The picture in `file`, of a config that has `keys` and nothing else. `boat.svg` is its source
/// unless `keys` names one.
pub fn file(keys: &str, file: &str) -> RgbaImage {
    let folder = folder_with_art();
    let bundle = render(folder.path(), keys).unwrap();
    let bytes = bundle
        .get(file)
        .unwrap_or_else(|| panic!("no {file}"))
        .bytes();
    if file.ends_with(".svg") {
        std::fs::write(folder.path().join("served.svg"), bytes).unwrap();
        return look_in(folder.path(), "source = 'served.svg'");
    }
    let picture = image::load_from_memory(bytes).unwrap();
    if picture.width().max(picture.height()) > LARGEST_SIDE {
        return picture.thumbnail(LARGEST_SIDE, LARGEST_SIDE).into_rgba8();
    }
    picture.into_rgba8()
}

/// One image of 64 px with these look keys.
pub fn look(keys: &str) -> RgbaImage {
    look_in(folder_with_art().path(), keys)
}

/// Why a config with these keys is refused.
pub fn error(keys: &str) -> String {
    render(folder_with_art().path(), keys)
        .unwrap_err()
        .to_string()
}

fn look_in(folder: &Path, keys: &str) -> RgbaImage {
    let block = format!("[[render]]\nname = 'look.png'\nsizes = 64\n{keys}");
    let bundle = render(folder, &block).unwrap();
    let bytes = bundle.get("look.png").unwrap().bytes();
    image::load_from_memory(bytes).unwrap().into_rgba8()
}

fn render(folder: &Path, keys: &str) -> Result<Bundle, Error> {
    // A palette would move edge pixels by more than the tolerance.
    let base = "source = 'boat.svg'\nname = 'Regatta'\nurls.site = 'https://regatta.example'\n\
                favicon = false\napple = false\nmanifest = false\npng.palette = false\n";
    std::fs::write(folder.join("base.toml"), base).unwrap();
    std::fs::write(
        folder.join("icon.toml"),
        format!("extends = 'base.toml'\n{keys}"),
    )
    .unwrap();
    Config::load(folder.join("icon.toml"))?.render()
}

/// The SVGs in `art`, with `sprite.png` and `blink.gif`.
fn folder_with_art() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let art = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pictures/art");
    for file in std::fs::read_dir(art).unwrap() {
        let file = file.unwrap();
        std::fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let green = Rgba([47, 158, 68, 255]);
    let red = Rgba([224, 49, 49, 255]);
    sprite(green)
        .save(folder.path().join("sprite.png"))
        .unwrap();
    let gif = std::fs::File::create(folder.path().join("blink.gif")).unwrap();
    let frames = [green, red].map(|color| Frame::new(sprite(color)));
    GifEncoder::new(gif).encode_frames(frames).unwrap();
    folder
}

/// A key of 8 x 8 pixels.
fn sprite(color: Rgba<u8>) -> RgbaImage {
    let rows = [
        ".####...", ".#..#...", ".####...", "..##....", "..##....", "..####..", "..##....",
        "..#####.",
    ];
    RgbaImage::from_fn(8, 8, |x, y| match rows[y as usize].as_bytes()[x as usize] {
        b'#' => color,
        _ => Rgba([0; 4]),
    })
}
