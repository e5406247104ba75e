//! How each subcommand tells what was decided, and copes with the file that it may add.

use std::io::Cursor;

use image::{ImageFormat, Rgba, RgbaImage};
use serde_json::Value as Json;

use crate::folder::{Folder, SMALL_CONFIG, disc_in};
use crate::process::assert_contains;

const TURNS_LIGHT: &str = "on a dark tab the dark ink of logo.svg turns light; [favicon.dark]";

fn black_logo_with(keys: &str) -> Folder {
    Folder::new()
        .with("logo.svg", disc_in("#000"))
        .with("icon.toml", format!("{SMALL_CONFIG}{keys}"))
}

/// A black ring on transparency, as `logo.png`.
fn black_bitmap_with(keys: &str) -> Folder {
    let ring = RgbaImage::from_fn(192, 192, |x, y| {
        let radius = (x as f32 - 96.0).hypot(y as f32 - 96.0);
        let is_ink = (50.0..94.0).contains(&radius);
        Rgba([0, 0, 0, if is_ink { 255 } else { 0 }])
    });
    let mut png = Cursor::new(Vec::new());
    ring.write_to(&mut png, ImageFormat::Png).unwrap();
    let config = SMALL_CONFIG.replace("logo.svg", "logo.png") + keys;
    Folder::new()
        .with("logo.png", png.into_inner())
        .with("icon.toml", config)
}

#[test]
fn a_decision_is_no_warning() {
    let folder = black_logo_with("");
    for command in ["check --deny-warnings", "export --out out"] {
        let printed = folder.run_ok(command);
        assert_contains(&printed, &format!("adapted: {TURNS_LIGHT}"));
    }
}

#[test]
fn json_has_the_decisions_apart_from_the_findings() {
    let printed = black_logo_with("").run_ok("check --json --deny-warnings");
    let report: Json = serde_json::from_str(&printed).unwrap();
    assert_contains(&report["decisions"].to_string(), TURNS_LIGHT);
    assert!(!report["findings"].to_string().contains(TURNS_LIGHT));
}

#[test]
fn nothing_is_decided_with_adapt_off() {
    let printed = black_logo_with("adapt = false").run_ok("export --out out");
    assert!(!printed.contains("adapted"), "{printed}");
}

#[test]
fn a_variant_adds_only_its_own_lines() {
    let variants = "variant.same.name = 'Same'\nvariant.pale.source = 'white.svg'";
    let folder = black_logo_with(variants).with("white.svg", disc_in("#fff"));

    let checked = folder.run_ok("check");
    assert_eq!(checked.matches(TURNS_LIGHT).count(), 1, "{checked}");
    assert_contains(&checked, "adapted: [variant.pale]: on a light tab");
    assert!(!checked.contains("variant.same"), "{checked}");

    let exported = folder.run_ok("export --out out --variant pale");
    assert_contains(&exported, "adapted: on a light tab");
    assert!(!exported.contains(TURNS_LIGHT), "{exported}");
}

#[test]
fn init_tells_them() {
    let folder = Folder::package("fresh", "").with("logo.svg", disc_in("#000"));
    assert_contains(&folder.run_ok("init logo.svg"), TURNS_LIGHT);
}

#[test]
fn check_judges_the_svg_of_a_bitmap() {
    black_bitmap_with("").run_ok("check --deny-warnings");

    let without_svg = black_bitmap_with("favicon.svg = false").run("check --deny-warnings");
    without_svg.assert_fails(1, "on a dark tab");
}

#[test]
fn the_next_layout_has_the_svg_of_a_bitmap() {
    let folder = black_bitmap_with("");
    folder.run_ok("export --out plain");
    folder.run_ok("export --out app --layout next");
    let svg = folder.read("plain/favicon-auto.svg");
    assert_eq!(folder.read("app/icon.svg"), svg);
}
