//! A folder with a config in it, and ways to look at what it renders.

use std::io::Cursor;

use icon_build::{Bundle, Config};
use image::{ImageFormat, RgbaImage};

pub const CLEAR: [u8; 4] = [0; 4];
pub const WHITE: [u8; 4] = [255; 4];
pub const BLACK: [u8; 4] = [0, 0, 0, 255];
pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const LIME: [u8; 4] = [0, 255, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];

/// Turns off the default set, for a test that needs little of it.
pub const NO_ICONS: &str = "favicon = false\napple = false\nmanifest = false\n";

pub struct Project(tempfile::TempDir);

impl Project {
    /// With `logo.svg`, a red disc.
    pub fn new() -> Self {
        let project = Self(
            tempfile::Builder::new()
                .prefix("lögo [1] ")
                .tempdir()
                .unwrap(),
        );
        project.with(
            "logo.svg",
            svg("<circle cx='20' cy='20' r='16' fill='red'/>"),
        )
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn config(&self, toml: impl AsRef<[u8]>) -> Result<Config, icon_build::Error> {
        std::fs::write(self.path("icon.toml"), toml).unwrap();
        Config::load(self.path("icon.toml"))
    }

    pub fn render(&self, toml: impl AsRef<[u8]>) -> Bundle {
        self.config(toml).unwrap().render().unwrap()
    }

    /// The message, with paths that start at the project.
    pub fn error(&self, toml: impl AsRef<[u8]>) -> String {
        let error = self
            .config(toml)
            .and_then(|config| config.render())
            .unwrap_err();
        error
            .to_string()
            .replace('\\', "/")
            .replace(&self.path("").display().to_string().replace('\\', "/"), "")
    }

    /// One image of 40 px with this look.
    pub fn draw(&self, look: &str) -> RgbaImage {
        pixels(&self.render(small(look)), "out.png")
    }

    pub fn warnings(&self, toml: &str) -> String {
        self.render(toml)
            .warnings()
            .iter()
            .map(|warning| format!("{warning}\n"))
            .collect()
    }
}

/// A config for one image of 40 px, `out.png`.
pub fn small(look: &str) -> String {
    let source = if look.contains("source") {
        ""
    } else {
        "source = 'logo.svg'\n"
    };
    format!("{NO_ICONS}{source}{look}\n[[render]]\nsizes = [40]\nname = 'out.png'\n")
}

pub fn svg(content: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 40 40'>{content}</svg>")
}

pub fn pixels(bundle: &Bundle, name: &str) -> RgbaImage {
    image::load_from_memory(
        bundle
            .get(name)
            .unwrap_or_else(|| panic!("no {name}"))
            .bytes(),
    )
    .unwrap()
    .into_rgba8()
}

pub fn text<'a>(bundle: &'a Bundle, name: &str) -> &'a str {
    str::from_utf8(
        bundle
            .get(name)
            .unwrap_or_else(|| panic!("no {name}"))
            .bytes(),
    )
    .unwrap()
}

pub fn json(bundle: &Bundle, name: &str) -> serde_json::Value {
    serde_json::from_str(text(bundle, name)).unwrap()
}

pub fn names(bundle: &Bundle) -> Vec<&str> {
    bundle.files().iter().map(icon_build::File::name).collect()
}

pub fn encode(image: impl Into<image::DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

pub fn is_near(a: [u8; 4], b: [u8; 4], tolerance: u8) -> bool {
    (a[3] == 0 && b[3] == 0) || a.iter().zip(b).all(|(a, b)| a.abs_diff(b) <= tolerance)
}

#[track_caller]
pub fn assert_pixels(image: &RgbaImage, expected: &[(u32, u32, [u8; 4])]) {
    for &(x, y, color) in expected {
        assert!(
            is_near(image[(x, y)].0, color, 4),
            "({x}, {y}) is {:?}, not {color:?}",
            image[(x, y)].0
        );
    }
}

/// Left, top, right and bottom of the pixels near `color`, the last two exclusive.
pub fn bounds(image: &RgbaImage, color: [u8; 4]) -> [u32; 4] {
    let found = image
        .enumerate_pixels()
        .filter(|(.., pixel)| is_near(pixel.0, color, 100));
    found.fold(
        [u32::MAX, u32::MAX, 0, 0],
        |[left, top, right, bottom], (x, y, _)| {
            [left.min(x), top.min(y), right.max(x + 1), bottom.max(y + 1)]
        },
    )
}

#[track_caller]
pub fn assert_says(message: &str, words: &[&str]) {
    words
        .iter()
        .for_each(|word| assert!(message.contains(word), "`{word}` is not in:\n{message}"));
}
