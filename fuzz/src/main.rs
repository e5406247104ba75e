//! Fuzzes what this project parses or rewrites itself. `FUZZ_TARGET` picks the part.

#![no_main]

use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use icon_build::{Bundle, Config};

mod icons {
    icon_runtime::include_icons!("../icon-build/tests/command/format-1/icon.toml");
}

const SHAPES: &str =
    "<g id='a' class='a'><rect class='b' width='9' height='9'/><circle r='4'/></g><use href='#a'/>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match env::var("FUZZ_TARGET").as_deref() {
        Ok("svg") => draw(bytes),
        Ok("css") => {
            let css = text.replace('&', "&amp;").replace('<', "&lt;");
            draw(format!("<svg viewBox='0 0 9 9'><style>{css}</style>{SHAPES}</svg>").as_bytes());
        }
        Ok("names") => name(&text),
        _ => respond(bytes),
    }
});

fn render(logo: &[u8], keys: &[(&str, &str)]) -> Option<Bundle> {
    let path =
        PathBuf::from(env::var_os("FUZZ_FOLDER")?).join(format!("logo-{}.svg", std::process::id()));
    fs::write(&path, logo).unwrap();
    let mut config = Config::from_source(path).unwrap();
    for (key, value) in [
        ("favicon", "false"),
        ("apple", "false"),
        ("manifest", "false"),
        ("render.sizes", "8"),
    ]
    .iter()
    .chain(keys)
    {
        config.set(key, value).ok()?;
    }
    // The library turns a panic into an error, which here still counts as a finding.
    config
        .render()
        .inspect_err(|error| assert!(!error.to_string().contains("broke the code"), "{error}"))
        .ok()
}

/// What is served is well-formed and runs nothing.
fn draw(svg: &[u8]) {
    let Some(bundle) = render(svg, &[("render.name", "a.svg")]) else {
        return;
    };
    let served =
        roxmltree::Document::parse(str::from_utf8(bundle.files()[0].bytes()).unwrap()).unwrap();
    for node in served.descendants() {
        assert!(!node.tag_name().name().eq_ignore_ascii_case("script"));
        assert!(
            node.attributes()
                .all(|attribute| !attribute.name().to_lowercase().starts_with("on"))
        );
    }
}

/// An accepted name stays in its folder, and its URL needs no escaping.
fn name(template: &str) {
    let Some(bundle) = render(b"<svg><circle r='1'/></svg>", &[("render.name", template)]) else {
        return;
    };
    let file = &bundle.files()[0];
    assert!(
        Path::new(file.name())
            .components()
            .all(|part| matches!(part, Component::Normal(_)))
    );
    assert!(
        file.url()
            .bytes()
            .all(|byte| byte.is_ascii_graphic() && !b"\"'<>&{}".contains(&byte))
    );
}

/// The body is what the headers say, in an encoding that was asked for.
fn respond(bytes: &[u8]) {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    let target = format!(
        "{}?{}",
        icons::MANIFEST_WEBMANIFEST.path(),
        String::from_utf8_lossy(lines.next().unwrap_or_default())
    );
    let response = icons::ICONS
        .respond(
            "GET",
            &target,
            ["accept-encoding", "if-none-match"]
                .into_iter()
                .cycle()
                .zip(lines),
        )
        .unwrap();
    assert_eq!(
        response.header("content-length").unwrap_or("0"),
        response.body().len().to_string()
    );
    let asked = String::from_utf8_lossy(bytes).to_lowercase();
    assert!(
        response
            .header("content-encoding")
            .is_none_or(|encoding| asked.contains(encoding) || asked.contains('*'))
    );
}
