//! What a build reads and rewrites: SVG, CSS in it, name templates and minified assets.

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use icon_build::{Bundle, Config};

const DISC: &[u8] = b"<svg><circle r='1'/></svg>";

/// Elements for a fuzzed stylesheet to select.
const SHAPES: &str =
    "<g id='a' class='a'><rect class='b' width='9' height='9'/><circle r='4'/></g><use href='#a'/>";

/// Config keys that leave one tiny picture to render, which keeps each run short.
const ONE_SMALL_PICTURE: [(&str, &str); 4] = [
    ("favicon", "false"),
    ("apple", "false"),
    ("manifest", "false"),
    ("render.sizes", "8"),
];

/// Words from the error into which the library turns a panic.
const CAUGHT_PANIC: &str = "broke the code";

/// Stores `bytes` where no other process does.
fn stored(extension: &str, bytes: &[u8]) -> PathBuf {
    let folder = PathBuf::from(env::var_os("FUZZ_FOLDER").unwrap());
    let path = folder.join(format!("input-{}.{extension}", std::process::id()));
    fs::write(&path, bytes).unwrap();
    path
}

/// Renders `logo` with these further keys, or gives `None` if anything is refused.
fn render(logo: &[u8], keys: &[(&str, &str)]) -> Option<Bundle> {
    let mut config = Config::from_source(stored("svg", logo)).unwrap();
    for (key, value) in ONE_SMALL_PICTURE.iter().chain(keys) {
        config.set(key, value).ok()?;
    }
    match config.render() {
        Ok(bundle) => Some(bundle),
        Err(error) => {
            assert!(!error.to_string().contains(CAUGHT_PANIC), "{error}");
            None
        }
    }
}

pub fn check_svg(svg: &[u8]) {
    if let Some(bundle) = render(svg, &[("render.name", "a.svg")]) {
        assert_is_harmless(bundle.files()[0].bytes());
    }
}

/// It is well-formed and runs nothing.
pub fn assert_is_harmless(svg: &[u8]) {
    let served = str::from_utf8(svg).unwrap();
    let document = roxmltree::Document::parse(served).unwrap();
    for node in document.descendants() {
        assert!(!node.tag_name().name().eq_ignore_ascii_case("script"));
        for attribute in node.attributes() {
            assert!(!attribute.name().to_lowercase().starts_with("on"));
        }
    }
}

pub fn check_css(css: &str) {
    let css = css.replace('&', "&amp;").replace('<', "&lt;");
    let svg = format!("<svg viewBox='0 0 9 9'><style>{css}</style>{SHAPES}</svg>");
    check_svg(svg.as_bytes());
}

/// An accepted name stays in its folder, and its URL needs no escaping.
pub fn check_name(template: &str) {
    let Some(bundle) = render(DISC, &[("render.name", template)]) else {
        return;
    };
    let file = &bundle.files()[0];
    for part in Path::new(file.name()).components() {
        assert!(matches!(part, Component::Normal(_)));
    }
    for byte in file.url().bytes() {
        assert!(byte.is_ascii_graphic());
        assert!(!b"\"'<>&{}".contains(&byte));
    }
}

/// Minified JSON has the same value, and minifying CSS a second time changes nothing.
pub fn check_minified(text: &[u8]) {
    // A result with zeros in it would be read as UTF-16 the second time.
    if text.contains(&0) {
        return;
    }
    if let Ok(value) = serde_json::from_slice::<serde_json::Value>(text) {
        let json = minified("json", text).unwrap();
        assert_eq!(serde_json::from_slice(&json).ok(), Some(value));
    } else if let Some(css) = minified("css", text) {
        assert_eq!(minified("css", &css), Some(css));
    }
}

fn minified(extension: &str, text: &[u8]) -> Option<Vec<u8>> {
    let path = stored(extension, text);
    let keys = [
        ("asset.source", path.to_str()?),
        ("asset.name", &format!("a.{extension}")),
        ("asset.minify", "true"),
    ];
    let bundle = render(DISC, &keys)?;
    Some(bundle.get(keys[1].1)?.bytes().to_vec())
}
