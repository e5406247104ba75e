//! Fuzzes what this project parses or rewrites itself. `FUZZ_TARGET` picks the part.

#![no_main]

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use icon_build::{Bundle, Config};

mod icons {
    icon_runtime::include_icons!("../icon-build/tests/command/format-1/icon.toml");
}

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

/// Every header that decides an answer.
const REQUEST_HEADERS: [&str; 5] = [
    "accept-encoding",
    "if-none-match",
    "range",
    "if-match",
    "if-range",
];

/// Words from the error into which the library turns a panic.
const CAUGHT_PANIC: &str = "broke the code";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match env::var("FUZZ_TARGET").as_deref() {
        Ok("svg") => check_svg(bytes),
        Ok("css") => check_css(&text),
        Ok("names") => check_name(&text),
        _ => check_headers(bytes),
    }
});

/// Renders `logo` to a file with this name, or gives `None` if either is refused.
fn render(logo: &[u8], name_template: &str) -> Option<Bundle> {
    let folder = PathBuf::from(env::var_os("FUZZ_FOLDER")?);
    let path = folder.join(format!("logo-{}.svg", std::process::id()));
    fs::write(&path, logo).unwrap();

    let mut config = Config::from_source(path).unwrap();
    for (key, value) in ONE_SMALL_PICTURE {
        config.set(key, value).ok()?;
    }
    config.set("render.name", name_template).ok()?;
    match config.render() {
        Ok(bundle) => Some(bundle),
        Err(error) => {
            assert!(!error.to_string().contains(CAUGHT_PANIC), "{error}");
            None
        }
    }
}

/// What is served is well-formed and runs nothing.
fn check_svg(svg: &[u8]) {
    let Some(bundle) = render(svg, "a.svg") else {
        return;
    };
    let served = str::from_utf8(bundle.files()[0].bytes()).unwrap();
    let document = roxmltree::Document::parse(served).unwrap();
    for node in document.descendants() {
        assert!(!node.tag_name().name().eq_ignore_ascii_case("script"));
        for attribute in node.attributes() {
            assert!(!attribute.name().to_lowercase().starts_with("on"));
        }
    }
}

fn check_css(css: &str) {
    let css = css.replace('&', "&amp;").replace('<', "&lt;");
    let svg = format!("<svg viewBox='0 0 9 9'><style>{css}</style>{SHAPES}</svg>");
    check_svg(svg.as_bytes());
}

/// An accepted name stays in its folder, and its URL needs no escaping.
fn check_name(template: &str) {
    let Some(bundle) = render(b"<svg><circle r='1'/></svg>", template) else {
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

/// The body is what the headers say, in an encoding that was asked for.
///
/// The first line of `bytes` is the query, and the others are the values of
/// [`REQUEST_HEADERS`] in turn. An empty line leaves its header out.
fn check_headers(bytes: &[u8]) {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    let query = String::from_utf8_lossy(lines.next().unwrap_or_default());
    let target = format!("{}?{query}", icons::MANIFEST_WEBMANIFEST.path());
    let headers = REQUEST_HEADERS.into_iter().cycle().zip(lines);
    let headers = headers.filter(|(_, value)| !value.is_empty());
    let whole = icons::ICONS.respond("GET", &target, headers.clone());
    let whole = whole.unwrap();
    let response = icons::ICONS.respond_with_ranges("GET", &target, headers);
    let response = response.unwrap();

    let stated_length = response.header("content-length").unwrap_or("0");
    assert_eq!(stated_length, response.body().len().to_string());
    if let Some(encoding) = response.header("content-encoding") {
        let asked = String::from_utf8_lossy(bytes).to_lowercase();
        assert!(asked.contains(encoding) || asked.contains('*'));
    }
    let content_range = response.header("content-range").unwrap_or_default();
    match response.status() {
        206 => check_part(content_range, response.body(), whole.body()),
        416 => assert_eq!(content_range, format!("bytes */{}", whole.body().len())),
        _ => assert_eq!(response.body(), whole.body()),
    }
}

/// `part` is what `content_range` names in `whole`.
fn check_part(content_range: &str, part: &[u8], whole: &[u8]) {
    let numbers = content_range.strip_prefix("bytes ").unwrap();
    let numbers = numbers.split(['-', '/']).map(|text| text.parse().unwrap());
    let [first, last, length] = numbers.collect::<Vec<usize>>()[..] else {
        panic!("malformed: {content_range}");
    };
    assert_eq!(length, whole.len());
    assert_eq!(part, &whole[first..=last]);
}
