//! `cargo icons check`.

use serde_json::Value as Json;

use crate::folder::{DISC, DISC_COLOR, Folder, SMALL_CONFIG, disc_in};
use crate::process::assert_contains;

/// The messages of the errors and warnings for a logo and more keys.
fn complaints(logo: &str, keys: &str) -> Vec<String> {
    let config = format!("source = 'logo.svg'\nmaskable = false\n{keys}");
    let folder = Folder::new()
        .with("logo.svg", logo)
        .with("icon.toml", config);
    let checked = folder.run("check --json --deny-warnings");
    let report: Json = serde_json::from_str(&checked.stdout).unwrap();

    let mut messages = Vec::new();
    for finding in report["findings"].as_array().unwrap() {
        if finding["level"] != "note" {
            messages.push(finding["message"].as_str().unwrap().to_owned());
        }
    }
    let should_pass = messages.is_empty();
    assert_eq!(checked.code == 0, should_pass);
    assert_eq!(report["passed"], should_pass);
    messages
}

#[track_caller]
fn assert_no_complaint(logo: &str, keys: &str) {
    let messages = complaints(logo, keys);
    assert!(messages.is_empty(), "{messages:?}");
}

#[track_caller]
fn assert_one_complaint(logo: &str, keys: &str, words: &str) {
    let messages = complaints(logo, keys);
    assert_eq!(messages.len(), 1, "{messages:?}");
    assert_contains(&messages[0], words);
}

#[test]
fn low_contrast_is_found_on_either_tab() {
    let as_it_is = "adapt = false";
    assert_one_complaint(&disc_in("#111"), as_it_is, "low contrast on a dark tab");
    assert_one_complaint(&disc_in("#fff"), as_it_is, "on a light tab");
}

#[test]
fn an_adapted_logo_has_enough_contrast() {
    for color in ["#111", "#fff", "#ff0", "#00f"] {
        assert_no_complaint(&disc_in(color), "");
    }
}

#[test]
fn a_loss_that_the_render_warns_of_is_told_once() {
    assert_one_complaint(DISC, "brightness = 0", "cannot be seen on a dark tab");
}

#[test]
fn a_dark_mode_mends_low_contrast() {
    let black = disc_in("#111");
    assert_no_complaint(&black, "favicon.dark.invert = true");

    let style = "<style>@media (prefers-color-scheme: dark) { circle { fill: #eee } }</style>";
    let adaptive = black.replace("<circle", &format!("{style}<circle"));
    assert_no_complaint(&adaptive, "");
}

#[test]
fn lines_that_are_too_fine_are_found() {
    let lines: String = (0..20)
        .map(|line| format!("<path d='M{} 0h1v64h-1z' fill='{DISC_COLOR}'/>", 3 * line))
        .collect();
    let logo = format!("<svg viewBox='0 0 64 64'>{lines}</svg>");
    assert_one_complaint(&logo, "", "too fine to read at 16 px");
}

#[test]
fn an_app_needs_a_large_icon() {
    assert_no_complaint(DISC, "manifest.display = 'standalone'");
    let small_icon = "manifest = { display = 'standalone', icons.sizes = [96] }";
    assert_one_complaint(DISC, small_icon, "will not install");
}

#[test]
fn a_finding_names_its_variant() {
    let words = "[variant.x]: the favicon has low contrast";
    assert_one_complaint(DISC, "variant.x = { adapt = false, brightness = 0 }", words);
}

#[test]
fn an_invalid_config_is_reported_as_json_too() {
    assert_one_complaint(DISC, "pading = 1", "did you mean `padding`?");
}

#[test]
fn a_warning_fails_only_on_request() {
    let config = format!("{SMALL_CONFIG}brightness = 0");
    let checked = Folder::new().with("icon.toml", config).run("check");
    assert_eq!(checked.code, 0, "{checked:?}");
    assert!(checked.stderr.starts_with("warning: "), "{checked:?}");
    assert_contains(&checked.stdout, "note: the site will not install");
}
