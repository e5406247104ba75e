//! A brand that is chosen at run time.

mod logos;
mod words;

use runtime::{Brand, IconSet, LiveResponse, LiveSet};
use serde_json::Value;

const MANIFEST: &str = "/manifest.webmanifest";
const NO_HEADERS: [(&str, &str); 0] = [];

fn branded(embedded: IconSet, change: impl FnOnce(&mut Brand)) -> LiveSet {
    let icons = LiveSet::new(embedded);
    icons.update(change);
    icons
}

#[track_caller]
fn get(icons: &LiveSet, target: &str) -> LiveResponse {
    let response = icons.respond("GET", target, NO_HEADERS);
    response.unwrap_or_else(|| panic!("{target} is not answered"))
}

#[track_caller]
fn text(icons: &LiveSet, target: &str) -> String {
    String::from_utf8(get(icons, target).into_body().into_owned()).unwrap()
}

#[track_caller]
fn manifest(icons: &LiveSet) -> Value {
    let current = icons.current();
    let url = current.url("manifest.webmanifest").unwrap();
    serde_json::from_str(&text(icons, url)).unwrap()
}

#[track_caller]
fn assert_has(html: &str, parts: &[&str]) {
    for part in parts {
        assert!(html.contains(part), "`{part}` is not in:\n{html}");
    }
}
