//! A prepared set in format 2, as its first release wrote it. Never write those files again.

#![cfg(feature = "upload")]

use icon_build::Renderer;
use icon_runtime::{Brand, LiveSet};

// The macro also checks the set's inputs, and repeats its glob.
mod icons {
    icon_runtime::include_icons!("tests/command/format-2/icon.toml");
}

#[test]
fn it_has_its_assets_and_its_card() {
    assert_eq!(icons::APP_CSS.bytes(), b"body { margin: 0 }\n");
    let head = icons::ICONS.card("about").unwrap().head();
    assert!(
        head.contains("https://two.example/cards/about.png?v="),
        "{head}"
    );
}

#[test]
fn an_upload_is_drawn_with_the_config_that_it_stores() {
    let renderer = Renderer::new(icons::ICONS).unwrap();
    let disc = "<svg><circle r='1' fill='red'/></svg>";
    let logo = pollster::block_on(renderer.logo(&Brand::default(), disc)).unwrap();
    let live = LiveSet::new(icons::ICONS);
    live.update(|brand| brand.logo = Some(logo));

    let set = live.current();
    assert_ne!(set.url("icon-16.png").unwrap(), icons::ICON_16_PNG.url());
    assert_eq!(set.url("apple-touch-icon.png"), None);
}
