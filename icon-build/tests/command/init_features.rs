//! Which features `cargo icons init` gives icon-build.

use std::io::Cursor;

use image::{ImageFormat, Rgb, RgbImage};

use crate::folder::{Folder, SMALL_CONFIG};

/// Of so many equal frames.
fn png(frames: u32) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 16, 16);
    if frames > 1 {
        encoder.set_animated(frames, 0).unwrap();
    }
    let greys: Vec<u8> = (0..=255).collect();
    let mut writer = encoder.write_header().unwrap();
    for _ in 0..frames {
        writer.write_image_data(&greys).unwrap();
    }
    writer.finish().unwrap();
    file
}

/// After `init`, what follows the source in the dependency on icon-build.
fn features(manifest: &str, keys: &str) -> String {
    let mut jpeg = Cursor::new(Vec::new());
    let photo = RgbImage::from_fn(64, 64, |x, _| Rgb([200, 4 * x as u8, 0]));
    photo.write_to(&mut jpeg, ImageFormat::Jpeg).unwrap();
    let svg = |content| format!("<svg viewBox='0 0 9 9'><path d='M0 0h5v5z'/>{content}</svg>");
    let folder = Folder::package("app", manifest)
        .with("icon.toml", format!("{SMALL_CONFIG}\n{keys}"))
        .with("photo.jpg", jpeg.into_inner())
        .with("still.png", png(1))
        .with("moving.png", png(2))
        .with("words.svg", svg("<text y='9'>A</text>"))
        .with("framed.svg", svg("<image href='photo.jpg' width='9'/>"))
        .with("a.css", "a { color: red }")
        .with("a.js", "let a = 1");
    folder.run_ok("init");

    let manifest: toml_edit::DocumentMut = folder.read("Cargo.toml").parse().unwrap();
    let dependency = &manifest["build-dependencies"]["icon-build"];
    let listed = dependency.get("features").and_then(|list| list.as_array());
    let mut names: Vec<_> = listed
        .into_iter()
        .flatten()
        .filter_map(|name| name.as_str())
        .collect();
    if dependency.get("default-features").is_none() {
        names.insert(0, "default");
    }
    names.join(" ")
}

#[test]
fn it_has_just_those_that_the_config_needs() {
    let render = |keys| format!("[[render]]\nsizes = [16]\n{keys}");
    let minified = |name| format!("[[asset]]\nsource = '{name}'\nminify = true");
    for (keys, wanted) in [
        (String::new(), ""),
        (render("source = 'words.svg'"), "text"),
        (render("source = { text = 'A' }"), "text"),
        (render("source = 'photo.jpg'"), "bitmaps"),
        (render("source = 'still.png'"), ""),
        (render("source = 'moving.png'"), "bitmaps"),
        (render("source = 'framed.svg'"), "bitmaps"),
        (render("name = 'a.webp'"), "bitmaps"),
        (render("source = 'photo.jpg'\nbadge = 'A'"), "default"),
        ("[profile.dev]\nbadge = 'DEV'".to_owned(), "text"),
        (
            "[profile.release]\nsource = 'photo.jpg'".to_owned(),
            "bitmaps",
        ),
        (minified("a.css"), ""),
        (minified("a.js"), "minify"),
    ] {
        assert_eq!(features("", &keys), wanted, "{keys}");
    }
}

#[test]
fn a_dependency_that_is_there_only_gains_features() {
    let badge = "[profile.dev]\nbadge = 'DEV'";
    let with_defaults = "[build-dependencies]\nicon-build = '0.1'";
    assert_eq!(features(with_defaults, badge), "default");
    let without =
        "[build-dependencies]\nicon-build = { version = '0.1', default-features = false }";
    assert_eq!(features(without, badge), "text");
}
