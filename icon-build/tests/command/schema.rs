//! `cargo icons schema`, and the reference that has to cover it.

use std::collections::BTreeSet;

use icon_build::Config;
use image::codecs::gif::GifEncoder;
use image::{DynamicImage, Frame, Rgb, RgbImage};
use serde_json::{Value as Json, json};

use crate::folder::{Folder, in_repository};

fn schema() -> Json {
    let text = Folder::new().run_ok("schema");
    serde_json::from_str(&text).unwrap()
}

/// Adds the keys of every table in the schema, at any depth.
fn collect_keys(schema: &Json, keys: &mut BTreeSet<String>) {
    if let Some(properties) = schema["properties"].as_object() {
        keys.extend(properties.keys().cloned());
    }
    let children: Vec<&Json> = match schema {
        Json::Object(members) => members.values().collect(),
        Json::Array(items) => items.iter().collect(),
        _ => Vec::new(),
    };
    for child in children {
        collect_keys(child, keys);
    }
}

#[test]
fn a_choice_lists_its_words() {
    let fit = &schema()["definitions"]["fit"];
    assert_eq!(fit["enum"], json!(["contain", "cover"]));
}

#[test]
fn every_key_has_help_for_an_editor() {
    for (key, definition) in schema()["definitions"].as_object().unwrap() {
        let help = definition["description"].as_str().unwrap();
        assert!(
            help.len() > 8 && !help.starts_with("Default"),
            "{key}: {help}"
        );
    }
}

/// The TOML blocks of the reference.
fn examples() -> Vec<String> {
    let reference = std::fs::read_to_string(in_repository("docs/config.md")).unwrap();
    let blocks = reference.split("```toml\n").skip(1);
    let code = |block: &str| block.split_once("```").unwrap().0.to_owned();
    blocks.map(code).collect()
}

#[test]
fn every_key_has_an_example_in_the_reference() {
    let mut keys = BTreeSet::new();
    collect_keys(&schema(), &mut keys);
    assert!(keys.len() > 100, "only {keys:?} were found");

    let examples = examples().concat();
    let is_shown = |key: &String| {
        let mut spellings = [" = ", "]", "."].into_iter();
        spellings.any(|after| examples.contains(&format!("{key}{after}")))
    };
    keys.retain(|key| !is_shown(key));
    assert!(keys.is_empty(), "the reference lacks {keys:?}");
}

/// Has each file that an example names.
fn folder_for_examples() -> Folder {
    let ramp = |side| RgbImage::from_fn(side, side, |x, y| Rgb([x as u8 * 3, y as u8 * 3, 90]));
    let folder = Folder::new()
        .with("base.toml", "name = 'Kites'")
        .with("Brand-Bold.ttf", damascene_fonts_inter::INTER_VARIABLE)
        .with("index.html", "<!doctype html><head></head><body></body>")
        .with("lang/main.de.json", "{}")
        .with("manifest.json", "{}")
        .with("other-assets.json", "{}")
        .with("posts.json", r#"[{ "name": "a", "title": "A" }]"#)
        .with("precache.js.j2", "{{ head }}")
        .with("static/app.css", "a { color: red }");
    for name in ["logo.svg", "wind.svg", "glyphs/a.svg", "glyphs/draft-b.svg"] {
        let disc = "<svg viewBox='0 0 50 50'><circle cx='25' cy='25' r='20' fill='teal'/></svg>";
        folder.write(name, disc);
    }
    for (name, side) in [("16.png", 16), ("32.png", 32), ("sky.jpg", 64)] {
        ramp(side).save(folder.path(name)).unwrap();
    }
    let mut gif = Vec::new();
    let frame = Frame::new(DynamicImage::from(ramp(16)).into_rgba8());
    let frames = [frame.clone(), frame];
    GifEncoder::new(&mut gif).encode_frames(frames).unwrap();
    folder.with("signal.gif", gif)
}

#[test]
fn every_example_in_the_reference_renders() {
    let folder = folder_for_examples();
    for example in examples() {
        let top = if example.starts_with("source") {
            ""
        } else {
            "source = 'logo.svg'\n"
        };
        folder.write("icon.toml", format!("{top}{example}"));
        let rendered = Config::load(folder.path("icon.toml")).and_then(|config| config.render());
        assert!(rendered.is_ok(), "{example}\n{:?}", rendered.err());
    }
}
