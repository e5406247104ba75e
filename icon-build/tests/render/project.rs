//! A folder with a config in it, and ways to look at what it renders.

use std::fs;
use std::io::Cursor;
use std::path::PathBuf;

use icon_build::{Bundle, Config, Error, File};
use image::{DynamicImage, ImageFormat, RgbaImage};
use tempfile::TempDir;

pub const CLEAR: [u8; 4] = [0; 4];
pub const WHITE: [u8; 4] = [255; 4];
pub const BLACK: [u8; 4] = [0, 0, 0, 255];
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const LIME: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];

/// Turns off the default set, for a test that needs little of it.
pub const NO_ICONS: &str = "favicon = false\napple = false\nmanifest = false\n";

/// How far a channel of a probed pixel may be off, for rounding.
const PIXEL_TOLERANCE: u8 = 4;
/// Wide enough that an edge's pixel counts once it is mostly covered.
const BOUNDS_TOLERANCE: u8 = 100;

pub struct Project(TempDir);

impl Project {
    /// With `logo.svg`, a red disc.
    pub fn new() -> Self {
        // Every test meets a path with a space, a glob's brackets and an umlaut.
        let folder = TempDir::with_prefix("lögo [1] ").unwrap();
        let disc = svg("<circle cx='20' cy='20' r='16' fill='red'/>");
        Self(folder).with("logo.svg", disc)
    }

    /// Adds or replaces a file.
    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Saves `toml` as `icon.toml` and loads it.
    pub fn config(&self, toml: impl AsRef<[u8]>) -> Result<Config, Error> {
        let path = self.path("icon.toml");
        fs::write(&path, toml).unwrap();
        Config::load(path)
    }

    #[track_caller]
    pub fn render(&self, toml: impl AsRef<[u8]>) -> Bundle {
        self.config(toml).unwrap().render().unwrap()
    }

    /// The message, with paths that start at the project.
    #[track_caller]
    pub fn error(&self, toml: impl AsRef<[u8]>) -> String {
        let result = self.config(toml).and_then(|config| config.render());
        let message = result.unwrap_err().to_string().replace('\\', "/");
        let folder = self.path("").display().to_string().replace('\\', "/");
        message.replace(&folder, "")
    }

    /// One image of 40 px with this look.
    #[track_caller]
    pub fn draw(&self, look: &str) -> RgbaImage {
        pixels(&self.render(small(look)), "out.png")
    }

    /// One to a line.
    #[track_caller]
    pub fn warnings(&self, toml: &str) -> String {
        let bundle = self.render(toml);
        let warnings = bundle.warnings().iter();
        warnings.map(|warning| format!("{warning}\n")).collect()
    }
}

/// A config for one image of 40 px, `out.png`.
///
/// Its source is `logo.svg` and `look` starts in line 5, unless `look` has a
/// source of its own.
pub fn small(look: &str) -> String {
    let source = if look.contains("source") {
        ""
    } else {
        "source = 'logo.svg'\n"
    };
    format!("{NO_ICONS}{source}{look}\n[[render]]\nsizes = [40]\nname = 'out.png'\n")
}

/// An SVG of 40 by 40 units.
pub fn svg(content: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 40 40'>{content}</svg>")
}

#[track_caller]
pub fn file_named<'a>(bundle: &'a Bundle, name: &str) -> &'a File {
    let Some(file) = bundle.get(name) else {
        panic!("no {name} among {:?}", names(bundle));
    };
    file
}

#[track_caller]
pub fn variant_named<'a>(bundle: &'a Bundle, name: &str) -> &'a Bundle {
    let found = bundle.variants().find(|(variant, _)| *variant == name);
    let Some((_, variant)) = found else {
        panic!("no variant {name}");
    };
    variant
}

#[track_caller]
pub fn pixels(bundle: &Bundle, name: &str) -> RgbaImage {
    let bytes = file_named(bundle, name).bytes();
    image::load_from_memory(bytes).unwrap().into_rgba8()
}

#[track_caller]
pub fn text<'a>(bundle: &'a Bundle, name: &str) -> &'a str {
    str::from_utf8(file_named(bundle, name).bytes()).unwrap()
}

#[track_caller]
pub fn json(bundle: &Bundle, name: &str) -> serde_json::Value {
    serde_json::from_str(text(bundle, name)).unwrap()
}

pub fn names(bundle: &Bundle) -> Vec<&str> {
    bundle.files().iter().map(File::name).collect()
}

pub fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// Whether no channel is further off than `tolerance`. Clear pixels are equal,
/// whatever their colour.
pub fn is_near(a: [u8; 4], b: [u8; 4], tolerance: u8) -> bool {
    let are_both_clear = a[3] == 0 && b[3] == 0;
    are_both_clear || a.iter().zip(b).all(|(a, b)| a.abs_diff(b) <= tolerance)
}

/// Each of `expected` is x, y and the colour there.
#[track_caller]
pub fn assert_pixels(image: &RgbaImage, expected: &[(u32, u32, [u8; 4])]) {
    for &(x, y, color) in expected {
        let found = image[(x, y)].0;
        assert!(
            is_near(found, color, PIXEL_TOLERANCE),
            "({x}, {y}) is {found:?}, not {color:?}"
        );
    }
}

/// Left, top, right and bottom of the pixels near `color`, the last two exclusive.
pub fn bounds(image: &RgbaImage, color: [u8; 4]) -> [u32; 4] {
    let mut left = u32::MAX;
    let mut top = u32::MAX;
    let mut right = 0;
    let mut bottom = 0;
    for (x, y, pixel) in image.enumerate_pixels() {
        if is_near(pixel.0, color, BOUNDS_TOLERANCE) {
            left = left.min(x);
            top = top.min(y);
            right = right.max(x + 1);
            bottom = bottom.max(y + 1);
        }
    }
    [left, top, right, bottom]
}

/// How far from the middle the pixels that are not `ground` reach, as a share of the side.
pub fn reach(image: &RgbaImage, ground: [u8; 4]) -> f32 {
    let side = image.width() as f32;
    let middle = (side - 1.0) / 2.0;
    image
        .enumerate_pixels()
        .filter(|(.., pixel)| !is_near(pixel.0, ground, 60))
        .map(|(x, y, _)| (x as f32 - middle).hypot(y as f32 - middle) / side)
        .fold(0.0, f32::max)
}

#[track_caller]
pub fn assert_says(message: &str, words: &[&str]) {
    for word in words {
        assert!(message.contains(word), "`{word}` is not in:\n{message}");
    }
}
